//! Makes the archive itself a WAR: puts the WAR's members at its root, and all else aside.

use std::collections::HashSet;

use super::members::Members;
use super::{ClassPath, Layout};
use crate::archive::MANIFEST;
use crate::error::Problem;
use crate::manifest::{self, Manifest};
use crate::plan::{ENTRY_LIMIT, Entry, Handling, Kind, Source, Stat, names};
use crate::text_file;

const MANIFEST_LIMIT: u64 = 1 << 20;

/// Attributes that would change how the JVM starts the archive.
const FOR_THE_JVM: [&str; 10] = [
    "Add-Exports",
    "Add-Opens",
    "Agent-Class",
    "Class-Path",
    "Enable-Native-Access",
    "Launcher-Agent-Class",
    "Multi-Release",
    "Premain-Class",
    "Sealed",
    "SplashScreen-Image",
];

/// Replaces the entry at `position`, which is `war`, by its members.
pub(super) fn spread(
    war: &mut Members,
    position: usize,
    entries: &mut Vec<Entry>,
    class_path: &ClassPath,
) -> Result<Layout, Problem> {
    let origin = war.origin.display().to_string();
    if war.names.len() > ENTRY_LIMIT {
        return Err(Problem::error(format!("{origin} has more than the limit of {ENTRY_LIMIT} members")));
    }
    let whole = entries.remove(position);
    let others: HashSet<&str> = entries.iter().map(|entry| &*entry.name).collect();
    let (mut members, mut seen) = (Vec::new(), HashSet::new());
    for position in 0..war.names.len() {
        let name = names::normalize(&war.names[position])?;
        if name.is_empty() || !seen.insert(name.clone()) {
            continue;
        }
        if class_path.has(&name) && !name.ends_with('/') {
            return Err(Problem::error(format!("the class path would take in {name} from {origin}"))
                .help("keep the container's jars in a directory that the WAR does not have"));
        }
        if others.contains(&*name) && !name.ends_with('/') {
            return Err(Problem::error(format!("{name} is both an entry and a member of {origin}"))
                .help("give the entry another name"));
        }
        members.push(member(war, position, name, &whole)?);
    }

    entries.retain(|entry| !seen.contains(&entry.name));
    entries.iter_mut().for_each(|entry| entry.handling.aside = true);
    let names = members.iter().map(|member| member.name.clone()).collect();
    entries.splice(..0, members);
    Ok(Layout::AtRoot { members: names, attributes: attributes(war)? })
}

fn member(war: &mut Members, position: usize, name: String, whole: &Entry) -> Result<Entry, Problem> {
    let (kind, source, size) = match name.ends_with('/') {
        true => (Kind::Directory, Source::empty(), 0),
        false => (Kind::default(), war.spool(position)?, war.size(position)),
    };
    let handling = Handling { kind, aside: names::is_reserved(&name), ..Handling::default() };
    let stat = Stat { size, modified: war.modified(position), mode: handling.usual_mode() };
    Ok(Entry { name, handling, source, stat, place: whole.place.clone(), text_place: None })
}

/// Applications read their version from the manifest, and some containers their dependencies.
fn attributes(war: &mut Members) -> Result<Vec<(String, String)>, Problem> {
    let Some(position) = war.position(MANIFEST) else { return Ok(Vec::new()) };
    let bytes = manifest::join_folds(&war.start(position, MANIFEST_LIMIT)?);
    let text = text_file::decode(&bytes, &format!("{MANIFEST} in {}", war.origin.display()))?;
    let main = text.split("\n\n").next().unwrap_or_default();
    let headers = Manifest::parse(main, MANIFEST).unwrap_or_default().main.into_iter();
    let kept = headers.filter(|header| {
        manifest::write::check(header).is_ok()
            && !FOR_THE_JVM.iter().any(|name| name.eq_ignore_ascii_case(&header.name))
    });
    Ok(kept.map(|header| (header.name, header.value)).collect())
}
