//! The application's options, arguments and environment, split into words.

use crate::error::Problem;
use crate::manifest::Header;

/// Options that would name another application than the one in the archive.
const RESERVED_OPTIONS: [&str; 7] =
    ["-jar", "-cp", "-classpath", "--class-path", "-Djava.class.path", "-m", "--module"];

#[derive(Debug)]
pub(crate) struct Word(pub Vec<Part>);

#[derive(Debug)]
pub(crate) enum Part {
    Text(String),
    /// The directory that the archive is unpacked into.
    App,
    /// The running file.
    Archive,
    /// The program of the Java that runs the application.
    Java,
    Home,
    /// The value of an environment variable.
    Environment(String),
}

pub(super) fn arguments(header: &Header) -> Result<Vec<Word>, Problem> {
    header.words()?.iter().map(|word| parse(word, header)).collect()
}

pub(super) fn jvm_options(header: &Header) -> Result<Vec<Word>, Problem> {
    let mut may_be_value = false;
    for word in header.words()? {
        let name = word.split('=').next().unwrap_or_default();
        if RESERVED_OPTIONS.contains(&name) {
            return Err(header
                .error(format!(
                    "jarx gives Java the class path and the main class, so {name} cannot stand here"
                ))
                .help("use `_JarX_ClassPath`, with `_JarX_MainClass` or `_JarX_Jar`"));
        }
        if !word.starts_with(['-', '@']) && !may_be_value {
            return Err(header
                .error(format!("`{word}` is not a JVM option"))
                .help("quote an option that has spaces; the application's own go in `_JarX_Arguments`"));
        }
        may_be_value = word == "-p" || word.starts_with("--") && name == word;
    }
    arguments(header)
}

pub(super) fn environment(header: &Header) -> Result<Vec<Word>, Problem> {
    let is_name = |name: &str| !name.is_empty() && !name.contains(['$', ' ']);
    match header.words()?.iter().find(|word| !word.split_once('=').is_some_and(|(name, _)| is_name(name))) {
        Some(word) => Err(header
            .error(format!("`{word}` is not of the form NAME=value"))
            .help("separate the settings with spaces, and quote a value that has some")),
        None => arguments(header),
    }
}

/// Windows has `ProgramFiles(x86)`.
fn is_variable(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_()".contains(c))
}

fn parse(word: &str, header: &Header) -> Result<Word, Problem> {
    if word.contains('\0') {
        return Err(header.error(format!("the value of {} has a NUL", header.name)));
    }
    let mut parts = Vec::new();
    let mut rest = word;
    while let Some((before, after)) = rest.split_once("${") {
        if let Some(before) = before.strip_suffix('$') {
            parts.push(Part::Text(format!("{before}${{")));
            rest = after;
            continue;
        }
        let literal = "write `$${` for a literal `${`";
        let (name, after) = after.split_once('}').ok_or_else(|| {
            header.error(format!("a `${{` in {} is never closed", header.name)).help(literal)
        })?;
        let part = match name {
            "app" => Part::App,
            "archive" => Part::Archive,
            "java" => Part::Java,
            "home" => Part::Home,
            _ if name.strip_prefix("env:").is_some_and(is_variable) => {
                Part::Environment(name["env:".len()..].to_owned())
            }
            _ => {
                let known = "`${app}`, `${archive}`, `${java}`, `${home}` or `${env:NAME}`";
                let help = format!("use {known}, give it with `--define`, or {literal}");
                return Err(header.error(format!("`${{{name}}}` is not defined")).help(help));
            }
        };
        parts.extend([Part::Text(before.to_owned()), part]);
        rest = after;
    }
    parts.push(Part::Text(rest.to_owned()));
    Ok(Word(parts))
}
