//! What a shell archive can be asked for, and what it cannot do.

use super::Compression;
use crate::error::Problems;
use crate::manifest::Header;
use crate::plan::catalog::Attribute;
use crate::plan::section::Attributes;

/// The choices that only a shell archive has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub compress: Compression,
    /// Plain ASCII, for `curl | sh` and for pasting.
    pub text: bool,
    pub self_delete: bool,
}

/// `sections` starts with the main one.
pub(in crate::plan) fn check<'a>(
    sections: impl Iterator<Item = &'a Attributes<'a>>,
    problems: &mut Problems,
) {
    for &(attribute, _, header) in sections.flat_map(|section| &section.known) {
        if needs_java(attribute, header) {
            let problem =
                header.error(format!("{} needs Java, so it cannot go with --format sh", header.name));
            problems.push(problem.help("remove it, or build a JAR"));
        }
    }
}

/// A new attribute is refused until it is named here.
fn needs_java(attribute: Attribute, header: &Header) -> bool {
    use Attribute::*;
    match attribute {
        ContentType | CharsetInArchive | CharsetWhenUnpacked | LineEndings | Permissions | Source
        | Exclude | Symlinks | Label | License | Target | Before | Run | Cleanup => false,
        Overwrite => !header.value.eq_ignore_ascii_case("always"),
        Template | Uninstaller | Window => !matches!(header.boolean(), Ok(false)),
        _ => true,
    }
}
