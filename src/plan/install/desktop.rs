//! Plans what makes a product known to the recipient's system: shortcuts, commands, registration.

use super::command::is_for_windows;
use super::parameters::Parameters;
use super::text::{NAME_LIMIT, Scope};
use super::{Command, Text};
use crate::error::{Problem, Problems};
use crate::manifest::Header;
use crate::plan::catalog::{Attribute, PerSystem, System};
use crate::plan::pattern::Pattern;
use crate::plan::section::Attributes;
use crate::plan::{Entry, Kind, quoting};

const EXAMPLE: &str = r#""Notes"; command="${java} -jar ${target}/notes.jar""#;
/// What a command's name leaves out of its file's name.
const ENDINGS: [&str; 5] = ["sh", "jar", "exe", "cmd", "bat"];

#[derive(Debug, Default)]
pub(crate) struct Desktop {
    pub shortcuts: Vec<Shortcut>,
    pub commands: Vec<Callable>,
    pub register: bool,
}

#[derive(Debug)]
pub(crate) struct Shortcut {
    /// What follows `_JarX_Shortcut_`.
    pub name: String,
    pub title: Text,
    pub command: Command,
    pub on_desktop: bool,
    pub systems: Vec<System>,
}

/// An entry that the user's shell finds by a name.
#[derive(Debug)]
pub(crate) struct Callable {
    pub name: String,
    pub entry: String,
    pub systems: Vec<System>,
}

impl Desktop {
    pub(super) fn plan(main: &Attributes, entries: &[Entry], scope: Scope, problems: &mut Problems) -> Self {
        let commands = main.get(Attribute::Commands).map(|header| commands(header, entries, problems));
        Self {
            shortcuts: shortcuts(main, entries, scope, problems),
            commands: commands.unwrap_or_default(),
            register: main.parse(Attribute::Register, problems, Header::boolean).unwrap_or(false),
        }
    }

    /// Whether something that stays behind will name a Java.
    pub(super) fn needs_java(&self) -> bool {
        self.register
            || self.shortcuts.iter().any(|shortcut| shortcut.command.uses_java())
            || self.commands.iter().any(|command| is_jar(&command.entry))
    }
}

fn shortcuts(main: &Attributes, entries: &[Entry], scope: Scope, problems: &mut Problems) -> Vec<Shortcut> {
    let mut shortcuts: Vec<Shortcut> = Vec::new();
    for (name, header) in main.all(Attribute::Shortcut) {
        let parsed = shortcut(name, header, scope, problems);
        let Some(mut shortcut) = problems.take(parsed) else { continue };
        shortcut.command.anchor(entries);
        shortcut.systems = systems_of_form(name, main);
        if let Some(program) = shortcut.command.entry(0, entries) {
            if is_jar(&program.name) {
                let problem = header.error(format!("a shortcut cannot start {} by itself", program.name));
                problems.push(problem.help(format!("write `command=\"${{java}} -jar {}\"`", program.name)));
                continue;
            }
            shortcut.systems.retain(|system| systems_of_program(program).contains(system));
        }
        if shortcut.systems.iter().any(|system| *system != System::Windows) {
            problems.take(shortcut.command.check_for_unix(entries));
        }
        let title = shortcut.title.to_string().to_lowercase();
        let clashes = |other: &&Shortcut| {
            other.title.to_string().to_lowercase() == title && meet(&other.systems, &shortcut.systems)
        };
        if let Some(other) = shortcuts.iter().find(clashes) {
            let problem = header.error(format!("the shortcuts {} and {name} have one title", other.name));
            problems.push(problem.help("a title is a file's name too, so give each its own"));
        }
        shortcuts.push(shortcut);
    }
    shortcuts
}

fn shortcut(name: &str, header: &Header, scope: Scope, problems: &mut Problems) -> Result<Shortcut, Problem> {
    if name.len() > NAME_LIMIT || !name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c)) {
        let problem = header.error(format!("`{name}` cannot be the name of a shortcut"));
        return Err(problem.help(format!("use at most {NAME_LIMIT} letters, digits, `_` and `-`")));
    }
    let (title, mut parameters) = Parameters::split(header, "title", EXAMPLE)?;
    let part = |name: &str, value| Header { name: name.to_owned(), value, place: header.place.clone() };
    let on_desktop =
        parameters.take("desktop").map(|value| part("`desktop`", value).boolean()).transpose()?;
    let command = parameters.take("command");
    if let Some(unused) = parameters.unused() {
        let problem = header.error(format!("a shortcut takes no `{unused}`"));
        return Err(problem.suggest(unused, ["command", "desktop"], "it takes `command` and `desktop`"));
    }
    let command = command.ok_or_else(|| {
        header.error(format!("{} has no command", header.name)).help(format!("write it as `{EXAMPLE}`"))
    })?;
    quoting::check_command(&command, header, problems);
    Ok(Shortcut {
        name: name.to_owned(),
        title: Text::parse(&title, header, scope)?,
        command: Command::parse(&part(&header.name, command), scope)?,
        on_desktop: on_desktop.unwrap_or(false),
        systems: Vec::new(),
    })
}

/// `notes_Windows` takes the place of `notes` there, as with the attributes that are per system.
fn systems_of_form(name: &str, main: &Attributes) -> Vec<System> {
    let split = |name: &str| match name.rsplit_once('_').map(|(base, end)| (base, System::from_name(end))) {
        Some((base, Some(system))) => (base.to_ascii_lowercase(), Some(system)),
        _ => (name.to_ascii_lowercase(), None),
    };
    let siblings = main.all(Attribute::Shortcut).filter(|(other, _)| split(other).0 == split(name).0);
    let forms = PerSystem { values: siblings.map(|(other, _)| (split(other).1, other)).collect() };
    System::ALL.into_iter().filter(|&system| forms.on(system) == Some(&name)).collect()
}

fn systems_of_program(program: &Entry) -> Vec<System> {
    let runs =
        |system: &System| is_jar(&program.name) || is_for_windows(program) == (*system == System::Windows);
    System::ALL.into_iter().filter(runs).collect()
}

fn commands(header: &Header, entries: &[Entry], problems: &mut Problems) -> Vec<Callable> {
    let mut commands: Vec<Callable> = Vec::new();
    let items = header.list();
    if items.is_empty() {
        problems
            .push(header.error(format!("{} is empty", header.name)).help("list entries, as in `bin/notes`"));
    }
    for item in items {
        for entry in problems.take(files(item, header, entries)).unwrap_or_default() {
            let command = Callable {
                name: command_name(entry),
                entry: entry.name.clone(),
                systems: systems_of_program(entry),
            };
            let clashes = |other: &&Callable| {
                other.name.eq_ignore_ascii_case(&command.name) && meet(&other.systems, &command.systems)
            };
            match commands.iter().find(clashes) {
                Some(other) if other.entry == command.entry => {}
                Some(other) => {
                    let message =
                        format!("{} and {} would both be called `{}`", other.entry, entry.name, other.name);
                    problems.push(header.error(message).help("list one of them, or rename one"));
                }
                None => commands.push(command),
            }
            if !is_jar(&entry.name) {
                problems.take(Command::of_entry(entry, header).check_for_unix(entries));
            }
        }
    }
    commands
}

/// The files and links that a name or a pattern stands for.
fn files<'e>(item: &str, header: &Header, entries: &'e [Entry]) -> Result<Vec<&'e Entry>, Problem> {
    let item = item.trim_start_matches("./");
    let candidates = || entries.iter().filter(|entry| entry.handling.kind != Kind::Directory);
    let pattern = Pattern::is_pattern(item).then(|| Pattern::parse(item, header)).transpose()?;
    let is_meant = |name: &str| name == item || pattern.as_ref().is_some_and(|it| it.matches(name));
    let found: Vec<&Entry> = candidates().filter(|entry| is_meant(&entry.name)).collect();
    if found.is_empty() {
        return Err(header.error(format!("the command `{item}` is not a file in the archive")).suggest(
            item,
            candidates().map(|entry| entry.name.as_str()),
            "list entries or patterns, with commas between them",
        ));
    }
    Ok(found)
}

fn command_name(entry: &Entry) -> String {
    let file = entry.name.rsplit('/').next().unwrap_or_default();
    let is_dropped = |ending: &str| ENDINGS.iter().any(|known| known.eq_ignore_ascii_case(ending));
    let stem = file.rsplit_once('.').filter(|(stem, ending)| !stem.is_empty() && is_dropped(ending));
    stem.map_or(file, |(stem, _)| stem).to_owned()
}

fn is_jar(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".jar")
}

fn meet(some: &[System], others: &[System]) -> bool {
    some.iter().any(|system| others.contains(system))
}
