//! A plan as a POSIX shell script with a tar payload.

use std::fs::File;
use std::path::Path;

use crate::archive::output::Output;
use crate::archive::read::Opened;
use crate::archive::write::Options;
use crate::error::{Problem, Result};
use crate::plan::Plan;

/// The choices that only a shell script has.
#[derive(clap::Args, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {}

pub(crate) fn write(_plan: &Plan, _style: Style, _output: &mut Output, _options: &Options) -> Result<()> {
    Err(Problem::error("this format is not available yet").into())
}

/// `None` if the file is not one of these scripts.
pub(crate) fn open(_path: &Path, _file: &mut File) -> Result<Option<Opened>> {
    Ok(None)
}
