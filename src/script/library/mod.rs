//! Rhai's operators, functions and errors, written in the `.rhai` files here. A program gets only
//! the parts that its scripts can reach, which is what keeps an archive small.
//!
//! The files use Rhai's syntax for a plainer language (see `dialect.rs`). A comment such as
//! `/// changes replace(string, char|string, char|string)` offers the function below it to scripts.

mod dialect;
mod linker;

use std::sync::LazyLock;

pub(super) use linker::{Linker, Style};

const SOURCE: &str = concat!(
    include_str!("values.rhai"),
    include_str!("errors.rhai"),
    include_str!("places.rhai"),
    include_str!("closures.rhai"),
    include_str!("operators.rhai"),
    include_str!("numbers.rhai"),
    include_str!("strings.rhai"),
    include_str!("letters.rhai"),
    include_str!("arrays.rhai"),
    include_str!("visits.rhai"),
    include_str!("maps.rhai"),
    include_str!("host.rhai"),
    include_str!("patterns.rhai"),
    include_str!("json.rhai"),
);

/// A set of types, with a bit for each as in `values.rhai`.
pub(super) type Types = i64;

pub(super) const UNIT: Types = 1;
pub(super) const BOOL: Types = 2;
pub(super) const INT: Types = 4;
pub(super) const CHAR: Types = 8;
pub(super) const STRING: Types = 16;
pub(super) const ARRAY: Types = 32;
pub(super) const MAP: Types = 64;
pub(super) const FN: Types = 128;
pub(super) const RANGE: Types = 256 | 512;
pub(super) const ANY: Types = 1023;
const TEXT: Types = CHAR | STRING;

/// The scope at which `skip()` ends the whole run. Its number is beyond that of any loop.
pub(super) const SKIP: usize = 1000;

/// What a function does with its first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Reads,
    /// Reads it, but Rhai then writes a slice back into its string all the same.
    Views,
    /// Leaves it alone, but Rhai refuses a constant all the same.
    Borrows,
    Changes,
}

/// One form of a function, operator or (with a leading dot) property.
pub(super) struct Overload {
    pub(super) name: &'static str,
    pub(super) parameters: Vec<Types>,
    pub(super) access: Access,
    /// The library's function that does it.
    body: &'static str,
}

impl Overload {
    /// Whether neither it nor a closure that it calls can change its first argument.
    pub(super) fn is_harmless(&self) -> bool {
        self.access != Access::Changes && !self.parameters.contains(&FN)
    }

    pub(super) fn writes_text_back(&self) -> bool {
        self.access != Access::Reads && self.parameters[0] & TEXT != 0
    }
}

/// Everything that scripts can call, in the order in which the forms are tried.
pub(super) static OVERLOADS: LazyLock<Vec<Overload>> = LazyLock::new(|| {
    let mut overloads = Vec::new();
    let mut body = "";
    for line in SOURCE.lines().rev() {
        if let Some((name, _)) = line.strip_prefix("fn ").and_then(|rest| rest.split_once('(')) {
            body = name;
        } else if let Some(offer) = line.strip_prefix("/// ") {
            overloads.push(overload(offer, body).expect("the library's offers are well formed"));
        }
    }
    overloads.reverse();
    overloads
});

pub(super) fn overloads(name: &str, arguments: usize) -> impl Iterator<Item = &'static Overload> {
    OVERLOADS.iter().filter(move |overload| overload.name == name && overload.parameters.len() == arguments)
}

fn overload(offer: &'static str, body: &'static str) -> Option<Overload> {
    let (access, signature) = offer.split_once(' ')?;
    let (name, parameters) = signature.strip_suffix(')')?.split_once('(')?;
    let access = match access {
        "reads" => Access::Reads,
        "views" => Access::Views,
        "borrows" => Access::Borrows,
        "changes" => Access::Changes,
        _ => return None,
    };
    let parameters = parameters
        .split_terminator(", ")
        .map(|union| union.split('|').map(types).sum())
        .collect::<Option<_>>()?;
    Some(Overload { name, parameters, access, body })
}

fn types(name: &str) -> Option<Types> {
    let single = ["unit", "bool", "int", "char", "string", "array", "map", "fn", "exclusive"];
    match name {
        "any" => Some(ANY),
        "range" => Some(RANGE),
        _ => single.iter().position(|&known| known == name).map(|bit| 1 << bit),
    }
}
