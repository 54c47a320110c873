//! Manifest syntax: sections of headers, each with the line that it came from.

mod define;
mod parse;
pub(crate) mod tokens;
pub(crate) mod write;

use std::path::Path;

use crate::error::{Place, Problem, Problems, Result};
use crate::source::Source;
use crate::text_file;

/// Where a JAR keeps its manifest.
pub(crate) const MANIFEST: &str = "META-INF/MANIFEST.MF";
pub(crate) const SIZE_LIMIT: u64 = 32 << 20;

/// A manifest as its author wrote it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Manifest {
    pub main: Vec<Header>,
    pub sections: Vec<Section>,
    /// Faults in single lines. They wait here to be reported along with those of the plan.
    pub problems: Problems,
}

/// The headers from one `Name` up to the next.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub name: Header,
    pub headers: Vec<Header>,
    /// The content, if a program gave it; the name is then never a pattern.
    pub supplied: Option<Source>,
}

/// `name: value`, unfolded and trimmed.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub name: String,
    pub value: String,
    pub place: Place,
}

impl Manifest {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (bytes, name) = (text_file::read_bytes(path, SIZE_LIMIT)?, path.display().to_string());
        let text = text_file::decode(&bytes, &name)
            .or_else(|problem| text_file::decode(&mend_folds(&bytes), &name).map_err(|_| problem))?;
        Self::parse(&text, &name)
    }
}

/// Java's own writer folds a line within a character. Moves the first bytes to the next line, so
/// that every line keeps its number.
fn mend_folds(bytes: &[u8]) -> Vec<u8> {
    let split = regex::bytes::Regex::new(r"(?-u)([\xC2-\xF4][\x80-\xBF]{0,2})((?:\r\n|\r|\n) )([\x80-\xBF])");
    split.expect("the pattern is valid").replace_all(bytes, b"$2$1$3").into_owned()
}

/// Joins the folded lines of a manifest from a JAR, where a fold may split a character.
pub(crate) fn join_folds(bytes: &[u8]) -> Vec<u8> {
    let fold = regex::bytes::Regex::new(r"\r?\n ").expect("the pattern is valid");
    fold.replace_all(bytes, &b""[..]).into_owned()
}

impl Header {
    /// A header that a program or a flag gave.
    pub(crate) fn new(name: &str, value: &str) -> Self {
        let place = Place::new("", 0, &format!("{name}: {value}"));
        Self { name: name.to_owned(), value: value.to_owned(), place }
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Problem {
        Problem::error(message).at(&self.place)
    }

    pub(crate) fn warning(&self, message: impl Into<String>) -> Problem {
        Problem::warning(message).at(&self.place)
    }

    /// The value as one of a few words, in any letter case.
    pub(crate) fn keyword<T: Copy>(&self, words: &[(&str, T)]) -> Result<T, Problem> {
        let found = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(&self.value));
        found.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let words: Vec<String> = words.iter().map(|(word, _)| format!("`{word}`")).collect();
            self.error(format!("{} cannot be `{}`", self.name, self.value))
                .help(format!("use one of {}", words.join(", ")))
        })
    }

    pub(crate) fn boolean(&self) -> Result<bool, Problem> {
        self.keyword(&[("true", true), ("false", false)])
    }

    /// The value as a comma-separated list. A comma within `{}` belongs to a pattern.
    pub(crate) fn list(&self) -> Vec<&str> {
        let mut depth = 0_usize;
        let separates = |c| {
            match c {
                '{' => depth += 1,
                '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            c == ',' && depth == 0
        };
        self.value.split(separates).map(str::trim).filter(|item| !item.is_empty()).collect()
    }

    /// The value as words, with the quoting of a POSIX shell.
    pub(crate) fn words(&self) -> Result<Vec<String>, Problem> {
        shell_words::split(&self.value).map_err(|_| {
            self.error(format!("a quote in {} is never closed", self.name))
                .help("close it, or put a backslash before it")
        })
    }
}
