//! Checks a script and lowers it to the machine's operations and calls of the library.
//!
//! Whatever has no lowering that means exactly what it means to Rhai is refused. A variable is a
//! cell in a slot of its function's frame, and every name is resolved here.

mod assignments;
mod calls;
mod chains;
mod expressions;
mod functions;
mod scope;
mod statements;
mod switch;

use std::collections::{HashMap, HashSet};

use rhai::Position;

use super::library::Linker;
use super::node::{Node, Op};
use super::syntax::{self, Parsed};
use super::{COMPUTED_PATH, PLATFORM_PATH, PROPERTIES, Refusal, Role, STORED_PATH, Script};
use scope::Frame;

/// The scopes at which `return` and an arm of a `switch` end; loops have higher numbers.
const RETURN: usize = 0;
const SWITCH: usize = 1;

struct Compiler<'a> {
    text: &'a str,
    number: usize,
    parsed: &'a Parsed,
    linker: &'a mut Linker,
    refusals: Vec<Refusal>,
    frame: Frame,
    /// The numbers of the named functions, by name and count of parameters.
    functions: HashMap<(String, usize), usize>,
    /// The names that a closure may capture.
    capturable: HashSet<String>,
    /// The values of the top-level constants that are known strings.
    global_texts: HashMap<String, String>,
    /// The position of the call whose result a `for` loop is about to run over.
    iterated: Position,
}

/// Defines the function of the script's number, and those that it calls.
pub(super) fn script(
    script: &Script,
    number: usize,
    answers: &[&str],
    linker: &mut Linker,
) -> Result<(), Vec<Refusal>> {
    let parsed = syntax::parse(&script.text).map_err(|refusal| vec![refusal])?;
    let closures = parsed.ast.iter_functions().filter(|function| functions::is_closure(function.name));
    let mut compiler = Compiler {
        text: &script.text,
        number,
        parsed: &parsed,
        linker,
        refusals: Vec::new(),
        frame: Frame::default(),
        functions: HashMap::new(),
        capturable: closures.flat_map(|closure| closure.params).map(String::from).collect(),
        global_texts: HashMap::new(),
        iterated: Position::NONE,
    };
    compiler.linker.captures |= !compiler.capturable.is_empty();
    let named = compiler.reserve_functions();
    let main = compiler.main(script.role, answers);
    compiler.linker.define(number, main);
    for (name, parameters) in named {
        compiler.define_function(&name, parameters);
    }
    let mut refusals = compiler.refusals;
    refusals.sort_by_key(|refusal| refusal.position);
    refusals.dedup();
    if refusals.is_empty() { Ok(()) } else { Err(refusals) }
}

impl Compiler<'_> {
    /// The function that `Program.java` calls with the answers, both paths and the cell of the properties.
    fn main(&mut self, role: Role, answers: &[&str]) -> Node {
        let [given, stored, platform, properties] = [(); 4].map(|()| Node::load(self.frame.temporary()));
        let number = Op::Cell.of([Node::integer(self.number as i64)]);
        let mut steps = vec![Op::Put.of([Op::Globals.of([]), Node::string(""), number])];

        let answers = answers.iter().map(|&name| (name, Op::Entry.of([given.clone(), Node::string(name)])));
        for (name, value) in answers.chain([(STORED_PATH, stored), (PLATFORM_PATH, platform.clone())]) {
            let slot = self.frame.declare(name, true).slot;
            if self.text.contains(name) {
                steps.push(Node::store(slot, Op::Frozen.of([value])));
            }
        }
        let computed = self.frame.declare(COMPUTED_PATH, false).slot;
        steps.push(Node::store(computed, Op::Cell.of([platform])));
        steps.push(Node::store(self.frame.declare(PROPERTIES, false).slot, properties));

        let body = self.top_level(self.parsed.ast.statements()).scope(RETURN);
        match role {
            Role::Resolver => {
                steps.extend([body, self.linker.helper("resolved", [Op::Value.of([Node::load(computed)])])])
            }
            Role::Condition => steps.push(self.linker.helper("decided", [body])),
        }
        Node::function(self.frame.slots, Node::block(steps))
    }

    /// Notes a refusal, and gives a node to stand in for what has it.
    fn refuse(&mut self, refusal: Refusal) -> Node {
        self.refusals.push(refusal);
        Node::unit()
    }

    fn unsupported(&mut self, position: Position, what: &str) -> Node {
        self.refuse(Refusal::new(position, format!("scripts cannot use {what}")).help(super::SUPPORTED))
    }

    /// Evaluates a node now, as one of the steps, and gives one that can be used later and twice.
    fn keep(&mut self, node: Node, steps: &mut Vec<Node>) -> Node {
        if node.is_settled() {
            return node;
        }
        let slot = self.frame.temporary();
        steps.push(Node::store(slot, node));
        Node::load(slot)
    }
}

/// "did you mean", if one of the names is close.
fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    let scored = known.map(|other| (strsim::damerau_levenshtein(&plain(name), &plain(other)), other));
    let (distance, nearest) = scored.min()?;
    (distance <= name.len() / 3).then(|| format!("did you mean `{nearest}`?"))
}
