//! Writes the entries of a plan into a ZIP, and says what the index must record of each.

use std::io::{Seek, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::encode::chunks::Chunks;
use crate::encode::cipher::Cipher;
use crate::encode::{self, Effort, Options, Piece};
use crate::error::{IoContext, Problem};
use crate::format::index::{self, Record};
use crate::format::zip_writer::{DIRECTORY, Member, REGULAR_FILE, SYMBOLIC_LINK, ZipWriter};
use crate::plan::{Entry, Kind};

/// Text grows most when each byte is a line, stored as CRLF in UTF-32.
const MOST_GROWTH: u64 = 8;

/// `output` is for messages.
pub(super) fn write<W: Write + Seek>(
    zip: &mut ZipWriter<W>,
    entries: &[Entry],
    cipher: Option<&Cipher>,
    options: &Options,
    output: &Path,
) -> Result<Vec<Record>, Problem> {
    // What is encrypted is always a deflate stream.
    let effort = Effort { level: options.effort.level.max(u8::from(cipher.is_some())), ..options.effort };
    let total = entries.iter().map(|entry| entry.stat.size).sum();
    let mut writer = Writer { zip, cipher, options, output, done: 0, total };
    encode::with_pieces(entries, effort, |pieces| {
        entries.iter().map(|entry| writer.entry(entry, pieces)).collect()
    })
}

/// The header of an entry, without what depends on its data.
pub(super) fn member(record: &Record) -> Member {
    let type_bits = match record.handling.kind {
        Kind::File(_) => REGULAR_FILE,
        Kind::Directory => DIRECTORY,
        Kind::Link => SYMBOLIC_LINK,
    };
    Member {
        name: index::stored_name(&record.name, &record.handling),
        mode: type_bits | record.handling.usual_mode(),
        modified: record.modified.map(|milliseconds| milliseconds.div_euclid(1000)),
        ..Member::default()
    }
}

struct Writer<'a, W> {
    zip: &'a mut ZipWriter<W>,
    cipher: Option<&'a Cipher>,
    options: &'a Options<'a>,
    output: &'a Path,
    done: u64,
    total: u64,
}

impl<W: Write + Seek> Writer<'_, W> {
    fn entry(
        &mut self,
        entry: &Entry,
        pieces: &mut dyn Iterator<Item = Result<Piece, Problem>>,
    ) -> Result<Record, Problem> {
        let mut record = Record {
            name: entry.name.clone(),
            handling: entry.handling,
            size: 0,
            source_size: entry.stat.size,
            modified: self.options.time(&entry.stat),
            sha256: [0; 32],
        };
        let mut member = member(&record);
        let cipher = self.cipher.filter(|_| entry.handling.kind != Kind::Directory);
        let mut sealer = cipher.map(|cipher| cipher.sealer(&entry.name)).transpose()?;
        if sealer.is_some() {
            // Other tools would make a link out of the ciphertext.
            member.mode = REGULAR_FILE | member.mode & 0o777;
        }
        let (mut sha256, mut crc32) = (Sha256::new(), crc32fast::Hasher::new());
        let mut open = None;
        for piece in pieces {
            let Piece { mut stored, mut deflated, last } = piece?;
            if let Some(sealer) = &mut sealer {
                stored = sealer.seal(&deflated.take().unwrap_or_default(), last);
            }
            let whole = last && open.is_none();
            let deflated = deflated.filter(|deflated| !whole || deflated.len() < stored.len());
            let data = deflated.as_deref().unwrap_or(&stored);
            sha256.update(&stored);
            crc32.update(&stored);
            member.deflated = deflated.is_some();
            member.size += stored.len() as u64;
            member.compressed_size += data.len() as u64;
            member.crc32 = crc32.clone().finalize();

            if whole {
                self.zip.add(&member, data).cannot("write", self.output)?;
            } else {
                if open.is_none() {
                    let bound = Member { size: size_bound(entry)?, ..member.clone() };
                    open = Some(self.zip.begin(&bound).cannot("write", self.output)?);
                }
                self.zip.write(data).cannot("write", self.output)?;
            }
            (self.options.progress)(self.done + member.size.min(entry.stat.size), self.total);
            if last {
                break;
            }
        }
        if let Some(open) = open {
            self.zip.end(&member, &open).cannot("write", self.output)?;
        }
        self.done += entry.stat.size;
        (record.size, record.sha256) = (member.size, sha256.finalize().into());
        Ok(record)
    }
}

/// Tells whether the local header needs ZIP64, which must be known before the data is written.
fn size_bound(entry: &Entry) -> Result<u64, Problem> {
    let with_overhead = |size: u64| size + size / 512 + 1024;
    match with_overhead(entry.stat.size * MOST_GROWTH) {
        bound if bound < u64::from(u32::MAX) => Ok(bound),
        _ => Chunks::new(entry).stored_size().map(with_overhead),
    }
}
