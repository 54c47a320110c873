//! Works out how a start script calls Java, without running anything.
//!
//! The script is followed as a shell would follow it, on a machine with Java, the distribution and
//! an empty environment. What would take a program to find out becomes an unknown value. Most of
//! those never reach Java's command line; the others are reported, and never guessed.

mod builtins;
mod command_line;
mod conditions;
mod expand;
mod parse;
mod parse_word;
mod shell;
mod state;
mod syntax;
#[cfg(test)]
mod tests;
mod utilities;
mod world;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(super) use self::command_line::{CommandLine, Start};
use self::shell::{Call, STEP_LIMIT, Shell};
pub(super) use self::world::APP;
use self::world::{ARGUMENTS, World};

const SIZE_LIMIT: u64 = 1 << 20;

/// `home` is the distribution's real directory, `name` the script's path from there, and `system`
/// what `uname` says. Fails with a clause that says what the script does.
pub(super) fn read(home: &Path, name: &str, system: &str) -> Result<CommandLine, String> {
    let text = text_of(&home.join(name)).ok_or("cannot be read, or is larger than the limit of 1 MiB")?;
    let list =
        parse::parse(&text).map_err(|line| format!("has shell code on line {line} that jarx cannot read"))?;
    let mut shell = Shell::new(World { home, system }, &format!("{APP}/{name}"));
    shell.list(&list);
    if shell.steps >= STEP_LIMIT {
        return Err(format!("takes more than the limit of {STEP_LIMIT} steps"));
    }

    let takes_arguments = |call: &&Call| call.words.iter().any(|word| word.contains(ARGUMENTS));
    let mut calls: Vec<&Call> = shell.calls.iter().filter(takes_arguments).collect();
    if calls.is_empty() {
        calls.extend(&shell.calls);
    }
    calls.dedup();
    match (&calls[..], &shell.missed) {
        ([call], _) => CommandLine::of(call, &shell),
        ([], Some(file)) => Err(format!("relies on {file}, which is not in the distribution")),
        ([], None) => Err("does not come to a call of Java that jarx can follow".to_owned()),
        ([one, other, ..], _) => {
            let [one, other] = [one, other].map(|call| shell.unknowns.show(&call.words.join(" ")));
            Err(format!("may run `java {one}` or `java {other}`"))
        }
    }
}

/// Whether a file is a shell script, and not a JAR with one before it.
pub(super) fn is_script(path: &Path) -> bool {
    let mut start = Vec::new();
    if !path.is_file() || File::open(path).and_then(|file| file.take(128).read_to_end(&mut start)).is_err() {
        return false;
    }
    let start = String::from_utf8_lossy(&start);
    let first = start.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
    let names_shell = first.starts_with("#!") && first.split_whitespace().any(|word| word.ends_with("sh"));
    (names_shell || path.extension().is_some_and(|ending| ending == "sh")) && super::Jar::open(path).is_err()
}

pub(super) fn mentions_java(path: &Path) -> bool {
    text_of(path).is_none_or(|text| text.to_ascii_lowercase().contains("java"))
}

/// A shell does not mind the charset of a comment, so neither does this.
fn text_of(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    path.is_file().then(|| File::open(path))?.ok()?.take(SIZE_LIMIT + 1).read_to_end(&mut bytes).ok()?;
    let text = String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n");
    (bytes.len() as u64 <= SIZE_LIMIT).then(|| text.replace(world::is_mark, "\u{fffd}"))
}
