//! Embeds the committed class files of the Java runtime, and makes Rust of the names and numbers
//! that its source defines. Needs no JDK.

mod build {
    pub mod classes;
    pub mod codes;
    pub mod java;
    pub mod keys;
    pub mod options;
    pub mod rust;
}

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use build::{classes, codes, java, keys, options};

fn main() {
    println!("cargo::rerun-if-changed=runtime-java/classes");
    println!("cargo::rerun-if-changed=runtime-java/src");
    if let Err(error) = generate() {
        println!("cargo::error={error}");
    }
}

fn generate() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let sources = java::sources(Path::new("runtime-java/src/jarx"))?;
    fs::write(out.join("class_files.rs"), classes::files(Path::new("runtime-java/classes"))?)?;
    fs::write(out.join("classes.rs"), classes::names(&sources))?;
    fs::write(out.join("keys.rs"), keys::constants(&sources)?)?;
    fs::write(out.join("options.rs"), options::constants(&sources)?)?;
    for source in sources.iter().filter(|source| codes::are_in(source)) {
        fs::write(out.join(format!("{}.rs", source.name)), codes::enumeration(source)?)?;
    }
    Ok(())
}
