//! The module path: which modules are on it, and whether they are complete.

use std::collections::HashSet;

use super::class_path::{self, is_directory, is_jar};
use super::descriptor::{self, Descriptor};
use super::jar;
use crate::error::{IoContext, Problem, Problems};
use crate::manifest::Header;
use crate::plan::{Entry, Kind};

/// Modules whose names begin so come with a Java.
const OF_JAVA: [&str; 2] = ["java.", "jdk."];

pub(super) struct Module {
    /// The name of its JAR or directory.
    pub path: String,
    pub descriptor: Descriptor,
}

#[derive(Default)]
pub(super) struct Modules(pub Vec<Module>);

impl Modules {
    /// What `_JarX_ModulePath` lists. A directory that is no module stands for the modules in it.
    pub(super) fn listed(header: &Header, entries: &[Entry], problems: &mut Problems) -> Self {
        let mut paths = Vec::new();
        for path in class_path::listed(header, entries, problems) {
            let found = if is_directory(&path) { within(&path, entries) } else { vec![path.clone()] };
            if found.is_empty() {
                let problem = header.error(format!("there is no module in `{path}`"));
                problems.push(problem.help("name JARs, or a directory with JARs or a module-info.class"));
            }
            paths.extend(found);
        }
        Self::read(paths, header, entries, problems)
    }

    /// Without `_JarX_ModulePath`: the root if it is a module, and every JAR that is not on the class path.
    pub(super) fn implied(
        class_path: &[String],
        header: &Header,
        entries: &[Entry],
        problems: &mut Problems,
    ) -> Self {
        let names = || entries.iter().map(|entry| &entry.name);
        let root = names().any(|name| name == descriptor::FILE).then(String::new);
        let jars = names().filter(|name| is_jar(name) && !class_path.contains(name)).cloned();
        Self::read(root.into_iter().chain(jars).collect(), header, entries, problems)
    }

    fn read(paths: Vec<String>, header: &Header, entries: &[Entry], problems: &mut Problems) -> Self {
        let module = |path: String| {
            let descriptor = describe(&path, entries).map_err(|problem| problem.at(&header.place));
            Some(Module { descriptor: problems.take(descriptor)?, path })
        };
        Self(paths.into_iter().filter_map(module).collect())
    }

    pub(super) fn paths(&self) -> Vec<String> {
        self.0.iter().map(|module| module.path.clone()).collect()
    }

    /// Of two with one name, Java takes the first.
    pub(super) fn named(&self, name: &str) -> Option<&Module> {
        self.0.iter().find(|module| module.descriptor.name == name)
    }

    /// The module that is, or contains, this entry.
    pub(super) fn holding(&self, entry: &str) -> Option<&Module> {
        let holds =
            |path: &str| path == entry || is_directory(path) && !is_jar(entry) && entry.starts_with(path);
        self.0.iter().find(|module| holds(&module.path))
    }

    /// The module and the class that `module` or `module/class` means.
    pub(super) fn main(&self, header: &Header) -> Result<(String, String), Problem> {
        let (name, class) = header.value.split_once('/').unwrap_or((&header.value, ""));
        let module = self.named(name).ok_or_else(|| {
            let names = self.0.iter().map(|module| module.descriptor.name.as_str());
            let problem = header.error(format!("the module {name} is not on the module path"));
            problem.suggest(name, names, "list its JAR in `_JarX_ModulePath`".to_owned())
        })?;
        let given = (!class.is_empty()).then(|| class.to_owned());
        let class = given.or(module.descriptor.main_class.clone()).ok_or_else(|| {
            let problem = header.error(format!("the module {name} does not name its main class"));
            problem.help(format!("write `{name}/com.example.Main`"))
        })?;
        Ok((name.to_owned(), class))
    }

    /// Each module that `root` needs, directly or not, and that is absent; with the one that asks for it.
    pub(super) fn lacking<'a>(&'a self, root: &'a str) -> Vec<(&'a str, &'a str)> {
        let (mut pending, mut seen, mut lacking) = (vec![(root, root)], HashSet::new(), Vec::new());
        while let Some((name, asker)) = pending.pop() {
            if !seen.insert(name) || OF_JAVA.iter().any(|start| name.starts_with(start)) {
                continue;
            }
            match self.named(name) {
                Some(module) => pending.extend(module.descriptor.requires.iter().map(|it| (&**it, name))),
                None => lacking.push((name, asker)),
            }
        }
        lacking
    }
}

fn within(directory: &str, entries: &[Entry]) -> Vec<String> {
    let names = || entries.iter().filter_map(|entry| entry.name.strip_prefix(directory));
    if names().any(|name| name == descriptor::FILE) {
        return vec![directory.to_owned()];
    }
    let modules = names().filter_map(|name| match name.split_once('/') {
        Some((_, descriptor::FILE)) => name.strip_suffix(descriptor::FILE),
        Some(_) => None,
        None => is_jar(name).then_some(name),
    });
    modules.map(|name| format!("{directory}{name}")).collect()
}

fn describe(path: &str, entries: &[Entry]) -> Result<Descriptor, Problem> {
    let file = if is_directory(path) { format!("{path}{}", descriptor::FILE) } else { path.to_owned() };
    let is_usable = |entry: &&Entry| entry.name == file && entry.handling.kind != Kind::Link;
    let entry = entries.iter().find(is_usable).filter(|_| is_directory(path) || path.ends_with(".jar"));
    let entry = entry.ok_or_else(|| {
        Problem::error(format!("{path} cannot be a module"))
            .help("name a file that ends in `.jar`, and no link")
    })?;
    if is_directory(path) {
        Descriptor::read(entry.source.open().cannot("read", entry.origin())?, path)
    } else {
        Descriptor::of_jar(&mut jar::open(entry.source.open(), entry.origin())?, path)
    }
}
