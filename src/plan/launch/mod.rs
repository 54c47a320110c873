//! Plans how an application is launched.

pub(crate) mod class_file;
pub(super) mod class_path;
mod conflicts;
pub(crate) mod descriptor;
mod entry_points;
pub(crate) mod jar;
mod modules;
mod survey;
pub(crate) mod version;
mod words;

pub(crate) use self::entry_points::EntryPoint;
use self::jar::{Access, JarManifest};
use self::modules::Modules;
use self::survey::Survey;
use self::version::{Range, Version};
pub(crate) use self::words::{Part, Word};
use super::Entry;
use super::catalog::{Attribute, PerSystem};
use super::section::Attributes;
use super::war::War;
use crate::error::{Problem, Problems};
use crate::manifest::Header;

/// The first Java with modules.
const MODULAR: u32 = 9;

#[derive(Debug)]
pub(crate) struct Launch {
    pub start: Start,
    /// Names of entries. A directory ends in `/`, and the root is empty.
    pub class_path: Vec<String>,
    /// Likewise. Each is one module.
    pub module_path: Vec<String>,
    pub entry_points: Vec<EntryPoint>,
    /// The entries without which it cannot start.
    pub required: Vec<String>,
    pub java: Range,
    pub jvm_options: PerSystem<Vec<Word>>,
    pub arguments: PerSystem<Vec<Word>>,
    /// Each is `NAME=value`.
    pub environment: PerSystem<Vec<Word>>,
    pub options_file: Option<String>,
    pub restart_status: Option<u8>,
    pub start_cache: bool,
    /// Why the JVM that starts the archive can never run the application.
    pub new_jvm: Option<&'static str>,
    /// What the author's manifest grants.
    pub access: Access,
    /// What the manifest of `_JarX_Jar` grants.
    pub jar_access: Access,
}

/// Where the main method is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Class(String),
    Module {
        module: String,
        class: String,
    },
    /// The `Main-Class` of the one JAR on the class path, which `java -jar` can start.
    Jar(String),
    /// The runtime's own program, which serves the WAR.
    War,
}

impl Start {
    fn class(&self) -> Option<&str> {
        match self {
            Self::Class(class) | Self::Jar(class) | Self::Module { class, .. } => Some(class),
            Self::War => None,
        }
    }
}

pub(super) fn is_asked_for(main: &Attributes) -> bool {
    conflicts::STARTS.iter().any(|&attribute| main.get(attribute).is_some())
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
    let options_file = main.parse(Attribute::OptionsFile, problems, options_file);
    let start_cache = main.parse(Attribute::StartCache, problems, Header::boolean).unwrap_or_default();
    let listed = main.get(Attribute::ClassPath).map(|list| class_path::listed(list, entries, problems));
    let modules = match main.get(Attribute::ModulePath) {
        Some(list) => Modules::listed(list, entries, problems),
        None if attribute == Attribute::MainModule => {
            Modules::implied(listed.as_deref().unwrap_or_default(), header, entries, problems)
        }
        None => Modules::default(),
    };
    let module_path = modules.paths();
    conflicts::refuse_second_module_path(main, &module_path, problems);

    let mut manifest = JarManifest::default();
    let (mut start, class_path) = match attribute {
        Attribute::MainClass => {
            let class = problems.take(class_name(&header.value, header))?;
            let implied =
                || class_path::implied(&class, entries).into_iter().filter(|it| !module_path.contains(it));
            let class_path = listed.unwrap_or_else(|| implied().collect());
            (Start::Class(class), class_path)
        }
        Attribute::MainModule => {
            let (module, class) = problems.take(modules.main(header))?;
            (Start::Module { module, class }, listed.unwrap_or_default())
        }
        Attribute::Jar => {
            let jar = problems.take(class_path::jar(header, entries))?;
            manifest = problems.take(JarManifest::of_entry(jar).map_err(|it| it.at(&header.place)))?;
            problems.take(start_jar(&jar.name, &manifest, listed.unwrap_or_default(), header))?
        }
        _ => war.map(|_| (Start::War, listed.unwrap_or_default()))?,
    };

    let mut entry_points = entry_points::parse(main, &modules, problems);
    let paths = [&module_path[..], &class_path].concat();
    let others = entry_points.iter().map(|(point, _)| point.class.clone());
    let main_class = start.class().map(str::to_owned);
    let mut survey = Survey::new(&paths, entries, main_class.as_deref(), others, problems);
    survey.inferred = survey.inferred.max(war.map_or(0, |war| war.java));
    if attribute == Attribute::Jar {
        survey.warn_of_missing(&class_path[0], header, problems);
    }
    if let Start::Class(class) = &start
        && let Some(holder) = survey.main_entry().and_then(|entry| modules.holding(&entry))
    {
        start = Start::Module { module: holder.descriptor.name.clone(), class: class.clone() };
    }
    match &start {
        Start::Module { module, class } => {
            check_module(module, class, &modules, &survey, main, header, problems)
        }
        _ => drop(problems.take(survey.check_main_class(header))),
    }
    for (point, header) in &mut entry_points {
        problems.take(point.locate(header, &survey, &modules));
    }
    let mut java = survey.java(declared.zip(main.get(Attribute::JavaVersion)), problems);
    if !module_path.is_empty() {
        problems.take(require_modules(&mut java, main.get(Attribute::JavaVersion).unwrap_or(header)));
    }
    if let Some(header) = main.get(Attribute::StartCache).filter(|_| start_cache) {
        conflicts::warn_of_uncached(&class_path, &module_path, header, problems);
        if manifest.get("Spring-Boot-Lib").is_some() {
            let problem =
                header.warning("the start cache cannot hold the libraries within a Spring Boot JAR");
            problems
                .push(problem.help("pack the directory that `java -Djarmode=tools -jar FILE extract` makes"));
        }
    }

    let mut required: Vec<String> =
        paths.into_iter().filter(|name| !class_path::is_directory(name)).collect();
    required.extend(survey.main_entry().filter(|name| !required.contains(name)));
    let new_jvm = restart_status
        .map(|_| "it may ask to be restarted")
        .or((!module_path.is_empty()).then_some("it has modules"))
        .or(manifest.need_of_launcher())
        .or(survey.chooses_ip_stack.then_some("it sets java.net.preferIPv4Stack"));
    let foreign = |name: &str| main.foreign.iter().find(|it| it.name.eq_ignore_ascii_case(name));
    Some(Launch {
        start,
        class_path,
        module_path,
        entry_points: entry_points.into_iter().map(|(point, _)| point).collect(),
        required,
        java,
        jvm_options,
        arguments,
        environment,
        options_file,
        restart_status,
        start_cache,
        new_jvm,
        access: Access::new(|name| foreign(name).map(|header| header.value.as_str())),
        jar_access: Access::new(|name| manifest.get(name)),
    })
}

fn check_module(
    module: &str,
    class: &str,
    modules: &Modules,
    survey: &Survey,
    main: &Attributes,
    header: &Header,
    problems: &mut Problems,
) {
    if !survey.is_complete() {
        return;
    }
    let holder = survey.main_entry().and_then(|entry| modules.holding(&entry));
    if holder.is_none_or(|holder| holder.descriptor.name != module) {
        problems.push(not_in_module(class, module, header));
    }
    for (name, asker) in modules.lacking(module) {
        let message = format!("the module {asker} requires {name}, which is not on the module path");
        // Some Javas have JavaFX, and one that the author has linked can have anything.
        let may_be_there = name.starts_with("javafx.") || main.get(Attribute::BundledRuntime).is_some();
        let problem = if may_be_there { header.warning(message) } else { header.error(message) };
        problems.push(problem.help("add its JAR to the archive, and to `_JarX_ModulePath`"));
    }
}

fn not_in_module(class: &str, module: &str, header: &Header) -> Problem {
    header
        .error(format!("the class {class} is not in the module {module}"))
        .help("write it as `module/class`")
}

fn require_modules(java: &mut Range, header: &Header) -> Result<(), Problem> {
    java.min = java.min.clone().max(Version::of_feature(MODULAR));
    if java.max.as_ref().is_some_and(|max| max.feature() < MODULAR) {
        return Err(header.error(format!("modules need Java {MODULAR} or later")).help("raise the version"));
    }
    Ok(())
}

fn options_file(header: &Header) -> Result<String, Problem> {
    let name = &header.value;
    if matches!(&**name, "" | "." | "..") || name.contains(['/', '\\', ':', '\0']) || name.contains("${") {
        return Err(header
            .error(format!("`{name}` is not the name of a file beside the archive"))
            .help("write a name without a directory, such as `app.vmoptions`"));
    }
    Ok(name.clone())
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
