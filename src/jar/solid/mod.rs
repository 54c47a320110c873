//! The blocks of a solid archive: writing them, reading them, and taking content out of them.

mod compact;
mod read;

use std::io::{Seek, Write};

pub(super) use self::read::{BlockReader, stored};
use super::payload::Payload;
use crate::encode::block::Packed;
use crate::encode::solid::{self, Contents, Extent, Placed};
use crate::error::{IoContext, Problem};
use crate::format::blocks::{self, Blocks};
use crate::format::index::{Location, NO_HASH, Record};
use crate::format::zip_writer::{Member, REGULAR_FILE};
use crate::plan::Entry;

impl<W: Write + Seek> Payload<'_, W> {
    /// Puts entries into new blocks, unless their bytes are those of an `earlier` record.
    pub(super) fn write_blocks(
        &mut self,
        entries: &[&Entry],
        blocks: &mut Blocks,
        earlier: &[Record],
    ) -> Result<Vec<Record>, Problem> {
        let known = earlier.iter().filter(|record| record.sha256 != NO_HASH).filter_map(|record| {
            Some((
                record.sha256,
                Extent { offset: record.extent()?.start, size: record.size, sha256: record.sha256 },
            ))
        });
        let contents = Contents { length: blocks.length(), known: known.collect() };
        let (method, cipher, options) = (blocks.method, self.cipher, self.options);
        let placed = solid::pack(entries, contents, method, cipher, options, |packed| {
            self.add_block(blocks, &packed)
        })?;
        let record = |(entry, Placed { extent, repacked }): (&&Entry, _)| {
            let mut record = self.record(entry);
            record.handling.repack = repacked;
            record.size = extent.size;
            record.sha256 = if cipher.is_some() { NO_HASH } else { extent.sha256 };
            record.location = Location::Blocks(extent.offset);
            record
        };
        Ok(entries.iter().zip(placed).map(record).collect())
    }

    fn add_block(&mut self, blocks: &mut Blocks, packed: &Packed) -> Result<(), Problem> {
        let size = packed.bytes.len() as u64;
        let member = Member {
            name: blocks::stored_name(blocks.list.len()),
            mode: REGULAR_FILE | 0o644,
            crc32: packed.crc32,
            size,
            compressed_size: size,
            ..Member::default()
        };
        blocks.push(packed.size, packed.bytes.len(), packed.sha256);
        self.zip.add(&member, &packed.bytes[..]).cannot("write", self.output)
    }
}
