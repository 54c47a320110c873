//! Finds the entries that make up the class path.

use std::collections::HashSet;

use crate::error::{Problem, Problems};
use crate::manifest::Header;
use crate::plan::pattern::Pattern;
use crate::plan::{Entry, Kind, names};

pub(super) fn is_directory(name: &str) -> bool {
    name.is_empty() || name.ends_with('/')
}

fn has_ending(name: &str, ending: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| own.eq_ignore_ascii_case(ending))
}

pub(super) fn is_jar(name: &str) -> bool {
    has_ending(name, "jar")
}

/// What `_JarX_ClassPath` lists, each name once.
pub(crate) fn listed(header: &Header, entries: &[Entry], problems: &mut Problems) -> Vec<String> {
    let items = header.list();
    let found = items.iter().filter_map(|item| problems.take(expand(item, header, entries)));
    let mut class_path: Vec<String> = found.flatten().collect();
    let mut seen = HashSet::new();
    class_path.retain(|name| seen.insert(name.clone()));
    for name in class_path.iter().filter(|name| name.contains([':', ';'])) {
        let problem = header.error(format!("Java would split {name} at its `:` or `;`"));
        problems.push(problem.help("give the entry another name, and its file with `_JarX_Source`"));
    }
    class_path
}

/// Without `_JarX_ClassPath`: the root if the main class lies there, and every JAR.
pub(super) fn implied(main_class: &str, entries: &[Entry]) -> Vec<String> {
    let file = format!("{}.class", main_class.replace('.', "/"));
    let names = || entries.iter().map(|entry| &entry.name);
    let root = names().any(|name| *name == file).then(String::new);
    root.into_iter().chain(names().filter(|name| is_jar(name)).cloned()).collect()
}

/// The entry that `_JarX_Jar` names.
pub(super) fn jar<'a>(header: &Header, entries: &'a [Entry]) -> Result<&'a Entry, Problem> {
    let found = expand(&header.value, header, entries)?;
    let entry = entries.iter().find(|entry| found.len() == 1 && entry.name == found[0]);
    match entry.filter(|entry| matches!(entry.handling.kind, Kind::File(_))) {
        Some(entry) if entry.handling.condition.is_none() => Ok(entry),
        Some(entry) => Err(header
            .error(format!("{} is the application, so it cannot have a condition", entry.name))
            .help("remove its `_JarX_Condition`")),
        None => Err(header.error(format!("`{}` is not one file", header.value)).help("name a single JAR")),
    }
}

fn expand(item: &str, header: &Header, entries: &[Entry]) -> Result<Vec<String>, Problem> {
    if matches!(item, "." | "./") {
        return Ok(vec![String::new()]);
    }
    let names = || entries.iter().map(|entry| entry.name.as_str());
    let name = names::normalize(item).map_err(|problem| problem.at(&header.place))?;
    let found: Vec<String> = if Pattern::is_pattern(&name) {
        let pattern = Pattern::parse(&name, header)?;
        let wanted = |it: &str| name.ends_with('/') || is_jar(it) || has_ending(it, "zip");
        names().filter(|it| pattern.matches(it) && wanted(it)).map(String::from).collect()
    } else {
        let directory = format!("{}/", name.trim_end_matches('/'));
        let file = names().any(|it| it == name).then(|| name.clone());
        file.or(names().any(|it| it.starts_with(&directory)).then_some(directory)).into_iter().collect()
    };
    if !found.is_empty() {
        return Ok(found);
    }
    let what = if Pattern::is_pattern(&name) { "matches no JAR" } else { "is not" };
    let problem = header.error(format!("`{item}` {what} in the archive"));
    Err(if item.contains([':', ';', ' ']) && header.name.to_ascii_lowercase().ends_with("path") {
        problem.help("separate the parts of the class path with commas")
    } else {
        problem.suggest(&name, names(), format!("add a section `Name: {name}`"))
    })
}
