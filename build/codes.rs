//! An enum for each interface that is marked `@Codes`.

use super::java::{Constant, Source};
use super::rust;

pub fn are_in(source: &Source) -> bool {
    source.text.lines().any(|line| line == "@Codes")
}

pub fn enumeration(source: &Source) -> Result<String, String> {
    let variant = |code: &Constant| format!("{} = {},\n", rust::variant_name(&code.name), code.value);
    let variants: String = source.constants()?.iter().map(variant).collect();
    Ok(format!(
        "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub(super) enum {} {{\n{variants}}}\n",
        source.name
    ))
}
