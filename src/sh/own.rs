//! The files of jarx's own that end the tar: all that grows with the archive, and so is not in the stub.

use std::collections::BTreeMap;

use super::{Style, members, preamble};
use crate::charset::Charset;
use crate::error::{Problem, printable};
use crate::format::info;
use crate::plan::catalog::System;
use crate::plan::{Content, Entry, Kind, Plan};
use crate::text_file;

/// No entry can have a name that starts so. stub.sh spells these names too.
pub(super) const DIRECTORY: &str = ".jarx-/";
pub(super) const FINGERPRINT: &str = "head";
pub(super) const INFO: &str = "info";
pub(super) const LIST: &str = "list";
/// Starts the name of a list of directories whose mode is set once they are in the target.
pub(super) const PLACED: &str = "placed.";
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
        files.push(("license".to_owned(), lines(license(entry)?.lines())));
    }
    files.extend(mode_lists(&plan.entries));
    files.push((LIST.to_owned(), lines(plan.entries.iter().map(|entry| entry.name.as_str()))));
    Ok(files.into_iter().map(|(name, bytes)| (format!("{DIRECTORY}{name}"), bytes)).collect())
}

/// For a terminal.
fn lines<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<u8> {
    lines.fold(String::new(), |text, line| text + &*printable(line) + "\n").into_bytes()
}

/// One that declares no charset is read as its editor saved it: in Unicode, or else in windows-1252.
fn license(entry: &Entry) -> Result<String, Problem> {
    let bytes = members::whole(entry)?;
    let declared = match entry.handling.kind {
        Kind::File(Content::Characters(charsets) | Content::Lines(charsets, _)) => charsets.unpacked,
        _ => None,
    };
    let decode = |charset: Charset| {
        let mut text = String::new();
        charset.decoder().decode(&bytes, true, &mut text).is_ok().then_some(text)
    };
    let charsets =
        [declared, text_file::unicode_form(&bytes), Some(Charset::UTF_8), Charset::for_name("windows-1252")];
    let text = charsets.into_iter().flatten().find_map(decode);
    let text = text.unwrap_or_else(|| String::from_utf8_lossy(&bytes).into_owned());
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    Ok(text.replace(['\r', '\u{c}'], "\n").replace('\t', "    "))
}

/// The tar has the modes for a umask of 022. These lists, of names that end in NUL, give the rest.
fn mode_lists(entries: &[Entry]) -> BTreeMap<String, Vec<u8>> {
    let mut lists = BTreeMap::<_, Vec<&str>>::new();
    for entry in entries {
        let permissions = entry.handling.permissions;
        let name = match (entry.handling.kind, 0o666 & !permissions.mask) {
            (Kind::Link, _) | (Kind::File(_), 0) => continue,
            (Kind::File(_), free) => format!("new.{}", symbolic(permissions.mode & permissions.mask, free)),
            (Kind::Directory, _) if permissions.mask == 0 => format!("new.{}", symbolic(0, 0o777)),
            (Kind::Directory, _) => format!("{PLACED}{:03o}", entry.handling.usual_mode()),
        };
        lists.entry(name).or_default().push(&entry.name);
    }
    // Backwards, a directory comes after what is in it.
    let list = |names: Vec<&str>| names.iter().rev().flat_map(|name| ["./", name, "\0"]).collect::<String>();
    lists.into_iter().map(|(name, names)| (name, list(names).into_bytes())).collect()
}

/// A mode for chmod, whose bare `+` heeds the umask. What is `free` is so for owner, group and others alike.
fn symbolic(fixed: u32, free: u32) -> String {
    let clause = |(whom, bits): (&str, u32)| {
        let letters = [(4, 'r'), (2, 'w'), (1, 'x')].into_iter().filter(|(bit, _)| bits & bit != 0);
        let letters: String = letters.map(|(_, letter)| letter).collect();
        (!letters.is_empty()).then(|| format!(",{whom}+{letters}"))
    };
    let clauses = [("", free), ("u", fixed >> 6), ("g", fixed >> 3), ("o", fixed)];
    format!("a-rwx{}", clauses.into_iter().filter_map(clause).collect::<String>())
}

fn info(plan: &Plan, style: Style) -> Vec<String> {
    let mut lines = vec![
        format!("Format: sh, version {}", preamble::VERSION),
        format!("Compression: {}{}", style.compress.name(), if style.text { ", as text" } else { "" }),
    ];
    lines.extend(info::of_installer(&plan.installer, |system| system != System::Windows));
    lines.extend(style.self_delete.then(|| "Deletes itself: yes".to_owned()));
    lines.push(info::BUILT_BY.to_owned());
    lines.push(format!("{ENTRIES}: {}", plan.entries.len()));
    lines
}
