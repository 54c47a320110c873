//! An application with start scripts, which say how Java is to be called.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use super::files::Files;
use super::jar::{Classes, children, file_name, is_jar};
use super::start_script::{self, APP, CommandLine, Start};
use super::{begin, given_start, namesake, some_of};
use crate::error::{IoContext, Problem, Result};
use crate::init::{Draft, Given, quoted};
use crate::plan::catalog::{Attribute, System};

const BIN: &str = "bin";
/// These start the build, in a project's directory.
const WRAPPERS: [&str; 2] = ["gradlew", "mvnw"];
/// The one option in which appassembler's scripts for one application differ.
const NAME_PROPERTY: &str = "-Dapp.name=";

struct Script {
    /// From the distribution's directory.
    path: String,
    line: Result<CommandLine, String>,
}

impl Script {
    fn name(&self) -> &str {
        self.path.trim_start_matches("bin/").trim_end_matches(".sh")
    }
}

/// `None` if no script starts Java, or if the author says what to start and no script helps.
pub(super) fn of_directory(path: &Path, given: Given) -> Result<Option<Draft>> {
    let files = Files::within(path)?;
    let mut scripts = scripts_in(files.home(), BIN);
    if scripts.is_empty() {
        scripts = scripts_in(files.home(), "");
    }
    let named = given_start(given, &files);
    let starts_it =
        |script: &&Script| script.line.as_ref().is_ok_and(|line| Some(&line.start) == named.as_ref());
    match scripts.iter().find(starts_it).or_else(|| choose(&scripts, files.home())) {
        Some(main) if main.line.is_ok() || named.is_none() => {
            draft(main, &scripts, files, path, given).map(Some)
        }
        None if named.is_none() && !scripts.is_empty() => {
            let names: Vec<&str> = scripts.iter().map(Script::name).collect();
            let problem =
                Problem::error(format!("{} has several start scripts: {}", path.display(), some_of(&names)));
            let example = path.join(&scripts[0].path);
            let help = format!(
                "name one in place of the directory, as {}, or its class in `_JarX_MainClass`",
                example.display()
            );
            Err(problem.help(help).into())
        }
        _ => Ok(None),
    }
}

pub(super) fn of_script(path: &Path, given: Given) -> Result<Draft> {
    let real = if path.is_symlink() { fs::canonicalize(path).cannot("read", path)? } else { path.to_owned() };
    let beside = Files::beside(&real)?;
    let directory = if file_name(beside.home()) == BIN { BIN } else { "" };
    let parent = real.parent().unwrap_or(Path::new(""));
    let home = match parent.parent() {
        _ if directory.is_empty() => parent.to_owned(),
        Some(home) if parent.ends_with(BIN) && !parent.is_symlink() => home.to_owned(),
        _ => parent.join(".."),
    };
    let files = Files::within(&home)?;
    if is_shared(files.home()) {
        let message = format!(
            "{} lies in {}, which holds more than one application",
            path.display(),
            files.home().display()
        );
        return Err(Problem::error(message)
            .help("give the application's JAR, or a directory of its own")
            .into());
    }
    let main = read(files.home(), directory, &real);
    draft(&main, &scripts_in(files.home(), directory), files, path, given)
}

/// All of a distribution's directory goes into the archive.
fn is_shared(directory: &Path) -> bool {
    let own = std::env::home_dir().and_then(|home| fs::canonicalize(home).ok()).unwrap_or_default();
    let of_system =
        ["/", "/usr", "/usr/local", "/opt", "/opt/local", "/opt/homebrew", "/tmp"].map(Into::into);
    of_system.into_iter().chain([own.join(".local"), own]).any(|shared| shared == directory)
}

fn scripts_in(home: &Path, directory: &str) -> Vec<Script> {
    let paths = children(&home.join(directory)).into_iter().filter(|path| start_script::is_script(path));
    let scripts =
        paths.filter(|path| !WRAPPERS.contains(&&*file_name(path))).map(|path| read(home, directory, &path));
    scripts.filter(|it| it.line.is_ok() || start_script::mentions_java(&home.join(&it.path))).collect()
}

fn read(home: &Path, directory: &str, path: &Path) -> Script {
    let path = format!("{directory}/{}", file_name(path)).trim_start_matches('/').to_owned();
    Script { line: start_script::read(home, &path, "Linux"), path }
}

fn choose<'a>(scripts: &'a [Script], home: &Path) -> Option<&'a Script> {
    let names: Vec<&str> = scripts.iter().map(Script::name).collect();
    let stem = || names.iter().copied().find(|stem| names.iter().all(|name| name.starts_with(stem)));
    let name = namesake(home, &names).or_else(stem);
    scripts.iter().find(|script| Some(script.name()) == name)
}

fn draft(main: &Script, scripts: &[Script], mut files: Files, input: &Path, given: Given) -> Result<Draft> {
    let shown = files.shown(&files.home().join(&main.path));
    let line = main.line.as_ref().map_err(|clause| {
        let help = match scripts.iter().find(|script| script.line.is_ok()) {
            Some(other) => {
                format!("name another script, such as {}", files.shown(&files.home().join(&other.path)))
            }
            None => "give the directory, and --attribute '_JarX_MainClass: CLASS'".to_owned(),
        };
        Problem::error(format!("{shown} {clause}")).help(help)
    })?;
    let start = given_start(given, &files).unwrap_or_else(|| line.start.clone());
    files.carry_all();
    if let Start::Jar(path) = &start {
        files.add(path);
    }
    for path in &line.class_path {
        if !files.matching(path).is_empty() {
            files.add(path);
        }
    }
    for path in line.module_path.iter().filter(|path| holds_modules(path)) {
        files.add_module(path);
    }

    let mut draft = begin(&start, &mut files, input, given);
    let app = format!("${{app}}/{}", files.name_of(Path::new("")));
    let app = app.trim_end_matches('/');
    let on_mac =
        start_script::read(files.home(), &main.path, "Darwin").ok().filter(|it| it.unknown.is_empty());
    add_words(line, on_mac.as_ref(), app, &mut draft);
    add_entries(main, line, scripts, &files, app, &mut draft);
    add_notes(line, &shown, &mut draft);
    files.finish(&mut draft);
    Ok(draft)
}

/// A directory for plug-ins may be empty.
fn holds_modules(path: &Path) -> bool {
    let is_module = |path: &Path| is_jar(path) || path.join("module-info.class").is_file();
    is_module(path) || children(path).iter().any(|child| is_module(child))
}

/// `app` is how the manifest spells the distribution's directory.
fn add_words(line: &CommandLine, on_mac: Option<&CommandLine>, app: &str, draft: &mut Draft) {
    let mut add = |attribute: Attribute, system: Option<System>, words: &[String]| {
        let suffix = system.map(|system| format!("_{}", system.name())).unwrap_or_default();
        if !words.is_empty() {
            draft.header(&format!("{}{suffix}", attribute.name()), &spelled(words, app));
        }
    };
    add(Attribute::JvmOptions, None, &line.options);
    if let Some(on_mac) = on_mac.filter(|on_mac| on_mac.options != line.options) {
        add(Attribute::JvmOptions, Some(System::MacOs), &on_mac.options);
    }
    let with_semicolons = |option: &String| match option.split_once('=') {
        Some((name, list)) if list.starts_with(APP) => {
            format!("{name}={}", list.replace(':', ";").replace("${env;", "${env:"))
        }
        _ => option.clone(),
    };
    let on_windows: Vec<String> = line.options.iter().map(with_semicolons).collect();
    if on_windows != line.options {
        add(Attribute::JvmOptions, Some(System::Windows), &on_windows);
    }
    add(Attribute::Arguments, None, &line.arguments);
    add(Attribute::Environment, None, &line.environment);
    let mut grants = line.grants.clone();
    for (attribute, words) in on_mac.into_iter().flat_map(|on_mac| on_mac.grants.clone()) {
        grants.entry(attribute).or_default().extend(words);
    }
    for (attribute, words) in grants {
        draft.header(attribute, &Vec::from_iter(words).join(" "));
    }
}

fn spelled(words: &[String], app: &str) -> String {
    quoted(words.iter().map(|word| word.replace(APP, app)))
}

/// The other scripts, where they differ from the main one in their class and its arguments alone.
fn add_entries(
    main: &Script,
    line: &CommandLine,
    scripts: &[Script],
    files: &Files,
    app: &str,
    draft: &mut Draft,
) {
    let setting = |line: &CommandLine| {
        let options = line.options.iter().filter(|option| !option.starts_with(NAME_PROPERTY)).cloned();
        (line.class_path.clone(), line.module_path.clone(), Vec::from_iter(options), line.environment.clone())
    };
    let others: Vec<&Script> = scripts.iter().filter(|script| script.path != main.path).collect();
    let classes = Classes::of(if others.is_empty() { Vec::new() } else { files.places() });
    let (mut taken, mut left) = (HashSet::new(), Vec::new());
    for script in others {
        let name = script.name();
        let is_name = name.len() < 59 && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        match &script.line {
            Ok(other @ CommandLine { start: Start::Class(class) | Start::Module(class), .. })
                if is_name
                    && other.unknown.is_empty()
                    && other.grants == line.grants
                    && other.differences.iter().all(|it| line.differences.contains(it))
                    && setting(other) == setting(line)
                    && classes.has(class.rsplit('/').next().unwrap_or_default())
                    && taken.insert(name.to_lowercase()) =>
            {
                let words = [std::slice::from_ref(class), &other.arguments].concat();
                draft.header(&format!("{}_{name}", Attribute::Entry.name()), &spelled(&words, app));
            }
            _ => left.push(name),
        }
    }
    if !left.is_empty() {
        draft.comment(&format!("These scripts have no entry point here: {}.", left.join(", ")));
    }
}

fn add_notes(line: &CommandLine, script: &str, draft: &mut Draft) {
    for (attribute, text) in &line.unknown {
        let (found, value) = (format!("{script} gives Java {text}"), "what should stand there, or nothing");
        draft.doubt(*attribute, format!("{found}, which only running it would settle"), value);
    }
    for clause in line.remarks.iter().chain(&line.differences) {
        draft.comment(&format!("Unlike the archive, {script} {clause}."));
    }
    if !line.differences.is_empty() {
        let message = format!("unlike the archive, {script} {}", line.differences.join("; and "));
        let help =
            "the archive passes every argument on, and runs Java in the user's directory with fixed options";
        draft.warnings.push(Problem::warning(message).help(help));
    }
}
