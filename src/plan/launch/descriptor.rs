//! What Java takes a JAR on the module path for.

use std::io::{Read, Seek};
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;
use zip::ZipArchive;

use super::class_file::{Constants, Cursor, SIZE_LIMIT};
use super::jar::JarManifest;
use crate::error::Problem;

pub(super) const FILE: &str = "module-info.class";
/// Of a `requires static`.
const ONLY_TO_COMPILE: u16 = 0x40;
const RESERVED_WORDS: &str = "abstract assert boolean break byte case catch char class const continue default \
    do double else enum extends false final finally float for goto if implements import instanceof int \
    interface long native new null package private protected public return short static strictfp super \
    switch synchronized this throw throws transient true try void volatile while _";

static VERSION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"-[0-9]+(\..*)?$").expect("the pattern is valid"));

#[derive(Debug, Default)]
pub(crate) struct Descriptor {
    pub name: String,
    pub main_class: Option<String>,
    /// The modules that it needs at run time.
    pub requires: Vec<String>,
}

impl Descriptor {
    /// A JAR without a module-info is an automatic module, named by its manifest or by `file_name`.
    pub(crate) fn of_jar(zip: &mut ZipArchive<impl Read + Seek>, file_name: &str) -> Result<Self, Problem> {
        let origin = Path::new(file_name);
        let manifest = JarManifest::read(zip, origin)?;
        let multi_release = manifest.get("Multi-Release").is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let is_descriptor = |name: &str| {
            let versioned = name.strip_prefix("META-INF/versions/").and_then(|rest| rest.split_once('/'));
            name == FILE || multi_release && versioned.is_some_and(|(_, rest)| rest == FILE)
        };
        let position = zip.file_names().position(|name| name.is_ok_and(|name| is_descriptor(&name)));
        if let Some(position) = position {
            return Self::read(zip.by_index(position).map_err(|_| damaged(file_name))?, file_name);
        }
        let name =
            manifest.get("Automatic-Module-Name").map_or_else(|| derived_name(file_name), String::from);
        if !name.split('.').all(is_identifier) {
            return Err(Problem::error(format!(
                "Java cannot make a module of {file_name}: `{name}` is no name"
            ))
            .help("move it to `_JarX_ClassPath`, or give the entry another name"));
        }
        let main_class = manifest.get("Main-Class").map(|class| class.replace('/', "."));
        Ok(Self { name, main_class, requires: Vec::new() })
    }

    /// From a module-info.class in `origin`.
    pub(super) fn read(class: impl Read, origin: &str) -> Result<Self, Problem> {
        let mut bytes = Vec::new();
        let read = class.take(SIZE_LIMIT).read_to_end(&mut bytes);
        read.ok().and_then(|_| Self::parse(Cursor(&bytes))).ok_or_else(|| damaged(origin))
    }

    /// Chapter 4 of the JVM's specification has the layout.
    fn parse(mut class: Cursor) -> Option<Self> {
        class.take(8)?;
        let constants = Constants::parse(&mut class)?;
        // Flags, the class and its superclass; and no interfaces, fields or methods.
        class.take(12)?;
        let mut descriptor = Self::default();
        for _ in 0..class.number()? {
            let kind = constants.text(class.number()?)?;
            let length = u32::from_be_bytes(class.take(4)?.try_into().ok()?);
            let mut attribute = Cursor(class.take(length as usize)?);
            match &*kind {
                "ModuleMainClass" => {
                    descriptor.main_class = Some(constants.name(attribute.number()?)?.replace('/', "."));
                }
                "Module" => {
                    descriptor.name = constants.name(attribute.number()?)?;
                    attribute.take(4)?;
                    for _ in 0..attribute.number()? {
                        let [module, flags, _version] = [(); 3].map(|()| attribute.number());
                        if flags? & ONLY_TO_COMPILE == 0 {
                            descriptor.requires.push(constants.name(module?)?);
                        }
                    }
                }
                _ => {}
            }
        }
        (!descriptor.name.is_empty()).then_some(descriptor)
    }
}

fn damaged(origin: &str) -> Problem {
    Problem::error(format!("the {FILE} of {origin} is damaged")).help("compile it again")
}

fn derived_name(path: &str) -> String {
    let file_name = path.rsplit('/').next().unwrap_or(path);
    let stem = VERSION.replace(file_name.strip_suffix(".jar").unwrap_or(file_name), "");
    let parts = stem.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(".")
}

fn is_identifier(part: &str) -> bool {
    part.starts_with(|c: char| !c.is_numeric())
        && part.chars().all(|c| c.is_alphanumeric() || "_$".contains(c))
        && !RESERVED_WORDS.split(' ').any(|word| word == part)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_automatic_module_is_named_as_java_names_it() {
        for (file, name) in [
            ("lib/foo-bar.jar", "foo.bar"),
            ("commons-lang3-3.14.0.jar", "commons.lang3"),
            ("guava-33.0.0-jre.jar", "guava"),
            ("_a--b-2x-1.jar", "a.b.2x"),
        ] {
            assert_eq!(derived_name(file), name);
        }
    }
}
