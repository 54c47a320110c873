//! `jarx remove`

use std::path::PathBuf;

use clap::Args;

use super::password::Password;
use super::terminal::{Terminal, count};
use crate::Builder;
use crate::archive::edit;
use crate::error::Result;

/// Remove an entry from an archive
#[derive(Args)]
#[command(after_help = "Example:\n  jarx remove app.jar docs/")]
pub(super) struct Remove {
    /// The archive
    archive: PathBuf,
    /// The entry; with a slash at the end, a directory and all in it
    name: String,
    /// Change a signed archive, which then has no signature
    #[arg(long)]
    drop_signature: bool,
    #[command(flatten)]
    password: Password,
}

impl Remove {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let mut editor = edit::open(&self.archive, self.drop_signature)?;
        let removed = count(editor.remove(&self.name)?, "entry", "entries");
        let mut settings = Builder::new();
        if editor.has_encrypted_blocks() {
            settings.encrypt(&self.password.existing()?);
        }
        terminal.report(&editor.commit(&settings.options()?)?);
        terminal.summary(format_args!("Removed {removed} from {}", self.archive.display()))
    }
}
