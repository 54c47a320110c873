//! A plan as a POSIX shell script with a tar payload. docs/reference/shell-archives.md has the layout.

mod compress;
mod members;
mod own;
mod payload;
mod preamble;
mod quote;
mod read;
mod stub;
mod tar_reader;

use std::io::{Seek, SeekFrom, Write};

pub(crate) use self::read::open;
use self::stub::Stub;
use crate::encode::Options;
use crate::error::{IoContext, Result};
use crate::output::Output;
use crate::plan::Plan;
use crate::plan::format::sh::Style;

pub(crate) fn write(plan: &Plan, style: Style, output: &mut Output, options: &Options) -> Result<()> {
    output.make_executable()?;
    let (file, path) = (&mut output.file, &output.path);
    let stub = Stub::new(plan, style);
    file.write_all(stub.before.as_bytes()).cannot("write", path)?;

    let own = own::files(plan, style, stub::fingerprint(stub.before.as_bytes(), stub.after.as_bytes()))?;
    let blocks = members::blocks(&plan.entries, own, style.compress.block_size(), options);
    let mut payload = payload::Writer::new(&mut *file, style.text);
    style.compress.compress(blocks, options.effort, |bytes| payload.write(bytes).cannot("write", path))?;
    let sum = payload.finish().cannot("write", path)?;

    file.write_all(stub.after.as_bytes()).cannot("write", path)?;
    file.seek(SeekFrom::Start(preamble::sum_range(stub.before.as_bytes()).start as u64))
        .cannot("write", path)?;
    Ok(file.write_all(sum.as_bytes()).cannot("write", path)?)
}
