//! A plan as a POSIX shell script with a tar payload. docs/shell-archives.md has the layout.

mod compress;
mod head;
mod members;
mod own;
mod payload;
mod preamble;
mod quote;
mod read;
mod tar_reader;

use std::io::{Seek, SeekFrom, Write};

use self::compress::Compression;
use self::head::Head;
pub(crate) use self::read::open;
use crate::archive::output::Output;
use crate::archive::write::Options;
use crate::error::{IoContext, Result};
use crate::plan::Plan;

/// The choices that only a shell script has.
#[derive(clap::Args, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    /// With --format sh: how to compress
    #[arg(long, value_enum, value_name = "METHOD", default_value_t)]
    compress: Compression,
    /// With --format sh: write plain ASCII, for `curl | sh` and for pasting
    #[arg(long)]
    text: bool,
    /// With --format sh: have the script remove itself once it has succeeded
    #[arg(long)]
    self_delete: bool,
}

pub(crate) fn write(plan: &Plan, style: Style, output: &mut Output, options: &Options) -> Result<()> {
    output.make_executable()?;
    let (file, path) = (&mut output.file, &output.path);
    let head = Head::new(plan, style);
    file.write_all(head.before.as_bytes()).cannot("write", path)?;

    let own = own::files(plan, style, head::fingerprint(head.before.as_bytes(), head.after.as_bytes()))?;
    let blocks = members::blocks(&plan.entries, own, style.compress.block_size(), options);
    let mut payload = payload::Writer::new(&mut *file, style.text);
    style.compress.compress(blocks, options.effort, |bytes| payload.write(bytes).cannot("write", path))?;
    let sum = payload.finish().cannot("write", path)?;

    file.write_all(head.after.as_bytes()).cannot("write", path)?;
    file.seek(SeekFrom::Start(preamble::sum_range(head.before.as_bytes()).start as u64))
        .cannot("write", path)?;
    Ok(file.write_all(sum.as_bytes()).cannot("write", path)?)
}
