//! The script's own functions and closures.

use rhai::{Expr, FnPtr, Position, Stmt};

use super::scope::{Frame, Variable};
use super::{Compiler, RETURN};
use crate::script::library::ANY;
use crate::script::node::{Node, Op};
use crate::script::{Objection, reference, syntax};

/// Rhai's names for closures go on with a hash that differs from run to run.
const CLOSURE: &str = "anon$";

pub(super) fn is_closure(name: &str) -> bool {
    name.starts_with(CLOSURE)
}

/// Whether the expression is a closure that captures the variable.
pub(super) fn captures(expr: &Expr, name: &str) -> bool {
    let Expr::Stmt(block) = expr else { return false };
    matches!(block.statements(), [Stmt::Share(shared), _] if shared.iter().any(|(variable, _)| variable.name == name))
}

impl Compiler<'_> {
    /// Numbers the named functions, and returns their names and counts of parameters.
    pub(super) fn reserve_functions(&mut self) -> Vec<(String, usize)> {
        let mut named = Vec::new();
        for function in self.parsed.ast.iter_functions().filter(|function| !is_closure(function.name)) {
            let definition = self.parsed.ast.shared_lib().get_script_fn(function.name, function.params.len());
            if function.this_type.is_some() {
                let position =
                    definition.map_or(Position::NONE, |definition| definition.body.start_position());
                self.unsupported(position, "a method for one type (`fn type.name`)");
            }
            named.push((function.name.to_string(), function.params.len()));
        }
        named.sort();
        named.dedup();
        self.functions = named.iter().map(|key| (key.clone(), self.linker.reserve())).collect();
        named
    }

    pub(super) fn function_number(&self, name: &str, parameters: usize) -> Option<usize> {
        self.functions.get(&(name.to_string(), parameters)).copied()
    }

    pub(super) fn define_function(&mut self, name: &str, parameters: usize) {
        let function = self.function(name, parameters, &[]);
        self.linker.define(self.functions[&(name.to_string(), parameters)], function);
    }

    /// Its frame begins with the cell of `this`, the captured cells and the other arguments.
    fn function(&mut self, name: &str, parameters: usize, captures: &[Variable]) -> Node {
        let Some((names, statements)) = syntax::function(&self.parsed.ast, name, parameters) else {
            return self.unsupported(Position::NONE, "this function");
        };
        let frame = Frame { slots: 1, named: self.frame.named || !is_closure(name), ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, frame);
        let mut steps = Vec::new();
        for captured in captures {
            let variable = self.frame.declare(&captured.name, captured.constant);
            *variable = Variable { slot: variable.slot, ..captured.clone() };
        }
        for parameter in &names[captures.len()..] {
            let slot = self.frame.declare(parameter, false).slot;
            steps.push(Node::store(slot, Op::Cell.of([Node::load(slot)])));
        }
        let body = self.block(&statements).scope(RETURN);
        let error = self.frame.temporary();
        let leave = self.linker.helper("leave", [Node::load(error), shown_name(name)]);
        steps.push(Op::Try.numbered(error, [body, leave]));
        let slots = std::mem::replace(&mut self.frame, outer).slots;
        Node::function(slots, Node::block(steps)).at(Position::START)
    }

    /// Rhai's parser turns a closure that captures into a block that shares the variables and curries them.
    pub(super) fn capturing_closure(&mut self, statements: &[Stmt]) -> Option<Node> {
        let [Stmt::Share(_), Stmt::Expr(curry)] = statements else { return None };
        let Expr::FnCall(curry, _) = &**curry else { return None };
        let (closure, captured) = curry.args.split_first()?;
        Some(self.closure(closure, captured))
    }

    pub(super) fn closure(&mut self, expr: &Expr, captured: &[Expr]) -> Node {
        let pointer = expr.get_literal_value(None).and_then(|value| value.try_cast::<FnPtr>());
        let name = pointer.as_ref().map_or("", |pointer| pointer.fn_name());
        let Some(definition) = self.parsed.ast.iter_functions().find(|function| function.name == name) else {
            return self.unsupported(expr.position(), "this value");
        };
        let mut captures = Vec::new();
        let mut cells = Vec::new();
        for expr in captured {
            let name = syntax::name(expr).unwrap_or_default();
            let missing = Variable { name: name.into(), slot: 0, constant: false, text: None, types: ANY };
            captures.push(self.variable(expr).cloned().unwrap_or(missing));
            let cell = self.place(expr).unwrap_or_else(|| self.unknown_variable(name, expr.position()));
            cells.push(self.linker.helper("capture", [cell]));
        }
        let number = self.linker.reserve();
        let function = self.function(name, definition.params.len(), &captures);
        self.linker.define(number, function);
        self.function_value(number, name, definition.params.len() - captures.len(), cells)
    }

    /// A named function as a value, if there is one of that name.
    pub(super) fn pointer(&mut self, name: &str, position: Position) -> Option<Node> {
        let forms: Vec<_> = self.functions.iter().filter(|((known, _), _)| known == name).collect();
        Some(match forms[..] {
            [] => return None,
            [(&(_, parameters), &number)] if !reference::has_native(name) => {
                self.function_value(number, name, parameters, Vec::new())
            }
            // Rhai would look the name up again at each call.
            _ => self.refuse(
                Objection::new(position, format!("more than one function is called `{name}`"))
                    .help(format!("call it from a closure, such as `|x| {name}(x)`")),
            ),
        })
    }

    fn function_value(&mut self, number: usize, name: &str, parameters: usize, cells: Vec<Node>) -> Node {
        let [number, parameters, script] = [number, parameters, self.number].map(|n| Node::integer(n as i64));
        self.linker.closure([number, shown_name(name), parameters, script, Op::Record.of(cells)])
    }
}

fn shown_name(name: &str) -> Node {
    Node::string(if is_closure(name) { CLOSURE } else { name })
}
