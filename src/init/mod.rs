//! Drafts a manifest for something that the author already has.

mod application;
mod directory;
mod launching;
mod sniff;
mod war;

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) use self::launching::launching;
use crate::error::{IoContext, Problem, Result};
use crate::manifest::{Header, Manifest};
use crate::plan::catalog::Attribute;

/// A manifest to start from.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub manifest: String,
    /// What its paths are relative to.
    pub base: PathBuf,
    /// What could not be carried over.
    pub warnings: Vec<Problem>,
    /// The given attributes that it has worked in.
    pub taken: &'static [Attribute],
    /// Warnings that a build gives again, where they matter.
    remarks: Vec<Problem>,
    doubts: Vec<Doubt>,
}

/// What the author has to decide, or the application may not start.
#[derive(Debug)]
struct Doubt {
    found: String,
    /// The attribute that settles it, and what it should hold.
    attribute: Attribute,
    value: &'static str,
}

/// The attributes that the author has decided on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Given<'a>(pub &'a [Header]);

impl<'a> Given<'a> {
    fn all(self, attribute: Attribute) -> impl Iterator<Item = &'a Header> {
        self.0.iter().filter(move |header| header.name.eq_ignore_ascii_case(attribute.name()))
    }

    fn get(self, attribute: Attribute) -> Option<&'a str> {
        self.all(attribute).last().map(|header| &*header.value)
    }

    fn list(self, attribute: Attribute) -> impl Iterator<Item = &'a str> {
        self.all(attribute).flat_map(Header::list)
    }
}

/// For the author to read and finish.
pub(crate) fn draft(path: &Path) -> Result<Draft> {
    let is_directory = fs::metadata(path).cannot("read", path)?.is_dir();
    let mut draft = if is_directory { of_directory(path)? } else { of_file(path)? };
    draft.warnings.append(&mut draft.remarks);
    for Doubt { found, attribute, value } in std::mem::take(&mut draft.doubts) {
        draft.warnings.push(Problem::warning(found).help(format!("put into `{}` {value}", attribute.name())));
    }
    Ok(draft)
}

fn of_file(path: &Path) -> Result<Draft> {
    if is_war(path) && !application::starts_itself(path) {
        war::draft(path)
    } else {
        application::of_file(path, Given::default())
    }
}

fn of_directory(path: &Path) -> Result<Draft> {
    let found = application::is_evident(path).then(|| application::of_directory(path, Given::default()));
    match found.transpose().map(Option::flatten) {
        Ok(Some(draft)) => Ok(draft),
        Ok(None) => directory::draft(path),
        Err(error) => {
            let mut draft = directory::draft(path)?;
            let help = "this draft only unpacks; to launch, name a start script, or add `_JarX_MainClass`";
            draft
                .warnings
                .extend(error.problems().iter().map(|it| Problem::warning(it.message()).help(help)));
            Ok(draft)
        }
    }
}

fn is_war(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("war"))
}

impl Draft {
    /// Opens with how to build it, when its paths are relative to `base`.
    fn new(output: &str, base: &Path) -> Self {
        let mut command = vec!["jarx", "build", output, "MANIFEST.MF"];
        let mut draft = Self { base: base.to_owned(), ..Self::default() };
        let base = base.to_string_lossy();
        if !matches!(&*base, "" | ".") {
            command.extend(["-C", &base]);
        }
        draft.comment(&format!("Build with: {}", shell_words::join(command)));
        draft.header("Manifest-Version", "1.0");
        draft
    }

    /// Without the numbers of lines that nobody has seen.
    pub(crate) fn to_manifest(&self) -> Result<Manifest> {
        let mut manifest = Manifest::parse(&self.manifest, "")?;
        let sections =
            manifest.sections.iter_mut().flat_map(|it| it.headers.iter_mut().chain([&mut it.name]));
        for header in manifest.main.iter_mut().chain(sections) {
            *header = Header::new(&header.name, &header.value);
        }
        Ok(manifest)
    }

    fn doubt(&mut self, attribute: Attribute, found: String, value: &'static str) {
        self.comment(&format!("To settle in {}: {found}.", attribute.name()));
        self.doubts.push(Doubt { found, attribute, value });
    }

    fn has_doubts(&self) -> bool {
        !self.doubts.is_empty()
    }

    fn comment(&mut self, text: &str) {
        self.manifest.extend(["# ", &crate::error::printable(text), "\n"]);
    }

    fn attribute(&mut self, attribute: Attribute, value: &str) {
        self.header(attribute.name(), value);
    }

    fn section(&mut self, name: &str) {
        self.manifest.push('\n');
        self.header("Name", name);
    }

    /// A value that no manifest can hold becomes a comment and a warning, never a second header.
    fn header(&mut self, name: &str, value: &str) {
        if can_spell(value) {
            self.manifest.extend([name, ": ", value, "\n"]);
        } else {
            self.comment(&format!("{name}: {value}"));
            self.warnings.push(Problem::warning(format!("a manifest cannot spell `{name}: {value}`")));
        }
    }
}

fn can_spell(value: &str) -> bool {
    value.trim() == value && !value.contains(char::is_control)
}

/// Words as a manifest has them.
fn quoted(words: impl IntoIterator<Item = String>) -> String {
    let quote = |word: String| {
        let plain = word.chars().all(|c| c.is_alphanumeric() || "-_=:+./,${}".contains(c));
        if plain && !word.is_empty() { word } else { shell_words::quote(&word).into_owned() }
    };
    words.into_iter().map(quote).collect::<Vec<_>>().join(" ")
}
