//! What a shell archive can be asked for, and what it cannot do.

pub(crate) mod makeself;

use std::path::Path;

use super::Compression;
use crate::error::{Problem, Problems};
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

/// A name such as `setup.run` promises a file that runs, which a JAR without a head is not.
pub(in crate::plan) fn check_name_of_bare_jar(output: &Path, problems: &mut Problems) {
    if output.extension().is_some_and(|ending| ["run", "sh"].iter().any(|it| ending.eq_ignore_ascii_case(it)))
    {
        let problem = Problem::warning(format!("{} will be a JAR, which no shell runs", output.display()));
        problems.push(problem.help("add `--format sh` for a script without Java, or `_JarX_Head: shell`"));
    }
}

/// The attribute that a line of `--info` such as `Run on Linux` stands for.
pub(crate) fn attribute_of_fact(fact: &str) -> Option<String> {
    let (name, system) = fact.split_once(" on ").map_or((fact, None), |(name, it)| (name, Some(it)));
    let attribute = match name {
        "Label" => Attribute::Label,
        "Licence" => Attribute::License,
        "Target" => Attribute::Target,
        "Before" => Attribute::Before,
        "Run" => Attribute::Run,
        "Cleanup" => Attribute::Cleanup,
        _ => return None,
    };
    Some([attribute.name()].into_iter().chain(system).collect::<Vec<_>>().join("_"))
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
