//! `jarx man`

use std::io;
use std::path::Path;

use clap::{Args, CommandFactory};
use clap_mangen::roff::{Roff, bold, roman};

use super::Jarx;
use super::terminal::Terminal;
use crate::error::{IoContext, Result};
use crate::plan::catalog::Attribute;

const ENVIRONMENT: [(&str, &str); 3] = [
    ("SOURCE_DATE_EPOCH", "the latest time that an entry may have, in seconds since 1970"),
    ("JARX_PASSWORD", "the password, for the builder and for an encrypted archive"),
    ("JARX_CACHE", "where a running archive keeps its application and its Java runtime"),
];

/// Print the man page
#[derive(Args)]
#[command(after_help = "Example:\n  jarx man > jarx.1")]
pub(super) struct Man {}

impl Man {
    pub(super) fn run(self, terminal: Terminal) -> Result<()> {
        terminal.print(page().cannot("write", Path::new("the man page"))?)
    }
}

/// One page for all commands, from the definitions that `--help` and the parser use.
fn page() -> io::Result<Vec<u8>> {
    let mut jarx = Jarx::command().disable_help_subcommand(true);
    jarx.build();
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(jarx.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;

    let mut roff = Roff::new();
    roff.control("SH", ["COMMANDS"]);
    for command in jarx.get_subcommands_mut() {
        let usage = command.render_usage().to_string();
        roff.control("SS", [usage.trim_start_matches("Usage: ")]);
        roff.text([roman(command.get_about().unwrap_or_default().to_string())]);
        for argument in command.get_arguments().filter(|it| !it.is_global_set() && it.get_id() != "help") {
            define(&mut roff, &argument.to_string(), &argument.get_help().unwrap_or_default().to_string());
        }
    }
    roff.control("SH", ["ATTRIBUTES"]);
    Attribute::ALL.iter().for_each(|attribute| define(&mut roff, attribute.name(), attribute.summary()));
    roff.control("SH", ["ENVIRONMENT"]);
    ENVIRONMENT.iter().for_each(|(name, meaning)| define(&mut roff, name, meaning));
    roff.control("SH", ["EXIT STATUS"]).text([roman("0 done, 1 failed, 2 wrong usage.")]);
    roff.to_writer(&mut page)?;
    Ok(page)
}

fn define(roff: &mut Roff, term: &str, meaning: &str) {
    let spans =
        meaning.split('`').enumerate().map(|(i, span)| if i % 2 == 0 { roman(span) } else { bold(span) });
    roff.control("TP", []).text([bold(term)]).text(spans.collect::<Vec<_>>());
}
