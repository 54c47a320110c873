//! `jarx info`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Map, Value};

use super::terminal::Terminal;
use crate::Archive;
use crate::error::{Result, printable};

/// Describe an archive
#[derive(Args)]
#[command(after_help = "Example:\n  jarx info app.jar --json")]
pub(super) struct Info {
    /// The archive
    archive: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let mut archive = Archive::open(&self.archive)?;
        let size = archive.entries().iter().fold(0, |sum, entry| entry.size.saturating_add(sum));
        let counts = [("Entries", archive.entries().len() as u64), ("Unpacked size", size)];
        let facts = archive.facts()?;
        if self.json {
            let key = |name: &str| name.to_lowercase().replace(' ', "_");
            let mut object: Map<_, _> =
                facts.into_iter().map(|(name, value)| (key(&name), value.into())).collect();
            object.extend(counts.map(|(name, number)| (key(name), number.into())));
            return terminal.print(format!("{:#}\n", Value::Object(object)));
        }
        let lines =
            facts.into_iter().chain(counts.map(|(name, number)| (name.to_owned(), number.to_string())));
        terminal.print(
            lines
                .map(|(name, value)| format!("{}: {}\n", printable(&name), printable(&value)))
                .collect::<Vec<_>>()
                .concat(),
        )
    }
}
