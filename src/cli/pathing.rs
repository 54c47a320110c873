//! `jarx pathing`

use std::path::PathBuf;

use clap::Args;

use super::terminal::{Terminal, count};
use crate::error::Result;
use crate::jar::pathing;

/// Write a JAR that stands for a long class path
#[derive(Args)]
#[command(after_help = "Example:\n  jarx pathing path.jar classes 'lib/*'")]
pub(super) struct Pathing {
    /// The JAR to write
    out: PathBuf,
    /// A JAR, a directory of classes, or DIR/* for the JARs in DIR
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Pathing {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let paths = count(pathing::write(&self.out, &self.paths)?, "path", "paths");
        terminal.summary(format_args!("Built {}: {paths}", self.out.display()))
    }
}
