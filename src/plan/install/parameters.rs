//! Reads a value of the form `"A text"; name=value; name="value"`.

use std::sync::LazyLock;

use regex::Regex;

use crate::error::Problem;
use crate::manifest::Header;

/// `name=` if there is one, and a value with or without quotes, up to the next `;`.
static FIELD: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"^\s*(?:(\w+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|([^";]*))\s*(?:;|$)"#)
        .expect("the pattern is valid")
});
static ESCAPE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r#"\\(["\\])"#).expect("the pattern is valid"));

/// What follows the text. Each is taken out as it is used.
pub(super) struct Parameters<'a> {
    pub header: &'a Header,
    values: Vec<(String, String)>,
}

impl<'a> Parameters<'a> {
    /// `what` is the name of the leading text, and `example` a whole value.
    pub(super) fn split(header: &'a Header, what: &str, example: &str) -> Result<(String, Self), Problem> {
        let malformed = || {
            header
                .error(format!("{} is not a {what} with parameters", header.name))
                .help(format!("write it as `{example}`"))
        };
        let mut text = None;
        let mut values: Vec<(String, String)> = Vec::new();
        let mut rest = header.value.as_str();
        while !rest.is_empty() {
            let field = FIELD.captures(rest).ok_or_else(malformed)?;
            rest = &rest[field[0].len()..];
            let value = match field.get(2) {
                Some(quoted) => ESCAPE.replace_all(quoted.as_str(), "$1").into_owned(),
                None => field[3].trim().to_owned(),
            };
            match (field.get(1).map(|name| name.as_str().to_ascii_lowercase()), &text) {
                (None, None) if !value.is_empty() => text = Some(value),
                (Some(name), Some(_)) if values.iter().any(|(known, _)| *known == name) => {
                    return Err(header
                        .error(format!("`{name}` is given twice"))
                        .help("remove one of the two"));
                }
                (Some(name), Some(_)) => values.push((name, value)),
                _ => return Err(malformed()),
            }
        }
        Ok((text.ok_or_else(malformed)?, Self { header, values }))
    }

    /// The name of one that has not been taken.
    pub(super) fn unused(&self) -> Option<&str> {
        self.values.first().map(|(name, _)| name.as_str())
    }

    pub(super) fn take(&mut self, name: &str) -> Option<String> {
        let position = self.values.iter().position(|(known, _)| known == name)?;
        Some(self.values.remove(position).1)
    }
}
