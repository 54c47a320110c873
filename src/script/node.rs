//! The compiled form of a program: a tree of small operations, which `Machine.java` runs.
//!
//! A node is stored as its operation (plus 128 if a line and a column follow), its number if it is
//! of a kind that has one, and then its text, its table, or the count of its children and the
//! children. All numbers are zigzag LEB128, and a table holds differences, so that it deflates well.

use std::collections::BTreeMap;

// What a node does; `Op.java` defines and describes them.
include!(concat!(env!("OUT_DIR"), "/Op.rs"));

/// A class of the runtime that only some operations need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Host {
    Environment,
    Lookup,
    Commands,
    Listing,
    Reading,
    VersionOrder,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    op: Op,
    number: i64,
    position: Option<(usize, usize)>,
    children: Vec<Node>,
    /// A string's or table's stored content.
    data: Vec<u8>,
}

impl Op {
    pub(super) fn of(self, children: impl IntoIterator<Item = Node>) -> Node {
        self.numbered(0, children)
    }

    pub(super) fn numbered(self, number: usize, children: impl IntoIterator<Item = Node>) -> Node {
        let children = children.into_iter().collect();
        Node { op: self, number: number as i64, position: None, children, data: Vec::new() }
    }
}

/// A position as the machine holds it, for errors that name another one than their call's.
pub(super) fn packed(position: rhai::Position) -> Node {
    let (line, column) = (position.line().unwrap_or(0), position.position().unwrap_or(0));
    Node::integer((line << 16 | column) as i64)
}

impl Node {
    pub(super) fn unit() -> Self {
        Op::Unit.of([])
    }

    pub(super) fn boolean(value: bool) -> Self {
        Op::Boolean.numbered(value.into(), [])
    }

    pub(super) fn integer(number: i64) -> Self {
        Self { number, ..Op::Integer.of([]) }
    }

    pub(super) fn character(value: char) -> Self {
        Op::Character.of([Self::integer(u32::from(value).into())])
    }

    pub(super) fn string(text: &str) -> Self {
        Self { data: text.into(), ..Op::String.numbered(text.len(), []) }
    }

    pub(super) fn table(numbers: &[i32]) -> Self {
        let mut data = Vec::new();
        let mut previous = 0;
        for &number in numbers {
            write_number(&mut data, i64::from(number) - previous);
            previous = number.into();
        }
        Self { data, ..Op::Table.numbered(numbers.len(), []) }
    }

    pub(super) fn load(slot: usize) -> Self {
        Op::Load.numbered(slot, [])
    }

    pub(super) fn store(slot: usize, value: Self) -> Self {
        Op::Store.numbered(slot, [value])
    }

    /// A function with a frame of so many slots. It counts toward the call depth if it has a position.
    pub(super) fn function(slots: usize, body: Self) -> Self {
        Op::Scope.numbered(slots, [body])
    }

    pub(super) fn block(mut steps: Vec<Self>) -> Self {
        if steps.len() == 1 { steps.remove(0) } else { Op::Block.of(steps) }
    }

    pub(super) fn branch(condition: Self, then: Self, otherwise: Self) -> Self {
        if condition.op == Op::Not {
            return Op::If.of(condition.children.into_iter().chain([otherwise, then]));
        }
        Op::If.of([condition, then, otherwise])
    }

    pub(super) fn all(conditions: Vec<Self>) -> Self {
        nest(conditions, &Self::boolean(true), &|one, rest| Self::branch(one, rest, Self::boolean(false)))
    }

    pub(super) fn any(conditions: Vec<Self>) -> Self {
        nest(conditions, &Self::boolean(false), &|one, rest| Self::branch(one, Self::boolean(true), rest))
    }

    /// The first of the values that is not unit, by way of a slot.
    pub(super) fn coalesce(slot: usize, values: Vec<Self>) -> Self {
        nest(values, &Self::unit(), &|one, rest| {
            let choice = Self::branch(Self::load(slot).equals_unit(), rest, Self::load(slot));
            Self::block(vec![Self::store(slot, one), choice])
        })
    }

    pub(super) fn equals_unit(self) -> Self {
        Op::Equal.of([self])
    }

    /// Marks a call or loop as the author's: it counts as a step, and errors in it name this position.
    pub(super) fn at(self, position: rhai::Position) -> Self {
        Self { position: position.line().map(|line| (line, position.position().unwrap_or(0))), ..self }
    }

    /// Makes this the node at which the exits of that number end, if it has any.
    pub(super) fn scope(self, number: usize) -> Self {
        if self.exits(number as i64) { Op::Scope.numbered(number, [self]) } else { self }
    }

    fn exits(&self, number: i64) -> bool {
        self.op == Op::Exit && self.number == number || self.children.iter().any(|child| child.exits(number))
    }

    /// Notes, by the operation's number, each host that it needs.
    pub(super) fn find_hosts(&self, hosts: &mut BTreeMap<u8, Host>) {
        let host = match self.op {
            Op::Env => Some(Host::Environment),
            Op::Exists | Op::IsDir | Op::IsFile => Some(Host::Lookup),
            Op::Run | Op::TryRun => Some(Host::Commands),
            Op::ListDir => Some(Host::Listing),
            Op::ReadText => Some(Host::Reading),
            Op::CompareVersions => Some(Host::VersionOrder),
            _ => None,
        };
        hosts.extend(host.map(|host| (self.op as u8, host)));
        self.children.iter().for_each(|child| child.find_hosts(hosts));
    }

    /// Whether evaluating it later, or twice, makes no difference.
    pub(super) fn is_settled(&self) -> bool {
        self.op as u8 <= Op::Load as u8
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        let code = self.op as u8;
        out.push(code | if self.position.is_some() { 0x80 } else { 0 });
        if let Some((line, column)) = self.position {
            write_number(out, line as i64);
            write_number(out, column as i64);
        }
        if self.op != Op::Unit && code <= Op::Try as u8 {
            write_number(out, self.number);
        }
        out.extend(&self.data);
        if code > Op::Read as u8 {
            write_number(out, self.children.len() as i64);
            self.children.iter().for_each(|child| child.write(out));
        }
    }
}

/// Joins in halves, since a long list would nest too deep for the JVM's stack.
fn nest(mut nodes: Vec<Node>, empty: &Node, join: &impl Fn(Node, Node) -> Node) -> Node {
    if nodes.len() < 2 {
        return nodes.pop().unwrap_or_else(|| empty.clone());
    }
    let rest = nodes.split_off(nodes.len() / 2);
    join(nest(nodes, empty, join), nest(rest, empty, join))
}

fn write_number(out: &mut Vec<u8>, number: i64) {
    let mut bits = (number << 1 ^ number >> 63) as u64;
    while bits >= 0x80 {
        out.push(bits as u8 | 0x80);
        bits >>= 7;
    }
    out.push(bits as u8);
}
