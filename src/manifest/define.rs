//! Puts the values of `--define` into a manifest.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::Manifest;
use crate::error::Problem;

static REFERENCE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\$\$\{|\$\{([^${}]*)\}").expect("the pattern is valid"));

impl Manifest {
    /// Replaces `${name}` for the given names. Other names, and `$${`, are left for the installer.
    pub(crate) fn define(&mut self, values: &BTreeMap<String, String>) {
        let mut unused: BTreeSet<&str> = values.keys().map(String::as_str).collect();
        let sections = self.sections.iter_mut();
        let headers =
            sections.flat_map(|section| [&mut section.name].into_iter().chain(&mut section.headers));
        for header in self.main.iter_mut().chain(headers).filter(|header| header.value.contains("${")) {
            let replaced = REFERENCE.replace_all(&header.value, |found: &Captures| {
                match found.get(1).and_then(|name| values.get_key_value(name.as_str())) {
                    Some((name, value)) => {
                        unused.remove(name.as_str());
                        value.clone()
                    }
                    None => found[0].to_owned(),
                }
            });
            header.value = replaced.into_owned();
        }
        for name in unused {
            self.problems.push(Problem::warning(format!(
                "`{name}` is defined, but the manifest has no `${{{name}}}`"
            )));
        }
    }
}
