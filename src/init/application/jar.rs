//! Looks into JARs: what each says of itself, and which classes they have together.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use crate::error::Problem;
use crate::plan::launch::class_file::Class;
use crate::plan::launch::descriptor::Descriptor;
use crate::plan::launch::jar::{self, JarManifest};

/// Classes whose names begin so may come with a Java.
const OF_JAVA: [&str; 9] =
    ["java.", "javax.", "jdk.", "sun.", "com.sun.", "org.w3c.", "org.xml.", "org.ietf.", "com.apple."];
const VISIT_LIMIT: usize = 200;

pub(super) struct Jar {
    pub path: PathBuf,
    pub manifest: JarManifest,
    /// What it is on a module path, if it can be there.
    pub module: Option<Descriptor>,
    pub has_module_info: bool,
    pub has_inner_jars: bool,
}

impl Jar {
    pub(super) fn open(path: &Path) -> Result<Self, Problem> {
        let mut zip = jar::open(File::open(path), path)?;
        let has_inner_jars = zip.file_names().any(|name| name.is_ok_and(|name| name.ends_with(".jar")));
        let manifest = JarManifest::read(&mut zip, path)?;
        let module = Descriptor::of_jar(&mut zip, &file_name(path)).ok();
        // Every module-info requires java.base, and an automatic module requires nothing.
        let has_module_info = module.as_ref().is_some_and(|module| !module.requires.is_empty());
        Ok(Self { path: path.to_owned(), manifest, module, has_module_info, has_inner_jars })
    }

    pub(super) fn main_class(&self) -> Option<String> {
        let of_module = self.module.as_ref().and_then(|module| module.main_class.clone());
        self.manifest.get("Main-Class").map(|class| class.replace('/', ".")).or(of_module)
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn is_jar(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("jar")) && path.is_file()
}

/// Sorted; nothing if it cannot be read.
pub(super) fn children(directory: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(directory).into_iter().flatten().flatten();
    listing.map(|child| child.path()).collect::<BTreeSet<_>>().into_iter().collect()
}

pub(super) fn jars_in(directory: &Path) -> Vec<PathBuf> {
    children(directory).into_iter().filter(|path| is_jar(path)).collect()
}

/// The classes in some JARs and directories.
pub(super) struct Classes {
    places: Vec<PathBuf>,
    /// For each class in a JAR, the first of those places that has it.
    holders: HashMap<String, usize>,
    open: Option<(usize, ZipArchive<BufReader<File>>)>,
}

impl Classes {
    pub(super) fn of(places: Vec<PathBuf>) -> Self {
        let mut holders = HashMap::new();
        for (position, path) in places.iter().enumerate().rev() {
            let Ok(zip) = jar::open(File::open(path), path) else { continue };
            for name in zip.file_names().flatten() {
                holders.extend(name.strip_suffix(".class").map(|class| (class.replace('/', "."), position)));
            }
        }
        Self { places, holders, open: None }
    }

    pub(super) fn has(&self, class: &str) -> bool {
        self.holders.contains_key(class) || self.loose(class).is_some()
    }

    fn loose(&self, class: &str) -> Option<PathBuf> {
        self.places.iter().map(|place| place.join(file_of(class))).find(|path| path.is_file())
    }

    fn read(&mut self, class: &str) -> Option<Class> {
        let Some(&position) = self.holders.get(class) else {
            return Class::read(File::open(self.loose(class)?).ok()?);
        };
        if self.open.as_ref().is_none_or(|(open, _)| *open != position) {
            let path = &self.places[position];
            self.open = Some((position, jar::open(File::open(path), path).ok()?));
        }
        Class::read(self.open.as_mut()?.1.by_name(&file_of(class)).ok()?)
    }

    pub(super) fn extends(&mut self, class: &str, ancestor: &str) -> bool {
        let line = std::iter::successors(Some(class.to_owned()), |class| self.read(class)?.parent);
        line.take(VISIT_LIMIT).any(|class| class == ancestor)
    }

    /// A class that is not there although `main` uses it, or else a class that `main` leads to within
    /// its package; and the class that uses it.
    pub(super) fn lacking(&mut self, main: &str) -> Option<(String, String)> {
        let package = main.trim_end_matches(|c| c != '.');
        let (mut found, mut seen) = (vec![main.to_owned()], HashSet::from([main.to_owned()]));
        for position in 0..VISIT_LIMIT {
            let user = found.get(position)?.clone();
            for class in self.read(&user).map(|class| class.uses).unwrap_or_default() {
                if !self.has(&class) && !OF_JAVA.iter().any(|start| class.starts_with(start)) {
                    return Some((class, user));
                }
                if class.trim_end_matches(|c| c != '.') == package && seen.insert(class.clone()) {
                    found.push(class);
                }
            }
        }
        None
    }
}

fn file_of(class: &str) -> String {
    format!("{}.class", class.replace('.', "/"))
}
