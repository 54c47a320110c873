//! Gathers a program's functions: the scripts' own, and what they need of the library.

use std::collections::{BTreeMap, HashMap};

use rhai::Position;

use super::dialect::{Body, Library};
use super::{ANY, Access, FN, RANGE, Types, overloads};
use crate::script::node::{Node, Op};
use crate::script::pattern::Pattern;
use crate::script::unicode;

/// How a script calls something of the library's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::script) enum Style {
    /// With values: an operator or property.
    Operator,
    /// With the cell of the first argument, and the values of the others.
    Function,
    /// Like a function, but a map's closure of the same name comes first.
    Method,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Part {
    Helper(String),
    /// Chooses among the forms of a name with so many arguments.
    Dispatcher(Style, String, usize),
    Set(Vec<i32>),
}

#[derive(Default)]
pub(in crate::script) struct Linker {
    functions: Vec<Option<Node>>,
    numbers: HashMap<Part, usize>,
    pending: Vec<(usize, Part)>,
    patterns: BTreeMap<String, Pattern>,
    /// Closures and ranges, if the scripts can make any. The code for the others is left out.
    made: Types,
    /// Whether a closure may capture a variable.
    pub(in crate::script) captures: bool,
}

impl Linker {
    /// The number for a function that is defined later.
    pub(in crate::script) fn reserve(&mut self) -> usize {
        self.functions.push(None);
        self.functions.len() - 1
    }

    pub(in crate::script) fn define(&mut self, number: usize, function: Node) {
        self.functions[number] = Some(function);
    }

    pub(in crate::script) fn helper(
        &mut self,
        name: &str,
        arguments: impl IntoIterator<Item = Node>,
    ) -> Node {
        self.call(Part::Helper(name.into()), arguments)
    }

    pub(in crate::script) fn native(&mut self, style: Style, name: &str, arguments: Vec<Node>) -> Node {
        if matches!(name, ".." | "..=" | "range") {
            self.made |= RANGE;
        }
        self.call(Part::Dispatcher(style, name.into(), arguments.len()), arguments)
    }

    /// A function as a value: the record of `closures.rhai`.
    pub(in crate::script) fn closure(&mut self, fields: [Node; 5]) -> Node {
        self.made |= FN;
        Op::Record.of([Node::integer(FN.trailing_zeros().into())].into_iter().chain(fields))
    }

    pub(in crate::script) fn add_pattern(&mut self, source: &str) -> Result<(), String> {
        if !self.patterns.contains_key(source) {
            self.patterns.insert(source.into(), Pattern::compile(source)?);
        }
        Ok(())
    }

    /// Whether a value can have one of these types.
    pub(super) fn possible(&self, types: Types) -> bool {
        types & (!(FN | RANGE) | self.made) != 0
    }

    fn call(&mut self, part: Part, arguments: impl IntoIterator<Item = Node>) -> Node {
        let number = self.numbers.get(&part).copied().unwrap_or_else(|| {
            let number = self.reserve();
            self.numbers.insert(part.clone(), number);
            self.pending.push((number, part));
            number
        });
        Op::Call.numbered(number, arguments)
    }

    /// All functions in order, once the scripts are compiled.
    pub(in crate::script) fn finish(mut self) -> Vec<Node> {
        let library = Library::parse();
        while let Some((number, part)) = self.pending.pop() {
            let function = match part {
                Part::Set(bounds) => Node::function(0, Node::table(&bounds)),
                Part::Helper(name) if name == "pattern_for" => self.pattern_for(),
                Part::Helper(name) => match unicode::table(&name) {
                    Some(table) => Node::function(0, table),
                    None => {
                        let mut body = Body::new(&library, &mut self, 0);
                        let code = body.compile(&name, &[]);
                        Node::function(body.slots, code)
                    }
                },
                Part::Dispatcher(Style::Method, name, count) if self.possible(FN) => {
                    self.method(&name, count)
                }
                Part::Dispatcher(style, name, count) => self.dispatcher(&library, style, &name, count),
            };
            self.define(number, function);
        }
        self.functions
            .into_iter()
            .map(|function| function.expect("every reserved function is defined"))
            .collect()
    }

    /// The function from a pattern's text to its record.
    fn pattern_for(&mut self) -> Node {
        let mut choice = Node::unit();
        for (source, pattern) in std::mem::take(&mut self.patterns) {
            let record = pattern.record(|set| self.call(Part::Set(set.clone()), []));
            choice = Node::branch(Op::Equal.of([Node::load(0), Node::string(&source)]), record, choice);
        }
        Node::function(1, choice)
    }

    fn method(&mut self, name: &str, count: usize) -> Node {
        let native = self.native(Style::Function, name, (0..count).map(Node::load).collect());
        let call =
            self.unless_member(name, (0..count).map(Node::load).collect(), count, native, Position::NONE);
        Node::function(count + 1, call)
    }

    /// Makes a method call give way to a closure that the receiver, a map, holds under its name.
    /// `arguments` begins with the receiver's cell, and `slot` is free.
    pub(in crate::script) fn unless_member(
        &mut self,
        name: &str,
        mut arguments: Vec<Node>,
        slot: usize,
        call: Node,
        position: Position,
    ) -> Node {
        let receiver = arguments.remove(0);
        let member = self.helper("member", [Op::Value.of([receiver.clone()]), Node::string(name)]);
        let invoke =
            self.helper("invoke", [Node::load(slot), receiver, Op::Record.of(arguments)]).at(position);
        Node::block(vec![
            Node::store(slot, member),
            Node::branch(Node::load(slot).equals_unit(), call, invoke),
        ])
    }

    /// The check that the arguments of a call by name have not captured a variable in use, if they can have.
    pub(in crate::script) fn check_races(&mut self, name: &str, arguments: Vec<Node>) -> Option<Node> {
        (self.captures && !arguments.is_empty())
            .then(|| self.helper("check_races", [Node::string(name), Op::Record.of(arguments)]))
    }

    fn dispatcher(&mut self, library: &Library, style: Style, name: &str, count: usize) -> Node {
        let mut steps = Vec::new();
        let mut slots: Vec<usize> = (0..count).collect();
        if style != Style::Operator && count > 0 {
            slots[0] = count;
            steps.push(Node::store(count, Op::Value.of([Node::load(0)])));
            steps.extend(self.check_races(name, (1..count).map(Node::load).collect()));
        }
        let mut size = count + 1;
        let mut forms = Vec::new();
        for overload in overloads(name, count) {
            if !overload.parameters.iter().all(|&types| self.possible(types)) {
                continue;
            }
            let mut body = Body::new(library, self, count + 1);
            let mut code = body.compile(overload.body, &slots);
            size = size.max(body.slots);
            if matches!(overload.access, Access::Borrows | Access::Changes) {
                code = Node::block(vec![
                    self.helper("check_changeable", [Node::load(0), Node::string(name)]),
                    code,
                ]);
            }
            let tests = (overload.parameters.iter().zip(&slots).filter(|&(&types, _)| types != ANY))
                .map(|(&types, &slot)| Op::HasType.of([Node::load(slot), Node::integer(types)]));
            forms.push((tests.collect::<Vec<_>>(), code));
        }
        let last = forms.pop_if(|(tests, _)| tests.is_empty()).map(|(_, code)| code);
        let last = last.unwrap_or_else(|| match name.strip_prefix('.').filter(|_| count == 1) {
            Some(property) => self.helper("no_getter", [Node::string(property), Node::load(0)]),
            None => self
                .helper("not_found", [Node::string(name), Op::Record.of(slots.into_iter().map(Node::load))]),
        });
        steps.push(
            forms.into_iter().rfold(last, |rest, (tests, code)| Node::branch(Node::all(tests), code, rest)),
        );
        Node::function(size, Node::block(steps))
    }
}
