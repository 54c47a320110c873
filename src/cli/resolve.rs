//! `jarx resolve`

use clap::Args;

use super::terminal::Terminal;
use crate::error::{Problem, Result};

/// Not available yet
#[derive(Args)]
pub(super) struct Resolve {}

impl Resolve {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        let _ = terminal;
        Err(Problem::error("this command is not available yet").into())
    }
}
