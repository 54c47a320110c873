//! Rhai's parser, and easier views of parts of its tree.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use rhai::{
    AST, ASTFlags, ASTNode, Engine, Expr, FnCallExpr, Module, OptimizationLevel, ParseErrorType, Position,
    Stmt, Token,
};

use super::Objection;

/// Rhai counts lines and columns in 16 bits.
pub(super) const MAX_SIZE: usize = 65_000;
const MAX_NESTING: usize = 128;

pub(super) fn configure(engine: &mut Engine) {
    // The optimiser drops dead branches, which must be checked too, and calls functions.
    engine.set_optimization_level(OptimizationLevel::None).set_max_expr_depths(MAX_NESTING, MAX_NESTING);
}

/// A script's tree, and the values of its `switch` cases by the hashes that the tree has instead.
pub(super) struct Parsed {
    pub(super) ast: AST,
    pub(super) literals: HashMap<u64, Expr>,
}

pub(super) fn parse(text: &str) -> Result<Parsed, Objection> {
    if text.len() > MAX_SIZE {
        return Err(Objection::new(Position::NONE, format!("the script is larger than {MAX_SIZE} bytes")));
    }
    let literals = Rc::new(RefCell::new(BTreeSet::from(["()", "true", "false"].map(String::from))));
    let reached = Rc::new(Cell::new(Position::START));
    let (seen, latest) = (Rc::clone(&literals), Rc::clone(&reached));
    let mut engine = Engine::new_raw();
    configure(&mut engine);
    // Rhai marks its volatile interfaces as deprecated.
    #[allow(deprecated)]
    engine.on_parse_token(move |token, position, _| {
        latest.set(position);
        let escaped = |c: char| format!("\\U{:08X}", u32::from(c));
        seen.borrow_mut().extend(match &token {
            Token::IntegerConstant(number) => vec![number.to_string(), number.wrapping_neg().to_string()],
            Token::CharConstant(c) => vec![format!("'{}'", escaped(*c))],
            Token::StringConstant(text) => {
                vec![format!("\"{}\"", text.chars().map(escaped).collect::<String>())]
            }
            _ => Vec::new(),
        });
        token
    });
    let ast = super::guarded(|| engine.compile(text))
        .ok_or_else(|| Objection::new(reached.get(), "Rhai cannot read the script at or just before here"))?
        .map_err(|error| refusal(error.err_type(), error.position(), text))?;
    let literals = if text.contains("switch") { by_hash(literals.take()) } else { HashMap::new() };
    Ok(Parsed { ast, literals })
}

fn refusal(error: &ParseErrorType, position: Position, text: &str) -> Objection {
    let message = error.to_string();
    let javascript = ["'var'", "'null'", "'new'", "JavaScript"].iter().any(|sign| message.contains(sign))
        || text.contains("function ");
    match error {
        ParseErrorType::ExprTooDeep => {
            Objection::new(position, format!("the script nests deeper than {MAX_NESTING} levels"))
        }
        _ if javascript => Objection::new(position, message).help(super::PORTING),
        _ => Objection::new(position, message),
    }
}

/// Has the parser hash these literals, as it does a case's value.
pub(super) fn by_hash(literals: BTreeSet<String>) -> HashMap<u64, Expr> {
    let arms: String = literals.iter().map(|literal| format!("{literal} => ({literal}),\n")).collect();
    let mut engine = Engine::new_raw();
    configure(&mut engine);
    let probe = engine.compile(format!("switch 0 {{ {arms} }}")).unwrap_or_default();
    let [Stmt::Switch(switch, _)] = probe.statements() else { return HashMap::new() };
    let value = |arm: usize| match &switch.1.expressions[arm].rhs {
        Expr::Stmt(block) => match block.statements() {
            [Stmt::Expr(literal)] => Some(Expr::clone(literal)),
            _ => None,
        },
        _ => None,
    };
    switch.1.cases.iter().filter_map(|(&hash, case)| Some((hash, value(case.blocks[0])?))).collect()
}

/// The parameters and statements of a function.
pub(super) fn function(ast: &AST, name: &str, parameters: usize) -> Option<(Vec<String>, Vec<Stmt>)> {
    // Rhai shows a body only to a walk over the whole tree, so this makes a tree of the one function.
    let function = ast.shared_lib().get_script_fn(name, parameters)?;
    let mut module = Module::new();
    module.set_script_fn(function.clone());
    let mut statements = Vec::new();
    AST::new_from_module(module).walk(&mut |path| {
        if let [ASTNode::Stmt(statement)] = path {
            statements.push(Stmt::clone(statement));
        }
        true
    });
    Some((function.params.iter().map(ToString::to_string).collect(), statements))
}

/// The name, if the expression is one.
pub(super) fn name(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Variable(parts, ..) => Some(&parts.1),
        _ => None,
    }
}

/// An expression such as `root.name[key]?.method()`, from left to right.
pub(super) struct Chain<'a> {
    pub(super) root: &'a Expr,
    pub(super) links: Vec<Link<'a>>,
}

pub(super) struct Link<'a> {
    pub(super) kind: LinkKind<'a>,
    pub(super) position: Position,
    /// `?.` or `?[`
    pub(super) optional: bool,
}

pub(super) enum LinkKind<'a> {
    Index { key: &'a Expr, bracket: Position },
    Property(&'a str),
    Method(&'a FnCallExpr),
}

impl<'a> Chain<'a> {
    /// Any other expression is a root without links. `None` for a tree that Rhai cannot run either.
    pub(super) fn of(expr: &'a Expr) -> Option<Self> {
        let (Expr::Index(first, ..) | Expr::Dot(first, ..)) = expr else {
            return Some(Self { root: expr, links: Vec::new() });
        };
        let mut links = Vec::new();
        let mut next = Some(expr);
        while let Some(parent @ (Expr::Index(pair, flags, bracket) | Expr::Dot(pair, flags, bracket))) = next
        {
            // Each node holds what its own operator applies to only if it is the last.
            let (operand, rest) = match &pair.rhs {
                Expr::Index(inner, ..) | Expr::Dot(inner, ..) if !flags.contains(ASTFlags::BREAK) => {
                    (&inner.lhs, Some(&pair.rhs))
                }
                last => (last, None),
            };
            let kind = match (parent, operand) {
                (Expr::Dot(..), Expr::Property(property, _)) => LinkKind::Property(&property.2),
                (Expr::Dot(..), Expr::MethodCall(call, _)) => LinkKind::Method(call),
                (Expr::Dot(..), _) => return None,
                (_, key) => LinkKind::Index { key, bracket: *bracket },
            };
            links.push(Link {
                kind,
                position: operand.start_position(),
                optional: flags.contains(ASTFlags::NEGATED),
            });
            next = rest;
        }
        Some(Self { root: &first.lhs, links })
    }
}
