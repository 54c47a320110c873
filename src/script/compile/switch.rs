//! `switch`: the cases with a literal value come first, then the ranges, then the default.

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

        let mut tests = vec![Vec::new(); switch.expressions.len()];
        let mut cases: Vec<_> =
            switch.cases.iter().map(|(hash, case)| (self.parsed.literals.get(hash), hash, case)).collect();
        // The order of the hashes differs from run to run.
        cases.sort_by_cached_key(|(literal, ..)| format!("{literal:?}"));
        for (literal, &hash, case) in cases {
            for &arm in &case.blocks {
                let mut ranges = switch.ranges.iter().filter(|range| range.index() == arm);
                let test = if let Some(literal) = literal {
                    Op::Equal.of([subject.clone(), self.expr(literal)])
                } else if let Some(range) = ranges.find(|range| hashes_to(range, hash)) {
                    self.linker.helper("is_range", [subject.clone(), range_record(range)])
                } else {
                    self.unsupported(
                        position,
                        "a `switch` case that is an array, a map, a float or an empty range",
                    )
                };
                tests[arm].push(test);
            }
        }
        let mut within = vec![Vec::new(); switch.expressions.len()];
        for range in &switch.ranges {
            let contains = self.linker.helper("range_contains", [range_record(range), subject.clone()]);
            within[range.index()].push(contains);
        }

        // The first test that fits stores the number of its arm, so that no arm is compiled twice.
        let chosen = self.frame.temporary();
        let undecided = || Node::load(chosen).equals_unit();
        steps.push(Node::store(chosen, Node::unit()));
        for (arm, tests) in tests.into_iter().enumerate().chain(within.into_iter().enumerate()) {
            if !tests.is_empty() {
                let fits = Node::all(vec![
                    undecided(),
                    Node::any(tests),
                    self.condition(&switch.expressions[arm].lhs),
                ]);
                steps.push(Node::branch(fits, Node::store(chosen, Node::integer(arm as i64)), Node::unit()));
            }
        }
        for (arm, parts) in switch.expressions.iter().enumerate() {
            let is_chosen = match switch.def_case {
                Some(default) if default == arm => undecided(),
                _ => Op::Equal.of([Node::load(chosen), Node::integer(arm as i64)]),
            };
            steps.push(Node::branch(
                is_chosen,
                Op::Exit.numbered(SWITCH, [self.expr(&parts.rhs)]),
                Node::unit(),
            ));
        }
        Node::block(steps).scope(SWITCH)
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

fn hashes_to(range: &RangeCase, hash: u64) -> bool {
    let (start, end) = bounds(range);
    let operator = if range.is_inclusive() { "..=" } else { ".." };
    syntax::by_hash([format!("({start}){operator}({end})")].into()).contains_key(&hash)
}
