//! Drafts a manifest that launches an application, in whatever form its build has left it.

mod distribution;
mod files;
mod jar;
mod javafx;
mod jlink;
mod launch4j;
mod loose;
mod modular;
mod settings;
mod start_script;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use self::files::Files;
use self::jar::{Classes, Jar};
use self::start_script::Start;
use super::{Draft, Given};
use crate::error::{IoContext, Result};
use crate::plan::catalog::Attribute;

/// For a JAR, a start script or a Launch4j file.
pub(super) fn of_file(path: &Path, given: Given) -> Result<Draft> {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(256).read_to_end(&mut start)).cannot("read", path)?;
    let has_ending = |ending| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    if has_ending("xml") || start.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<') {
        launch4j::draft(path)
    } else if start_script::is_script(path) {
        distribution::of_script(path, given)
    } else {
        loose::of_jar(path, given)
    }
}

/// `None` if it has neither a script that starts Java nor a JAR.
pub(super) fn of_directory(path: &Path, given: Given) -> Result<Option<Draft>> {
    match distribution::of_directory(path, given)? {
        Some(draft) => Ok(Some(draft)),
        None => loose::of_directory(path, given),
    }
}

/// Whether a directory is so clearly an application that nobody would want it merely unpacked.
pub(super) fn is_evident(directory: &Path) -> bool {
    let has_jars = ["lib", "repo"].iter().any(|name| directory.join(name).is_dir());
    directory.join(loose::QUARKUS).is_file()
        || has_jars && directory.join("bin").is_dir()
        || jar::children(directory).iter().all(|path| jar::is_jar(path))
}

/// Whether a WAR has a launcher of its own, as Spring Boot's have.
pub(super) fn starts_itself(war: &Path) -> bool {
    let main = Jar::open(war).ok().and_then(|war| war.main_class());
    main.is_some_and(|main| Classes::of(vec![war.to_owned()]).has(&main))
}

/// What the author has named to start.
fn given_start(given: Given, files: &Files) -> Option<Start> {
    let class = given.get(Attribute::MainClass).map(|class| Start::Class(class.to_owned()));
    let module = given.get(Attribute::MainModule).map(|module| Start::Module(module.to_owned()));
    let jar = || files.matching(Path::new(given.get(Attribute::Jar)?)).pop().map(Start::Jar);
    class.or(module).or_else(jar)
}

/// Begins the draft with what to start, and where its classes are.
fn begin(start: &Start, files: &mut Files, input: &Path, given: Given) -> Draft {
    given.list(Attribute::ClassPath).for_each(|item| files.add(Path::new(item)));
    given.list(Attribute::ModulePath).for_each(|item| files.add_module(Path::new(item)));
    let main_class = match start {
        Start::Class(class) => Some(class.clone()),
        Start::Jar(path) => Jar::open(path).ok().and_then(|jar| jar.main_class()),
        Start::Module(_) => None,
    };
    let mut draft = files.draft(input);
    draft.taken = &[Attribute::ClassPath, Attribute::ModulePath];
    let is_javafx = |class: &str| Classes::of(files.places()).extends(class, javafx::APPLICATION);
    javafx::arrange(main_class.filter(|class| is_javafx(class)), files, &mut draft);
    match start {
        Start::Class(class) => files.launch_class(class, &mut draft),
        Start::Jar(_) => files.launch_first(&mut draft),
        Start::Module(module) => files.launch_module(module, &mut draft),
    }
    draft
}

/// The name among `names` that the directory is called after: `tool` for `acme-tool-1.2`.
fn namesake<'a>(directory: &Path, names: &[&'a str]) -> Option<&'a str> {
    let bare = |name: &str| {
        let name = name.trim_end_matches(".jar").trim_end_matches(".sh").to_lowercase();
        let words = name.split('-').take_while(|word| !word.starts_with(|c: char| c.is_ascii_digit()));
        words.collect::<Vec<_>>().join("-")
    };
    let own = bare(&jar::file_name(directory));
    let is_part = |name: &&&str| format!("-{own}-").contains(&format!("-{}-", bare(name)));
    names.iter().filter(is_part).max_by_key(|name| bare(name).len()).copied()
}

/// At most eight, for a message.
fn some_of(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(8).map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
    if names.len() > 8 { format!("{shown} and {} more", names.len() - 8) } else { shown }
}
