//! `jarx verify`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::terminal::{Terminal, count};
use crate::error::Result;
use crate::{Archive, Problem};

/// Check every byte of an archive against its hashes
#[derive(Args)]
#[command(after_help = "Example:\n  jarx verify app.jar")]
pub(super) struct Verify {
    /// The archive
    archive: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Verify {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let verified = Archive::open(&self.archive)
            .and_then(|mut archive| archive.verify().map(|()| archive.entries().len()));
        if self.json {
            let problems = verified.as_ref().err().into_iter().flat_map(|error| error.problems());
            let problems: Vec<&str> = problems.map(Problem::message).collect();
            terminal
                .print(format!("{:#}\n", json!({ "intact": problems.is_empty(), "problems": problems })))?;
            return verified.map(drop);
        }
        terminal.summary(format_args!(
            "{} is intact: {}",
            self.archive.display(),
            count(verified?, "entry", "entries")
        ))
    }
}
