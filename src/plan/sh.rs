//! Refuses what a shell script cannot do.

use super::attribute::Attribute;
use super::attributes::Attributes;
use crate::error::Problems;
use crate::manifest::Header;

/// `sections` starts with the main one.
pub(super) fn check<'a>(sections: impl Iterator<Item = &'a Attributes<'a>>, problems: &mut Problems) {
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
