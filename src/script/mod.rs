//! The path resolver and the conditions.
//!
//! They are Rhai, but must run where there is only a JVM. So Rhai's parser reads them, `compile`
//! checks them and lowers them to a tree of small operations, and `library` adds what they use of
//! Rhai's functions. `reference` runs them with Rhai itself; the tests hold the two against each other.

mod compile;
mod library;
mod node;
mod pattern;
mod preview;
mod properties;
mod reference;
mod syntax;
#[cfg(test)]
mod tests;
mod unicode;

use std::sync::Once;
use std::{panic, thread};

use library::Linker;
use node::{Node, Op};
pub(crate) use preview::{Recipient, absolute};
pub(crate) use properties::system_properties;
pub(crate) use reference::Answer;

const FORMAT_VERSION: u8 = 1;

const STORED_PATH: &str = "storedPath";
const PLATFORM_PATH: &str = "platformPath";
const COMPUTED_PATH: &str = "computedPath";
const PROPERTIES: &str = "properties";

pub(crate) const PORTING: &str =
    "scripts are Rhai, not JavaScript: see \"Porting a JavaScript resolver\" in docs/reference/scripting.md";
const SUPPORTED: &str = "docs/reference/scripting.md lists what scripts can use";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Resolver,
    Condition,
}

#[derive(Clone, Debug)]
pub(crate) struct Script {
    pub(crate) role: Role,
    /// What errors call it on the recipient's machine.
    pub(crate) name: String,
    pub(crate) text: String,
}

/// A reason to refuse a script.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    /// The line and column, from 1.
    pub(crate) position: Option<(usize, usize)>,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
}

impl Refusal {
    fn new(position: rhai::Position, message: impl Into<String>) -> Self {
        let position = position.line().map(|line| (line, position.position().unwrap_or(1)));
        Self { position, message: message.into(), help: None }
    }

    fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// Compiles scripts that can see the named answers into one program, in which they keep their
/// numbers. Fails with every refusal, each with the number of its script.
pub(crate) fn compile(scripts: &[Script], answers: &[&str]) -> Result<Vec<u8>, Vec<(usize, Refusal)>> {
    on_script_thread(|| {
        let mut linker = Linker::default();
        let numbers: Vec<usize> = scripts.iter().map(|_| linker.reserve()).collect();
        let mut refusals = Vec::new();
        for (number, script) in numbers.into_iter().zip(scripts) {
            let found = compile::script(script, number, answers, &mut linker).err().unwrap_or_default();
            refusals.extend(found.into_iter().map(|refusal| (number, refusal)));
        }
        if !refusals.is_empty() {
            return Err(refusals);
        }
        let mut program = vec![FORMAT_VERSION];
        Op::Block.of(scripts.iter().map(|script| Node::string(&script.name))).write(&mut program);
        Op::Block.of(linker.finish()).write(&mut program);
        Ok(program)
    })
}

/// Runs where the stack has room for the deepest script.
fn on_script_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(256 << 20).spawn_scoped(scope, work);
        thread.expect("a thread can start").join().unwrap_or_else(|panic| panic::resume_unwind(panic))
    })
}

/// Calls into Rhai, which panics on some odd scripts; that gives `None`, and prints nothing.
fn guarded<T>(call: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static GUARDED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !GUARDED.get() {
                report(panic);
            }
        }));
    });
    GUARDED.set(true);
    let result = panic::catch_unwind(panic::AssertUnwindSafe(call));
    GUARDED.set(false);
    result.ok()
}
