//! What goes before the ZIP, and makes the file executable.

use std::path::Path;

use crate::archive::output::Output;
use crate::archive::write::Options;
use crate::error::Result;
use crate::plan::Plan;
use crate::plan::head::Head;

pub(crate) fn write(_head: &Head, _plan: &Plan, _output: &mut Output, _options: &Options) -> Result<()> {
    Ok(())
}

/// What `jarx info` says of the first `length` bytes of an archive.
pub(crate) fn describe(_archive: &Path, _length: u64) -> Result<Vec<(String, String)>> {
    Ok(Vec::new())
}

/// Checks what can be checked in the first `length` bytes of an archive.
pub(crate) fn verify(_archive: &Path, _length: u64) -> Result<()> {
    Ok(())
}
