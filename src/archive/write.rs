//! Writes a plan as a JAR: head, manifest, runtime, payload, index.

use std::env;
use std::io::{Seek, Write};
use std::path::Path;

use super::index::{self, Index};
use super::output::Output;
use super::zip_writer::ZipWriter;
use super::{INDEX, MANIFEST, payload};
use crate::encode::Effort;
use crate::encode::cipher::Cipher;
use crate::error::{IoContext, Problem, Result};
use crate::plan::{Plan, Stat};
use crate::runtime::Runtime;
use crate::{head, manifest};

/// What shapes the output besides the plan.
pub(crate) struct Options<'a> {
    pub effort: Effort,
    /// From [`latest_time`].
    pub latest_time: Option<i64>,
    pub password: Option<&'a str>,
    /// Told how many of the sources' bytes are done, and of how many.
    pub progress: &'a (dyn Fn(u64, u64) + Sync),
}

impl Options<'_> {
    /// The time to record for a source, in milliseconds.
    pub(crate) fn time(&self, stat: &Stat) -> Option<i64> {
        Some(stat.modified?.min(self.latest_time.unwrap_or(i64::MAX)))
    }
}

/// `SOURCE_DATE_EPOCH`, in milliseconds.
pub(crate) fn latest_time() -> Result<Option<i64>, Problem> {
    let Some(value) = env::var_os("SOURCE_DATE_EPOCH").filter(|value| !value.is_empty()) else {
        return Ok(None);
    };
    let time = value.to_str().and_then(|seconds| seconds.trim().parse::<i64>().ok()?.checked_mul(1000));
    time.map(Some).ok_or_else(|| {
        Problem::error(format!("SOURCE_DATE_EPOCH is `{}`", value.display()))
            .help("set it to whole seconds since 1970")
    })
}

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
