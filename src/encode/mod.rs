//! Reads, transcodes and deflates the entries of a plan, on several threads and in order.

pub(crate) mod chunks;
pub(crate) mod cipher;
pub(crate) mod deflate;
pub(crate) mod gzip;
mod join;
mod options;
pub(crate) mod ordered;
pub(crate) mod tar;
pub(crate) mod text;

use self::chunks::{CHUNK, Chunks};
use self::deflate::Deflater;
pub(crate) use self::options::{Effort, Options, latest_time};
use crate::error::{Problem, Problems};
use crate::plan::{Content, Entry, Kind};

/// One chunk of an entry. Most entries have just one.
pub(crate) struct Piece {
    pub stored: Vec<u8>,
    /// The pieces of an entry add up to one deflate stream. `None` at level 0.
    pub deflated: Option<Vec<u8>>,
    pub last: bool,
}

enum Job<'a> {
    /// Small entries travel together, and the thread that deflates them reads them.
    Small(&'a [Entry]),
    Chunk(Result<(Vec<u8>, bool), Problem>),
}

/// Lets `consume` take the pieces of all entries, in order, while other threads make them.
pub(crate) fn with_pieces<R>(
    entries: &[Entry],
    effort: Effort,
    consume: impl FnOnce(&mut dyn Iterator<Item = Result<Piece, Problem>>) -> R,
) -> R {
    let work = |deflater: &mut Deflater, job| {
        let mut piece = |(stored, last): (Vec<u8>, bool)| {
            let deflated = (effort.level > 0).then(|| deflater.deflate(&stored, last));
            Piece { stored, deflated, last }
        };
        match job {
            Job::Small(entries) => {
                entries.iter().flat_map(Chunks::new).map(|chunk| chunk.map(&mut piece)).collect()
            }
            Job::Chunk(chunk) => vec![chunk.map(piece)],
        }
    };
    let deflater = || Deflater::new(effort.level);
    ordered::map(jobs(entries), effort.jobs, deflater, work, |done| consume(&mut done.flatten()))
}

fn jobs(entries: &[Entry]) -> impl Iterator<Item = Job<'_>> + Send {
    batches(entries).flat_map(|batch| {
        let (small, large) = match batch {
            [entry] if entry.stat.size > CHUNK => (None, Some(Chunks::new(entry))),
            _ => (Some(Job::Small(batch)), None),
        };
        small.into_iter().chain(large.into_iter().flatten().map(Job::Chunk))
    })
}

/// Runs of entries that fill about a chunk, or one larger entry.
fn batches(mut entries: &[Entry]) -> impl Iterator<Item = &[Entry]> + Send {
    /// Opening a file costs about as much as deflating this many bytes.
    const PER_FILE: u64 = 2048;
    std::iter::from_fn(move || {
        let mut weight = 0;
        let fitting = entries.iter().take_while(|entry| {
            weight += entry.stat.size + PER_FILE;
            weight <= CHUNK
        });
        let count = fitting.count().max(1);
        entries.split_off(..count)
    })
}

/// Finds every source that cannot be read, and all text that cannot be converted.
pub(crate) fn check(entries: &[Entry], jobs: usize, problems: &mut Problems) {
    let fault = |entry: &Entry| match entry.handling.kind {
        Kind::File(Content::Characters(_) | Content::Lines(..)) => Chunks::new(entry).find_map(Result::err),
        _ => Chunks::new(entry).next()?.err(),
    };
    let work = |(): &mut (), batch: &[Entry]| batch.iter().filter_map(fault).collect::<Vec<_>>();
    ordered::map(batches(entries), jobs, || (), work, |done| done.flatten().for_each(|it| problems.push(it)));
}

/// In lower case, as `sha256sum` prints.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
