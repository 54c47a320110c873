//! An application's files: those that the author names, and those that their manifests lead to.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};

use super::jar::{file_name, jars_in};
use super::jlink;
use crate::error::{IoContext, Problem};
use crate::init::Draft;
use crate::jar::pathing::relative;
use crate::plan::catalog::Attribute;
use crate::plan::launch::jar::{self, JarManifest};

pub(super) struct Files {
    /// What the draft's paths are relative to, as the author spelled it.
    base: PathBuf,
    real_base: PathBuf,
    /// The directory that becomes the archive's root: the nearest that holds all relative paths.
    root: PathBuf,
    items: Vec<Item>,
    seen: HashSet<PathBuf>,
    /// Whether all in the base goes along, named or not.
    all: bool,
    warnings: Vec<Problem>,
    /// What a Class-Path names in vain.
    absent: Vec<Problem>,
}

struct Item {
    /// Absolute. Its last part may be a pattern.
    path: PathBuf,
    /// Its name, if an absolute path led to it, which the archive cannot keep.
    new_name: Option<String>,
    /// Whether Java needs to be told of it, or finds it through a Class-Path.
    listed: bool,
    is_module: bool,
    condition: Option<String>,
}

impl Files {
    pub(super) fn beside(input: &Path) -> Result<Self, Problem> {
        Self::within(input.parent().unwrap_or(Path::new("")))
    }

    pub(super) fn within(base: &Path) -> Result<Self, Problem> {
        let real_base = fs::canonicalize(base.join(".")).cannot("read", base)?;
        Ok(Self {
            base: base.to_owned(),
            root: real_base.clone(),
            real_base,
            items: Vec::new(),
            seen: HashSet::new(),
            all: false,
            warnings: Vec::new(),
            absent: Vec::new(),
        })
    }

    /// The base, as an absolute path.
    pub(super) fn home(&self) -> &Path {
        &self.real_base
    }

    pub(super) fn carry_all(&mut self) {
        self.all = true;
    }

    pub(super) fn carries_all(&self) -> bool {
        self.all
    }

    /// The files that a path from the base stands for.
    pub(super) fn matching(&self, path: &Path) -> Vec<PathBuf> {
        let path = self.absolute(path);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(glob) = globset::Glob::new(&name).ok().filter(|_| name.contains('*')) else {
            return path.exists().then(|| path.clone()).into_iter().collect();
        };
        let matcher = glob.compile_matcher();
        let children = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
        let mut found: Vec<PathBuf> = children
            .map(|child| child.file_name())
            .filter(|it| matcher.is_match(it))
            .map(|it| path.with_file_name(it))
            .collect();
        found.sort();
        found
    }

    /// Puts a path from the base on the class path, and follows each Class-Path from there.
    pub(super) fn add(&mut self, path: &Path) {
        let found = self.matching(path);
        let place = self.absolute(path);
        let outside = path.is_absolute() && !place.starts_with(&self.real_base);
        if found.is_empty() {
            let problem = Problem::warning(format!("{} is not there", self.shown(&place)));
            self.warnings.push(problem.help("put it there, or correct the manifest"));
        }
        if let Some(item) = self.items.iter_mut().find(|it| it.path == place && (it.listed || it.is_module)) {
            item.listed = true;
            return;
        }
        if !outside || found.is_empty() {
            self.items.retain(|item| !found.contains(&item.path) || item.listed || item.is_module);
            self.seen.extend(found.iter().cloned());
            self.keep(place, outside, true);
        }
        for file in found {
            if outside {
                self.keep(file.clone(), true, true);
            }
            self.follow(file, outside);
        }
    }

    /// Puts a path from the base on the module path.
    pub(super) fn add_module(&mut self, path: &Path) {
        self.item(path).is_module = true;
    }

    /// Whether one of [`Self::places`] is on the module path.
    pub(super) fn is_module(&self, place: &Path) -> bool {
        self.items.iter().any(|item| item.is_module && self.places_of(item).iter().any(|own| own == place))
    }

    pub(super) fn set_condition(&mut self, path: &Path, condition: String) {
        self.item(path).condition = Some(condition);
    }

    fn item(&mut self, path: &Path) -> &mut Item {
        let place = self.absolute(path);
        let position = self.items.iter().position(|item| item.path == place).unwrap_or_else(|| {
            self.keep(place.clone(), path.is_absolute() && !place.starts_with(&self.root), false);
            self.items.len() - 1
        });
        &mut self.items[position]
    }

    /// Every JAR and directory in which Java will look for classes.
    pub(super) fn places(&self) -> Vec<PathBuf> {
        let mut seen = HashSet::new();
        self.items.iter().flat_map(|item| self.places_of(item)).filter(|it| seen.insert(it.clone())).collect()
    }

    fn places_of(&self, item: &Item) -> Vec<PathBuf> {
        let holds_modules =
            item.is_module && item.path.is_dir() && !item.path.join("module-info.class").exists();
        if holds_modules { jars_in(&item.path) } else { self.matching(&item.path) }
    }

    fn follow(&mut self, jar: PathBuf, outside: bool) {
        let mut pending = self.references(&jar, outside);
        while let Some((path, outside)) = pending.pop() {
            // One file under two relative names is needed under both.
            let identity =
                if outside { fs::canonicalize(&path).unwrap_or(path.clone()) } else { path.clone() };
            if self.seen.insert(identity) {
                pending.extend(self.references(&path, outside));
                self.keep(path, outside, outside);
            }
        }
    }

    /// What a JAR's Class-Path names, last first, each with whether an absolute path led to it.
    fn references(&mut self, jar: &Path, outside: bool) -> Vec<(PathBuf, bool)> {
        if jar.is_dir() {
            return Vec::new();
        }
        let manifest = jar::open(File::open(jar), jar).and_then(|mut zip| JarManifest::read(&mut zip, jar));
        let manifest = manifest.map_err(|problem| self.warnings.push(Problem::warning(problem.message())));
        let mut found = Vec::new();
        for reference in manifest.unwrap_or_default().class_path() {
            let path = self.absolute(&jar.with_file_name("").join(&reference));
            let absolute = Path::new(&reference).is_absolute();
            if !path.exists() {
                let message = format!("{} names {reference}, which is not there", self.shown(jar));
                self.absent.push(Problem::warning(message).help("Java goes on without it, and so does this"));
                continue;
            }
            if absolute && !outside {
                let message = format!("{} names {reference} by an absolute path", self.shown(jar));
                let help = "the archive carries a copy, but Java prefers a file that the recipient has there";
                self.warnings.push(Problem::warning(message).help(help));
            }
            found.insert(0, (path, outside || absolute));
        }
        found
    }

    fn keep(&mut self, path: PathBuf, outside: bool, listed: bool) {
        let new_name = outside.then(|| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = name.replace(|c: char| !c.is_alphanumeric() && !"-._+".contains(c), "_");
            let is_free = |name: &String| self.items.iter().all(|it| it.new_name.as_ref() != Some(name));
            let numbered = (2..).map(|number| format!("external/{number}/{name}"));
            [format!("external/{name}")].into_iter().chain(numbered).find(is_free).unwrap_or_default()
        });
        if !outside {
            self.include(&path);
        }
        self.items.push(Item { path, new_name, listed, is_module: false, condition: None });
    }

    fn include(&mut self, path: &Path) {
        while !path.starts_with(&self.root) && self.root.pop() {}
    }

    /// As URLs are resolved: `..` takes away the part before it, link or not.
    fn absolute(&self, path: &Path) -> PathBuf {
        let mut absolute = PathBuf::new();
        for part in self.real_base.join(path).components() {
            match part {
                Component::ParentDir => drop(absolute.pop()),
                _ => absolute.push(part),
            }
        }
        absolute
    }

    /// The name in the archive of a directory, given from the base; empty for the root.
    pub(super) fn name_of(&self, directory: &Path) -> String {
        self.absolute(directory).strip_prefix(&self.root).map(slashes).unwrap_or_default()
    }

    fn name(&self, item: &Item) -> String {
        let name = item.new_name.clone().unwrap_or_else(|| self.name_of(&item.path));
        if item.path.is_dir() && !name.is_empty() { name + "/" } else { name }
    }

    /// From the base.
    fn source(&self, path: &Path) -> PathBuf {
        let relative = relative(path, &self.real_base).filter(|_| path.starts_with(&self.root));
        relative.map_or(path.to_owned(), |it| if it.as_os_str().is_empty() { ".".into() } else { it })
    }

    /// From the working directory.
    pub(super) fn shown(&self, path: &Path) -> String {
        slashes(&self.base.join(self.source(path)))
    }

    /// Where a JRE is to be made, from the base. It must not be among the files that go along.
    pub(super) fn runtime(&self) -> String {
        if self.all { format!("../{}-runtime", file_name(&self.real_base)) } else { "runtime".to_owned() }
    }

    pub(super) fn draft(&self, input: &Path) -> Draft {
        let stem = input.file_stem().filter(|_| !input.is_dir()).or(self.real_base.file_name());
        let stem = stem.unwrap_or_default().to_string_lossy();
        Draft::new(&format!("{stem}-all.jar"), &self.base)
    }

    pub(super) fn launch_first(&self, draft: &mut Draft) {
        draft.attribute(Attribute::Jar, &self.items.first().map(|item| self.name(item)).unwrap_or_default());
        self.class_path(1, draft);
    }

    pub(super) fn launch_class(&self, class: &str, draft: &mut Draft) {
        draft.attribute(Attribute::MainClass, class);
        self.class_path(0, draft);
    }

    pub(super) fn launch_module(&self, module: &str, draft: &mut Draft) {
        draft.attribute(Attribute::MainModule, module);
        self.class_path(0, draft);
    }

    /// And the module path.
    fn class_path(&self, skipped: usize, draft: &mut Draft) {
        let listed: Vec<&Item> = self.items.iter().skip(skipped).filter(|item| item.listed).collect();
        let modules = self.items.iter().filter(|item| item.is_module).collect();
        for (attribute, items) in [(Attribute::ClassPath, listed), (Attribute::ModulePath, modules)] {
            let names = items.iter().map(|item| self.name(item));
            let names: Vec<String> =
                names.map(|name| if name.is_empty() { ".".into() } else { name }).collect();
            if !names.is_empty() {
                draft.attribute(attribute, &names.join(", "));
            }
        }
    }

    /// Ends the main section with how to bundle a JRE, and adds the others.
    pub(super) fn finish(self, draft: &mut Draft) {
        draft.comment(
            "For recipients without Java, make a runtime with this, and enable the two lines below:",
        );
        draft.comment(&jlink::command(&self));
        draft.comment(&format!("{}: shell", Attribute::Head.name()));
        draft.comment(&format!("{}: {}", Attribute::BundledRuntime.name(), self.runtime()));
        self.add_sections(draft);
    }

    pub(super) fn add_sections(mut self, draft: &mut Draft) {
        if self.all {
            let name = self.name_of(Path::new(""));
            draft.section(format!("{name}/**").trim_start_matches('/'));
            draft.attribute(Attribute::Permissions, "source");
            if !name.is_empty() {
                draft.attribute(Attribute::Source, ".");
            }
        } else {
            draft.remarks.append(&mut self.absent);
        }
        for item in &self.items {
            if self.all
                && item.path.starts_with(&self.real_base)
                && item.new_name.is_none()
                && item.condition.is_none()
            {
                continue;
            }
            let (name, source) = (self.name(item), slashes(&self.source(&item.path)));
            let is_pattern = name.contains('*');
            if name.is_empty() {
                let problem =
                    Problem::warning(format!("all of {} is on the class path", self.shown(&item.path)));
                self.warnings
                    .push(problem.help("add a section for each file there that the application reads"));
                continue;
            }
            draft.section(&if name.ends_with('/') { format!("{name}**") } else { name.clone() });
            if source != name.trim_end_matches('/') {
                let directory = source.rsplit_once('/').map_or(".", |(directory, _)| directory);
                draft.attribute(Attribute::Source, if is_pattern { directory } else { &source });
            }
            item.condition.as_ref().inspect(|condition| draft.attribute(Attribute::Condition, condition));
        }
        draft.warnings.append(&mut self.warnings);
    }
}

fn slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
