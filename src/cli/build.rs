//! `jarx build`

use std::path::PathBuf;

use clap::Args;

use super::options::{Input, Writing};
use super::swapped;
use super::terminal::Terminal;
use crate::error::Result;

/// Build an archive from a manifest
#[derive(Args)]
#[command(after_help = "Example:\n  jarx build app.jar project/MANIFEST.MF -C project")]
pub(super) struct Build {
    /// The archive to write
    out: PathBuf,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    writing: Writing,
}

impl Build {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        swapped::check_manifest(&self.out, &self.input.manifest)?;
        self.writing.build(self.input.builder()?, &self.out, terminal)
    }
}
