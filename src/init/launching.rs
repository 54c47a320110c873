//! Drafts for a build that nobody looks over, so that a doubt is an error.

use std::fs;
use std::path::Path;

use super::{Doubt, Draft, Given, application, is_war, war};
use crate::error::{IoContext, Problem, Problems, Result};

/// `container` is for a WAR.
pub(crate) fn launching(path: &Path, container: Option<&Path>, given: Given) -> Result<Draft> {
    let is_directory = fs::metadata(path).cannot("read", path)?.is_dir();
    let is_war = is_war(path) && !is_directory;
    let mut problems = Problems::default();
    let draft = if is_war && (container.is_some() || !application::starts_itself(path)) {
        let draft = war::draft_with_container(path, container)?;
        if container.is_none() && !draft.warnings.is_empty() {
            let problem = Problem::error(format!("{} needs a servlet container", path.display()));
            problems.push(problem.help("name the directory with its JARs in --container"));
            draft.warnings.iter().for_each(|advice| problems.push(advice.clone()));
        }
        draft
    } else if container.is_some() {
        let problem = Problem::error(format!("{} is not a WAR, so it needs no container", path.display()));
        return Err(problem.help("leave out --container").into());
    } else if is_directory {
        application::of_directory(path, given)?.ok_or_else(|| {
            Problem::error(format!("{} has no script that starts Java, and no JAR", path.display()))
                .help("give what the build has made: a JAR, a WAR, or a directory with bin/ and lib/")
        })?
    } else {
        application::of_file(path, given)?
    };
    for Doubt { found, attribute, value } in
        draft.doubts.iter().filter(|it| given.get(it.attribute).is_none())
    {
        let help = format!("settle it with --attribute '{}: ...', giving {value}", attribute.name());
        problems.push(Problem::error(found).help(help));
    }
    problems.finish().map(|_| draft)
}
