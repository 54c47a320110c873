//! Makes the archive itself a WAR: puts the WAR's members at its root, and all else aside.

use std::collections::HashSet;

use super::Layout;
use super::members::Members;
use crate::error::Problem;
use crate::manifest::{Header, write};
use crate::plan::{ENTRY_LIMIT, Entry, Handling, Kind, names};
use crate::source::{Source, Stat};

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
    let mut attributes = war.manifest()?.0;
    attributes.retain(|(name, value)| {
        let for_the_jvm = FOR_THE_JVM.iter().any(|known| known.eq_ignore_ascii_case(name));
        !for_the_jvm && write::check(&Header::new(name, value)).is_ok()
    });
    Ok(attributes)
}
