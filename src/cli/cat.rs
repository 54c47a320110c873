//! `jarx cat`

use std::path::PathBuf;

use clap::Args;

use super::password::Password;
use super::terminal::{Stdout, Terminal};
use crate::Archive;
use crate::error::Result;

/// Print one entry, as it would be unpacked here
#[derive(Args)]
#[command(after_help = "Example:\n  jarx cat app.jar conf/site.xml")]
pub(super) struct Cat {
    /// The archive
    archive: PathBuf,
    /// The entry
    name: String,
    #[command(flatten)]
    password: Password,
}

impl Cat {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let mut archive = Archive::open(&self.archive)?;
        if archive.is_encrypted() {
            archive.unlock(&self.password.existing()?)?;
        }
        archive.copy(&self.name, Stdout)?;
        // This flushes a last line that has no newline.
        terminal.print("")
    }
}
