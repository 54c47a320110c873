//! A typed constant for each key of the index. Java's constants are plain strings, which cost an
//! archive nothing, so their types are checked here.

use std::collections::{HashMap, HashSet};

use super::java::{Constant, Source};
use super::rust::Modules;

/// Each type of key, and the Java method that reads it.
const KINDS: [(&str, &str); 4] = [("Text", "text"), ("List", "list"), ("Flag", "flag"), ("Number", "number")];
/// Each group of keys, and the Java method that picks one of it.
const GROUPS: [(&str, &str); 2] = [("PerSystem", "Key.forThisSystem"), ("Family", "Key.member")];

/// How Java must read a key.
#[derive(PartialEq)]
struct Access<'a> {
    reader: &'a str,
    picker: Option<&'a str>,
}

pub fn constants(sources: &[Source]) -> Result<String, String> {
    let mut modules = Modules::default();
    let mut accesses = HashMap::new();
    let mut spellings = HashSet::new();
    for source in sources.iter().filter(|source| source.is_table_of("Keys")) {
        let of_entry = source.name == "EntryKeys";
        for key @ Constant { name, value, .. } in &source.constants()? {
            let marked = |(annotation, _): &(&str, &str)| key.has(&format!("@Key.{annotation}"));
            let Some((kind, reader)) = KINDS.into_iter().find(marked) else {
                return Err(source.fault(&format!("{name} needs a type, such as @Key.Text")));
            };
            if !spellings.insert((of_entry, value.clone())) {
                return Err(source.fault(&format!("another key is spelled {value}")));
            }
            let (group, picker) = GROUPS.into_iter().find(marked).unzip();
            let group = group.unwrap_or("Key");
            let item = format!("pub(crate) const {name}: {group}<{kind}> = {group}::new({value});");
            modules.add(if of_entry { "entry" } else { &source.package }, &item);
            accesses.insert(format!("{}.{name}", source.name), Access { reader, picker });
        }
    }
    sources.iter().try_for_each(|source| check_reads(source, &accesses))?;
    Ok(modules.into_code())
}

fn check_reads(source: &Source, accesses: &HashMap<String, Access>) -> Result<(), String> {
    let tokens = source.tokens();
    for at in 0..tokens.len() {
        let (call, picker, key) = match tokens[at..] {
            [call, "(", picker, "(", key, ..] if picker.starts_with("Key.") => (call, Some(picker), key),
            [call, "(", key, ..] => (call, None, key),
            _ => continue,
        };
        let Some((receiver, reader)) = call.rsplit_once('.') else { continue };
        if reader != "has" && !KINDS.iter().any(|&(_, known)| known == reader) {
            continue;
        }
        if key.starts_with('"') && (receiver.ends_with("archive") || receiver.ends_with("entry")) {
            return Err(source.fault(&format!("define {key} in the package's interface of keys")));
        }
        let Some(right) = accesses.get(key) else { continue };
        let reader = if reader == "has" { right.reader } else { reader };
        if *right != (Access { reader, picker }) {
            let argument = right.picker.map_or(key.to_owned(), |picker| format!("{picker}({key})"));
            return Err(source.fault(&format!("{key} is read by {}({argument})", right.reader)));
        }
    }
    Ok(())
}
