//! An Authenticode signature: it lies at the end of the file, and the program's header points to it.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use super::number;
use crate::error::{IoContext, Problem};

/// In the DOS header: where the PE header begins. The others count from there.
const PE_HEADER: usize = 0x3c;
const MAGIC: usize = 24;
const CHECKSUM: usize = 88;
/// The signature's position and its length, in a program of 32 bits and in one of 64.
const POINTER_32: usize = 152;
const POINTER_64: usize = 168;
/// The headers of a program fit in here.
pub(in crate::head) const HEADERS_LENGTH: u64 = 4096;

pub(in crate::head) struct Signature {
    /// Whether the ZIP's comment takes it in. Java does not read the archive otherwise.
    pub is_comment: bool,
}

impl Signature {
    pub(in crate::head) fn of(archive: &Path) -> Result<Option<Self>, Problem> {
        let read = || {
            let (mut file, mut headers, mut before) = (File::open(archive)?, Vec::new(), Vec::new());
            file.by_ref().take(HEADERS_LENGTH).read_to_end(&mut headers)?;
            let length = file.metadata()?.len();
            let Some(place) = place(&headers).filter(|it| !it.is_empty() && it.end == length) else {
                return Ok(None);
            };
            // A signer pads the file to a multiple of eight bytes.
            let start = file.seek(SeekFrom::Start(place.start.saturating_sub(2 + 7)))?;
            file.take(place.start - start).read_to_end(&mut before)?;
            let mut comments = (start + 2..).zip(before.array_windows());
            let is_comment = comments.any(|(at, field)| at + u64::from(u16::from_le_bytes(*field)) == length);
            Ok(Some(Self { is_comment }))
        };
        read().cannot("read", archive)
    }
}

/// Undoes what signing has changed at the start of a program.
pub(in crate::head) fn erase(start: &mut [u8]) {
    if let Some((checksum, pointer)) = fields(start) {
        start[checksum..][..4].fill(0);
        start[pointer..][..8].fill(0);
    }
}

fn place(start: &[u8]) -> Option<Range<u64>> {
    let (_, pointer) = fields(start)?;
    let [position, length] = [number(start, pointer)? as u64, number(start, pointer + 4)? as u64];
    Some(position..position + length)
}

/// The positions of the checksum and of the pointer, which both lie within `start`.
fn fields(start: &[u8]) -> Option<(usize, usize)> {
    let position = number(start, PE_HEADER).filter(|_| start.starts_with(b"MZ"))?;
    let header = start.get(position..)?.get(..POINTER_64 + 8).filter(|it| it.starts_with(b"PE\0\0"))?;
    let is_wide = header[MAGIC..].starts_with(&[0x0b, 0x02]);
    Some((position + CHECKSUM, position + if is_wide { POINTER_64 } else { POINTER_32 }))
}
