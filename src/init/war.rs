//! Drafts a manifest that serves a WAR.

use std::fs;
use std::path::Path;

use super::Draft;
use crate::error::{Problem, Result};
use crate::plan::catalog::Attribute;
use crate::plan::war::Api;
use crate::plan::war::application::Application;

const DIRECTORY: &str = "lib";

pub(super) fn draft(path: &Path) -> Result<Draft> {
    let application = Application::at(path)?;
    let base = path.parent().unwrap_or(Path::new(""));
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let class_path = format!("{DIRECTORY}/*.jar");
    let jars = jars_for(&application);

    let mut draft = Draft::new(&Path::new(&*name).with_extension("jar").to_string_lossy(), base);
    draft.attribute(Attribute::War, &name);
    draft.comment(&format!("{DIRECTORY}/ holds the container: {jars}."));
    draft.attribute(Attribute::ClassPath, &class_path);
    draft.section(&name);
    draft.section(&class_path);

    let directory = base.join(DIRECTORY);
    let mut files = fs::read_dir(&directory).into_iter().flatten().flatten();
    if !files.any(|file| file.path().extension().is_some_and(|ending| ending == "jar")) {
        let problem = Problem::warning(format!("{} has no container yet", directory.display()));
        draft.warnings.push(problem.help(format!("put these jars there: {jars}")));
    }
    Ok(draft)
}

/// The smallest usual container that serves all of the application.
fn jars_for(application: &Application) -> String {
    let version = if application.api() == Some(Api::Javax) { "9 (for javax.servlet)" } else { "10 or later" };
    let for_jsps = if application.jsp.is_some() {
        "; for the JSPs tomcat-embed-jasper, tomcat-embed-el and ecj"
    } else {
        ""
    };
    format!("tomcat-embed-core and tomcat-annotations-api of Tomcat {version}{for_jsps}")
}
