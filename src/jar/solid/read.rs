//! Reads content from blocks.

use std::io::{self, Read};
use std::ops::Range;

use sha2::{Digest, Sha256};

use crate::encode::block;
use crate::encode::cipher::Cipher;
use crate::format::blocks::{self, Blocks};
use crate::jar::read::Zip;

/// A block as it is stored, verified against its hash.
pub(in crate::jar) fn stored(zip: &mut Zip, blocks: &Blocks, number: usize) -> io::Result<Vec<u8>> {
    let block = &blocks.list[number];
    let mut bytes = Vec::with_capacity(block.stored_size + 1);
    zip.by_name(&blocks::stored_name(number))?.take(block.stored_size as u64 + 1).read_to_end(&mut bytes)?;
    let intact = bytes.len() == block.stored_size && Sha256::digest(&bytes)[..] == block.sha256;
    if intact { Ok(bytes) } else { Err(io::ErrorKind::InvalidData.into()) }
}

/// Gives a range of the blocks' content.
pub(in crate::jar) struct BlockReader<'a> {
    pub zip: &'a mut Zip,
    pub blocks: &'a Blocks,
    pub cipher: Option<&'a Cipher>,
    /// The number and content of the block that was last read. The next entry is likely in it too.
    pub last: &'a mut Option<(usize, Vec<u8>)>,
    pub range: Range<u64>,
}

impl Read for BlockReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.range.is_empty() {
            return Ok(0);
        }
        let number = self.blocks.at(self.range.start);
        let block = &self.blocks.list[number];
        let (_, content) = match self.last.take().filter(|(last, _)| *last == number) {
            Some(last) => self.last.insert(last),
            None => {
                let bytes = stored(self.zip, self.blocks, number)?;
                self.last
                    .insert((number, block::unpack(bytes, block.size(), self.blocks.method, self.cipher)?))
            }
        };
        let within = |offset: u64| (offset.min(block.content.end) - block.content.start) as usize;
        let got = (&content[within(self.range.start)..within(self.range.end)]).read(buffer)?;
        self.range.start += got as u64;
        Ok(got)
    }
}
