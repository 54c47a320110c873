//! Reads the little of Java that the contract is written in: interfaces of annotated constants.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// A file of the runtime.
pub struct Source {
    pub path: PathBuf,
    /// Below `jarx`; empty for the core.
    pub package: String,
    pub name: String,
    pub text: String,
}

pub struct Constant {
    pub name: String,
    /// A literal, as it is written.
    pub value: String,
    /// The tokens before its type.
    annotations: Vec<String>,
}

/// All files below `directory`, in a fixed order.
pub fn files(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for child in fs::read_dir(directory)? {
        let path = child?.path();
        if path.is_dir() {
            found.extend(files(&path)?);
        } else {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The sources below the directory of the package `jarx`.
pub fn sources(root: &Path) -> io::Result<Vec<Source>> {
    let read = |path: PathBuf| {
        let directory = path.parent().and_then(|parent| parent.strip_prefix(root).ok());
        let package = directory.unwrap_or(root).to_string_lossy().replace(['/', '\\'], ".");
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Source { text: fs::read_to_string(&path)?, path, package, name })
    };
    let is_java = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "java");
    files(root)?.into_iter().filter(is_java).map(read).collect()
}

impl Source {
    /// Whether it is an interface whose name has that ending.
    pub fn is_table_of(&self, ending: &str) -> bool {
        self.name.ends_with(ending) && self.text.contains(&format!("interface {} ", self.name))
    }

    /// The members of an interface that has nothing but constants.
    pub fn constants(&self) -> Result<Vec<Constant>, String> {
        let tokens = self.tokens();
        let body = tokens.iter().position(|&token| token == "{").map_or(&[][..], |at| &tokens[at + 1..]);
        let constant = |member: &[&str]| match member {
            [annotations @ .., "String" | "int", name, "=", value] => Ok(Constant {
                name: (*name).to_owned(),
                value: (*value).to_owned(),
                annotations: annotations.iter().map(|&token| token.to_owned()).collect(),
            }),
            _ => Err(self.fault(&format!("`{}` is not a constant with one literal", member.join(" ")))),
        };
        body.split(|&token| token == ";").filter(|member| *member != ["}"]).map(constant).collect()
    }

    /// Literals, names with their dots and `@`, and single signs; no comments.
    pub fn tokens(&self) -> Vec<&str> {
        let in_name = |c: char| c.is_alphanumeric() || "_.@".contains(c);
        let mut tokens = Vec::new();
        let mut rest = self.text.trim_start();
        while let Some(first) = rest.chars().next() {
            let comment_end =
                [("//", "\n"), ("/*", "*/")].into_iter().find(|(start, _)| rest.starts_with(start));
            let length = match (comment_end, first) {
                (Some((_, end)), _) => rest.find(end).map(|at| at + end.len()),
                (None, '"' | '\'') => literal_length(rest, first),
                (None, _) if in_name(first) => rest.find(|c| !in_name(c)),
                (None, _) => Some(first.len_utf8()),
            };
            let (token, after) = rest.split_at(length.unwrap_or(rest.len()));
            if comment_end.is_none() {
                tokens.push(token);
            }
            rest = after.trim_start();
        }
        tokens
    }

    pub fn fault(&self, message: &str) -> String {
        format!("{}: {message}", self.path.display())
    }
}

fn literal_length(text: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == quote && !escaped {
            return Some(at + 1);
        }
        escaped = c == '\\' && !escaped;
    }
    None
}

impl Constant {
    pub fn has(&self, annotation: &str) -> bool {
        self.annotations.iter().any(|token| token == annotation)
    }

    /// The literal that an annotation gives to one of its elements.
    pub fn element(&self, name: &str) -> Option<&str> {
        self.annotations.windows(3).find(|it| it[0] == name && it[1] == "=").map(|it| &*it[2])
    }
}
