//! Plans what an installer asks and runs.
//!
//! The recipient's side goes in this order: label, licence, questions, `before`, unpacking, `run`,
//! `cleanup`, removal of a temporary target. Its own messages go to standard error whenever there is
//! a command to run. `--noexec` runs no command; `--dry-run` runs none, needs no licence accepted,
//! and writes nothing, not even a temporary directory.

mod command;
mod question;
mod template;
mod text;

pub(crate) use self::command::Command;
pub(crate) use self::question::{Answer, Question};
use self::text::Scope;
pub(crate) use self::text::{Part, Reference, Text};
use super::attribute::{Attribute, PerSystem};
use super::attributes::Attributes;
use super::{Context, Entry, Kind};
use crate::error::{Problem, Problems};
use crate::manifest::Header;

const LICENSE_LIMIT: u64 = 1 << 20;

#[derive(Debug, Default)]
pub(crate) struct Installer {
    /// Printed first, on standard error, unless `--quiet`.
    pub label: Option<String>,
    /// The name of a file entry, which is unpacked like any other. Its text is shown on the terminal
    /// and needs a typed "y" or "yes", or else `--accept-license`; `--yes` does not accept it. A
    /// refusal ends with status 1; so does having no terminal, with a message that names the flag.
    pub license: Option<String>,
    pub questions: Vec<Question>,
    /// The working directory where there is none. `--target` overrides it, and is never removed.
    pub target: PerSystem<Target>,
    /// Runs in the caller's directory before anything is written. Its failure ends with status 1.
    pub before: PerSystem<Command>,
    /// Runs in the target, with the arguments after `--`. Its status is the archive's.
    pub run: PerSystem<Command>,
    /// Runs in the target whenever unpacking succeeded, also after a failed or interrupted `run`, and
    /// gets no further arguments. Its failure turns status 0 into 1, and leaves any other as it is.
    pub cleanup: PerSystem<Command>,
    pub uninstaller: bool,
    pub window: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// A new directory of mode 0700 in `$TMPDIR`, or else the system's place for such. It is removed at
    /// the end, also after a failure or a signal. With `--keep`, with `--noexec`, or with no `run` for
    /// the recipient's system, it stays once unpacking has succeeded, and its path is printed.
    Temp,
    /// Relative to the caller's directory, or absolute. It has no [`Reference::Target`], and a leading
    /// `~` has become [`Reference::Home`].
    Path(Text),
}

/// The answer to a question, as scripts see it.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub kind: VariableKind,
    /// As the author wrote it; for a boolean, `true` or `false`.
    pub default: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VariableKind {
    Text,
    Integer,
    Boolean,
}

impl Installer {
    pub(crate) fn variables(&self) -> Vec<Variable> {
        let variable = |question: &Question| Variable {
            name: question.name.clone(),
            kind: match question.answer {
                Answer::Integer(_) => VariableKind::Integer,
                Answer::Boolean => VariableKind::Boolean,
                _ => VariableKind::Text,
            },
            default: question.default.as_ref().map(Text::to_string),
        };
        self.questions.iter().map(variable).collect()
    }
}

pub(super) fn plan(
    main: &Attributes,
    entries: &[Entry],
    _context: &mut Context,
    problems: &mut Problems,
) -> Installer {
    let questions = question::parse_all(main, problems);
    let scope = Scope { questions: &questions, target: true, secrets: false };
    let mut installer = Installer {
        label: main.get(Attribute::Label).map(|header| header.value.clone()).filter(|it| !it.is_empty()),
        license: main.parse(Attribute::License, problems, |header| license(header, entries)),
        target: main.parse_per_system(Attribute::Target, problems, |header| target(header, scope)),
        before: main.parse_per_system(Attribute::Before, problems, |header| Command::parse(header, scope)),
        run: main.parse_per_system(Attribute::Run, problems, |header| Command::parse(header, scope)),
        cleanup: main.parse_per_system(Attribute::Cleanup, problems, |header| Command::parse(header, scope)),
        uninstaller: main.parse(Attribute::Uninstaller, problems, Header::boolean).unwrap_or(false),
        window: main.parse(Attribute::Window, problems, Header::boolean).unwrap_or(false),
        questions: Vec::new(),
    };
    command::check_programs(&mut installer, main, entries, problems);
    for entry in entries.iter().filter(|entry| entry.handling.template) {
        template::check(entry, Scope { secrets: true, ..scope }, problems);
    }
    if installer.target.values.iter().any(|(_, target)| *target == Target::Temp)
        && let Some(header) = main.get(Attribute::Uninstaller).filter(|_| installer.uninstaller)
    {
        let problem = header.error("a temporary target leaves nothing to uninstall");
        problems.push(problem.help("remove this, or give `_JarX_Target` a path"));
    }
    Installer { questions, ..installer }
}

fn license(header: &Header, entries: &[Entry]) -> Result<String, Problem> {
    let name = header.value.trim_start_matches("./");
    let files = || entries.iter().filter(|entry| matches!(entry.handling.kind, Kind::File(_)));
    let Some(entry) = files().find(|entry| entry.name == name) else {
        return Err(header.error(format!("the licence `{name}` is not a file in the archive")).suggest(
            name,
            files().map(|entry| entry.name.as_str()),
            format!("add a section `Name: {name}`"),
        ));
    };
    if entry.handling.template {
        let problem = header.error("the licence is shown before any question, so it cannot be a template");
        return Err(problem.help(format!("give {name} `_JarX_Template: false`")));
    }
    if entry.stat.size > LICENSE_LIMIT {
        return Err(header.error("a licence may have at most 1 MiB").help("name a plain text file"));
    }
    Ok(entry.name.clone())
}

fn target(header: &Header, scope: Scope) -> Result<Target, Problem> {
    if header.value.eq_ignore_ascii_case("temp") {
        return Ok(Target::Temp);
    }
    if header.value.is_empty() {
        return Err(header.error(format!("{} is empty", header.name)).help("write `.`, a path, or `temp`"));
    }
    Text::parse_path(&header.value, header, Scope { target: false, ..scope }).map(Target::Path)
}
