//! Drafts a manifest that launches a JAR, or what a Launch4j file describes.

mod files;
mod launch4j;
mod settings;

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use self::files::Files;
use super::Draft;
use crate::error::{IoContext, Problem, Result};
use crate::plan::catalog::Attribute;
use crate::plan::launch::jar::{self, JarManifest};

pub(super) fn draft(path: &Path) -> Result<Draft> {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(256).read_to_end(&mut start)).cannot("read", path)?;
    let has_ending = |ending| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    if has_ending("xml") || start.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<') {
        return launch4j::draft(path);
    }
    let mut zip = jar::open(File::open(path), path)
        .map_err(|problem| problem.help("give a directory, a JAR, a WAR or a Launch4j XML file"))?;
    let manifest = JarManifest::read(&mut zip, path)?;

    // Java looks for the Class-Path beside the real file.
    let real = if path.is_symlink() { fs::canonicalize(path).cannot("read", path)? } else { path.to_owned() };
    let mut files = Files::beside(&real)?;
    files.add(Path::new(real.file_name().unwrap_or_default()));
    let mut draft = files.draft(path);
    if manifest.get("Main-Class").is_some() {
        files.launch_first(&mut draft);
    } else {
        files.launch_class("com.example.Main", &mut draft);
        let problem = Problem::warning(format!("{} has no Main-Class", path.display()));
        draft.warnings.push(problem.help(format!("put the class into `{}`", Attribute::MainClass.name())));
    }
    files.finish(&mut draft);
    Ok(draft)
}
