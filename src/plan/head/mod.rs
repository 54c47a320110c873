//! Plans what goes before the ZIP.

mod file;
mod jre;
mod platform;

use std::path::PathBuf;

pub(crate) use self::jre::{Jre, JreFile};
pub(crate) use self::platform::Platform;
use super::Context;
use super::catalog::Attribute;
use super::launch::Launch;
use super::launch::version::Version;
use super::section::Attributes;
use crate::error::{Problem, Problems};

#[derive(Debug)]
pub(crate) enum Head {
    Script(Script, Option<Jre>),
    /// The author's own, which is copied as it is.
    File(PathBuf),
}

#[derive(Debug)]
pub(crate) struct Script {
    /// `None` for a plain command.
    pub service: Option<Service>,
    /// Whether the JAR is one of jarx's launchers, whose application the script can start directly.
    pub launches: bool,
}

/// What init systems are told.
#[derive(Debug)]
pub(crate) struct Service {
    pub name: String,
    pub label: Option<String>,
}

/// The value of `_JarX_Head` or `--head`.
#[derive(Clone, Debug)]
pub(crate) enum Choice {
    Shell,
    Service,
    File(PathBuf),
}

impl Choice {
    pub(crate) const HELP: &str = "use `shell`, `service` or `file:PATH`";

    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (word, path) =
            text.split_once(':').map_or((text, None), |(word, path)| (word, Some(path.trim())));
        match (&*word.to_ascii_lowercase(), path) {
            ("shell", None) => Some(Self::Shell),
            ("service", None) => Some(Self::Service),
            ("file", Some(path)) if !path.is_empty() => Some(Self::File(path.into())),
            _ => None,
        }
    }
}

/// A head as a manifest or `jarx wrap` asks for it.
pub(crate) struct Request {
    pub choice: Choice,
    pub jre: Option<PathBuf>,
    pub label: Option<String>,
    pub launches: bool,
}

impl Request {
    /// `report` hears of each problem, and of the attribute that it concerns.
    pub(crate) fn plan(self, context: &mut Context, report: &mut dyn FnMut(Attribute, Problem)) -> Head {
        let service = match self.choice {
            Choice::Shell => None,
            Choice::Service => {
                let name = context.output.as_ref().and_then(|output| output.file_stem()).unwrap_or_default();
                Some(Service { name: name.to_string_lossy().into_owned(), label: self.label })
            }
            Choice::File(path) => {
                let path = context.base.join(path);
                file::check(&path).unwrap_or_else(|problem| report(Attribute::Head, problem));
                context.inputs.push(path.clone());
                return Head::File(path);
            }
        };
        let jre = self.jre.and_then(|directory| {
            let mut report = |problem| report(Attribute::BundledRuntime, problem);
            Jre::read(&context.base.join(directory), &mut context.inputs, &mut report)
        });
        Head::Script(Script { service, launches: self.launches }, jre)
    }
}

pub(super) fn plan(main: &Attributes, context: &mut Context, problems: &mut Problems) -> Option<Head> {
    if context.format.shell().is_some() {
        return None;
    }
    let choice = main.parse(Attribute::Head, problems, |header| {
        let unknown = || header.error(format!("{} cannot be `{}`", header.name, header.value));
        Choice::parse(&header.value).ok_or_else(|| unknown().help(Choice::HELP))
    });
    let has_no_script = main.get(Attribute::Head).is_none() || matches!(choice, Some(Choice::File(_)));
    let jre = main.parse(Attribute::BundledRuntime, problems, |header| {
        if has_no_script {
            let problem = header.error("a bundled runtime needs a head that unpacks it");
            return Err(problem.help("set `_JarX_Head: shell` or `_JarX_Head: service`"));
        }
        Ok(PathBuf::from(&header.value))
    });
    let label = main.get(Attribute::Label).map(|header| header.value.clone());
    let launches = super::launch::is_asked_for(main);
    Some(Request { choice: choice?, jre, label, launches }.plan(context, &mut |attribute, problem| {
        problems.push(match main.get(attribute) {
            Some(header) => problem.at(&header.place),
            None => problem,
        });
    }))
}

/// Refuses a JRE that the launcher would turn down, on a machine that may have no other.
pub(super) fn check_java(
    main: &Attributes,
    head: Option<&Head>,
    launch: Option<&Launch>,
) -> Result<(), Problem> {
    if let (Some(Head::Script(_, Some(jre))), Some(Launch { java, .. })) = (head, launch)
        && let Some(header) = main.get(Attribute::BundledRuntime)
        && let Some(version) = jre.version.split(['-', '+']).next().and_then(Version::parse)
    {
        let is_too_new =
            |max: &Version| version > *max && !format!("{version}.").starts_with(&format!("{max}."));
        if version < java.min || java.max.as_ref().is_some_and(is_too_new) {
            let message = format!("the runtime is Java {version}, and the application needs {java}");
            return Err(header.error(message).help("bundle a runtime of that version"));
        }
    }
    Ok(())
}
