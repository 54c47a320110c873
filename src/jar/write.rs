//! Writes a plan as a JAR: head, manifest, runtime, payload, index.

use std::io::{Seek, Write};
use std::path::Path;

use super::payload;
use crate::encode::Options;
use crate::encode::cipher::Cipher;
use crate::error::{IoContext, Problem, Result};
use crate::format::INDEX;
use crate::format::index::{self, Index};
use crate::format::zip_writer::ZipWriter;
use crate::head;
use crate::manifest::{self, MANIFEST};
use crate::output::Output;
use crate::plan::Plan;
use crate::steps::Runtime;

pub(crate) fn write(plan: &Plan, output: &mut Output, options: &Options) -> Result<()> {
    let (cipher, encryption) = options.password.map(Cipher::create).transpose()?.unzip();
    let runtime = Runtime::for_plan(plan, encryption);
    if let Some(head) = &plan.head {
        head::write(head, output, options)?;
        output.make_executable()?;
    }

    let path = &output.path;
    let mut zip = ZipWriter::new(&mut output.file).cannot("write", path)?;
    zip.add_own(MANIFEST, shipped_manifest(plan, &runtime).as_bytes()).cannot("write", path)?;
    for (name, bytes) in runtime.files() {
        zip.add_own(&name, bytes).cannot("write", path)?;
    }
    let records = payload::write(&mut zip, &plan.entries, cipher.as_ref(), options, path)?;
    Ok(finish(zip, &Index { settings: runtime.into_settings(), defaults: plan.defaults, records }, path)?)
}

/// The index comes last, because it holds the hashes of all that comes before.
pub(super) fn finish<W: Write + Seek>(
    mut zip: ZipWriter<W>,
    index: &Index,
    path: &Path,
) -> Result<(), Problem> {
    let index = index.encode();
    if index.len() as u64 > index::SIZE_LIMIT {
        return Err(
            Problem::error("the index would pass its limit of 256 MiB").help("use fewer or shorter names")
        );
    }
    zip.add_own(INDEX, &index).and_then(|()| zip.finish()).cannot("write", path)
}

fn shipped_manifest(plan: &Plan, runtime: &Runtime) -> String {
    let ours = || runtime.manifest.iter().map(|(name, value)| (name.as_str(), value.as_str()));
    let theirs = plan.shipped.main.iter().map(|(name, value)| (name.as_str(), value.as_str()));
    let theirs = theirs.filter(|(name, _)| !ours().any(|(own, _)| own.eq_ignore_ascii_case(name)));
    let mut text = String::new();
    manifest::write::section(&mut text, ours().chain(theirs));
    text + plan.shipped.sections.as_str()
}
