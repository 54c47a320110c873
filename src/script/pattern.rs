//! Compiles a `regex` pattern for `Pattern.java`.
//!
//! The syntax tree has flags, case folding and Unicode classes resolved, so the JVM gets plain
//! characters, sets and choices. Repetitions have the shape that the regex crate gives them, which
//! decides what a group holds when a round matches nothing.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::node::{Node, Op};

const MAX_INSTRUCTIONS: usize = 10_000;

include!(concat!(env!("OUT_DIR"), "/Instruction.rs"));

/// In a pattern's record the sets follow the code, the groups' names and the number of choices.
const FIRST_SET: usize = 3;

pub(super) struct Pattern {
    code: Vec<[i32; 3]>,
    names: Vec<Option<String>>,
    choices: i32,
    sets: Vec<Vec<i32>>,
}

impl Pattern {
    pub(super) fn compile(source: &str) -> Result<Self, String> {
        let hir = regex_syntax::parse(source).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            error => error.to_string(),
        })?;
        let mut pattern = Self { code: Vec::new(), names: Vec::new(), choices: 0, sets: Vec::new() };
        if !hir.properties().look_set_prefix().contains(Look::Start) {
            let anything = Box::new(Hir::dot(regex_syntax::hir::Dot::AnyChar));
            pattern.repetition(&Repetition { min: 0, max: None, greedy: false, sub: anything })?;
        }
        pattern.group(0, &hir)?;
        pattern.push(Instruction::Match, 0, 0);

        let regex = regex::Regex::new(source).map_err(|_| "it is too large")?;
        pattern.names = regex.capture_names().map(|name| name.map(String::from)).collect();
        Ok(pattern)
    }

    /// The record that `Pattern.java` reads. `set` makes the node for a set, so that patterns can share it.
    pub(super) fn record(&self, set: impl FnMut(&Vec<i32>) -> Node) -> Node {
        let names = self.names.iter().map(|name| name.as_deref().map_or_else(Node::unit, Node::string));
        let head =
            [Node::table(self.code.as_flattened()), Op::Record.of(names), Node::integer(self.choices.into())];
        Op::Record.of(head.into_iter().chain(self.sets.iter().map(set)))
    }

    fn emit(&mut self, hir: &Hir) -> Result<(), String> {
        if self.code.len() > MAX_INSTRUCTIONS {
            return Err("it is too large".into());
        }
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => {
                for c in String::from_utf8_lossy(&literal.0).chars() {
                    self.push(Instruction::Char, c as i32, 0);
                }
            }
            HirKind::Class(class) => {
                let set = self.set(class);
                self.push(Instruction::Set, set, 0);
            }
            HirKind::Look(look) => self.look(*look)?,
            HirKind::Repetition(repetition) => self.repetition(repetition)?,
            HirKind::Capture(capture) => self.group(capture.index as i32, &capture.sub)?,
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.emit(part))?,
            HirKind::Alternation(options) => {
                let mut jumps = Vec::new();
                for (i, option) in options.iter().enumerate() {
                    let choice = (i + 1 < options.len()).then(|| self.choice());
                    self.emit(option)?;
                    if let Some(choice) = choice {
                        jumps.push(self.push(Instruction::Jump, 0, 0));
                        self.aim(choice, true, choice + 1, self.code.len());
                    }
                }
                for jump in jumps {
                    self.aim(jump, true, self.code.len(), 0);
                }
            }
        }
        Ok(())
    }

    fn group(&mut self, index: i32, content: &Hir) -> Result<(), String> {
        self.push(Instruction::Save, 2 * index, 0);
        self.emit(content)?;
        self.push(Instruction::Save, 2 * index + 1, 0);
        Ok(())
    }

    fn repetition(&mut self, &Repetition { min, max, greedy, ref sub }: &Repetition) -> Result<(), String> {
        if max.unwrap_or(min) as usize > MAX_INSTRUCTIONS {
            return Err("it is too large".into());
        }
        let mut last_round = self.code.len();
        for _ in 0..min {
            last_round = self.code.len();
            self.emit(sub)?;
        }
        if let (HirKind::Class(class), None, true) = (sub.kind(), max, greedy) {
            let (run, set) = (self.choice(), self.set(class));
            self.aim(run, true, 0, run + 1);
            self.code[run][1] = !set;
            return Ok(());
        }
        let mut skips = Vec::new();
        for _ in min..max.unwrap_or(min.max(1)) {
            skips.push(self.choice());
            last_round = self.code.len();
            self.emit(sub)?;
        }
        if max.is_none() {
            if min == 0 && sub.properties().minimum_len().is_some_and(|length| length > 0) {
                let jump = self.push(Instruction::Jump, 0, 0);
                self.aim(jump, true, skips[0], 0);
            } else {
                let again = self.choice();
                self.aim(again, greedy, last_round, again + 1);
            }
        }
        for skip in skips {
            self.aim(skip, greedy, skip + 1, self.code.len());
        }
        Ok(())
    }

    /// An assertion is a table of truth over what stands before and after the place.
    fn look(&mut self, look: Look) -> Result<(), String> {
        #[derive(Clone, Copy, PartialEq)]
        enum Side {
            Edge,
            Lf,
            Cr,
            Word,
            Other,
        }
        use Side::{Cr, Edge, Lf, Other, Word};

        let holds: fn(Side, Side) -> bool = match look {
            Look::Start => |before, _| before == Edge,
            Look::End => |_, after| after == Edge,
            Look::StartLF => |before, _| matches!(before, Edge | Lf),
            Look::EndLF => |_, after| matches!(after, Edge | Lf),
            Look::StartCRLF => |before, after| matches!(before, Edge | Lf) || before == Cr && after != Lf,
            Look::EndCRLF => |before, after| matches!(after, Edge | Cr) || after == Lf && before != Cr,
            Look::WordAscii | Look::WordUnicode => |before, after| (before == Word) != (after == Word),
            Look::WordUnicodeNegate => |before, after| (before == Word) == (after == Word),
            Look::WordStartAscii | Look::WordStartUnicode => |before, after| before != Word && after == Word,
            Look::WordEndAscii | Look::WordEndUnicode => |before, after| before == Word && after != Word,
            Look::WordStartHalfUnicode => |before, _| before != Word,
            Look::WordEndHalfUnicode => |_, after| after != Word,
            Look::WordAsciiNegate | Look::WordStartHalfAscii | Look::WordEndHalfAscii => {
                return Err("without Unicode, `\\B` and half boundaries can match inside a character".into());
            }
        };
        let sides = [Edge, Lf, Cr, Word, Other];
        let truth = (0..25).filter(|&bit| holds(sides[bit / 5], sides[bit % 5])).map(|bit| 1 << bit).sum();

        let looks = regex_syntax::hir::LookSet::singleton(look);
        let word = regex_syntax::parse(if looks.contains_word_ascii() { r"(?-u)\w" } else { r"\w" });
        let words = match word.as_ref().map(Hir::kind) {
            Ok(HirKind::Class(class)) if looks.contains_word() => self.set(class),
            _ => 0,
        };
        self.push(Instruction::Look, truth, words);
        Ok(())
    }

    /// The place of a class's set in the pattern's record.
    fn set(&mut self, class: &Class) -> i32 {
        let bounds: Vec<i32> = match class {
            Class::Unicode(class) => {
                class.iter().flat_map(|r| [r.start() as i32, r.end() as i32 + 1]).collect()
            }
            Class::Bytes(class) => {
                class.iter().flat_map(|r| [r.start().into(), i32::from(r.end()) + 1]).collect()
            }
        };
        let index = self.sets.iter().position(|set| *set == bounds).unwrap_or_else(|| {
            self.sets.push(bounds);
            self.sets.len() - 1
        });
        (FIRST_SET + index) as i32
    }

    fn push(&mut self, instruction: Instruction, a: i32, b: i32) -> usize {
        self.push_code(instruction as i32, a, b)
    }

    fn push_code(&mut self, op: i32, a: i32, b: i32) -> usize {
        self.code.push([op, a, b]);
        self.code.len() - 1
    }

    fn choice(&mut self) -> usize {
        self.choices += 1;
        self.push_code(Instruction::FirstChoice as i32 + self.choices - 1, 0, 0)
    }

    /// Sets where an instruction goes on: at `more` first if it is greedy, else at `done` first.
    fn aim(&mut self, instruction: usize, greedy: bool, more: usize, done: usize) {
        let (first, second) = if greedy { (more, done) } else { (done, more) };
        self.code[instruction][1] = 3 * first as i32;
        self.code[instruction][2] = 3 * second as i32;
    }
}
