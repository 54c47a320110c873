//! Turns entries into the members of a tar.

use std::iter::once;

use tar::EntryType;

use super::{Contents, modes};
use crate::encode::Options;
use crate::encode::chunks::{CHUNK, Chunks};
use crate::encode::tar::{Piece, cut, end, header, padding};
use crate::encode::text::Transcoder;
use crate::error::Problem;
use crate::plan::format::sh::makeself::Setting;
use crate::plan::{Entry, Kind};

/// For what has no time: 1980, in seconds. GNU tar warns of 1970.
const NO_TIME: u64 = 315_532_800;

/// The tar of the entries and then of jarx's `own` files, in blocks to compress.
pub(super) fn blocks<'a>(
    contents: &'a Contents,
    own: Vec<(String, Vec<u8>)>,
    options: &'a Options,
) -> impl Iterator<Item = Piece> + Send + 'a {
    let total = contents.plan.entries.iter().map(|entry| entry.stat.size).sum();
    let mut done = 0;
    let theirs = contents.entries().flat_map(move |(entry, original)| {
        let mut now = done;
        done += entry.stat.size;
        let after = done;
        member(entry, original, contents, options).inspect(move |piece| {
            now = after.min(now + piece.as_ref().map_or(0, Vec::len) as u64);
            (options.progress)(now, total);
        })
    });
    let ours = own.into_iter().flat_map(|(name, bytes)| {
        let size = bytes.len() as u64;
        [header(&name, EntryType::Regular, 0o644, NO_TIME, size, &[]), bytes, padding(size)].map(Ok)
    });
    cut(theirs.chain(ours).chain(once(Ok(end()))), contents.style.compress.block_size())
}

/// An entry as a recipient on Unix gets it.
pub(super) fn unpacked(entry: &Entry) -> impl Iterator<Item = Piece> + Send {
    let mut transcoder = transcoder(entry);
    Chunks::new(entry).map(move |chunk| {
        let (stored, last) = chunk?;
        let Some(transcoder) = &mut transcoder else { return Ok(stored) };
        Ok(transcoder.convert(&stored, last).expect("`Chunks` has tried this conversion"))
    })
}

pub(super) fn whole(entry: &Entry) -> Piece {
    Ok(unpacked(entry).collect::<Result<Vec<_>, _>>()?.concat())
}

fn transcoder(entry: &Entry) -> Option<Transcoder> {
    match entry.handling.kind {
        Kind::File(content) => Transcoder::unpacking(content, "\n"),
        Kind::Directory | Kind::Link => None,
    }
}

/// In seconds.
fn time(entry: &Entry, contents: &Contents, options: &Options) -> u64 {
    let own = options.time(&entry.stat).map_or(NO_TIME, |time| (time / 1000).max(0).unsigned_abs());
    let Some(makeself) = contents.makeself() else { return own };
    match makeself.text(Setting::Time).parse() {
        Ok(given) if makeself.has(Setting::ClampTime) => own.min(given),
        given => given.unwrap_or(own),
    }
}

fn member<'a>(
    entry: &'a Entry,
    original: Option<&Entry>,
    contents: &Contents,
    options: &Options,
) -> Box<dyn Iterator<Item = Piece> + Send + 'a> {
    // Those who know makeself's archives ask `--tar` for `./name`.
    let prefix = if contents.makeself().is_some() { "./" } else { "" };
    let (name, time) = (format!("{prefix}{}", entry.name), time(entry, contents, options));
    let mode = entry.handling.usual_mode();
    let file = |size| header(&name, EntryType::Regular, mode, time, size, &[]);
    let piece = match entry.handling.kind {
        Kind::Directory => Ok(header(&name, EntryType::Directory, mode | modes::OWNER, time, 0, &[])),
        Kind::Link => whole(entry).map(|text| header(&name, EntryType::Symlink, mode, time, 0, &text)),
        Kind::File(_) if let Some(original) = original => {
            Ok(header(&name, EntryType::Link, mode, time, 0, format!("{prefix}{}", original.name).as_bytes()))
        }
        Kind::File(_) if entry.stat.size <= CHUNK => whole(entry)
            .map(|bytes| (bytes.len() as u64, bytes))
            .map(|(size, bytes)| [file(size), bytes, padding(size)].concat()),
        Kind::File(_) => match unpacked_size(entry) {
            Ok(size) => {
                return Box::new(once(Ok(file(size))).chain(unpacked(entry)).chain(once(Ok(padding(size)))));
            }
            Err(problem) => Err(problem),
        },
    };
    Box::new(once(piece))
}

/// The size comes before the content, so large text is converted twice.
fn unpacked_size(entry: &Entry) -> Result<u64, Problem> {
    match transcoder(entry) {
        None => Ok(entry.stat.size),
        Some(_) => unpacked(entry).map(|piece| Ok(piece?.len() as u64)).sum(),
    }
}
