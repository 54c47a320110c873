//! Reads the entry sections, and answers which of their rules hold for a name.

use std::collections::HashMap;

use super::names;
use super::pattern::Pattern;
use super::rule::{Rule, Rules};
use super::section::Attributes;
use crate::error::{Place, Problems};
use crate::manifest::{Header, Section};

const PATTERN_LIMIT: usize = 1000;

/// One entry section.
pub(super) struct Selector<'a> {
    pub section: &'a Section,
    pub name: String,
    pub pattern: Option<Pattern>,
    pub rule: Rule<'a>,
}

impl Selector<'_> {
    pub(super) fn place(&self) -> &Place {
        &self.section.name.place
    }

    /// The path of the file, or of the directory that a pattern starts from.
    pub(super) fn source(&self) -> &str {
        let fixed = self.pattern.as_ref().map_or(&self.name, |pattern| &pattern.fixed);
        self.rule.source.map_or(fixed.trim_end_matches('/'), |source| &source.value)
    }
}

pub(super) struct Selectors<'a> {
    pub defaults: Rule<'a>,
    pub all: Vec<Selector<'a>>,
    pub conditions: Vec<&'a Header>,
    patterns: Vec<usize>,
    literals: HashMap<String, usize>,
}

impl<'a> Selectors<'a> {
    pub(super) fn new(main: Attributes<'a>, sections: &'a [Section], problems: &mut Problems) -> Self {
        let mut conditions = Vec::new();
        let defaults = Rule::new(main, false, &mut conditions, problems);
        let mut this =
            Self { defaults, all: Vec::new(), conditions, patterns: Vec::new(), literals: HashMap::new() };
        for section in sections {
            this.add(section, problems);
        }
        this
    }

    fn add(&mut self, section: &'a Section, problems: &mut Problems) -> Option<()> {
        let header = &section.name;
        let attributes = Attributes::of_entry(&section.headers, problems);
        let rule = Rule::new(attributes, header.value.ends_with('/'), &mut self.conditions, problems);
        let name =
            problems.take(names::normalize(&header.value).map_err(|problem| problem.at(&header.place)))?;
        let unnecessary = matches!(&*name, "" | "org/gjt/cuspy/JarX.class" | "META-INF/MANIFEST.MF");
        if name.is_empty() || unnecessary && rule.source.is_none() && section.supplied.is_none() {
            return None;
        }

        let mut pattern = None;
        if Pattern::is_pattern(&name) && section.supplied.is_none() {
            if self.patterns.len() == PATTERN_LIMIT {
                problems.push(header.error(format!("a manifest may have at most {PATTERN_LIMIT} patterns")));
                return None;
            }
            pattern = Some(problems.take(Pattern::parse(&name, header))?);
            self.patterns.push(self.all.len());
        } else if let Some(&first) = self.literals.get(&name) {
            let first = match self.all[first].place().line() {
                0 => String::new(),
                line => format!(", first on line {line}"),
            };
            problems
                .push(header.error(format!("{name} is named twice{first}")).help("merge the two sections"));
            return None;
        } else {
            self.literals.insert(name.clone(), self.all.len());
        }
        self.all.push(Selector { section, name, pattern, rule });
        Some(())
    }

    pub(super) fn literal(&self, name: &str) -> Option<&Selector<'a>> {
        self.literals.get(name).map(|&index| &self.all[index])
    }

    /// Whether the pattern at `index` in [`Self::all`] leaves `name` out.
    pub(super) fn excludes(&self, index: usize, name: &str) -> bool {
        self.defaults.exclusions.cover(name) || self.all[index].rule.exclusions.cover(name)
    }

    pub(super) fn takes(&self, index: usize, name: &str) -> bool {
        self.all[index].pattern.as_ref().is_some_and(|pattern| pattern.matches(name))
            && !self.excludes(index, name)
    }

    /// The indexes of the patterns that take `name`.
    pub(super) fn patterns_taking(&self, name: &str) -> impl Iterator<Item = usize> {
        self.patterns.iter().copied().filter(move |&index| self.takes(index, name))
    }

    /// The defaults, then the given patterns, then the section with this very name.
    pub(super) fn rules(&self, name: &str, patterns: impl IntoIterator<Item = usize>) -> Rules<'_, 'a> {
        let sections = patterns.into_iter().map(|index| &self.all[index]).chain(self.literal(name));
        Rules([&self.defaults].into_iter().chain(sections.map(|selector| &selector.rule)).collect())
    }

    pub(super) fn keeps_link(&self, name: &str) -> bool {
        self.rules(name, self.patterns_taking(name)).keep_links()
    }
}
