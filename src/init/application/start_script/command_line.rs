//! Sorts the words of a call of Java, as Java's launcher does, and spells them for a manifest.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use regex::Regex;

use super::shell::{Call, Shell};
use super::world::{
    APP, ARGUMENTS, HOME, JAVA, JAVA_HOME, PROCESS, VARIABLE, WORKING_DIRECTORY, absolute, is_mark,
};
use crate::plan::catalog::Attribute;

const OPTIONS_WITH_VALUES: &str = "-cp -classpath --class-path -p --module-path -m --module -jar --add-modules \
    --add-opens --add-exports --add-reads --patch-module --limit-modules --upgrade-module-path \
    --enable-native-access --enable-final-field-mutation";
/// Options that, for the class path, a manifest can say too. There they need no second JVM.
pub(super) const GRANTS: [(&str, &str); 3] = [
    ("--add-opens", "Add-Opens"),
    ("--add-exports", "Add-Exports"),
    ("--enable-native-access", "Enable-Native-Access"),
];
/// These are the recipient's own, or the archive's to set.
const NOT_INHERITED: [&str; 4] = ["CLASSPATH", "HOME", "JAVA_HOME", "PATH"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::init) enum Start {
    Class(String),
    Jar(PathBuf),
    /// `module` or `module/class`.
    Module(String),
}

impl Default for Start {
    /// What a draft has where the author is to name the class.
    fn default() -> Self {
        Self::Class("com.example.Main".to_owned())
    }
}

/// Paths are absolute, and may end in `*.jar`. Words are as in a manifest, except that [`APP`]
/// stands for the distribution's directory.
#[derive(Debug, Default)]
pub(in crate::init) struct CommandLine {
    pub start: Start,
    pub class_path: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    pub options: Vec<String>,
    /// Attributes such as `Add-Opens`, each with its words.
    pub grants: BTreeMap<&'static str, BTreeSet<String>>,
    pub arguments: Vec<String>,
    pub environment: Vec<String>,
    /// What could not be worked out, and the attribute in which it would stand.
    pub unknown: Vec<(Attribute, String)>,
    /// Clauses that say what the script does, and an archive does not.
    pub differences: Vec<String>,
    /// The same, where it seldom matters.
    pub remarks: Vec<String>,
}

impl CommandLine {
    pub(super) fn of(call: &Call, shell: &Shell) -> Result<Self, String> {
        let mut line = Self::default();
        let mut words = call.words.iter();
        let mut class_path = call.environment.get("CLASSPATH").map(String::as_str);
        line.start = loop {
            let Some(word) = words.next() else {
                let shown = shell.unknowns.show(&call.words.join(" "));
                return Err(format!("runs `java {shown}`, in which jarx finds no main class"));
            };
            let takes_next = OPTIONS_WITH_VALUES.split(' ').any(|option| option == word);
            let next = takes_next.then(|| (&**word, words.next().map_or("", |value| value)));
            match next.or(word.split_once('=')).unwrap_or((word, "")) {
                ("-cp" | "-classpath" | "--class-path" | "-Djava.class.path", path) => {
                    class_path = Some(path)
                }
                ("-p" | "--module-path", path) => {
                    line.module_path = line.paths(Attribute::ModulePath, path, call, shell)
                }
                ("-m" | "--module", name) if !name.contains(is_mark) => break Start::Module(name.to_owned()),
                ("-jar", path) if !path.contains(':') => {
                    let jar = line.paths(Attribute::Jar, path, call, shell).pop().filter(|jar| jar.is_file());
                    class_path = None;
                    let absent = || format!("starts {}, which jarx does not find", shell.unknowns.show(path));
                    break Start::Jar(jar.ok_or_else(absent)?);
                }
                (option, value) if takes_next => line.option(&format!("{option}={value}"), shell),
                _ if word.starts_with(['-', '@']) || word.contains(is_mark) => line.option(word, shell),
                _ => break Start::Class(word.replace('/', ".")),
            }
        };
        line.class_path = line.paths(Attribute::ClassPath, class_path.unwrap_or_default(), call, shell);
        line.take_arguments(words.as_slice(), shell);
        line.take_environment(call, shell);
        line.note_differences(call, shell);
        Ok(line)
    }

    /// Java passes over what is not there, and so does this.
    fn paths(&mut self, attribute: Attribute, list: &str, call: &Call, shell: &Shell) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for part in list.split(':').filter(|part| !part.is_empty() && !part.starts_with(JAVA_HOME)) {
            let path = absolute(&call.directory, part);
            // A script with a relative path is meant to be called from the distribution's directory.
            let path = match path.strip_prefix(WORKING_DIRECTORY) {
                Some(rest) if !rest.is_empty() => format!("{APP}{rest}"),
                _ => path,
            };
            let path = if path.ends_with("/*") { path + ".jar" } else { path };
            if path == WORKING_DIRECTORY || path.starts_with(HOME) {
                self.differences.push(format!("has `{}` on the class path", shell.unknowns.show(&path)));
            } else if path.trim_start_matches(APP).contains(is_mark) {
                self.unknown.push((attribute, shell.unknowns.show(part)));
            } else {
                paths.push(shell.world.locate(&path).unwrap_or(path.into()));
            }
        }
        paths
    }

    fn option(&mut self, word: &str, shell: &Shell) {
        let (name, value) = word.split_once('=').unwrap_or_default();
        if let Some((_, attribute)) = GRANTS.iter().find(|(option, _)| *option == name)
            && value.rsplit('=').next() == Some("ALL-UNNAMED")
            && !value.contains(is_mark)
        {
            self.grants
                .entry(attribute)
                .or_default()
                .insert(value.trim_end_matches("=ALL-UNNAMED").to_owned());
            return;
        }
        match spell(word, shell) {
            Some(option) if option.starts_with(['-', '@']) => self.options.push(option),
            _ if word.starts_with("-D") && word.ends_with(PROCESS) => {
                self.remarks.push(format!("sets {}", shell.unknowns.show(word)));
            }
            _ => self.unknown.push((Attribute::JvmOptions, shell.unknowns.show(word))),
        }
    }

    fn take_arguments(&mut self, words: &[String], shell: &Shell) {
        let words = match words.split_last() {
            Some((last, words)) if last == ARGUMENTS => words,
            _ => words,
        };
        // They mean nothing without their neighbours, so one that is unknown makes them all so.
        match words.iter().map(|word| spell(word, shell)).collect() {
            Some(arguments) => self.arguments = arguments,
            None => self.unknown.push((Attribute::Arguments, shell.unknowns.show(&words.join(" ")))),
        }
    }

    fn take_environment(&mut self, call: &Call, shell: &Shell) {
        let inherited = call.environment.iter().filter(|(name, _)| !NOT_INHERITED.contains(&name.as_str()));
        for (name, value) in inherited.filter(|(_, value)| !value.is_empty()) {
            let exports = format!("exports {name}={}", shell.unknowns.show(value));
            match spell(value, shell) {
                Some(value) => self.environment.push(format!("{name}={value}")),
                None if value.contains(ARGUMENTS) => self.remarks.push(exports),
                None => self.differences.push(exports),
            }
        }
    }

    fn note_differences(&mut self, call: &Call, shell: &Shell) {
        let listed = |items: Vec<&String>| {
            items.into_iter().map(|item| shell.unknowns.show(item)).collect::<Vec<_>>().join(", ")
        };
        if let Some(file) = &shell.missed {
            self.unknown.push((Attribute::JvmOptions, format!("whatever {file} sets")));
        }
        if call.directory != WORKING_DIRECTORY {
            self.differences
                .push(format!("changes to the directory {}", shell.unknowns.show(&call.directory)));
        }
        if shell.calls.iter().any(|other| other != call) {
            self.differences.push("runs another Java program too".to_owned());
        }
        if !shell.own_options.is_empty() {
            self.differences.push(format!("itself looks for {}", listed(shell.own_options.iter().collect())));
        }
        let (near, far): (Vec<_>, _) = shell.sought.iter().partition(|it| it.starts_with(WORKING_DIRECTORY));
        for (paths, notes) in [(near, &mut self.differences), (far, &mut self.remarks)] {
            notes.extend((!paths.is_empty()).then(|| format!("looks for {}", listed(paths))));
        }
    }
}

/// `None` if no variable of a manifest can stand for some part.
fn spell(word: &str, shell: &Shell) -> Option<String> {
    let mut word = word.replace("${", "$${");
    // A script may name the place where it is installed.
    let home = shell.world.home.to_string_lossy();
    if word.contains(&*home) {
        let whole = Regex::new(&format!("(^|[=:]){}($|[/:])", regex::escape(&home))).ok()?;
        word = whole.replace_all(&word, format!("${{1}}{APP}${{2}}")).into_owned();
    }
    let names =
        [(JAVA, "${java}"), (JAVA_HOME, "${env:JAVA_HOME}"), (HOME, "${home}"), (WORKING_DIRECTORY, ".")];
    let word = names.into_iter().fold(word, |word, (mark, name)| word.replace(mark, name));
    let word = word.replace(VARIABLE[0], "${env:").replace(VARIABLE[1], "}");
    (!word.replace(APP, "").contains(|c| is_mark(c) || char::is_control(c))).then_some(word)
}
