//! The machine that a script is read for: it has Java, the distribution, and nothing else.
//!
//! What is only known where the archive runs is a private-use character in the script's strings.

use std::fs;
use std::path::{Path, PathBuf};

/// The distribution's directory.
pub(in crate::init) const APP: &str = "/\u{e000}";
pub(super) const WORKING_DIRECTORY: &str = "/\u{e001}";
pub(super) const HOME: &str = "/\u{e002}";
pub(super) const JAVA_HOME: &str = "/\u{e003}";
pub(super) const JAVA: &str = "/\u{e003}/bin/java";
/// All that the user has typed.
pub(super) const ARGUMENTS: &str = "\u{e004}";
pub(super) const PROCESS: &str = "\u{e005}";
/// Around the name of an environment variable.
pub(super) const VARIABLE: [char; 2] = ['\u{e006}', '\u{e007}'];
/// Stands between the elements of an array.
pub(super) const ELEMENT: char = '\u{e008}';
/// From here on, each character is a value that could not be worked out.
const FIRST_UNKNOWN: u32 = 0xf0000;

pub(super) fn is_unknown(c: char) -> bool {
    u32::from(c) >= FIRST_UNKNOWN
}

pub(super) fn is_mark(c: char) -> bool {
    ('\u{e000}'..=ELEMENT).contains(&c) || is_unknown(c)
}

/// What each unknown value stands for.
#[derive(Default)]
pub(super) struct Unknowns(Vec<String>);

impl Unknowns {
    pub(super) fn add(&mut self, description: String) -> String {
        let number = u32::try_from(self.0.len()).unwrap_or(0).min(0xfffd);
        self.0.push(description.chars().take(300).collect());
        char::from_u32(FIRST_UNKNOWN + number).into_iter().collect()
    }

    /// A string of the script's, as a person can read it.
    pub(super) fn show(&self, text: &str) -> String {
        let names = [(APP, "${app}"), (WORKING_DIRECTORY, "."), (HOME, "${home}"), (JAVA_HOME, "$JAVA_HOME")];
        let names = names.into_iter().chain([(ARGUMENTS, "$@"), (PROCESS, "$$")]);
        let text = names.fold(text.to_owned(), |text, (mark, name)| text.replace(mark, name));
        let show = |c: char| match u32::from(c).checked_sub(FIRST_UNKNOWN) {
            Some(number) => self.0.get(number as usize).cloned().unwrap_or_default(),
            None if c == VARIABLE[0] => "${env:".to_owned(),
            None if c == VARIABLE[1] => "}".to_owned(),
            None if is_mark(c) => " ".to_owned(),
            None => c.to_string(),
        };
        text.chars().map(show).collect()
    }
}

/// Resolves `.` and `..` as `cd` does, without a look at links.
pub(super) fn absolute(directory: &str, path: &str) -> String {
    let mut parts = Vec::new();
    let start = if path.starts_with('/') { "" } else { directory };
    for part in start.split('/').chain(path.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    format!("/{}", parts.join("/"))
}

pub(super) struct World<'a> {
    /// The distribution's real directory.
    pub home: &'a Path,
    /// As `uname` has it.
    pub system: &'a str,
}

impl World<'_> {
    /// The real file for an absolute path, if that lies in the distribution.
    pub(super) fn locate(&self, path: &str) -> Option<PathBuf> {
        let path =
            path.strip_prefix(APP).map_or(path.into(), |rest| self.home.join(rest.trim_start_matches('/')));
        path.starts_with(self.home).then_some(path)
    }

    /// Whether there is a directory or a file at an absolute path, or nothing.
    pub(super) fn is_directory(&self, path: &str) -> Option<bool> {
        match self.locate(path) {
            Some(real) => fs::metadata(real).ok().map(|metadata| metadata.is_dir()),
            None if path == JAVA => Some(false),
            None => ["/", WORKING_DIRECTORY, HOME, JAVA_HOME].contains(&path).then_some(true),
        }
    }

    /// What a pattern stands for, spelled as the pattern is.
    pub(super) fn glob(&self, directory: &str, pattern: &str) -> Vec<String> {
        let mut found = vec![String::new()];
        for part in pattern.split_inclusive('/') {
            let (name, slash) = part.split_at(part.trim_end_matches('/').len());
            let children = |parent: &String| -> Vec<String> {
                if !name.contains(['*', '?', '[']) {
                    return vec![format!("{parent}{}", part.replace('\\', ""))];
                }
                let listing = self.locate(&absolute(directory, parent)).and_then(|it| fs::read_dir(it).ok());
                let names = listing.into_iter().flatten().flatten();
                let names = names.filter_map(|child| child.file_name().into_string().ok());
                let names = names.filter(|child| !child.starts_with('.') && matches(name, child));
                names.map(|child| format!("{parent}{child}{slash}")).collect()
            };
            found = found.iter().flat_map(children).take(10_000).collect();
        }
        found.retain(|path| self.is_directory(&absolute(directory, path)).is_some());
        found.sort();
        found
    }
}

/// Splits what follows a `[` after the `]` that closes it.
pub(super) fn split_set(text: &str) -> Option<(&str, &str)> {
    let first = text.chars().next()?.len_utf8();
    let is_end =
        |&(at, _): &(usize, &str)| at >= first && !(text[..at].ends_with(':') && text[..at].contains("[:"));
    text.match_indices(']').find(is_end).map(|(at, _)| text.split_at(at + 1))
}

/// Whether a shell's pattern takes all of `text`.
pub(super) fn matches(pattern: &str, text: &str) -> bool {
    matcher(pattern)(text)
}

pub(super) fn matcher(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    let (mut expression, mut rest) = (String::from("(?s)^"), pattern);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match (c, (c == '[').then(|| split_set(rest)).flatten()) {
            ('*', _) => expression.push_str(".*"),
            ('?', _) => expression.push('.'),
            ('[', Some((set, after))) => {
                let negated = set.strip_prefix('!');
                expression.extend(["[", if negated.is_some() { "^" } else { "" }, negated.unwrap_or(set)]);
                rest = after;
            }
            ('\\', _) => {
                let (escaped, after) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
                expression.push_str(&regex::escape(escaped));
                rest = after;
            }
            _ => expression.push_str(&regex::escape(&c.to_string())),
        }
    }
    let (expression, literal) = (
        pattern.contains(['*', '?', '[', '\\']).then(|| regex::Regex::new(&(expression + "$"))),
        pattern.to_owned(),
    );
    move |text| match &expression {
        Some(Ok(expression)) => expression.is_match(text),
        _ => text == literal,
    }
}
