//! Follows a script's flow, down both ways where there is no telling which is taken.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::state::{Jump, State, Status};
use super::syntax::{Assignment, Chain, Command, Form, Input, Kind, List, Pipeline, Word};
use super::world::{self, ARGUMENTS, ELEMENT, Unknowns, World, is_unknown};

pub(super) const STEP_LIMIT: usize = 50_000;
const DEPTH_LIMIT: usize = 100;

/// A command line for Java.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Call {
    pub words: Vec<String>,
    pub environment: BTreeMap<String, String>,
    pub directory: String,
}

pub(super) struct Shell<'a> {
    pub world: World<'a>,
    pub state: State,
    pub unknowns: Unknowns,
    pub functions: BTreeMap<String, Rc<Command>>,
    /// What the command at hand can read.
    pub input: String,
    /// Whether the output is taken, so that a call of Java is a question to it.
    pub is_asking: bool,
    pub calls: Vec<Call>,
    /// The options that the script looks for among the user's arguments.
    pub own_options: BTreeSet<String>,
    /// The files that it looks for outside of the distribution.
    pub sought: BTreeSet<String>,
    /// A file that it takes in, and that is no part of the distribution.
    pub missed: Option<String>,
    pub steps: usize,
    depth: usize,
}

impl<'a> Shell<'a> {
    pub(super) fn new(world: World<'a>, script: &str) -> Self {
        Self {
            state: State::new(script, vec![ARGUMENTS.to_owned()], world.system),
            world,
            unknowns: Unknowns::default(),
            functions: BTreeMap::new(),
            input: String::new(),
            is_asking: false,
            calls: Vec::new(),
            own_options: BTreeSet::new(),
            sought: BTreeSet::new(),
            missed: None,
            steps: 0,
            depth: 0,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps += steps;
    }

    fn goes_on(&self) -> bool {
        self.state.jump.is_none() && self.steps < STEP_LIMIT
    }

    pub(super) fn list(&mut self, list: &List) {
        if list.is_empty() {
            self.state.status = Some(true);
        }
        self.spend(1);
        for chain in list {
            self.deeper(|shell| shell.chain(chain));
        }
    }

    /// Runs what may come back here, unless commands are being skipped.
    pub(super) fn deeper(&mut self, body: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.spend(if self.depth > DEPTH_LIMIT { STEP_LIMIT } else { 0 });
        if self.goes_on() {
            body(self);
        }
        self.depth -= 1;
    }

    fn chain(&mut self, chain: &Chain) {
        self.pipeline(&chain.first);
        let mut condition = &chain.first.text;
        for (outcome, pipeline) in &chain.rest {
            if !self.goes_on() {
                return;
            }
            self.fork(condition, |shell, succeeded| {
                if succeeded == *outcome {
                    shell.pipeline(pipeline);
                }
            });
            condition = &pipeline.text;
        }
        if chain.background {
            (self.state.status, self.state.jump) = (Some(true), None);
        }
    }

    /// Goes the way that the last status gives, or both.
    fn fork(&mut self, condition: &str, mut way: impl FnMut(&mut Self, bool)) {
        if let Some(succeeded) = self.state.status {
            return way(self, succeeded);
        }
        self.spend(self.state.variables.values().map(|value| 16 + value.len()).sum::<usize>() / 256);
        let otherwise = State { status: Some(false), ..self.state.clone() };
        self.state.status = Some(true);
        way(self, true);
        let held = std::mem::replace(&mut self.state, otherwise);
        way(self, false);
        self.state = held.merge(self.state.clone(), condition, &mut self.unknowns);
    }

    fn pipeline(&mut self, pipeline: &Pipeline) {
        match &pipeline.commands[..] {
            [command] => self.command(command),
            commands => {
                let (outer, asking) = (self.input.clone(), self.is_asking);
                for command in commands {
                    // The application's output may be piped on; only a substitution asks Java something.
                    self.input = self.subshell(asking, |shell| shell.command(command));
                }
                let output = std::mem::replace(&mut self.input, outer);
                self.state.output.push_str(&output);
            }
        }
        self.state.status = self.state.status.map(|succeeded| succeeded != pipeline.negated);
    }

    /// Gives the output of `body`, of which nothing else but the status remains.
    pub(super) fn subshell(&mut self, is_asking: bool, body: impl FnOnce(&mut Self)) -> String {
        self.spend(self.state.variables.values().map(String::len).sum::<usize>() / 4096);
        let outer = self.state.clone();
        let was_asking = std::mem::replace(&mut self.is_asking, is_asking);
        self.state.output.clear();
        body(self);
        self.is_asking = was_asking;
        let inner = std::mem::replace(&mut self.state, outer);
        self.state.status = inner.status;
        inner.output
    }

    pub(super) fn output_of(&mut self, list: &List) -> String {
        self.subshell(true, |shell| shell.list(list))
    }

    pub(super) fn command(&mut self, command: &Command) {
        self.spend(1);
        let input = command.input.as_ref().map(|input| match input {
            Input::File(word) => {
                let path = self.text(word);
                self.read(&path).unwrap_or_default()
            }
            Input::Other => self.unknowns.add("a here-document".to_owned()),
        });
        let outer = input.map(|input| std::mem::replace(&mut self.input, input));
        let kept = command.diverted.then(|| self.state.output.clone());
        self.form(&command.form);
        if let Some(output) = kept {
            self.state.output = output;
        }
        if let Some(input) = outer {
            self.input = input;
        }
    }

    fn form(&mut self, form: &Form) {
        match form {
            Form::Simple(assignments, words) => self.simple(assignments, words),
            Form::If(branches) => self.branches(branches),
            Form::While(outcome, condition, body) => self.repeat(*outcome, condition, body),
            Form::For(name, words, body) => {
                for value in self.fields(words) {
                    self.state.variables.insert(name.clone(), value);
                    if !self.turn(body) {
                        break;
                    }
                }
            }
            Form::Case(subject, cases) => {
                let subject = self.text(subject);
                self.cases(&subject, cases);
            }
            Form::Group(list) => self.list(list),
            Form::Subshell(list) => {
                let output = self.subshell(self.is_asking, |shell| shell.list(list));
                self.state.output.push_str(&output);
            }
            Form::Function(name, body) => drop(self.functions.insert(name.clone(), body.clone())),
            Form::Test(words) => {
                let mut operands = Vec::<String>::new();
                for word in words {
                    let is_pattern = operands.last().is_some_and(|last| ["=", "==", "!="].contains(&&**last));
                    operands.push(if is_pattern { self.pattern(word) } else { self.text(word) });
                }
                self.state.status = self.test(&operands, true);
            }
            Form::Arithmetic => self.state.status = None,
        }
    }

    /// Runs one of several alternatives, the rest of which may follow from it.
    fn alternative(&mut self, condition: &str, body: &List, rest: impl Fn(&mut Self)) {
        self.deeper(|shell| shell.fork(condition, |it, holds| if holds { it.list(body) } else { rest(it) }));
    }

    fn branches(&mut self, branches: &[(List, List)]) {
        self.state.status = Some(true);
        let Some(((condition, body), rest)) = branches.split_first() else { return };
        self.list(condition);
        self.alternative(written(condition), body, |shell| shell.branches(rest));
    }

    fn cases(&mut self, subject: &str, cases: &[(Vec<Word>, List)]) {
        for (position, (patterns, body)) in cases.iter().enumerate() {
            let patterns: Vec<String> = patterns.iter().map(|word| self.pattern(word)).collect();
            let outcomes: Vec<Status> = patterns.iter().map(|it| self.compare(subject, it, true)).collect();
            if outcomes.iter().any(|outcome| *outcome != Some(false)) {
                self.state.status = outcomes.contains(&Some(true)).then_some(true);
                let condition = format!("{} is {}", self.unknowns.show(subject), patterns.join("|"));
                return self
                    .alternative(&condition, body, |shell| shell.cases(subject, &cases[position + 1..]));
            }
        }
        self.state.status = Some(true);
    }

    pub(super) fn compare(&mut self, text: &str, other: &str, is_pattern: bool) -> Status {
        if let Some(prefix) = text.strip_suffix(ARGUMENTS)
            && let Some(option) = other.strip_prefix(prefix).filter(|it| it.len() > 1 && it.starts_with('-'))
            && option != "-*"
        {
            self.own_options.insert(option.to_owned());
        }
        if is_pattern && other == "*" {
            return Some(true);
        }
        let is_known = !text.contains(is_unknown) && !other.contains(is_unknown);
        is_known.then(|| if is_pattern { world::matches(other, text) } else { text == other })
    }

    /// Where the number of turns is unknown, one is enough to show what depends on them.
    fn repeat(&mut self, outcome: bool, condition: &List, body: &List) {
        loop {
            self.list(condition);
            if self.state.status.is_none() {
                self.fork(written(condition), |shell, succeeded| {
                    if succeeded == outcome {
                        shell.turn(body);
                    }
                });
                break;
            }
            if self.state.status != Some(outcome) || !self.turn(body) {
                break;
            }
        }
        self.state.status = Some(true);
    }

    /// Whether the loop goes on.
    fn turn(&mut self, body: &List) -> bool {
        self.list(body);
        let jump = self.state.jump.take_if(|jump| *jump <= Jump::Break);
        jump != Some(Jump::Break) && self.goes_on()
    }

    fn simple(&mut self, assignments: &[Assignment], words: &[Word]) {
        let words = self.fields(words);
        let names = || assignments.iter().map(|assignment| assignment.name.clone());
        let before: Vec<_> =
            names().map(|name| (name.clone(), self.state.variables.get(&name).cloned())).collect();
        let declares = words.first().is_some_and(|word| super::builtins::declares(word));
        if declares {
            self.declare(&words, names());
        }
        let mut status = Some(true);
        for assignment in assignments {
            self.assign(assignment);
            if assignment.values.iter().flat_map(|word| &word.0).any(|it| matches!(it.kind, Kind::Output(_)))
            {
                status = self.state.status;
            }
        }
        if words.is_empty() || declares {
            self.state.status = status;
            return;
        }
        let added: Vec<String> = names().filter(|name| self.state.exported.insert(name.clone())).collect();
        self.execute(&words);
        self.state.exported.retain(|name| !added.contains(name));
        self.state.restore(before);
    }

    fn assign(&mut self, assignment: &Assignment) {
        let value: String = if assignment.is_array {
            self.fields(&assignment.values).iter().map(|element| format!("{element}{ELEMENT}")).collect()
        } else {
            assignment.values.iter().map(|word| self.text(word)).collect()
        };
        let variable = self.state.variables.entry(assignment.name.clone()).or_default();
        if !assignment.appends {
            variable.clear();
        }
        variable.push_str(&value);
    }
}

fn written(condition: &List) -> &str {
    condition.last().map_or("", |chain| &chain.first.text)
}
