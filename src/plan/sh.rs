//! Refuses what a shell script cannot do.

use super::Entry;
use super::attributes::Attributes;
use crate::error::Problems;

/// `sections` starts with the main one.
pub(super) fn check<'a>(
    _sections: impl Iterator<Item = &'a Attributes<'a>>,
    _entries: &[Entry],
    _problems: &mut Problems,
) {
}
