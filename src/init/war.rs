//! Drafts a manifest that serves a WAR.

use std::fs;
use std::path::Path;

use super::Draft;
use crate::error::{IoContext, Problem, Result};
use crate::plan::catalog::Attribute;
use crate::plan::war::application::Application;

/// Beside the WAR, unless the author names another.
const DIRECTORY: &str = "lib";
/// A Tomcat installation keeps this one of its jars outside of `lib/`.
const TOMCAT_LOGGING: &str = "bin/tomcat-juli.jar";

pub(super) fn draft(path: &Path) -> Result<Draft> {
    draft_with_container(path, None)
}

/// `container` is a directory of jars, or a Tomcat installation. The draft's paths start at the WAR's
/// directory.
pub(super) fn draft_with_container(path: &Path, container: Option<&Path>) -> Result<Draft> {
    let advice = Application::at(path)?.usual_container();
    let base = path.parent().unwrap_or(Path::new(""));
    let name = path.file_name().unwrap_or_default().to_string_lossy();

    let mut draft = Draft::new(&Path::new(&*name).with_extension("jar").to_string_lossy(), base);
    draft.attribute(Attribute::War, &name);
    match container {
        None => take_from_lib(&mut draft, &name, &base.join(DIRECTORY), &advice),
        Some(directory) => take_from(&mut draft, &name, directory, &advice)?,
    }
    Ok(draft)
}

fn take_from_lib(draft: &mut Draft, war: &str, directory: &Path, advice: &str) {
    let class_path = format!("{DIRECTORY}/*.jar");
    draft.comment(&format!("{DIRECTORY}/ holds the container, such as {advice}."));
    draft.attribute(Attribute::ClassPath, &class_path);
    draft.section(war);
    draft.section(&class_path);
    if !has_jars(directory) {
        let problem = Problem::warning(format!("{} has no container yet", directory.display()));
        draft.warnings.push(problem.help(format!("put these jars there: {advice}")));
    }
}

fn take_from(draft: &mut Draft, war: &str, given: &Path, advice: &str) -> Result<()> {
    fs::read_dir(given).cannot("read", given)?;
    let directory = std::path::absolute(given).cannot("read", given)?;
    let logging = Some(directory.join(TOMCAT_LOGGING)).filter(|jar| jar.is_file());
    let jars = if logging.is_some() { directory.join("lib") } else { directory };
    if !has_jars(&jars) {
        let problem = Problem::error(format!("{} has no container", given.display()));
        return Err(problem.help(format!("put these jars there: {advice}")).into());
    }
    draft.attribute(Attribute::ClassPath, "container/*.jar");
    draft.section(war);
    draft.section("container/*.jar");
    draft.attribute(Attribute::Source, &jars.to_string_lossy());
    if let Some(jar) = logging {
        draft.section("container/tomcat-juli.jar");
        draft.attribute(Attribute::Source, &jar.to_string_lossy());
    }
    Ok(())
}

fn has_jars(directory: &Path) -> bool {
    let mut files = fs::read_dir(directory).into_iter().flatten().flatten();
    files.any(|file| file.path().extension().is_some_and(|ending| ending == "jar"))
}
