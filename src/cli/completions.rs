//! `jarx completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Jarx;
use super::terminal::Terminal;
use crate::error::Result;

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  jarx completions bash > jarx.bash")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Jarx::command(), "jarx", &mut script);
        terminal.print(script)
    }
}
