//! Drafts a manifest for something that the author already has.

mod application;
mod directory;
mod sniff;
mod war;

use std::fs;
use std::path::Path;

use crate::error::{IoContext, Problem, Result};
use crate::plan::catalog::Attribute;

/// A manifest to start from.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub manifest: String,
    /// What could not be carried over or decided.
    pub warnings: Vec<Problem>,
}

pub(crate) fn draft(path: &Path) -> Result<Draft> {
    if fs::metadata(path).cannot("read", path)?.is_dir() {
        directory::draft(path)
    } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("war")) {
        war::draft(path)
    } else {
        application::draft(path)
    }
}

impl Draft {
    /// Opens with how to build it, when its paths are relative to `base`.
    fn new(output: &str, base: &Path) -> Self {
        let mut command = vec!["jarx", "build", output, "MANIFEST.MF"];
        let base = base.to_string_lossy();
        if !matches!(&*base, "" | ".") {
            command.extend(["-C", &base]);
        }
        let mut draft = Self::default();
        draft.comment(&format!("Build with: {}", shell_words::join(command)));
        draft.header("Manifest-Version", "1.0");
        draft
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
