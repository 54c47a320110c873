//! `jarx list`

use std::fmt::Write;
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use clap::Args;
use serde_json::{Value, json};

use super::terminal::Terminal;
use crate::encode::hex;
use crate::error::{Result, printable};
use crate::{Archive, Entry, EntryKind};

/// List the entries of an archive
#[derive(Args)]
#[command(after_help = "Example:\n  jarx list app.jar")]
pub(super) struct List {
    /// The archive
    archive: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let archive = Archive::open(&self.archive)?;
        if self.json {
            return terminal
                .print(format!("{:#}\n", archive.entries().iter().map(describe).collect::<Value>()));
        }
        let width = archive.entries().iter().map(|entry| entry.size).max().unwrap_or(0).to_string().len();
        let mut listing = String::new();
        for entry in archive.entries() {
            let _ = writeln!(listing, "{} {:width$} {}", mode(entry), entry.size, printable(&entry.name));
        }
        terminal.print(listing)
    }
}

/// The first letter in `ls -l`, and the word in JSON.
fn kind(entry: &Entry) -> (char, &'static str) {
    match entry.kind {
        EntryKind::File => ('-', "file"),
        EntryKind::Directory => ('d', "directory"),
        EntryKind::Link => ('l', "link"),
    }
}

fn mode(entry: &Entry) -> String {
    let bits =
        "rwxrwxrwx".char_indices().map(|(i, letter)| if entry.mode & 0o400 >> i == 0 { '-' } else { letter });
    [kind(entry).0].into_iter().chain(bits).collect()
}

fn describe(entry: &Entry) -> Value {
    json!({
        "name": entry.name,
        "kind": kind(entry).1,
        "size": entry.size,
        "mode": format!("{:04o}", entry.mode),
        "modified": entry.modified.and_then(|time| time.duration_since(UNIX_EPOCH).ok()).map(|since| since.as_secs()),
        "sha256": entry.sha256.map(|hash| hex(&hash)),
    })
}
