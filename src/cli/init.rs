//! `jarx init`

use std::path::PathBuf;

use clap::Args;

use super::terminal::Terminal;
use crate::error::Result;
use crate::init;

/// Print a manifest for a directory, a JAR, a WAR or a Launch4j file
#[derive(Args)]
#[command(after_help = "Example:\n  jarx init build/install/tool > MANIFEST.MF")]
pub(super) struct Init {
    /// What to describe
    path: PathBuf,
}

impl Init {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let draft = init::draft(&self.path)?;
        terminal.report(&draft.warnings);
        terminal.print(draft.manifest)
    }
}
