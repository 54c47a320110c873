//! Assembles a script's code from the parts of stub.sh that its plan uses.

use regex::{Captures, Regex};
use sha2::{Digest, Sha256};

use super::preamble::{self, Preamble};
use super::quote::Words;
use super::{Style, payload};
use crate::error::printable;
use crate::plan::catalog::{PerSystem, System};
use crate::plan::format::Compression;
use crate::plan::install::{Command, Part, Target, Text};
use crate::plan::{Kind, Plan};

const SOURCE: &str = include_str!("stub.sh");
const PAYLOAD: &str = "@payload@\n";
/// Shell syntax that means the same without its blanks. No message in stub.sh has any of these.
const PADDED: &[&str] = &[
    " || ", " && ", " | ", " ||\n", " |\n", " ;;", ";; ", "() {", "; then", "; do", "; }", "; esac",
    "; exit", " >&2", " <\"", " >\"",
];
/// The usual size of a block on the recipient's disk, in KiB.
const DISK_BLOCK: u64 = 4;

/// The code on both sides of the payload. A binary payload has none after it.
pub(super) struct Stub {
    pub before: String,
    pub after: String,
}

impl Stub {
    pub(super) fn new(plan: &Plan, style: Style) -> Self {
        let values = values(plan, style);
        let has = |name: &str| values.iter().any(|(known, value)| *known == name && !value.is_empty());
        let mentions = |word| values.iter().any(|(_, value)| value.contains(word));
        let code = select(|part| match part {
            "text" => style.text,
            "binary" => !style.text,
            "gzip" => style.compress == Compression::Gzip,
            "self-delete" => style.self_delete,
            "license" => plan.installer.license.is_some(),
            "commands" => has("before") || has("run") || has("cleanup"),
            "temp" => plan.installer.target.values.iter().any(|(_, target)| *target == Target::Temp),
            "home" => mentions("\"$_home\""),
            name => has(name),
        });
        let (before, after) = code.split_once(PAYLOAD).unwrap_or((&code, ""));
        // The preamble has two lines, and the payload starts on the one after all these.
        let line = 2 + fill(before, &values, 0).matches('\n').count() + 1;
        let preamble = Preamble { compress: style.compress, text: style.text, line };
        Self { before: format!("{preamble}{}", fill(before, &values, line)), after: after.to_owned() }
    }
}

/// The hash of the code, without the payload's hash in it and without blanks that pasting may add.
pub(super) fn fingerprint(before: &[u8], after: &[u8]) -> String {
    let sum = preamble::sum_range(before);
    let after = after.strip_prefix(payload::END).unwrap_or(after).trim_ascii();
    crate::encode::hex(&Sha256::digest([&before[..sum.start], &before[sum.end..], after].concat()))
}

/// The lines outside any part and in those that are `used`, without comments and needless blanks.
fn select(used: impl Fn(&str) -> bool) -> String {
    let mut code = String::new();
    let mut wanted = true;
    for line in SOURCE.lines().map(str::trim) {
        if let Some(part) = line.strip_prefix("#if ") {
            wanted = used(part);
        } else if line == "#end" {
            wanted = true;
        } else if wanted && !line.is_empty() && !line.starts_with('#') {
            code.extend([line, "\n"]);
        }
    }
    PADDED.iter().fold(code, |code, padded| code.replace(padded, &padded.replace(' ', "")))
}

/// One pass, so that an author's `@name@` stays as it is.
fn fill(code: &str, values: &[(&str, String)], line: usize) -> String {
    let placeholder = Regex::new("@([a-z]+)@").expect("the pattern is valid");
    let value = |found: &Captures| match &found[1] {
        "line" => line.to_string(),
        name => values.iter().find(|(known, _)| *known == name).expect("head.sh has no other").1.clone(),
    };
    placeholder.replace_all(code, value).into_owned()
}

/// What goes in the place of each `@name@`. An empty value also leaves out the part of that name.
fn values(plan: &Plan, style: Style) -> Vec<(&'static str, String)> {
    let installer = &plan.installer;
    let label = installer.label.iter().map(|label| Text(vec![Part::Literal(printable(label).into_owned())]));
    let start = |commands: &PerSystem<Command>, arguments: &str| {
        by_system(|system| Some(format!("start {}{arguments}", Words::of(&commands.on(system)?.words))))
    };
    let target = by_system(|system| {
        Some(match installer.target.on(system)? {
            Target::Temp if installer.run.on(system).is_none() => "{ _keep=1; temporary; }".to_owned(),
            Target::Temp => "temporary".to_owned(),
            Target::Path(path) => format!("_target={}", Words::of([path])),
        })
    });
    let commands =
        [start(&installer.before, ""), start(&installer.run, " \"$@\""), start(&installer.cleanup, "")];
    // Standard output belongs to the commands, if there are any.
    let aside = if commands.iter().all(String::is_empty) { "" } else { ">&2" };
    let [before, run, cleanup] = commands;
    let files = plan.entries.iter().filter(|entry| entry.handling.kind != Kind::Directory).count();
    let blocks = plan.entries.iter().map(|entry| match entry.handling.kind {
        Kind::File(_) => entry.stat.size.div_ceil(DISK_BLOCK * 1024),
        Kind::Directory => 1,
        Kind::Link => 0,
    });
    vec![
        ("sum", preamble::blank_sum()),
        ("expand", if style.compress == Compression::None { "" } else { style.compress.name() }.to_owned()),
        ("kilobytes", (blocks.sum::<u64>() * DISK_BLOCK).to_string()),
        ("files", format!("{files} file{}", if files == 1 { "" } else { "s" })),
        ("aside", aside.to_owned()),
        ("label", Words::of(&label.collect::<Vec<_>>())),
        ("target", target),
        ("before", before),
        ("run", run),
        ("cleanup", cleanup),
    ]
}

/// One command that does what `code` gives for the recipient's system, or nothing if it gives none.
fn by_system(code: impl Fn(System) -> Option<String>) -> String {
    let otherwise = code(System::Unix);
    let arms = [("Linux", code(System::Linux)), ("Darwin", code(System::MacOs))];
    let mut arms: Vec<_> = arms.into_iter().filter(|(_, code)| *code != otherwise).collect();
    if arms.is_empty() {
        return otherwise.unwrap_or_default();
    }
    arms.push(("*", otherwise));
    let arms: Vec<_> =
        arms.into_iter().filter_map(|(name, code)| Some(format!("{name}) {};;\n", code?))).collect();
    format!("case $(uname) in\n{}esac", arms.concat())
}
