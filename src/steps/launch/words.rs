//! Gives the runtime the author's options, arguments and environment.

use std::collections::HashSet;

use crate::plan::catalog::System;
use crate::plan::launch::{Launch, Part, Word};
use crate::steps::{Runtime, keys};

/// Properties that the JVM may have read before the launcher could set them.
const EARLY_PROPERTIES: &[&str] = &[
    "com.ibm.", "com.sun.", "file.", "graal.", "java.", "jdk.", "jvmci.", "line.", "native.", "os.", "path.",
    "stderr.", "stdin.", "stdout.", "sun.", "user.",
];

pub(super) fn set(launch: &Launch, runtime: &mut Runtime) {
    for system in System::ALL {
        let mut set = |key: keys::PerSystem<keys::List>, words: Vec<String>| {
            if !words.is_empty() {
                runtime.settings.extend(key.on(system), words);
            }
        };
        let marked = |words: Option<&Vec<Word>>| words.into_iter().flatten().map(mark).collect::<Vec<_>>();
        let mut options = marked(launch.jvm_options.on(system));
        // A file of options may set a property too, and then the order counts.
        if !options.iter().any(|option| option.starts_with('@')) {
            set(keys::launch::PROPERTIES, last_of_each(options.iter().filter_map(|it| late_property(it))));
            options.retain(|option| late_property(option).is_none());
        }
        set(keys::launch::JVM_OPTIONS, options);
        set(keys::launch::ARGUMENTS, marked(launch.arguments.on(system)));
        set(keys::launch::ENVIRONMENT, marked(launch.environment.on(system)));
    }
}

/// As `Words.java` reads it.
pub(super) fn mark(word: &Word) -> String {
    let parts = word.0.iter().map(|part| match part {
        Part::Text(text) => text.clone(),
        Part::App => "\0d".into(),
        Part::Archive => "\0f".into(),
        Part::Java => "\0j".into(),
        Part::Home => "\0h".into(),
        Part::Environment(name) => format!("\0e{name}}}"),
    });
    parts.collect()
}

/// `name=value`, if the option sets a property that can as well be set in a running JVM.
fn late_property(option: &str) -> Option<String> {
    let setting = option.strip_prefix("-D")?;
    let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
    let may_be_early = name.is_empty() || name.contains('\0');
    let early = may_be_early || EARLY_PROPERTIES.iter().any(|prefix| name.starts_with(prefix));
    (!early).then(|| format!("{name}={value}"))
}

fn last_of_each(properties: impl DoubleEndedIterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    properties.rev().filter(|setting| seen.insert(setting.split('=').next().map(str::to_owned))).collect()
}
