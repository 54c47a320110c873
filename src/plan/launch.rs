//! Plans how an application is launched.

use super::attributes::Attributes;
use super::war::War;
use super::{Context, Entry};
use crate::error::Problems;

#[derive(Debug)]
pub(crate) struct Launch {}

pub(super) fn plan(
    _main: &Attributes,
    _entries: &mut [Entry],
    _war: Option<&War>,
    _context: &mut Context,
    _problems: &mut Problems,
) -> Option<Launch> {
    None
}
