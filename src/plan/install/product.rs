//! Names what is installed, in a way that stays the same from one version to the next.

use std::sync::LazyLock;

use regex::Regex;
use sha2::{Digest, Sha256};

use crate::error::Problems;
use crate::manifest::Header;
use crate::plan::Entry;
use crate::plan::section::Attributes;

const LENGTH_LIMIT: usize = 48;

static VERSION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?i)\bv?[0-9]+(\.[\w.+-]+)?\b").expect("the pattern is valid"));

/// Small ASCII letters, digits and dashes. Archives with the same one upgrade each other, so the way
/// that it is derived must never change.
#[derive(Clone, Debug)]
pub(crate) struct Product(pub String);

impl Product {
    /// `header` is the one that asks for an uninstaller.
    pub(super) fn new(
        header: &Header,
        main: &Attributes,
        label: Option<&str>,
        entries: &[Entry],
        problems: &mut Problems,
    ) -> Self {
        let title = main.foreign.iter().find(|it| it.name.eq_ignore_ascii_case("Implementation-Title"));
        let name =
            title.map(|title| title.value.as_str().into()).or(label.map(|it| VERSION.replace_all(it, "")));
        let product = name.as_deref().and_then(Self::named).unwrap_or_else(|| {
            let problem = header.warning("the product has no name, so it replaces any other without one");
            problems.push(problem.help("add `_JarX_Label` or `Implementation-Title`"));
            Self("app".to_owned())
        });
        let own = [product.uninstaller(), format!(".jarx-{}.record", product.0)];
        for entry in entries {
            if own.iter().any(|own| own.eq_ignore_ascii_case(entry.name.trim_end_matches('/'))) {
                let problem = header.error(format!("the uninstaller needs the name {}", entry.name));
                problems.push(problem.help("rename that entry, or leave it out"));
            }
        }
        product
    }

    fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let words = name.split(|c: char| c.is_whitespace() || "-_.,:()".contains(c));
        let whole = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        let plain = whole.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '-').take(LENGTH_LIMIT);
        let plain: String = plain.collect();
        if plain == whole {
            return (!plain.is_empty()).then_some(Self(plain));
        }
        // What was left out may be all that tells "C++" from "C#".
        let hash: String = Sha256::digest(&whole)[..4].iter().map(|byte| format!("{byte:02x}")).collect();
        Some(Self(format!("{}-{hash}", plain.trim_matches('-')).trim_start_matches('-').to_owned()))
    }

    pub(crate) fn uninstaller(&self) -> String {
        format!("uninstall-{}.jar", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_names_its_product_without_the_version() {
        let product = |label| Product::named(&VERSION.replace_all(label, "")).map(|product| product.0);
        for label in ["Acme Tool", "Acme Tool 2", "acme-tool-1.2.3-rc1", "ACME tool (v10.1)"] {
            assert_eq!(product(label).unwrap(), "acme-tool");
        }
        assert_eq!(product("Acme 3D log4j").unwrap(), "acme-3d-log4j");
        assert_eq!(product("1.0"), None);
        assert_eq!(product("../C++").unwrap(), "c-5eeb46c4");
        assert_ne!(product("C++"), product("C#"));
        assert_ne!(product("工具"), product("编辑"));
    }
}
