//! Sorts the headers of one section into jarx's attributes and everyone else's.

use super::catalog::{Attribute, PerSystem, Scope, System};
use crate::error::{Problem, Problems, nearest};
use crate::manifest::{self, Header};

const PREFIX: &str = "_JarX_";

pub(crate) struct Attributes<'a> {
    /// Each with what follows its name: a system, a variable, or nothing.
    pub known: Vec<(Attribute, &'a str, &'a Header)>,
    pub foreign: Vec<&'a Header>,
}

impl<'a> Attributes<'a> {
    pub(super) fn of_main(headers: &'a [Header], problems: &mut Problems) -> Self {
        Self::sort(headers, true, problems)
    }

    pub(super) fn of_entry(headers: &'a [Header], problems: &mut Problems) -> Self {
        Self::sort(headers, false, problems)
    }

    fn sort(headers: &'a [Header], main: bool, problems: &mut Problems) -> Self {
        let mut sorted = Self { known: Vec::new(), foreign: Vec::new() };
        for header in without_repeats(headers, problems) {
            if let Some((attribute, suffix)) = recognize(&header.name) {
                if problems.take(check_scope(attribute, header, main)).is_some() {
                    sorted.known.push((attribute, suffix, header));
                }
            } else if strip_prefix(&header.name, PREFIX).is_some() {
                problems.push(unknown(header));
            } else if problems.take(manifest::write::check(header)).is_some() {
                warn_of_slips(header, problems);
                sorted.foreign.push(header);
            }
        }
        sorted
    }

    pub(crate) fn get(&self, attribute: Attribute) -> Option<&'a Header> {
        self.all(attribute).find(|(suffix, _)| suffix.is_empty()).map(|(_, header)| header)
    }

    /// Every form of an attribute, with what follows its name, in the author's order.
    pub(crate) fn all(&self, attribute: Attribute) -> impl Iterator<Item = (&'a str, &'a Header)> {
        let forms = self.known.iter().filter(move |(known, ..)| *known == attribute);
        forms.map(|&(_, suffix, header)| (suffix, header))
    }

    /// The value of an attribute, if it is there and `parse` accepts it.
    pub(crate) fn parse<T>(
        &self,
        attribute: Attribute,
        problems: &mut Problems,
        parse: impl FnOnce(&'a Header) -> Result<T, Problem>,
    ) -> Option<T> {
        problems.take(parse(self.get(attribute)?))
    }

    /// As [`Self::parse`], with the overrides for each system.
    pub(crate) fn parse_per_system<T>(
        &self,
        attribute: Attribute,
        problems: &mut Problems,
        mut parse: impl FnMut(&'a Header) -> Result<T, Problem>,
    ) -> PerSystem<T> {
        let parsed = |(suffix, header)| Some((System::from_name(suffix), problems.take(parse(header))?));
        PerSystem { values: self.all(attribute).filter_map(parsed).collect() }
    }
}

/// Of two headers with one name the later counts, as it does for the JVM.
fn without_repeats<'a>(headers: &'a [Header], problems: &mut Problems) -> Vec<&'a Header> {
    let mut seen = std::collections::HashSet::new();
    let mut kept = Vec::new();
    for header in headers.iter().rev() {
        if seen.insert(header.name.to_ascii_lowercase()) {
            kept.push(header);
        } else {
            let message = format!("{} is given again in this section, which overrides this", header.name);
            problems.push(header.warning(message).help("remove one of the two"));
        }
    }
    kept.reverse();
    kept
}

fn recognize(name: &str) -> Option<(Attribute, &str)> {
    Attribute::ALL.iter().find_map(|&attribute| {
        let rest = strip_prefix(name, attribute.name())?;
        match (attribute.scope(), rest.strip_prefix('_')) {
            (Scope::Named, suffix) => suffix.filter(|suffix| !suffix.is_empty()),
            (Scope::PerSystem, Some(suffix)) => System::from_name(suffix).map(|_| suffix),
            _ => rest.is_empty().then_some(""),
        }
        .map(|suffix| (attribute, suffix))
    })
}

fn strip_prefix<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = name.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

fn check_scope(attribute: Attribute, header: &Header, main: bool) -> Result<(), Problem> {
    match (attribute.scope(), main) {
        (Scope::Entry, true) => Err(header
            .error(format!("{} belongs to an entry, not to the main section", header.name))
            .help("move it below a `Name:` line")),
        (Scope::Main | Scope::PerSystem | Scope::Named, false) => Err(header
            .error(format!("{} belongs to the main section, not to an entry", header.name))
            .help("move it above the first `Name:` line")),
        _ => Ok(()),
    }
}

fn unknown(header: &Header) -> Problem {
    let mut spellings = Vec::new();
    for attribute in Attribute::ALL {
        let name = attribute.name();
        spellings.push(match attribute.scope() {
            Scope::Named => format!("{name}_name"),
            _ => name.to_owned(),
        });
        if attribute.scope() == Scope::PerSystem {
            spellings.extend(System::ALL.map(|system| format!("{name}_{}", system.name())));
        }
    }
    let problem = header.error(format!("unknown attribute {}", header.name));
    let Some(name) = nearest(&header.name, spellings.iter().map(String::as_str), 70) else {
        return problem;
    };
    match recognize(name) {
        Some((attribute, _)) => problem.help(format!("the nearest is `{name}`: {}", attribute.summary())),
        None => problem,
    }
}

/// Foreign attributes ship as they are, so a slip in one would otherwise pass in silence.
fn warn_of_slips(header: &Header, problems: &mut Problems) {
    if let Some(name) = nearest(&header.name, Attribute::ALL.iter().map(|known| known.name()), 2) {
        let problem = header.warning(format!("{} means nothing to jarx", header.name));
        problems.push(problem.help(format!("did you mean `{name}`?")));
    }
    if header.value.contains("${") {
        let problem = header.warning(format!("{} keeps its `${{...}}` as it is", header.name));
        problems.push(problem.help("give it a value with `--define name=value`"));
    }
}
