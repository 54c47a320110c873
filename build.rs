//! Embeds the committed class files of the Java runtime. Needs no JDK.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=runtime-java/classes");
    let root = Path::new("runtime-java/classes");
    let mut files = Vec::new();
    collect(root, &mut files)?;
    let mut names: Vec<String> = files
        .iter()
        .filter_map(|file| file.strip_prefix(root).ok()?.to_str()?.strip_suffix(".class"))
        .map(|name| name.replace('\\', "/"))
        .collect();
    names.sort();

    let mut table = String::from("&[\n");
    for name in names {
        let file = format!("/runtime-java/classes/{name}.class");
        let bytes = format!("include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))");
        let _ = writeln!(table, "Class {{ name: \"META-INF/{name}\", bytes: {bytes} }},");
    }
    table.push(']');
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo sets OUT_DIR"))?;
    fs::write(Path::new(&out).join("classes.rs"), table)
}

fn collect(directory: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for child in fs::read_dir(directory)? {
        let path = child?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else {
            files.push(path);
        }
    }
    Ok(())
}
