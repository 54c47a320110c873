//! `switch`: the cases with a literal value come first, then the ranges, then the default.

use std::collections::HashMap;

use rhai::{Expr, Position, RangeCase, SwitchCasesCollection};

use super::{Compiler, SWITCH};
use crate::script::node::{Node, Op};
use crate::script::syntax;

impl Compiler<'_> {
    pub(super) fn switch(
        &mut self,
        subject: &Expr,
        switch: &SwitchCasesCollection,
        position: Position,
    ) -> Node {
        let mut steps = Vec::new();
        let subject = self.expr(subject);
        let subject = self.keep(subject, &mut steps);
        let equal = self.equality_tests(&subject, switch, position);
        let mut within = vec![Vec::new(); switch.expressions.len()];
        for range in &switch.ranges {
            within[range.index()]
                .push(self.linker.helper("range_contains", [range_record(range), subject.clone()]));
        }

        // With ranges the arms are tried in two rounds, so that none is compiled twice.
        let round = self.frame.temporary();
        let first_round = || Op::Equal.of([Node::load(round), Node::integer(0)]);
        let mut tries = Vec::new();
        let mut default = Node::unit();
        for (number, (arm, (equal, within))) in
            switch.expressions.iter().zip(equal.into_iter().zip(within)).enumerate()
        {
            if switch.def_case == Some(number) {
                default = self.expr(&arm.rhs);
                continue;
            }
            let mut fits = Node::any(equal);
            if !switch.ranges.is_empty() {
                fits = Node::branch(first_round(), fits, Node::any(within));
            }
            let fits = Node::all(vec![fits, self.condition(&arm.lhs)]);
            tries.push(Node::branch(fits, Op::Exit.numbered(SWITCH, [self.expr(&arm.rhs)]), Node::unit()));
        }
        if switch.ranges.is_empty() {
            steps.extend(tries);
        } else {
            tries.push(Node::store(round, Op::Add.of([Node::load(round), Node::integer(1)])));
            let more = Op::Less.of([Node::load(round), Node::integer(2)]);
            steps.extend([Node::store(round, Node::integer(0)), Op::While.of([more, Node::block(tries)])]);
        }
        steps.push(default);
        Node::block(steps).scope(SWITCH)
    }

    /// For each arm, whether the subject is one of its values. A range is a value too.
    fn equality_tests(
        &mut self,
        subject: &Node,
        switch: &SwitchCasesCollection,
        position: Position,
    ) -> Vec<Vec<Node>> {
        let ranges: HashMap<u64, &RangeCase> =
            switch.ranges.iter().filter_map(|range| Some((hash(range)?, range))).collect();
        let mut cases: Vec<_> = switch
            .cases
            .iter()
            .map(|(hash, case)| (self.parsed.literals.get(hash), ranges.get(hash), case))
            .collect();
        // The order of the hashes differs from run to run.
        cases.sort_by_cached_key(|(literal, range, _)| format!("{literal:?} {range:?}"));

        let mut tests = vec![Vec::new(); switch.expressions.len()];
        for (literal, range, case) in cases {
            let test = match (literal, range) {
                (Some(literal), _) => Op::Equal.of([subject.clone(), self.expr(literal)]),
                (_, Some(range)) => self.linker.helper("is_range", [subject.clone(), range_record(range)]),
                _ => self.unsupported(
                    position,
                    "a `switch` case that is an array, a map, a float or an empty range",
                ),
            };
            case.blocks.iter().for_each(|&arm| tests[arm].push(test.clone()));
        }
        tests
    }
}

fn bounds(range: &RangeCase) -> (i64, i64) {
    match range {
        RangeCase::ExclusiveInt(range, _) => (range.start, range.end),
        RangeCase::InclusiveInt(range, _) => (*range.start(), *range.end()),
    }
}

/// The record of `numbers.rhai`.
fn range_record(range: &RangeCase) -> Node {
    let (start, end) = bounds(range);
    Op::Record.of([8 + i64::from(range.is_inclusive()), start, end].map(Node::integer))
}

fn hash(range: &RangeCase) -> Option<u64> {
    let (start, end) = bounds(range);
    let operator = if range.is_inclusive() { "..=" } else { ".." };
    syntax::by_hash([format!("({start}){operator}({end})")].into()).into_keys().next()
}
