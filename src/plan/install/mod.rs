//! Plans what an installer asks and runs.
//!
//! The recipient's side goes in this order: label, licence, questions, `before`, unpacking, `run`,
//! `cleanup`, removal of a temporary target. Its own messages go to standard error whenever there is
//! a command to run. `--noexec` runs no command; `--dry-run` runs none, needs no licence accepted,
//! and writes nothing, not even a temporary directory.

mod command;
mod pattern;
mod product;
mod question;
mod template;
mod text;

pub(crate) use self::command::Command;
pub(crate) use self::product::Product;
pub(crate) use self::question::{Answer, Question};
use self::text::Scope;
pub(crate) use self::text::{Part, Reference, Text};
use super::catalog::{Attribute, PerSystem};
use super::section::Attributes;
use super::{Entry, Kind};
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
    pub uninstaller: Option<Product>,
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

impl Installer {
    pub(crate) fn is_empty(&self) -> bool {
        let Self { label, license, questions, target, before, run, cleanup, uninstaller, window } = self;
        (label.is_none() && license.is_none() && uninstaller.is_none() && !window)
            && (questions.is_empty() && target.values.is_empty())
            && [before, run, cleanup].iter().all(|commands| commands.values.is_empty())
    }

    /// The names of the questions that the target depends on, directly or through a default.
    pub(crate) fn questions_for_target(&self) -> Vec<&str> {
        let paths = self.target.values.iter().filter_map(|(_, target)| match target {
            Target::Path(path) => Some(path),
            Target::Temp => None,
        });
        let (mut texts, mut names): (Vec<&Text>, _) = (paths.collect(), Vec::new());
        for question in self.questions.iter().rev() {
            if texts.iter().any(|text| text.refers_to(&question.name)) {
                names.insert(0, question.name.as_str());
                texts.extend(&question.default);
            }
        }
        names
    }

    /// The names of the answers.
    pub(crate) fn variables(&self) -> Vec<&str> {
        self.questions.iter().map(|question| question.name.as_str()).collect()
    }
}

pub(super) fn plan(main: &Attributes, entries: &[Entry], problems: &mut Problems) -> Installer {
    let questions = question::parse_all(main, problems);
    let scope = Scope { questions: &questions, target: true, secrets: false };
    let mut installer = Installer {
        label: main.get(Attribute::Label).map(|header| header.value.clone()).filter(|it| !it.is_empty()),
        license: main.parse(Attribute::License, problems, |header| license(header, entries)),
        target: main.parse_per_system(Attribute::Target, problems, |header| target(header, scope)),
        before: main.parse_per_system(Attribute::Before, problems, |header| Command::parse(header, scope)),
        run: main.parse_per_system(Attribute::Run, problems, |header| Command::parse(header, scope)),
        cleanup: main.parse_per_system(Attribute::Cleanup, problems, |header| Command::parse(header, scope)),
        uninstaller: None,
        window: main.parse(Attribute::Window, problems, Header::boolean).unwrap_or(false),
        questions: Vec::new(),
    };
    command::check_programs(&mut installer, main, entries, problems);
    for entry in entries.iter().filter(|entry| entry.handling.template) {
        template::check(entry, Scope { secrets: true, ..scope }, problems);
    }
    if main.parse(Attribute::Uninstaller, problems, Header::boolean) == Some(true)
        && let Some(header) = main.get(Attribute::Uninstaller)
    {
        if installer.target.values.iter().any(|(_, target)| *target == Target::Temp) {
            let problem = header.error("a temporary target leaves nothing to uninstall");
            problems.push(problem.help("remove this, or give `_JarX_Target` a path"));
        }
        installer.uninstaller =
            Some(Product::new(header, main, installer.label.as_deref(), entries, problems));
    }
    refuse_with_application(main, entries, problems);
    Installer { questions, ..installer }
}

/// An application is unpacked once into a shared cache, and all arguments are its own.
fn refuse_with_application(main: &Attributes, entries: &[Entry], problems: &mut Problems) {
    use Attribute::{Ask, Before, Cleanup, Jar, License, MainClass, Run, Target, Uninstaller, War, Window};
    let Some(launch) = [MainClass, Jar, War].into_iter().find_map(|attribute| main.get(attribute)) else {
        return;
    };
    let help = "an archive either installs or launches; `_JarX_Run` can start what was installed";
    for attribute in [License, Target, Before, Run, Cleanup, Ask, Uninstaller, Window] {
        for (_, header) in main.all(attribute).filter(|(_, header)| !matches!(header.boolean(), Ok(false))) {
            let message = format!("{} cannot be combined with {}", header.name, launch.name);
            problems.push(header.error(message).help(help));
        }
    }
    if let Some(template) = entries.iter().find(|entry| entry.handling.template) {
        let message = format!("the template {} cannot be combined with {}", template.name, launch.name);
        problems.push(Problem::error(message).at(&template.place).help(help));
    }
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

/// As an author would write it.
impl std::fmt::Display for Target {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Temp => f.write_str("temp"),
            Self::Path(path) => path.fmt(f),
        }
    }
}
