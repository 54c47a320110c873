//! Goes through the class path as Java would, to find the main class and the Java that it needs.

use std::collections::{BTreeMap, HashSet};
use std::io::Read;
use std::path::Path;

use super::class_path::is_directory;
use super::jar::{self, JarManifest};
use super::version::{OLDEST, Range, Version};
use crate::error::{Problem, Problems, nearest};
use crate::manifest::Header;
use crate::plan::{Entry, Kind};

/// How much of the main class is searched for a constant.
const CONSTANTS_LIMIT: u64 = 4 << 20;

#[derive(Default)]
pub(super) struct Survey<'a> {
    /// The main class names a property that a JVM reads for good when it first locks a file.
    pub chooses_ip_stack: bool,
    main_class: Option<&'a str>,
    /// The entry that holds the main class, and the Java that this class needs.
    main: Option<(&'a str, u32)>,
    /// The classes of the other entry points, each with the entry that holds it.
    others: BTreeMap<String, Option<&'a str>>,
    /// Classes with the main class's simple name or nearly its full name, for advice.
    similar: Vec<String>,
    /// The Java that the class path as a whole seems to need.
    pub inferred: u32,
    /// Each JAR with a path in its `Class-Path` that the archive lacks.
    missing: Vec<(&'a str, String)>,
    /// Whether some part could not be looked into.
    incomplete: bool,
}

/// The classes of one JAR or directory.
#[derive(Default)]
struct Tally {
    classes_by_version: BTreeMap<u32, usize>,
    has_main: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn new(
        class_path: &[String],
        entries: &'a [Entry],
        main_class: Option<&'a str>,
        others: impl Iterator<Item = String>,
        problems: &mut Problems,
    ) -> Self {
        // After an error, the class path may lack a part that the author meant it to have.
        let (others, incomplete) = (others.map(|class| (class, None)).collect(), problems.has_errors());
        let mut survey = Self { main_class, others, incomplete, ..Self::default() };
        let by_name: BTreeMap<&str, &Entry> = entries.iter().map(|it| (it.name.as_str(), it)).collect();
        let mut pending: Vec<String> = class_path.iter().rev().cloned().collect();
        let mut seen = HashSet::new();
        while let Some(name) = pending.pop() {
            if !seen.insert(name.clone()) {
                continue;
            }
            if is_directory(&name) {
                survey.directory(&name, entries);
            } else if let Some(entry) = by_name.get(name.as_str()) {
                let further = survey.jar(entry).map_err(|problem| problem.at(&entry.place));
                survey.incomplete |= further.is_err();
                for path in problems.take(further).into_iter().flatten().rev() {
                    match beside(&name, &path).filter(|it| is_directory(it) || by_name.contains_key(&**it)) {
                        Some(next) => pending.push(next),
                        // `jarx init` carries such a file under another name.
                        None if entries.iter().any(|it| it.origin() == Path::new(&path)) => {}
                        None => survey.missing.insert(0, (&entry.name, path)),
                    }
                }
            }
        }
        survey
    }

    fn directory(&mut self, directory: &str, entries: &'a [Entry]) {
        let mut tally = Tally::default();
        for entry in entries {
            if let Some(class) = entry.name.strip_prefix(directory).and_then(class_of)
                && let Ok(file) = entry.source.open()
            {
                self.count(class, file, entry, &mut tally);
            }
        }
        self.add(&tally);
    }

    /// Returns the JAR's `Class-Path`.
    fn jar(&mut self, entry: &'a Entry) -> Result<Vec<String>, Problem> {
        if entry.handling.kind == Kind::Link {
            self.incomplete = true;
            return Ok(Vec::new());
        }
        let mut zip = jar::open(entry.source.open(), entry.origin())?;
        let names: Vec<String> = zip.file_names().map(|name| name.unwrap_or_default().into_owned()).collect();
        let mut tally = Tally::default();
        for (position, name) in names.iter().enumerate() {
            if let Some(class) = class_of(name)
                && let Ok(file) = zip.by_index(position)
            {
                self.count(class, file, entry, &mut tally);
            }
        }
        self.add(&tally);
        Ok(JarManifest::read(&mut zip, entry.origin())?.class_path())
    }

    fn count(&mut self, class: String, mut file: impl Read, entry: &'a Entry, tally: &mut Tally) {
        let Some(version) = jar::class_version(&mut file) else { return };
        // What has a condition may be meant for a newer Java alone.
        if entry.handling.condition.is_none() {
            *tally.classes_by_version.entry(version).or_default() += 1;
        }
        if let Some(holder @ None) = self.others.get_mut(&class) {
            *holder = Some(&entry.name);
            self.chooses_ip_stack |= chooses_ip_stack(&mut file);
        }
        let Some(wanted) = self.main_class.filter(|_| self.main.is_none()) else { return };
        if class == wanted {
            self.main = Some((&entry.name, version));
            tally.has_main = true;
            self.chooses_ip_stack |= chooses_ip_stack(file);
        } else if class.rsplit('.').next() == wanted.trim_end_matches(".class").rsplit('.').next()
            || nearest(wanted, [class.as_str()], 2).is_some()
        {
            self.similar.push(class);
        }
    }

    /// Libraries carry a few newer classes that they load only where they can, so there the
    /// commonest version counts.
    fn add(&mut self, tally: &Tally) {
        let versions = tally.classes_by_version.iter();
        let decisive = versions.max_by_key(|&(_, &count)| if tally.has_main { 0 } else { count });
        self.inferred = self.inferred.max(decisive.map_or(0, |(&version, _)| version));
    }

    pub(super) fn main_entry(&self) -> Option<String> {
        self.main.map(|(entry, _)| entry.to_owned())
    }

    /// The entry with the class of another entry point. `None` if it may be where nobody could look.
    pub(super) fn holder(&self, class: &str, header: &Header) -> Result<Option<&'a str>, Problem> {
        match self.others.get(class).copied().flatten() {
            None if !self.incomplete => Err(header
                .error(format!("the class {class} is not on the class path"))
                .help("list its JAR or directory in `_JarX_ClassPath` or `_JarX_ModulePath`")),
            holder => Ok(holder),
        }
    }

    pub(super) fn is_complete(&self) -> bool {
        !self.incomplete
    }

    pub(super) fn check_main_class(&self, header: &Header) -> Result<(), Problem> {
        let Some(class) = self.main_class.filter(|_| self.main.is_none() && !self.incomplete) else {
            return Ok(());
        };
        let help = match self.similar.first() {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => "list its JAR or directory in `_JarX_ClassPath`".to_owned(),
        };
        Err(header.error(format!("the class {class} is not on the class path")).help(help))
    }

    /// Only for the application's own JAR: libraries often name others that they can do without.
    pub(super) fn warn_of_missing(&self, jar: &str, header: &Header, problems: &mut Problems) {
        for (_, path) in self.missing.iter().filter(|(owner, _)| *owner == jar) {
            let message = format!("the Class-Path of {jar} names {path}, which is not in the archive");
            problems.push(header.warning(message).help("`jarx init` on the JAR lists all that it needs"));
        }
    }

    /// The author knows best, except that the main class has to load.
    pub(super) fn java(&self, declared: Option<(Range, &Header)>, problems: &mut Problems) -> Range {
        let Some((mut range, header)) = declared else {
            return Range { min: Version::of_feature(self.inferred.max(OLDEST)), max: None };
        };
        let needed = self.main.map_or(0, |(_, version)| version);
        if needed > range.min.feature() {
            let message = format!("the main class is compiled for Java {needed}");
            let help =
                format!("compile it with `--release {}`, or raise the version here", range.min.feature());
            let impossible = range.max.as_ref().is_some_and(|max| max.feature() < needed);
            problems
                .push(if impossible { header.error(message) } else { header.warning(message) }.help(help));
            range.min = Version::of_feature(needed);
        }
        range
    }
}

fn chooses_ip_stack(class: impl Read) -> bool {
    let mut bytes = Vec::new();
    let _ = class.take(CONSTANTS_LIMIT).read_to_end(&mut bytes);
    memchr::memmem::find(&bytes, b"java.net.preferIPv4Stack").is_some()
}

/// The class in a file, unless Java reads the file only from some version on.
fn class_of(file: &str) -> Option<String> {
    let path = file.strip_suffix(".class")?;
    (!path.starts_with("META-INF/") && !path.ends_with("module-info")).then(|| path.replace('/', "."))
}

/// The name that `path` has when it is seen from the entry `jar`, if it lies within the archive.
fn beside(jar: &str, path: &str) -> Option<String> {
    if path.starts_with('/') {
        return None;
    }
    let mut parts: Vec<&str> = jar.split('/').collect();
    parts.pop();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    if matches!(path.rsplit('/').next(), Some("" | "." | "..")) {
        parts.push("");
    }
    Some(parts.join("/"))
}
