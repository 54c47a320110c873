//! Carries a Launch4j configuration over, and says what it cannot.

use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::files::Files;
use super::settings::Settings;
use crate::error::{Problem, Result};
use crate::init::{Draft, quoted};
use crate::plan::catalog::Attribute;
use crate::plan::launch::version::{OLDEST, Version};

static VARIABLE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"%([A-Za-z_][^%\s]*)%").expect("the pattern is valid"));

const MEMORY: [(&str, &str, &str); 4] = [
    ("jre/initialHeapSize", "-Xms", "m"),
    ("jre/maxHeapSize", "-Xmx", "m"),
    ("jre/initialHeapPercent", "-XX:InitialRAMPercentage=", ".0"),
    ("jre/maxHeapPercent", "-XX:MaxRAMPercentage=", ".0"),
];

/// Values that ask for nothing, or for what an archive does anyway.
const IDLE: [(&str, &str); 6] = [
    ("versionInfo/language", "ENGLISH_US"),
    ("priority", "normal"),
    ("stayAlive", "true"),
    ("downloadUrl", "http://java.com/download"),
    ("jre/jdkPreference", "preferJre"),
    ("jre/runtimeBits", "64/32"),
];

pub(super) fn draft(path: &Path) -> Result<Draft> {
    let mut settings = Settings::read(path)?;
    let mut files = Files::beside(path)?;
    let executable = settings.take("outfile").map(|text| portable(&text, &files)).unwrap_or_default();
    let home = executable.parent().unwrap_or(Path::new(""));
    let wrapped = !settings.take("dontWrapJar").is_some_and(|text| text.eq_ignore_ascii_case("true"));
    let jar = settings.take("jar");
    let main_class = settings.take("classPath/mainClass");
    if jar.is_none() && main_class.is_none() {
        return Err(Problem::error(format!("{} has neither <jar> nor <mainClass>", path.display())).into());
    }

    // A wrapped JAR is read when the executable is built; the rest are found from the executable.
    let places = jar.iter().map(|jar| (jar.clone(), if wrapped { Path::new("") } else { home }));
    let class_path = settings.take_all("classPath/cp");
    let class_path =
        class_path.iter().flat_map(|list| list.split(';')).filter(|part| !part.trim().is_empty());
    for (text, start) in places.chain(class_path.map(|part| (part.trim().to_owned(), home))) {
        let own = expand(&text, |name| (name == "EXEDIR").then(|| ".".to_owned()));
        if own.is_none() && jar.as_ref() != Some(&text) {
            settings.0.push(("classPath/cp".to_owned(), text));
            continue;
        }
        let given = portable(&own.unwrap_or(text), &files);
        let only_beside_file =
            files.matching(&start.join(&given)).is_empty() && !files.matching(&given).is_empty();
        files.add(&if only_beside_file { given } else { start.join(given) });
    }

    let name = executable.file_stem().or(path.file_stem()).unwrap_or_default().to_string_lossy();
    let mut draft = Draft::new(&format!("{name}.exe"), path.parent().unwrap_or(Path::new("")));
    version_information(&mut settings, &mut draft);
    head(&mut settings, &files, &mut draft);
    runtime(&mut settings, &files, home, &mut draft);
    match main_class {
        Some(class) => files.launch_class(&class, &mut draft),
        None => files.launch_first(&mut draft),
    }
    java_version(&mut settings, &mut draft);
    words(&mut settings, &files.name_of(home), &mut draft);
    report_rest(settings, &mut draft);
    files.add_sections(&mut draft);
    Ok(draft)
}

/// Of a path on a Windows drive, the longest ending that exists here, or else the file's name.
fn portable(text: &str, files: &Files) -> PathBuf {
    let text = text.replace('\\', "/");
    if cfg!(windows) || text.get(1..3) != Some(":/") {
        return text.into();
    }
    let mut endings = text.match_indices('/').map(|(slash, _)| Path::new(&text[slash + 1..]));
    let here = endings.clone().find(|ending| !files.matching(ending).is_empty());
    here.or(endings.next_back()).map(PathBuf::from).unwrap_or_default()
}

/// Replaces each `%NAME%`, or returns `None` if `value` lacks one.
fn expand(text: &str, value: impl Fn(&str) -> Option<String>) -> Option<String> {
    let mut complete = true;
    let expanded = VARIABLE.replace_all(text, |found: &Captures| {
        let value = value(&found[1].to_ascii_uppercase());
        complete &= value.is_some();
        value.unwrap_or_default()
    });
    complete.then(|| expanded.into_owned())
}

fn head(settings: &mut Settings, files: &Files, draft: &mut Draft) {
    // The other types are gui, which is the default, jniGui32 and jniConsole32.
    let has_console = settings.take("headerType").is_some_and(|it| it.to_lowercase().contains("console"));
    draft.attribute(Attribute::Head, if has_console { "exe" } else { "exe-gui" });
    if let Some(text) = settings.take("icon") {
        match portable(&text, files) {
            icon if files.matching(&icon).is_empty() => settings.0.push(("icon".to_owned(), text)),
            icon => draft.attribute(Attribute::Icon, &icon.to_string_lossy()),
        }
    }
}

fn version_information(settings: &mut Settings, draft: &mut Draft) {
    let product = settings.take("versionInfo/productName");
    let label = product.clone().or_else(|| settings.take("errTitle"));
    let mut take = |name: &str| settings.take(&format!("versionInfo/{name}"));
    let versions = ["txtProductVersion", "txtFileVersion", "productVersion", "fileVersion"].map(&mut take);
    // Windows needs numbers, and a text may be a code name or a variable of the author's build.
    let is_number =
        |text: &&String| text.trim_start_matches(['v', 'V']).starts_with(|c: char| c.is_ascii_digit());
    let version = versions.iter().flatten().find(is_number).or(versions.iter().flatten().next()).cloned();
    for (name, value) in [
        ("Implementation-Title", product),
        ("Implementation-Version", version),
        ("Implementation-Vendor", take("companyName")),
        (Attribute::Label.name(), label.clone()),
    ] {
        value.inspect(|value| draft.header(name, value));
    }
    let is_said = |path: &str| {
        ["errTitle", "versionInfo/fileDescription"].iter().any(|it| it.eq_ignore_ascii_case(path))
    };
    settings.0.retain(|(path, text)| !is_said(path) || label.as_ref() != Some(text));
}

/// `jre/path` lists places from `home`, the executable's directory. The head knows two of them itself.
fn runtime(settings: &mut Settings, files: &Files, home: &Path, draft: &mut Draft) {
    let list = settings.take("jre/path").unwrap_or_default();
    let is_known =
        |place: &&str| ["", "%JAVA_HOME%", "%PATH%"].iter().any(|it| it.eq_ignore_ascii_case(place));
    let places: Vec<&str> = list.split(';').map(str::trim).filter(|place| !is_known(place)).collect();
    let found = places.iter().find_map(|place| {
        let place = expand(place, |name| (name == "EXEDIR").then(|| ".".to_owned()))?;
        let parts = home.join(portable(&place, files));
        let directory: PathBuf = parts.components().filter(|part| *part != Component::CurDir).collect();
        (!files.matching(&directory.join("bin/java.exe")).is_empty()).then_some(directory)
    });
    match found {
        Some(directory) => draft.attribute(Attribute::BundledRuntime, &directory.to_string_lossy()),
        None => settings.0.extend(places.into_iter().map(|place| ("jre/path".to_owned(), place.to_owned()))),
    }
}

fn java_version(settings: &mut Settings, draft: &mut Draft) {
    let mut bound = |path: &str| {
        let text = settings.take(path)?;
        // As a maximum, 1.8.0 means every update of it.
        let version = Version::parse(text.trim_end_matches(".0"));
        if version.is_none() {
            settings.0.push((path.to_owned(), text));
        }
        version
    };
    let oldest = Version::of_feature(OLDEST);
    let range = match (bound("jre/minVersion").map(|min| min.max(oldest.clone())), bound("jre/maxVersion")) {
        (None, None) => return,
        (Some(min), None) => format!("{min}+"),
        (min, Some(max)) => format!("{}-{max}", min.unwrap_or(oldest)),
    };
    draft.attribute(Attribute::JavaVersion, &range);
}

/// `home` is the name in the archive of the executable's directory.
fn words(settings: &mut Settings, home: &str, draft: &mut Draft) {
    let mut memory = Vec::new();
    for (path, option, unit) in MEMORY {
        match settings.take(path).map(|text| (text.parse::<u32>(), text)) {
            None | Some((Ok(0), _)) => {}
            Some((Ok(amount), _)) => memory.push(format!("{option}{amount}{unit}")),
            Some((Err(_), text)) => settings.0.push((path.to_owned(), text)),
        }
    }
    let variable = |name: &str| match name {
        "EXEDIR" => Some(format!("${{app}}/{home}").trim_end_matches('/').to_owned()),
        "EXEFILE" => Some("${archive}".to_owned()),
        // Launch4j sets these itself, or reads them from the registry.
        "PWD" | "OLDPWD" | "JREHOMEDIR" => None,
        _ if name.contains(|c: char| !c.is_ascii_alphanumeric() && c != '_') => None,
        _ => Some(format!("${{env:{name}}}")),
    };
    for (path, attribute, mut carried) in [
        ("jre/opt", Attribute::JvmOptions, memory),
        ("cmdLine", Attribute::Arguments, Vec::new()),
        ("var", Attribute::Environment, Vec::new()),
    ] {
        for text in settings.take_all(path) {
            let words = if attribute == Attribute::Environment { vec![text] } else { split(&text) };
            for word in words {
                match expand(&word.replace("${", "$${"), variable) {
                    Some(expanded) if word.to_ascii_uppercase().contains("%EXEDIR%") => {
                        let problem =
                            Problem::warning(format!("in {word}, %EXEDIR% is now the unpacked archive"));
                        draft.warnings.push(problem.help("add sections for the files that it should hold"));
                        carried.push(expanded.replace('\\', "/"));
                    }
                    Some(expanded) => carried.push(expanded),
                    None => settings.0.push((path.to_owned(), word)),
                }
            }
        }
        if !carried.is_empty() {
            draft.attribute(attribute, &quoted(carried));
        }
    }
}

/// As Windows splits a command line: quotes group, and a backslash is special only before one.
fn split(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    let (mut word, mut quoted, mut backslashes) = (None::<String>, false, 0);
    for c in line.chars() {
        if c.is_ascii_whitespace() && !quoted {
            words.extend(word.take());
        } else if c == '"' {
            let word = word.get_or_insert_default();
            word.truncate(word.len() - usize::div_ceil(backslashes, 2));
            if backslashes % 2 == 1 {
                word.push(c);
            } else {
                quoted = !quoted;
            }
        } else {
            word.get_or_insert_default().push(c);
        }
        backslashes = if c == '\\' { backslashes + 1 } else { 0 };
    }
    words.into_iter().chain(word).collect()
}

fn report_rest(settings: Settings, draft: &mut Draft) {
    for (path, text) in settings.0 {
        let is = |own: &str, value: &str| path.eq_ignore_ascii_case(own) && text.eq_ignore_ascii_case(value);
        if text.eq_ignore_ascii_case("false") || IDLE.iter().any(|(own, value)| is(own, value)) {
            continue;
        }
        let help = match path.to_ascii_lowercase().split('/').collect::<Vec<_>>()[..] {
            ["chdir"] => {
                "the application runs in the user's directory; its files are in the property jarx.app"
            }
            ["restartoncrash"] => "`_JarX_RestartStatus` restarts it on one exit status",
            ["jre", "path"] => {
                "found no Java for Windows there; `_JarX_BundledRuntime` names one to carry along"
            }
            ["icon"] => "found no such file; `_JarX_Icon` names a PNG or ICO file",
            ["manifest"] => "the .exe has a manifest of its own, which asks for no privileges",
            ["splash", ..] => "put SplashScreen-Image into the manifest of the application's JAR",
            ["jre", "opt"] | ["cmdline" | "var"] => {
                "only %EXEDIR%, %EXEFILE% and the environment have a match"
            }
            ["classpath", "cp"] => "the class path lies in the archive, so only %EXEDIR% has a match",
            _ => "an archive has no such setting",
        };
        let message = format!("not carried over: <{}> {text}", path.replace('/', "> <"));
        draft.comment(&message.replacen('n', "N", 1));
        draft.warnings.push(Problem::warning(message).help(help));
    }
}
