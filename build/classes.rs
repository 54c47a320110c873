//! The class files, and a constant for each class that the builder may name.

use std::io;
use std::path::Path;

use super::java::{self, Source};
use super::rust::{self, Modules};

/// A slice that embeds every class file below `root`.
pub fn files(root: &Path) -> io::Result<String> {
    let paths = java::files(root)?;
    let names =
        paths.iter().filter_map(|file| file.strip_prefix(root).ok()?.to_str()?.strip_suffix(".class"));
    let mut names: Vec<String> = names.map(|name| name.replace('\\', "/")).collect();
    names.sort();
    let row = |name: &String| {
        let file = format!("/runtime-java/classes/{name}.class");
        let bytes = format!("include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))");
        format!("ClassFile {{ name: \"META-INF/{name}\", bytes: {bytes} }},\n")
    };
    Ok(format!("&[\n{}]", names.iter().map(row).collect::<String>()))
}

/// A `Step` for each subclass of `Step`, and a `Class` for each other public class.
pub fn names(sources: &[Source]) -> String {
    let mut modules = Modules::default();
    for Source { package, name, text, .. } in sources {
        let Some((_, rest)) = text.split_once(&format!("public final class {name} ")) else { continue };
        let constant = rust::constant_name(name);
        let class = match (&**package, &**name) {
            // runtime-java/tools/Merger.java makes one class of the two.
            ("", "Unpack") => "Class(\"Main\")".to_owned(),
            ("", _) => format!("Class(\"{name}\")"),
            _ => format!("Class(\"{package}.{name}\")"),
        };
        let item = if rest.starts_with("extends Step ") {
            format!("pub(crate) const {constant}: Step = Step({class});")
        } else {
            format!("#[allow(dead_code)] pub(crate) const {constant}: Class = {class};")
        };
        modules.add(package, &item);
    }
    modules.into_code()
}
