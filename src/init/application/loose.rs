//! An application without a start script: a JAR, or a directory of them.

use std::fs;
use std::path::{Path, PathBuf};

use super::files::Files;
use super::jar::{Classes, Jar, file_name, jars_in};
use super::start_script::Start;
use super::{begin, given_start, modular, namesake, some_of};
use crate::error::{IoContext, Problem, Result};
use crate::init::{Draft, Given};
use crate::plan::catalog::Attribute;

/// Quarkus reads the directories beside this JAR, of which its manifest says nothing.
pub(super) const QUARKUS: &str = "quarkus-run.jar";
const QUARKUS_MAIN: &str = "io.quarkus.bootstrap.runner.QuarkusEntryPoint";
/// Where builds put an application's libraries.
const LIBRARIES: [&str; 5] = ["lib", "libs", "mods", "modules", "dependency"];

pub(super) fn of_jar(path: &Path, given: Given) -> Result<Draft> {
    let help = "give a directory, a JAR, a WAR, a start script or a Launch4j XML file";
    let main_class = Jar::open(path).map_err(|problem| problem.help(help))?.main_class();
    // Java looks for the Class-Path beside the real file.
    let real = if path.is_symlink() { fs::canonicalize(path).cannot("read", path)? } else { path.to_owned() };
    let mut files = Files::beside(&real)?;
    if main_class.as_deref() == Some(QUARKUS_MAIN) {
        files.carry_all();
    }
    let main = Jar::open(&files.home().join(file_name(&real)))?;
    let is_among_libraries = LIBRARIES.contains(&&*file_name(files.home()));
    let directories = library_directories(files.home(), is_among_libraries);
    Ok(draft(&main, &directories, files, path, given))
}

pub(super) fn of_directory(path: &Path, given: Given) -> Result<Option<Draft>> {
    let mut files = Files::within(path)?;
    let directories = library_directories(files.home(), true);
    let jars = open_all(&directories);
    if jars.is_empty() {
        return Ok(None);
    }
    let main = match given_start(given, &files) {
        Some(Start::Jar(path)) => &Jar::open(&path)?,
        Some(Start::Class(class)) => {
            jars.iter().find(|jar| Classes::of(vec![jar.path.clone()]).has(&class)).unwrap_or(&jars[0])
        }
        Some(Start::Module(name)) => {
            modular::named(&jars, name.split('/').next().unwrap_or_default()).unwrap_or(&jars[0])
        }
        None => choose(&jars, files.home(), path)?,
    };
    files.carry_all();
    Ok(Some(draft(main, &directories, files, path, given)))
}

fn library_directories(home: &Path, with_home: bool) -> Vec<PathBuf> {
    let all = with_home.then(|| home.to_owned()).into_iter().chain(LIBRARIES.map(|name| home.join(name)));
    all.filter(|directory| !jars_in(directory).is_empty()).collect()
}

/// Without those that jarx has built, one of which may be the last output.
pub(super) fn open_all(directories: &[PathBuf]) -> Vec<Jar> {
    let jars = directories.iter().flat_map(|it| jars_in(it)).filter_map(|path| Jar::open(&path).ok());
    jars.filter(|jar| !jar.main_class().is_some_and(|class| class.starts_with("META-INF."))).collect()
}

/// Many a library has a main class too.
fn choose<'a>(jars: &'a [Jar], home: &Path, shown: &Path) -> Result<&'a Jar, Problem> {
    let mut startable: Vec<&Jar> = jars.iter().filter(|jar| jar.main_class().is_some()).collect();
    if startable.iter().any(|jar| jar.path.parent() == Some(home)) {
        startable.retain(|jar| jar.path.parent() == Some(home));
    }
    let names: Vec<String> = startable.iter().map(|jar| file_name(&jar.path)).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let chosen = if let [only] = names[..] { Some(only) } else { namesake(home, &names) };
    startable.iter().copied().find(|jar| Some(&*file_name(&jar.path)) == chosen).ok_or_else(|| {
        let found = match names[..] {
            [] => "no start script, and no JAR with a main class".to_owned(),
            _ => format!("no start script, and several JARs with a main class: {}", some_of(&names)),
        };
        Problem::error(format!("{} has {found}", shown.display()))
            .help("say what to start with --attribute '_JarX_MainClass: CLASS' or '_JarX_Jar: JAR'")
    })
}

fn draft(main: &Jar, libraries: &[PathBuf], mut files: Files, input: &Path, given: Given) -> Draft {
    let named = given_start(given, &files);
    let start = modular::arrange(main, named.as_ref(), libraries, &mut files).or_else(|| {
        files.add(&main.path);
        let of_module = || main.main_class().map(Start::Class);
        named.or(main.manifest.get("Main-Class").map(|_| Start::Jar(main.path.clone()))).or_else(of_module)
    });
    let class = match &start {
        Some(Start::Class(class)) => Some(class.clone()),
        Some(Start::Jar(_)) => main.main_class(),
        _ => None,
    };
    let class = class.filter(|_| given.get(Attribute::ClassPath).is_none());
    let lacking = class.as_ref().and_then(|class| complete(class, main, libraries, &mut files));

    let mut draft = begin(&start.clone().unwrap_or_default(), &mut files, input, given);
    let shown = files.shown(&main.path);
    if start.is_none() {
        draft.doubt(Attribute::MainClass, format!("{shown} has no Main-Class"), "the class to start");
    }
    match lacking.filter(|(lacking, _)| !lacking.starts_with("javafx.") || !draft.has_doubts()) {
        Some((lacking, user)) if Some(&user) == class.as_ref() => {
            let found = format!(
                "the main class of {shown} uses {lacking}, which is neither in it nor in a JAR that it names"
            );
            draft.doubt(Attribute::ClassPath, found, "the JARs that it needs, such as `lib/*.jar`");
        }
        Some((lacking, user)) => {
            let problem = Problem::warning(format!("{user} in {shown} uses {lacking}, which is not there"));
            draft
                .warnings
                .push(problem.help("if the application needs it, list its JAR in `_JarX_ClassPath`"));
        }
        None => {}
    }
    files.finish(&mut draft);
    draft
}

/// Adds the libraries that a JAR without a Class-Path cannot do without. Returns a class that is
/// still lacking, and the one that uses it.
fn complete(class: &str, main: &Jar, libraries: &[PathBuf], files: &mut Files) -> Option<(String, String)> {
    let lacking = Classes::of(files.places()).lacking(class);
    let jars: Vec<PathBuf> = open_all(libraries).into_iter().map(|jar| jar.path).collect();
    let was_given_with_them = files.carries_all() && main.manifest.class_path().is_empty();
    if !was_given_with_them
        && !lacking.as_ref().is_some_and(|(class, _)| Classes::of(jars.clone()).has(class))
    {
        return lacking;
    }
    for directory in libraries {
        files.add(&directory.join("*.jar"));
    }
    Classes::of(files.places()).lacking(class)
}
