//! What a shell knows at one point of a script, and what it knows where two ways meet again.

use std::collections::{BTreeMap, BTreeSet};

use super::world::{ELEMENT, HOME, JAVA_HOME, Unknowns, WORKING_DIRECTORY};

/// Whether a command succeeded; `None` if there is no telling.
pub(super) type Status = Option<bool>;

/// Why commands are being skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Jump {
    Continue,
    Break,
    Return,
    Exit,
}

#[derive(Clone)]
pub(super) struct State {
    /// `$0`
    pub script: String,
    /// The file that is being read.
    pub source: String,
    pub arguments: Vec<String>,
    pub variables: BTreeMap<String, String>,
    pub exported: BTreeSet<String>,
    /// For each function that is under way, the values that its local variables hide.
    pub hidden: Vec<Vec<(String, Option<String>)>>,
    pub directory: String,
    pub output: String,
    pub status: Status,
    pub jump: Option<Jump>,
}

impl State {
    pub(super) fn new(script: &str, arguments: Vec<String>, system: &str) -> Self {
        let kind = if system == "Darwin" { "darwin" } else { "linux-gnu" };
        let variables = [("HOME", HOME), ("JAVA_HOME", JAVA_HOME), ("OSTYPE", kind)];
        Self {
            script: script.to_owned(),
            source: script.to_owned(),
            arguments,
            variables: variables.map(|(name, value)| (name.to_owned(), value.to_owned())).into(),
            exported: BTreeSet::new(),
            hidden: Vec::new(),
            directory: WORKING_DIRECTORY.to_owned(),
            output: String::new(),
            status: Some(true),
            jump: None,
        }
    }

    pub(super) fn restore(&mut self, hidden: Vec<(String, Option<String>)>) {
        for (name, value) in hidden.into_iter().rev() {
            match value {
                Some(value) => self.variables.insert(name, value),
                None => self.variables.remove(&name),
            };
        }
    }

    /// `self` is where `condition` held, and `other` where it did not. What they disagree on is unknown.
    pub(super) fn merge(mut self, other: Self, condition: &str, unknowns: &mut Unknowns) -> Self {
        // A way that ends the script has started Java by now, or was one that complains.
        match (self.jump, other.jump) {
            (Some(Jump::Exit), _) => return other,
            (_, Some(Jump::Exit)) => return self,
            _ => {}
        }
        let mut either = |one: &str, other: &str| either(one, other, condition, unknowns);
        let names: BTreeSet<String> = self.variables.keys().chain(other.variables.keys()).cloned().collect();
        for name in names {
            let [one, two] = [&self, &other].map(|it| it.variables.get(&name).map_or("", |value| value));
            let value = either(one, two);
            self.variables.insert(name, value);
        }
        let [one, two] = [&self, &other].map(|it| it.arguments.iter().map(|word| format!("{word}{ELEMENT}")));
        let arguments = either(&one.collect::<String>(), &two.collect::<String>());
        self.arguments = arguments.split_terminator(ELEMENT).map(String::from).collect();
        self.directory = either(&self.directory, &other.directory);
        self.output = either(&self.output, &other.output);
        self.exported.extend(other.exported);
        self.status = self.status.filter(|_| self.status == other.status);
        self.jump = self.jump.min(other.jump);
        self
    }
}

/// Keeps the words with which both begin and end.
fn either(one: &str, other: &str, condition: &str, unknowns: &mut Unknowns) -> String {
    if one == other {
        return one.to_owned();
    }
    let is_array = one.contains(ELEMENT) || other.contains(ELEMENT);
    let separator = if is_array { ELEMENT } else { ' ' };
    let [one, other] = [one, other].map(|text| text.split(separator).collect::<Vec<_>>());
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let end = one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let [yes, no] =
        [&one, &other].map(|words| unknowns.show(words[start..words.len() - end].join(" ").trim()));
    let unknown = unknowns.add(match (&*yes, &*no) {
        (_, "") => format!("<{yes}, if {condition}>"),
        ("", _) => format!("<{no}, unless {condition}>"),
        _ => format!("<{yes}, if {condition}; else {no}>"),
    });
    [&one[..start], &[&unknown], &one[one.len() - end..]].concat().join(&separator.to_string())
}
