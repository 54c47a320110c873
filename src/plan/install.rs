//! Plans what an installer asks and runs.

use super::attributes::Attributes;
use super::{Context, Entry};
use crate::error::Problems;

#[derive(Debug, Default)]
pub(crate) struct Installer {}

/// The answer to a question, as scripts see it.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub kind: VariableKind,
    /// As the author wrote it.
    pub default: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VariableKind {
    Text,
    Integer,
    Boolean,
}

impl Installer {
    pub(crate) fn variables(&self) -> Vec<Variable> {
        Vec::new()
    }
}

pub(super) fn plan(
    _main: &Attributes,
    _entries: &[Entry],
    _context: &mut Context,
    _problems: &mut Problems,
) -> Installer {
    Installer::default()
}
