//! What goes before the ZIP, and makes the file executable.

mod jre;
mod script;

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;

use indicatif::DecimalBytes;

use self::jre::Bundle;
use self::script::Stored;
pub(crate) use self::script::{NOTE_VERSION, can_ask};
use crate::encode::Options;
use crate::error::{IoContext, Problem, Result};
use crate::output::Output;
use crate::plan::head::Head;

pub(crate) fn write(head: &Head, output: &mut Output, options: &Options) -> Result<()> {
    let Output { path, file, .. } = output;
    match head {
        Head::File(source) => {
            let mut head = File::open(source).cannot("read", source)?;
            io::copy(&mut head, file).cannot("write", path)?;
        }
        Head::Script(script, None) => file.write_all(&script::text(script, None)).cannot("write", path)?,
        Head::Script(script, Some(jre)) => {
            // The script states the JRE's length and hash, and has one length whatever they are.
            let mut bundle = Bundle::of(jre);
            file.write_all(&script::text(script, Some(&bundle))).cannot("write", path)?;
            bundle.pack(jre, options.effort, file, path)?;
            file.rewind()
                .and_then(|()| file.write_all(&script::text(script, Some(&bundle))))
                .and_then(|()| file.seek(io::SeekFrom::End(0)))
                .cannot("write", path)?;
        }
    }
    Ok(())
}

/// Writes `head` in place of the first `length` bytes of `archive`. A JRE in them stays, unless
/// `head` brings another.
pub(crate) fn replace(
    head: &Head,
    archive: &Path,
    length: u64,
    output: &mut Output,
    options: &Options,
) -> Result<()> {
    let old = match (head, Stored::read(archive, length)?) {
        (Head::Script(_, Some(_)), _) | (_, None) => None,
        (_, Some(old)) => old.bundle(archive)?.map(|bundle| (bundle, old.length())),
    };
    match (head, old) {
        (_, None) => write(head, output, options)?,
        (Head::Script(script, _), Some((bundle, offset))) => {
            output.file.write_all(&script::text(script, Some(&bundle))).cannot("write", &output.path)?;
            bundle.copy(archive, offset, &mut output.file, &output.path)?;
        }
        (Head::File(_), Some(_)) => {
            let message = format!("{} carries a Java runtime, which this head would lose", archive.display());
            let help = "use `--head shell` or `--head service`, or build it without the runtime";
            return Err(Problem::error(message).help(help).into());
        }
    }
    Ok(())
}

/// What `jarx info` says of the first `length` bytes of an archive.
pub(crate) fn describe(archive: &Path, length: u64) -> Result<Vec<(String, String)>> {
    let Some(stored) = Stored::read(archive, length)? else {
        let fact = ("Head".to_owned(), format!("{}, not one of jarx's", DecimalBytes(length)));
        return Ok((length > 0).then_some(fact).into_iter().collect());
    };
    let mut facts = vec![("Head".to_owned(), format!("{}, version {}", stored.kind, stored.version))];
    if let Ok(Some(bundle)) = stored.bundle(archive) {
        facts.push(("Bundled runtime".to_owned(), bundle.to_string()));
    }
    Ok(facts)
}

/// Checks what can be checked in the first `length` bytes of an archive.
pub(crate) fn verify(archive: &Path, length: u64) -> Result<()> {
    if let Some(stored) = Stored::read(archive, length)?
        && let Some(bundle) = stored.bundle(archive)?
    {
        bundle.copy(archive, stored.length(), &mut io::sink(), archive)?;
    }
    Ok(())
}
