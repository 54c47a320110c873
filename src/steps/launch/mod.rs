//! Tells the runtime what to launch, and how.

use super::{FILE_NAME, Runtime, Stage, classes, keys, options};
use crate::plan::Plan;
use crate::plan::catalog::System;
use crate::plan::launch::{Launch, Part, Start, Word};

const GUARD: &str = include_str!("guard.sh");

/// Properties that the JVM may have read before the launcher could set them.
const EARLY_PROPERTIES: &[&str] = &[
    "com.ibm.", "com.sun.", "file.", "graal.", "java.", "jdk.", "jvmci.", "line.", "native.", "os.", "path.",
    "stderr.", "stdin.", "stdout.", "sun.", "user.",
];

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(launch) = &plan.launch else { return };
    runtime.step(Stage::Launch, classes::launch::LAUNCH);
    // This late, the password is checked and the conditions are decided even when the cache is warm.
    runtime.step(Stage::Install, classes::launch::CACHE);

    let main_class = match &launch.start {
        Start::Class(name) | Start::Jar(name) => {
            runtime.info("Launches", name);
            name.clone()
        }
        Start::Own(class) => {
            runtime.settings.set_flag(keys::launch::OWN_MAIN);
            runtime.load_by_name(classes::Class(class))
        }
    };
    runtime.settings.set_text(keys::launch::MAIN, main_class);
    if let Start::Jar(_) = launch.start {
        runtime.settings.set_flag(keys::launch::JAR);
    }
    runtime.settings.extend(keys::launch::CLASS_PATH, &launch.class_path);
    runtime.settings.extend(keys::REQUIRED, &launch.required);
    runtime
        .settings
        .extend(keys::launch::JAVA, [launch.java.lowest(), launch.java.highest(), launch.java.to_string()]);
    runtime.info("Java", &launch.java.to_string());
    if let Some(status) = launch.restart_status {
        runtime.settings.set_number(keys::launch::RESTART, status);
    }
    if let Some(reason) = launch.new_jvm {
        runtime.settings.set_text(keys::launch::NEW_JVM, reason);
    }
    let code = GUARD.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    runtime.settings.set_text(keys::launch::GUARD, code.collect::<Vec<_>>().join("\n"));

    set_words(launch, runtime);
    grant_access(launch, runtime);
    respell_options(runtime);
}

fn set_words(launch: &Launch, runtime: &mut Runtime) {
    for system in System::ALL {
        let mut set = |key: keys::PerSystem<keys::List>, words: Vec<String>| {
            if !words.is_empty() {
                runtime.settings.extend(key.on(system), words);
            }
        };
        let marked = |words: Option<&Vec<Word>>| words.into_iter().flatten().map(mark).collect::<Vec<_>>();
        let options = marked(launch.jvm_options.on(system));
        match options.iter().map(|option| late_property(option)).collect::<Option<Vec<_>>>() {
            Some(properties) => set(keys::launch::PROPERTIES, last_of_each(properties)),
            None => set(keys::launch::JVM_OPTIONS, options),
        }
        set(keys::launch::ARGUMENTS, marked(launch.arguments.on(system)));
        set(keys::launch::ENVIRONMENT, marked(launch.environment.on(system)));
    }
}

fn mark(word: &Word) -> String {
    let parts = word.0.iter().map(|part| match part {
        Part::Text(text) => text,
        Part::App => "\0d",
        Part::Archive => "\0f",
    });
    parts.collect()
}

/// `name=value`, if the option sets a property that can as well be set in a running JVM.
fn late_property(option: &str) -> Option<String> {
    let setting = option.strip_prefix("-D")?;
    let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
    let early = name.is_empty() || EARLY_PROPERTIES.iter().any(|prefix| name.starts_with(prefix));
    (!early).then(|| format!("{name}={value}"))
}

fn last_of_each(mut properties: Vec<String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    properties.reverse();
    properties.retain(|setting| seen.insert(setting.split('=').next().map(str::to_owned)));
    properties
}

/// The JVM that starts the archive reads these from its manifest; a new one needs options.
fn grant_access(launch: &Launch, runtime: &mut Runtime) {
    let all = [&launch.access, &launch.jar_access];
    // The launcher changes the search path of the system class loader.
    let mut opens = vec!["java.base/jdk.internal.loader"];
    opens.extend(all.iter().flat_map(|access| &access.opens).map(String::as_str));
    runtime.manifest.push(("Add-Opens".into(), opens.join(" ")));
    let exports: Vec<&str> = all.iter().flat_map(|access| &access.exports).map(String::as_str).collect();
    if !exports.is_empty() {
        runtime.manifest.push(("Add-Exports".into(), exports.join(" ")));
    }
    if all.iter().any(|access| access.native) {
        runtime.manifest.push(("Enable-Native-Access".into(), "ALL-UNNAMED".into()));
    }

    let by_options = if matches!(launch.start, Start::Jar(_)) { &all[..1] } else { &all[..] };
    for access in by_options {
        for (option, packages) in [("--add-opens", &access.opens), ("--add-exports", &access.exports)] {
            for package in packages {
                runtime.settings.extend(
                    keys::launch::OPTIONS_SINCE.member(9),
                    [format!("{option}={package}=ALL-UNNAMED")],
                );
            }
        }
        if access.native {
            runtime
                .settings
                .extend(keys::launch::OPTIONS_SINCE.member(22), ["--enable-native-access=ALL-UNNAMED"]);
        }
    }
}

/// Every argument is the application's, so the archive's own options get a prefix.
fn respell_options(runtime: &mut Runtime) {
    runtime.help.dashes = "--jarx-";
    runtime.help.opening.retain(|line| !line.starts_with("Unpacks "));
    for line in runtime.help.opening.iter_mut().filter(|line| line.starts_with("Usage: ")) {
        *line = format!("Usage: java -jar {FILE_NAME} [options] [arguments]");
    }
    runtime.help.opening.push("Starts the application in this archive, and gives it the arguments.".into());
    for option in &mut runtime.help.options {
        if option.name == options::TARGET.name {
            option.help = "unpack into DIR, and start nothing".into();
        } else if option.name == options::VERBOSE.name {
            option.help = "say how the application is started".into();
        }
    }
    let all = || runtime.help.options.iter().chain([&options::HELP]);
    let names = |valued| all().filter(move |it| it.value.is_some() == valued).map(|it| it.name);
    runtime.settings.extend(keys::launch::VALUED_OPTIONS, names(true));
    runtime.settings.extend(keys::launch::FLAGS, names(false));
}
