//! Plans the resolver and the conditions.

use super::Context;
use super::attributes::Attributes;
use super::install::Variable;
use crate::error::Problems;
use crate::manifest::Header;

#[derive(Debug)]
pub(crate) struct Scripts {}

/// An entry names its condition by its position in `conditions`.
pub(super) fn plan(
    _main: &Attributes,
    _conditions: &[&Header],
    _variables: &[Variable],
    _context: &mut Context,
    _problems: &mut Problems,
) -> Option<Scripts> {
    None
}
