//! Notices two paths in the wrong order: `build` takes its output first, and `pack` takes it last.

use std::env;
use std::path::Path;

use crate::archive::read::Archive;
use crate::error::Problem;
use crate::manifest::Manifest;

/// For a command whose input comes before its output.
pub(super) fn check(input: &Path, output: &Path) -> Result<(), Problem> {
    let swapped = if output.is_dir() {
        !input.is_dir()
    } else {
        // An output that jarx wrote is from an earlier run, and the input is just misspelled.
        !input.exists() && output.is_file() && Archive::open(output).is_err()
    };
    if swapped {
        Err(problem(input, output, "what to read comes first, and the output last"))
    } else {
        Ok(())
    }
}

/// For `build`.
pub(super) fn check_manifest(output: &Path, manifest: &Path) -> Result<(), Problem> {
    let is_manifest = |path: &Path| {
        path.is_file()
            && Manifest::read(path)
                .is_ok_and(|read| !read.problems.has_errors() && read.main.len() + read.sections.len() > 0)
    };
    let could_be_output = !manifest.exists() || manifest.is_file() && !is_manifest(manifest);
    if could_be_output && is_manifest(output) {
        return Err(problem(output, manifest, "the output comes first, and the manifest last"));
    }
    Ok(())
}

fn problem(first: &Path, second: &Path, order: &str) -> Problem {
    let mut arguments: Vec<_> = env::args_os().skip(1).collect();
    let position = |path: &Path| arguments.iter().rposition(|argument| argument == path.as_os_str());
    if let (Some(first), Some(second)) = (position(first), position(second)) {
        arguments.swap(first, second);
    }
    let command = shell_words::join(arguments.iter().map(|argument| argument.to_string_lossy()));
    Problem::error(format!("{} and {} seem to be swapped: {order}", first.display(), second.display()))
        .help(format!("write `jarx {command}`"))
}
