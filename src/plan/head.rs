//! Plans what goes before the ZIP.

use super::Context;
use super::attributes::Attributes;
use crate::error::Problems;

#[derive(Debug)]
pub(crate) struct Head {}

pub(super) fn plan(_main: &Attributes, _context: &mut Context, _problems: &mut Problems) -> Option<Head> {
    None
}
