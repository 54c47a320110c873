//! An application's files: those that the author names, and those that their manifests lead to.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};

use crate::error::{IoContext, Problem};
use crate::init::Draft;
use crate::jar::pathing::relative;
use crate::plan::catalog::Attribute;
use crate::plan::launch::jar::{self, JarManifest};

/// jdeps cannot see that the launcher passes on the user's JVM options and signals with these.
const LAUNCHER_MODULES: &str = "java.management,jdk.unsupported";

pub(super) struct Files {
    /// What the draft's paths are relative to, as the author spelled it.
    base: PathBuf,
    real_base: PathBuf,
    /// The directory that becomes the archive's root: the nearest that holds all relative paths.
    root: PathBuf,
    items: Vec<Item>,
    seen: HashSet<PathBuf>,
    warnings: Vec<Problem>,
}

struct Item {
    /// Absolute. Its last part may be a pattern.
    path: PathBuf,
    /// Its name, if an absolute path led to it, which the archive cannot keep.
    new_name: Option<String>,
    /// Whether Java needs to be told of it, or finds it through a Class-Path.
    listed: bool,
}

impl Files {
    pub(super) fn beside(input: &Path) -> Result<Self, Problem> {
        let real_base = fs::canonicalize(input.with_file_name(".")).cannot("read", input)?;
        Ok(Self {
            base: input.parent().unwrap_or(Path::new("")).to_owned(),
            root: real_base.clone(),
            real_base,
            items: Vec::new(),
            seen: HashSet::new(),
            warnings: Vec::new(),
        })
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
        if self.items.iter().any(|item| item.path == place && item.listed) {
            return;
        }
        if !outside || found.is_empty() {
            self.items.retain(|item| !found.contains(&item.path) || item.listed);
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
                self.warnings
                    .push(Problem::warning(message).help("Java goes on without it, and so does this"));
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
        self.items.push(Item { path, new_name, listed });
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
    fn shown(&self, path: &Path) -> String {
        slashes(&self.base.join(self.source(path)))
    }

    pub(super) fn draft(&self, input: &Path) -> Draft {
        let stem = input.file_stem().unwrap_or_default().to_string_lossy();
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

    fn class_path(&self, skipped: usize, draft: &mut Draft) {
        let names = self.items.iter().skip(skipped).filter(|item| item.listed).map(|item| self.name(item));
        let names: Vec<String> = names.map(|name| if name.is_empty() { ".".into() } else { name }).collect();
        if !names.is_empty() {
            draft.attribute(Attribute::ClassPath, &names.join(", "));
        }
    }

    /// Ends the main section, and adds one for each file.
    pub(super) fn finish(mut self, draft: &mut Draft) {
        draft.comment(
            "For recipients without Java, make a runtime with this, and enable the two lines below:",
        );
        draft.comment(&self.jlink());
        draft.comment(&format!("{}: shell", Attribute::Head.name()));
        draft.comment(&format!("{}: runtime", Attribute::BundledRuntime.name()));
        for item in &self.items {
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
        }
        draft.warnings.append(&mut self.warnings);
    }

    /// jdeps takes a JAR for a module unless it is on the class path, and then misses what it requires.
    fn jlink(&self) -> String {
        let files = self.items.iter().flat_map(|item| self.matching(&item.path));
        let class_path: Vec<String> = files.map(|file| self.shown(&file)).collect();
        let class_path = class_path.join(if cfg!(windows) { ";" } else { ":" });
        let jdeps = format!(
            "jdeps --print-module-deps --ignore-missing-deps --multi-release base -include '.*' -cp {}",
            shell_words::quote(&class_path)
        );
        format!(
            "jlink --add-modules \"$({jdeps}),{LAUNCHER_MODULES}\" --strip-debug --no-header-files --no-man-pages --output {}",
            shell_words::quote(&slashes(&self.base.join("runtime")))
        )
    }
}

fn slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
