//! Plans how a WAR is served.

use super::attributes::Attributes;
use super::{Context, Entry};
use crate::error::Problems;

#[derive(Debug)]
pub(crate) struct War {}

impl War {
    /// Whether the archive is itself a WAR, whose root a container would serve.
    pub(crate) fn is_deployable(&self) -> bool {
        false
    }

    /// The class of the runtime to launch, named without `jarx.`.
    pub(crate) fn main_class(&self) -> &'static str {
        "war.Serve"
    }
}

pub(super) fn plan(
    _main: &Attributes,
    _entries: &mut Vec<Entry>,
    _context: &mut Context,
    _problems: &mut Problems,
) -> Option<War> {
    None
}
