//! The parsers, the shell stub and the manual agree with the table of the recipient's options.

use std::collections::BTreeSet;
use std::fs;

use regex::Regex;

use super::java::{self, Source};
use crate::harness::{Scratch, project};

struct Defined {
    /// As Java names it: `Options.TARGET`.
    constant: String,
    name: String,
    /// With its value: `--target DIR`.
    synopsis: String,
    in_stub: bool,
}

fn sources() -> Vec<Source> {
    java::sources(&project("runtime-java/src/jarx")).unwrap()
}

fn table() -> Vec<Defined> {
    let mut table = Vec::new();
    for source in sources().iter().filter(|source| source.is_table_of("Options")) {
        table.extend(source.constants().unwrap().iter().map(|option| {
            let words = [&*option.value].into_iter().chain(option.element("value"));
            let words: Vec<&str> = words.map(|literal| literal.trim_matches('"')).collect();
            Defined {
                constant: format!("{}.{}", source.name, option.name),
                name: words[0].to_owned(),
                synopsis: words.join(" "),
                in_stub: option.element("stub") == Some("true"),
            }
        }));
    }
    assert!(table.iter().any(|option| option.synopsis == "--target DIR"));
    table
}

/// The first group of each match.
fn all(pattern: &str, text: &str) -> BTreeSet<String> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found[1].to_owned()).collect()
}

#[test]
fn every_option_is_taken_by_a_parser_and_none_is_spelled_there_again() {
    let sources = sources();
    let code = sources.iter().filter(|source| !source.is_table_of("Options") && !source.is_table_of("Keys"));
    let tokens: Vec<&str> = code.flat_map(Source::tokens).collect();
    let named: BTreeSet<String> = all(r"\b(\w*Options\.[A-Z_]+)", &tokens.join(" "));
    let taken_by_spelling = all(r#"CommandLine\.\w+ \( \w+ , ("--[^"]+")"#, &tokens.join(" "));
    assert_eq!(taken_by_spelling, BTreeSet::new(), "define them with @Option");
    for option in table() {
        assert!(named.contains(&option.constant), "nothing takes {}", option.constant);
    }
}

#[test]
fn the_manual_s_table_and_the_help_of_a_plain_archive_have_the_options_of_the_core() {
    let core = table().into_iter().filter(|option| option.constant.starts_with("Options."));
    let core: BTreeSet<String> = core.map(|option| option.synopsis).collect();

    let page = fs::read_to_string(project("docs/reference/unpacking.md")).unwrap();
    let cells = Vec::from_iter(all(r"(?m)^\| (`--[^|]*)\|", &page)).concat();
    assert_eq!(all("`(--[^`]*)`", &cells), core);

    let scratch = Scratch::new();
    let help = scratch.write("a", "").build("Name: a\n").java("-jar app.jar --help").ok().stdout;
    assert_eq!(all(r"(?m)^  (--.*?)  ", &help), core);
}

#[test]
fn the_reference_names_every_option() {
    let pages = java::files(&project("docs/reference")).unwrap();
    let text: String = pages.iter().map(|page| fs::read_to_string(page).unwrap()).collect();
    let named = all(r"(--[a-z0-9-]+)", &text.replace("--jarx-", "--"));
    for option in table() {
        assert!(named.contains(&option.name), "docs/reference lacks {}", option.name);
    }
}

/// It also has options of its own, which no JAR has.
#[test]
fn the_shell_stub_takes_and_shows_just_those_options_that_the_table_gives_it() {
    let scratch = Scratch::new();
    let manifest = "_JarX_License: a\n_JarX_Target: temp\n_JarX_Run: true\n\nName: a\n";
    scratch
        .write("a", "terms")
        .write("MANIFEST.MF", manifest)
        .jarx("build app.sh MANIFEST.MF --format sh")
        .ok();
    let help = scratch.sh("sh app.sh --help").ok().stdout;
    for option in table() {
        let outcome = scratch.sh(&format!("sh app.sh {} --help", option.synopsis)).outcome();
        assert_eq!(outcome.status, if option.in_stub { 0 } else { 2 }, "{}: {outcome:?}", option.name);
        let shown = help.lines().any(|line| line.trim_start().starts_with(&format!("{} ", option.synopsis)));
        assert!(shown == option.in_stub || option.name == "--help", "{}:\n{help}", option.name);
    }
}
