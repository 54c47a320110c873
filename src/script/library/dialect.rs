//! Compiles the library's own functions. They are written in Rhai's syntax, but mean less:
//!
//! - Nothing is copied or checked, and integers wrap around.
//! - `[a, b]` is a record, and `r[i]` a field of a record or table. `c.value` is the content of a
//!   cell, and `this = x` replaces the first argument of a function that changes it.
//! - A name in `primitive` is an operation of the machine. Arguments left out are unit.
//! - `throw` and `catch` take the records of `errors.rhai`.
//!
//! The library is part of jarx, so whatever else it holds is a bug, and panics.

use std::collections::HashMap;

use rhai::{AST, ASTFlags, BinaryExpr, Engine, Expr, FnCallExpr, OpAssignment, Stmt};

use super::{Linker, SKIP, SOURCE};
use crate::script::node::{Node, Op};
use crate::script::syntax;

pub(super) struct Library {
    ast: AST,
    constants: HashMap<String, i64>,
}

impl Library {
    pub(super) fn parse() -> Self {
        let mut engine = Engine::new_raw();
        syntax::configure(&mut engine);
        let mut library =
            Self { ast: engine.compile(SOURCE).expect("the library parses"), constants: HashMap::new() };
        for statement in library.ast.statements() {
            if let Stmt::Var(definition, ..) = statement {
                let value = library.constant(&definition.1).expect("the library's constants are numbers");
                library.constants.insert(definition.0.name.to_string(), value);
            }
        }
        library
    }

    fn constant(&self, expr: &Expr) -> Option<i64> {
        match expr {
            Expr::IntegerConstant(number, _) => Some(*number),
            Expr::Variable(variable, ..) => self.constants.get(variable.1.as_str()).copied(),
            Expr::FnCall(call, _) => match (call.name.as_str(), &call.args[..]) {
                ("|", [a, b]) => Some(self.constant(a)? | self.constant(b)?),
                ("-", [a, b]) => Some(self.constant(a)? - self.constant(b)?),
                _ => None,
            },
            _ => None,
        }
    }
}

pub(super) struct Body<'a> {
    library: &'a Library,
    linker: &'a mut Linker,
    variables: Vec<(String, usize)>,
    pub(super) slots: usize,
}

impl<'a> Body<'a> {
    /// A compiler for a function whose first `slots` are taken.
    pub(super) fn new(library: &'a Library, linker: &'a mut Linker, slots: usize) -> Self {
        Self { library, linker, variables: Vec::new(), slots }
    }

    /// The code of a function whose first parameters are in the given slots, and the others in the next free ones.
    pub(super) fn compile(&mut self, name: &str, given: &[usize]) -> Node {
        let ast = &self.library.ast;
        let count =
            ast.iter_functions().find(|function| function.name == name).map(|function| function.params.len());
        let function = count.and_then(|count| syntax::function(ast, name, count));
        let (parameters, body) = function.unwrap_or_else(|| panic!("the library lacks {name}"));
        for (i, parameter) in parameters.iter().enumerate() {
            match given.get(i) {
                Some(&slot) => self.variables.push((parameter.to_string(), slot)),
                None => _ = self.declare(parameter),
            }
        }
        self.block(&body).scope(0)
    }

    fn declare(&mut self, name: &str) -> usize {
        self.variables.push((name.into(), self.slots));
        self.slots += 1;
        self.slots - 1
    }

    fn slot(&self, name: &str) -> usize {
        let variable = self.variables.iter().rfind(|(known, _)| known == name);
        variable.unwrap_or_else(|| panic!("the library lacks the variable {name}")).1
    }

    fn block(&mut self, statements: &[Stmt]) -> Node {
        let outer = self.variables.len();
        let steps: Vec<_> = statements.iter().map(|statement| self.statement(statement)).collect();
        self.variables.truncate(outer);
        if steps.is_empty() { Node::unit() } else { Node::block(steps) }
    }

    fn statement(&mut self, statement: &Stmt) -> Node {
        match statement {
            Stmt::Expr(expr) => self.expr(expr),
            Stmt::FnCall(call, _) => self.call(call),
            Stmt::Block(block) => self.block(block.statements()),
            Stmt::Var(definition, ..) => {
                let value = self.expr(&definition.1);
                Node::store(self.declare(&definition.0.name), value)
            }
            Stmt::Assignment(assignment) => self.assignment(&assignment.0, &assignment.1),
            Stmt::If(flow, _) if self.never(&flow.expr) => self.block(flow.branch.statements()),
            Stmt::If(flow, _) => Node::branch(
                self.expr(&flow.expr),
                self.block(flow.body.statements()),
                self.block(flow.branch.statements()),
            ),
            Stmt::While(flow, _) => Op::While.of([self.expr(&flow.expr), self.block(flow.body.statements())]),
            Stmt::For(parts, _) => {
                let Expr::FnCall(range, _) = &parts.2.expr else {
                    panic!("the library loops over ranges only")
                };
                let [start, end] = [0, 1].map(|i| self.expr(&range.args[i]));
                let (limit, counter) = (self.declare(""), self.declare(&parts.0.name));
                let step = Node::store(counter, Op::Add.of([Node::load(counter), Node::integer(1)]));
                let round = Node::block(vec![self.block(parts.2.body.statements()), step]);
                let rounds = Op::While.of([Op::Less.of([Node::load(counter), Node::load(limit)]), round]);
                Node::block(vec![Node::store(counter, start), Node::store(limit, end), rounds])
            }
            Stmt::TryCatch(flow, _) => {
                let body = self.block(flow.body.statements());
                let slot = self.declare(syntax::name(&flow.expr).unwrap_or_default());
                Op::Try.numbered(slot, [body, self.block(flow.branch.statements())])
            }
            Stmt::Return(value, flags, _) => {
                let value = value.as_ref().map_or_else(Node::unit, |value| self.expr(value));
                if flags.contains(ASTFlags::BREAK) { Op::Throw } else { Op::Exit }.of([value])
            }
            _ => panic!("the library cannot have {statement:?}"),
        }
    }

    fn assignment(&mut self, operator: &OpAssignment, BinaryExpr { lhs, rhs }: &BinaryExpr) -> Node {
        let mut value = self.expr(rhs);
        if let Some((.., symbol)) = operator.get_op_assignment_info() {
            value = primitive(symbol).expect("the operator is a primitive").of([self.expr(lhs), value]);
        }
        match lhs {
            Expr::Variable(variable, ..) => Node::store(self.slot(&variable.1), value),
            Expr::ThisPtr(_) => Op::SetValue.of([Node::load(0), value]),
            _ => self.chain(lhs, Some(value)),
        }
    }

    /// Whether a condition asks for a type that no script of this program can make.
    fn never(&self, condition: &Expr) -> bool {
        match condition {
            Expr::And(parts, _) => parts.iter().any(|part| self.never(part)),
            Expr::FnCall(call, _) if call.name == "has_type" => {
                self.library.constant(&call.args[1]).is_some_and(|types| !self.linker.possible(types))
            }
            _ => false,
        }
    }

    fn expr(&mut self, expr: &Expr) -> Node {
        if let Some(number) = self.library.constant(expr) {
            return Node::integer(number);
        }
        match expr {
            Expr::Unit(_) => Node::unit(),
            Expr::BoolConstant(value, _) => Node::boolean(*value),
            Expr::CharConstant(value, _) => Node::character(*value),
            Expr::StringConstant(text, _) => Node::string(text),
            Expr::InterpolatedString(parts, _) => Op::Text.of(self.exprs(parts)),
            Expr::Array(fields, _) => Op::Record.of(self.exprs(fields)),
            Expr::Variable(variable, ..) => Node::load(self.slot(&variable.1)),
            Expr::Stmt(block) => self.block(block.statements()),
            Expr::FnCall(call, _) => self.call(call),
            Expr::And(parts, _) => Node::all(self.exprs(parts)),
            Expr::Or(parts, _) => Node::any(self.exprs(parts)),
            Expr::Coalesce(parts, _) => Node::coalesce(self.declare(""), self.exprs(parts)),
            _ => self.chain(expr, None),
        }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<Node> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn chain(&mut self, expr: &Expr, mut assigned: Option<Node>) -> Node {
        let chain = syntax::Chain::of(expr).filter(|chain| !chain.links.is_empty());
        let chain = chain.unwrap_or_else(|| panic!("the library cannot have {expr:?}"));
        let mut node = self.expr(chain.root);
        for (i, link) in chain.links.iter().enumerate() {
            let value = assigned.take_if(|_| i + 1 == chain.links.len());
            node = match (&link.kind, value) {
                (syntax::LinkKind::Index { key, .. }, None) => Op::At.of([node, self.expr(key)]),
                (syntax::LinkKind::Index { key, .. }, Some(value)) => {
                    Op::SetAt.of([node, self.expr(key), value])
                }
                (_, None) => Op::Value.of([node]),
                (_, Some(value)) => Op::SetValue.of([node, value]),
            };
        }
        node
    }

    fn call(&mut self, call: &FnCallExpr) -> Node {
        let mut arguments = self.exprs(&call.args);
        let name = call.name.as_str();
        if matches!(name, ">" | "<=") {
            arguments.reverse();
        }
        if matches!(call.args.last(), Some(Expr::Unit(_))) && matches!(name, "==" | "!=") {
            arguments.pop();
        }
        match name {
            "skip" => Op::Exit.numbered(SKIP, [Node::unit()]),
            "!=" => Op::Not.of([Op::Equal.of(arguments)]),
            ">=" | "<=" => Op::Not.of([Op::Less.of(arguments)]),
            _ => match primitive(name) {
                Some(op) => op.of(arguments),
                None => self.linker.helper(name, arguments),
            },
        }
    }
}

fn primitive(name: &str) -> Option<Op> {
    use Op::*;
    #[rustfmt::skip]
    const PRIMITIVES: &[(&str, Op)] = &[
        ("==", Equal), ("!", Not), ("<", Less), (">", Less), ("+", Add), ("-", Subtract), ("*", Multiply),
        ("/", Divide), ("&", And), ("|", Or), ("^", Xor), ("<<", ShiftLeft), (">>", ShiftRight),
        ("min", Min), ("max", Max), ("hex", Hex), ("character", Character), ("code", Code),
        ("apply", Apply), ("position", Position), ("globals", Globals), ("type", Type), ("has_type", HasType),
        ("copy", Copy), ("frozen", Frozen), ("cell", Cell), ("set_value", SetValue),
        ("flags", Flags), ("set_flags", SetFlags),
        ("joined", Joined), ("search", Search), ("size", Size),
        ("new_array", NewArray), ("element", Element), ("insert", Insert), ("remove", Remove),
        ("new_map", NewMap), ("entry", Entry), ("put", Put), ("delete", Delete), ("keys", Keys),
        ("new_text", NewText), ("append", Append), ("compare", Compare), ("substring", Substring),
        ("index_of", IndexOf), ("occurs_at", OccursAt), ("code_at", CodeAt), ("count", Count),
        ("advance", Advance), ("bytes", Bytes), ("ascii_case", AsciiCase), ("find", Find),
        ("env", Env), ("exists", Exists), ("separator", Separator), ("say", Say), ("run", Run),
        ("try_run", TryRun), ("is_dir", IsDir), ("is_file", IsFile), ("list_dir", ListDir),
        ("read_text", ReadText), ("compare_versions", CompareVersions),
    ];
    PRIMITIVES.iter().find(|(known, _)| *known == name).map(|&(_, op)| op)
}
