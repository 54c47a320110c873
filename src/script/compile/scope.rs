//! Variables: their slots, and the finding of them by name.

use std::num::NonZeroUsize;

use rhai::{Expr, Position, Stmt};

use super::{Compiler, suggestion};
use crate::script::library::{ANY, Types};
use crate::script::node::{Node, Op};
use crate::script::{Objection, syntax};

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) slot: usize,
    pub(super) constant: bool,
    /// The value of a constant that is a known string.
    pub(super) text: Option<String>,
    /// What it may hold.
    pub(super) types: Types,
}

/// What the compiler knows within one function.
#[derive(Default)]
pub(super) struct Frame {
    /// Those in scope, in the order of Rhai's own stack.
    pub(super) variables: Vec<Variable>,
    pub(super) slots: usize,
    /// How many loops' bodies are open.
    pub(super) loops: usize,
    /// Whether this is a function that `fn` defines, which sees nothing of the script around it.
    pub(super) named: bool,
}

impl Frame {
    pub(super) fn temporary(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }

    pub(super) fn declare(&mut self, name: &str, constant: bool) -> &mut Variable {
        let slot = self.temporary();
        self.variables.push_mut(Variable { name: name.into(), slot, constant, text: None, types: ANY })
    }

    pub(super) fn find(&self, name: &str) -> Option<&Variable> {
        self.variables.iter().rfind(|variable| variable.name == name)
    }

    /// Whether Rhai, which finds a variable by its distance from the top if it can, finds the same one.
    pub(super) fn agrees(&self, name: &str, distance: Option<NonZeroUsize>) -> bool {
        let own = self.variables.iter().rev().position(|variable| variable.name == name);
        distance.is_none_or(|distance| own == Some(distance.get() - 1))
    }
}

impl Compiler<'_> {
    /// The variable that an expression is, if it is a plain one.
    pub(super) fn variable(&self, expr: &Expr) -> Option<&Variable> {
        match expr {
            Expr::Variable(parts, ..) if parts.2.is_empty() => self.frame.find(&parts.1),
            _ => None,
        }
    }

    /// The name of the constant that an expression is.
    pub(super) fn constant_name<'e>(&self, expr: &'e Expr) -> Option<&'e str> {
        let Expr::Variable(parts, ..) = expr else { return None };
        (!parts.2.is_empty() || self.variable(expr)?.constant).then_some(parts.1.as_str())
    }

    /// The cell of a variable, of `this` or of `global::NAME`; `None` for other expressions.
    pub(super) fn place(&mut self, expr: &Expr) -> Option<Node> {
        match expr {
            Expr::ThisPtr(position) => Some(self.linker.helper("bound", [Node::load(0)]).at(*position)),
            Expr::Variable(parts, ..) if !parts.2.is_empty() => Some(self.global(&parts.2, &parts.1)),
            Expr::Variable(parts, _, position) => {
                let cell = Node::load(self.frame.find(&parts.1)?.slot);
                Some(if !self.frame.agrees(&parts.1, parts.0) {
                    self.misplaced_let(*position)
                } else if self.capturable.contains(parts.1.as_str()) {
                    self.linker.helper("available", [cell]).at(*position)
                } else {
                    cell
                })
            }
            _ => None,
        }
    }

    pub(super) fn misplaced_let(&mut self, position: Position) -> Node {
        let refusal = Objection::new(
            position,
            "Rhai loses track of this variable after a `let` that is a whole `switch` arm",
        );
        self.refuse(refusal.help("put that arm in braces"))
    }

    /// The value of a name: a copy of a variable, or a function.
    pub(super) fn named_value(&mut self, expr: &Expr) -> Node {
        let name = syntax::name(expr).unwrap_or_default();
        match self.place(expr) {
            Some(cell) => match self.variable(expr) {
                Some(variable) if cell.is_settled() => Op::Read.numbered(variable.slot, []),
                _ => Op::Copy.of([Op::Value.of([cell])]),
            },
            None => self
                .pointer(name, expr.position())
                .unwrap_or_else(|| self.unknown_variable(name, expr.position())),
        }
    }

    pub(super) fn unknown_variable(&mut self, name: &str, position: Position) -> Node {
        let help = if self.frame.named && self.declarations(name) > 0 {
            Some(format!("a function reaches this constant as `global::{name}`"))
        } else {
            suggestion(name, self.frame.variables.iter().map(|variable| variable.name.as_str())).or_else(
                || {
                    self.frame
                        .named
                        .then(|| "a function sees only its parameters; pass the value as one".into())
                },
            )
        };
        self.refuse(Objection {
            help,
            ..Objection::new(position, format!("there is no variable `{name}` here"))
        })
    }

    fn global(&mut self, namespace: &rhai::Namespace, name: &str) -> Node {
        let position = namespace.position();
        if namespace.to_string() != "global" {
            self.unsupported(position, "modules")
        } else if self.declarations(name) == 0 {
            self.refuse(Objection::new(position, format!("the top level has no `const {name}`")))
        } else if !self.parsed.ast.has_functions() {
            self.refuse(
                Objection::new(position, "Rhai has `global::` only in scripts with functions")
                    .help("leave it out"),
            )
        } else {
            self.linker.helper("global_constant", [Node::string(name)]).at(position)
        }
    }

    /// How many top-level constants have this name.
    pub(super) fn declarations(&self, name: &str) -> usize {
        let declares = |statement: &&Stmt| {
            matches!(statement, Stmt::Var(definition, flags, _)
                if definition.0.name == name && flags.contains(rhai::ASTFlags::CONSTANT))
        };
        self.parsed.ast.statements().iter().filter(declares).count()
    }

    /// The value of an expression that is made of string literals, constants and `+`.
    pub(super) fn known_text(&self, expr: &Expr) -> Option<String> {
        let text = match expr {
            Expr::StringConstant(text, _) => text.to_string(),
            Expr::Variable(parts, ..) if !parts.2.is_empty() => {
                self.global_texts.get(parts.1.as_str())?.clone()
            }
            Expr::Variable(..) => self.variable(expr)?.text.clone()?,
            Expr::FnCall(call, _) if call.name == "+" && call.args.len() == 2 => {
                self.known_text(&call.args[0])? + self.known_text(&call.args[1])?.as_str()
            }
            _ => return None,
        };
        // Constants can double each other.
        (text.len() <= syntax::MAX_SIZE).then_some(text)
    }
}
