//! The files of jarx's own that end the tar: all that grows with the archive, and so is not in the head.

use std::collections::BTreeMap;

use super::{Style, members, preamble};
use crate::error::{Problem, printable};
use crate::plan::attribute::{PerSystem, System};
use crate::plan::install::Target;
use crate::plan::{Content, Entry, Kind, Plan};

/// No entry can have a name that starts so. head.sh spells these names too.
pub(super) const DIRECTORY: &str = ".jarx-/";
pub(super) const FINGERPRINT: &str = "head";
pub(super) const INFO: &str = "info";
pub(super) const LIST: &str = "list";
/// Starts the name of a list of directories whose mode is set once they are in the target.
pub(super) const PLACED: &str = "placed.0.";
/// The line of `--info` that `jarx info` counts for itself.
pub(super) const ENTRIES: &str = "Entries";

/// Each with its name in the tar.
pub(super) fn files(
    plan: &Plan,
    style: Style,
    fingerprint: String,
) -> Result<Vec<(String, Vec<u8>)>, Problem> {
    let mut files = vec![(FINGERPRINT.to_owned(), fingerprint.into_bytes())];
    files.push((INFO.to_owned(), lines(info(plan, style).iter().map(String::as_str))));
    if let Some(entry) =
        plan.entries.iter().find(|entry| Some(&entry.name) == plan.installer.license.as_ref())
    {
        files.push(("license".to_owned(), lines(license(entry)?.replace('\t', "    ").lines())));
    }
    files.extend(mode_lists(&plan.entries));
    files.push((LIST.to_owned(), lines(plan.entries.iter().map(|entry| entry.name.as_str()))));
    Ok(files.into_iter().map(|(name, bytes)| (format!("{DIRECTORY}{name}"), bytes)).collect())
}

/// For a terminal.
fn lines<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<u8> {
    lines.fold(String::new(), |text, line| text + &*printable(line) + "\n").into_bytes()
}

fn license(entry: &Entry) -> Result<String, Problem> {
    let bytes = members::whole(entry)?;
    let mut text = String::new();
    let charset = match entry.handling.kind {
        Kind::File(Content::Characters(charsets) | Content::Lines(charsets, _)) => charsets.unpacked,
        _ => None,
    };
    if charset.is_none_or(|charset| charset.decoder().decode(&bytes, true, &mut text).is_err()) {
        text = String::from_utf8_lossy(&bytes).into_owned();
    }
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// The tar has the modes for a umask of 022. These lists, of names that end in NUL, give the rest.
fn mode_lists(entries: &[Entry]) -> BTreeMap<String, Vec<u8>> {
    let mut lists = BTreeMap::<_, Vec<&str>>::new();
    for entry in entries {
        let permissions = entry.handling.permissions;
        let fixed = permissions.mode & permissions.mask;
        let name = match (entry.handling.kind, 0o666 & !permissions.mask) {
            (Kind::Link, _) | (Kind::File(_), 0) => continue,
            (Kind::File(_), free) => format!("new.0{free:o}.0{fixed:o}"),
            (Kind::Directory, _) if permissions.mask == 0 => "new.0777.0".to_owned(),
            (Kind::Directory, _) => format!("{PLACED}0{:o}", entry.handling.usual_mode()),
        };
        lists.entry(name).or_default().push(&entry.name);
    }
    // Backwards, a directory comes after what is in it.
    let list = |names: Vec<&str>| names.iter().rev().flat_map(|name| ["./", name, "\0"]).collect::<String>();
    lists.into_iter().map(|(name, names)| (name, list(names).into_bytes())).collect()
}

fn info(plan: &Plan, style: Style) -> Vec<String> {
    let installer = &plan.installer;
    let mut lines = vec![
        format!("Format: sh, version {}", preamble::VERSION),
        format!("Compression: {}{}", style.compress.name(), if style.text { ", as text" } else { "" }),
    ];
    lines.extend(installer.label.iter().map(|label| format!("Label: {label}")));
    lines.extend(installer.license.iter().map(|name| format!("License: {name}")));
    lines.extend(per_system("Target", &installer.target, |target| match target {
        Target::Temp => "temp".to_owned(),
        Target::Path(path) => path.to_string(),
    }));
    for (name, commands) in
        [("Before", &installer.before), ("Run", &installer.run), ("Cleanup", &installer.cleanup)]
    {
        lines.extend(per_system(name, commands, ToString::to_string));
    }
    lines.extend(style.self_delete.then(|| "Deletes itself: yes".to_owned()));
    lines.push(concat!("Built by: jarx ", env!("CARGO_PKG_VERSION")).to_owned());
    lines.push(format!("{ENTRIES}: {}", plan.entries.len()));
    lines
}

fn per_system<T>(name: &str, values: &PerSystem<T>, show: impl Fn(&T) -> String) -> Vec<String> {
    let line = |(system, value): &(Option<System>, T)| match system {
        None => Some(format!("{name}: {}", show(value))),
        Some(System::Windows) => None,
        Some(system) => Some(format!("{name} on {}: {}", system.name(), show(value))),
    };
    values.values.iter().filter_map(line).collect()
}
