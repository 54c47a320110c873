//! Plans how an application is launched.

pub(super) mod class_path;
mod conflicts;
pub(crate) mod jar;
mod survey;
pub(crate) mod version;
mod words;

use self::jar::{Access, JarManifest};
use self::survey::Survey;
use self::version::Range;
pub(crate) use self::words::{Part, Word};
use super::Entry;
use super::catalog::{Attribute, PerSystem};
use super::section::Attributes;
use super::war::War;
use crate::error::{Problem, Problems};
use crate::manifest::Header;

#[derive(Debug)]
pub(crate) struct Launch {
    pub start: Start,
    /// Names of entries. A directory ends in `/`, and the root is empty.
    pub class_path: Vec<String>,
    /// The entries without which it cannot start.
    pub required: Vec<String>,
    pub java: Range,
    pub jvm_options: PerSystem<Vec<Word>>,
    pub arguments: PerSystem<Vec<Word>>,
    /// Each is `NAME=value`.
    pub environment: PerSystem<Vec<Word>>,
    pub restart_status: Option<u8>,
    /// Why the JVM that starts the archive can never run the application.
    pub new_jvm: Option<&'static str>,
    /// What the author's manifest grants.
    pub access: Access,
    /// What the manifest of `_JarX_Jar` grants.
    pub jar_access: Access,
}

/// Where the main method is.
#[derive(Debug)]
pub(crate) enum Start {
    Class(String),
    /// The `Main-Class` of the one JAR on the class path, which `java -jar` can start.
    Jar(String),
    /// A class of the runtime, named without `jarx.`.
    Own(&'static str),
}

pub(super) fn plan(
    main: &Attributes,
    entries: &mut [Entry],
    war: Option<&War>,
    problems: &mut Problems,
) -> Option<Launch> {
    let (attribute, header) = conflicts::what_to_launch(main, problems)?;
    conflicts::refuse_placing(main, entries, header, problems);
    let declared = main.parse(Attribute::JavaVersion, problems, Range::parse);
    let jvm_options = main.parse_per_system(Attribute::JvmOptions, problems, words::jvm_options);
    let arguments = main.parse_per_system(Attribute::Arguments, problems, words::arguments);
    let environment = main.parse_per_system(Attribute::Environment, problems, words::environment);
    let restart_status = main.parse(Attribute::RestartStatus, problems, restart_status);
    let listed = main.get(Attribute::ClassPath).map(|list| class_path::listed(list, entries, problems));

    let mut manifest = JarManifest::default();
    let (start, class_path) = match attribute {
        Attribute::MainClass => {
            let class = problems.take(class_name(&header.value, header))?;
            let class_path = listed.unwrap_or_else(|| class_path::implied(&class, entries));
            (Start::Class(class), class_path)
        }
        Attribute::Jar => {
            let jar = problems.take(class_path::jar(header, entries))?;
            manifest = problems.take(JarManifest::of_entry(jar).map_err(|it| it.at(&header.place)))?;
            problems.take(start_jar(&jar.name, &manifest, listed.unwrap_or_default(), header))?
        }
        _ => (Start::Own(war?.main_class()), listed.unwrap_or_default()),
    };

    let main_class = match &start {
        Start::Class(name) | Start::Jar(name) => Some(name.as_str()),
        Start::Own(_) => None,
    };
    let mut survey = Survey::new(&class_path, entries, main_class, problems);
    survey.inferred = survey.inferred.max(war.map_or(0, |war| war.java));
    if attribute == Attribute::Jar {
        survey.warn_of_missing(&class_path[0], header, problems);
    }
    problems.take(survey.check_main_class(header));
    let java = survey.java(declared.zip(main.get(Attribute::JavaVersion)), problems);

    let mut required: Vec<String> =
        class_path.iter().filter(|name| !class_path::is_directory(name)).cloned().collect();
    required.extend(survey.main_entry().filter(|name| !required.contains(name)));
    let new_jvm = restart_status
        .map(|_| "it may ask to be restarted")
        .or(manifest.need_of_launcher())
        .or(survey.chooses_ip_stack.then_some("it sets java.net.preferIPv4Stack"));
    let foreign = |name: &str| main.foreign.iter().find(|it| it.name.eq_ignore_ascii_case(name));
    Some(Launch {
        start,
        class_path,
        required,
        java,
        jvm_options,
        arguments,
        environment,
        restart_status,
        new_jvm,
        access: Access::new(|name| foreign(name).map(|header| header.value.as_str())),
        jar_access: Access::new(|name| manifest.get(name)),
    })
}

fn start_jar(
    name: &str,
    manifest: &JarManifest,
    mut class_path: Vec<String>,
    header: &Header,
) -> Result<(Start, Vec<String>), Problem> {
    let class = manifest.get("Main-Class").ok_or_else(|| {
        header
            .error(format!("{name} has no Main-Class"))
            .help("name the class with `_JarX_MainClass`, and the JAR with `_JarX_ClassPath`")
    })?;
    let class = class_name(class, header)?;
    class_path.retain(|other| other != name);
    class_path.insert(0, name.to_owned());
    if class_path.len() == 1 {
        return Ok((Start::Jar(class), class_path));
    }
    if manifest.get("Launcher-Agent-Class").is_some() {
        return Err(header
            .error(format!("{name} has a Launcher-Agent-Class, which Java starts only for a JAR on its own"))
            .help("remove `_JarX_ClassPath`, and list the others in the JAR's own Class-Path"));
    }
    Ok((Start::Class(class), class_path))
}

/// Java's launcher takes slashes for dots too.
fn class_name(text: &str, header: &Header) -> Result<String, Problem> {
    let name = text.replace('/', ".");
    let is_identifier = |part: &str| {
        !part.is_empty() && !part.starts_with(['-', '@']) && !part.contains([' ', '\t', '\0', ';', '[', '\\'])
    };
    if name.split('.').all(is_identifier) {
        Ok(name)
    } else {
        Err(header
            .error(format!("`{text}` is not the name of a class"))
            .help("write it as `com.example.Main`"))
    }
}

fn restart_status(header: &Header) -> Result<u8, Problem> {
    header.value.parse().ok().filter(|&status| status > 1).ok_or_else(|| {
        header
            .error(format!("{} cannot be `{}`", header.name, header.value))
            .help("use a number from 2 to 255; Java itself ends with 0 or 1")
    })
}
