//! Writes gzip members. Those that follow each other expand as one stream.

use super::deflate::Deflater;

/// Deflate, with no name and no time, from an unknown system.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];

pub(crate) fn member(block: &[u8], deflater: &mut Deflater) -> Vec<u8> {
    let trailer = [crc32fast::hash(block), block.len() as u32].map(u32::to_le_bytes);
    [&HEADER[..], &deflater.deflate(block, true), trailer.as_flattened()].concat()
}
