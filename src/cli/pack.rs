//! `jarx pack`

use std::path::PathBuf;

use clap::Args;

use super::options::Writing;
use super::swapped;
use super::terminal::Terminal;
use crate::builder::Builder;
use crate::error::Result;

/// Build an archive from a directory, keeping modes and links
#[derive(Args)]
pub(super) struct Pack {
    /// The directory whose content to pack
    dir: PathBuf,
    /// The archive to write
    out: PathBuf,
    /// Unpack into a temporary directory, and run COMMAND there
    #[arg(long, value_name = "COMMAND")]
    run: Option<String>,
    /// A title to show
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
    #[command(flatten)]
    writing: Writing,
}

impl Pack {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        swapped::check(&self.dir, &self.out)?;
        let builder = Builder::packing(&self.dir, self.run.as_deref(), self.label.as_deref())?;
        self.writing.build(builder, &self.out, terminal)
    }
}
