//! Turns entries into a tar in GNU's form, which BusyBox and the BSDs read too.

use std::iter::once;

use tar::{EntryType, Header};

use crate::archive::write::Options;
use crate::encode::chunks::{CHUNK, Chunks};
use crate::encode::text::Transcoder;
use crate::error::Problem;
use crate::plan::{Entry, Kind};

pub(super) const RECORD: usize = 512;
/// For what has no time: 1980, in seconds. GNU tar warns of 1970.
const NO_TIME: u64 = 315_532_800;

type Piece = Result<Vec<u8>, Problem>;

/// The tar of `entries` and then of jarx's `own` files, in blocks of `size` bytes but for the last.
pub(super) fn blocks<'a>(
    entries: &'a [Entry],
    own: Vec<(String, Vec<u8>)>,
    size: usize,
    options: &'a Options,
) -> impl Iterator<Item = Piece> + Send + 'a {
    let total = entries.iter().map(|entry| entry.stat.size).sum();
    let mut done = 0;
    let theirs = entries.iter().flat_map(move |entry| {
        let mut now = done;
        done += entry.stat.size;
        let end = done;
        member(entry, options).inspect(move |piece| {
            now = end.min(now + piece.as_ref().map_or(0, Vec::len) as u64);
            (options.progress)(now, total);
        })
    });
    let ours = own.into_iter().flat_map(|(name, bytes)| {
        let size = bytes.len() as u64;
        [header(&name, EntryType::Regular, 0o644, NO_TIME, size, &[]), bytes, padding(size)].map(Ok)
    });
    cut(theirs.chain(ours).chain(once(Ok(vec![0; 2 * RECORD]))), size)
}

fn cut(mut pieces: impl Iterator<Item = Piece> + Send, size: usize) -> impl Iterator<Item = Piece> + Send {
    let (mut piece, mut used) = (Vec::new(), 0);
    std::iter::from_fn(move || {
        let mut block = Vec::with_capacity(size);
        loop {
            let taken = (piece.len() - used).min(size - block.len());
            block.extend_from_slice(&piece[used..used + taken]);
            used += taken;
            if block.len() == size {
                return Some(Ok(block));
            }
            match pieces.next() {
                Some(Ok(next)) => (piece, used) = (next, 0),
                Some(failure) => return Some(failure),
                None => return (!block.is_empty()).then_some(Ok(block)),
            }
        }
    })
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

fn member<'a>(entry: &'a Entry, options: &Options) -> Box<dyn Iterator<Item = Piece> + Send + 'a> {
    let time = options.time(&entry.stat).map_or(NO_TIME, |time| (time / 1000).max(0).unsigned_abs());
    let mode = entry.handling.usual_mode();
    let file = |size| header(&entry.name, EntryType::Regular, mode, time, size, &[]);
    let piece = match entry.handling.kind {
        // A directory must be writable to be filled and moved. The script sets its mode afterwards.
        Kind::Directory => Ok(header(&entry.name, EntryType::Directory, mode | 0o700, time, 0, &[])),
        Kind::Link => whole(entry).map(|text| header(&entry.name, EntryType::Symlink, mode, time, 0, &text)),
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

fn header(name: &str, kind: EntryType, mode: u32, time: u64, size: u64, link: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(RECORD);
    let mut header = Header::new_gnu();
    let fields = header.as_old_mut();
    let texts = [
        (&mut fields.linkname, link, EntryType::GNULongLink),
        (&mut fields.name, name.as_bytes(), EntryType::GNULongName),
    ];
    for (field, text, long) in texts {
        let fitting = text.len().min(field.len());
        field[..fitting].copy_from_slice(&text[..fitting]);
        if text.len() >= field.len() {
            let size = text.len() as u64 + 1;
            bytes.extend(
                [&self::header("././@LongLink", long, 0, 0, size, &[]), text, &[0], &padding(size)].concat(),
            );
        }
    }
    header.set_entry_type(kind);
    header.set_mode(mode);
    header.set_uid(0);
    header.set_gid(0);
    header.set_mtime(time);
    header.set_size(size);
    header.set_cksum();
    bytes.extend(header.as_bytes());
    bytes
}

pub(super) fn padding_length(size: u64) -> u64 {
    size.wrapping_neg() % RECORD as u64
}

fn padding(size: u64) -> Vec<u8> {
    vec![0; padding_length(size) as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_do_not_depend_on_where_pieces_end() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            let pieces: Vec<Vec<u8>> = (0..5).map(|number| vec![number; random.usize(..10)]).collect();
            let blocks: Vec<_> = cut(pieces.iter().cloned().map(Ok), 4).map(Result::unwrap).collect();
            assert_eq!(blocks, pieces.concat().chunks(4).collect::<Vec<_>>());
        }
    }
}
