//! Compresses a tar on several threads, a block at a time, and expands it again.

use std::io::{self, BufRead, Read, Write};

use liblzma::stream::{CONCATENATED, Check, Filters, LzmaOptions, Stream};

use crate::encode::deflate::Deflater;
use crate::encode::{Effort, ordered};
use crate::error::Problem;

const MIB: usize = 1 << 20;
/// A gzip header with no name and no time, from an unknown system.
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
/// For each of our levels. libdeflate's 7 is the first that does as well as `gzip -9`.
const DEFLATE_LEVELS: [u8; 10] = [0, 1, 3, 5, 6, 7, 8, 9, 10, 12];
const ZSTD_LEVELS: [i32; 10] = [-5, 1, 2, 3, 6, 9, 12, 15, 17, 19];
/// The window that a reader allows, as a power of two. It is four times what jarx writes.
const WINDOW_LIMIT: u32 = 24;

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Compression {
    #[default]
    Gzip,
    Xz,
    Zstd,
    Bzip2,
    None,
}

/// A part of the tar.
pub(super) struct Block {
    pub bytes: Vec<u8>,
    pub last: bool,
}

impl Compression {
    /// Also that of the recipient's tool.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
            Self::None => "none",
        }
    }

    /// Part of the format's reproducibility: other blocks would compress to other bytes.
    pub(super) fn block_size(self) -> usize {
        match self {
            Self::Gzip | Self::None => 2 * MIB,
            Self::Xz | Self::Zstd => 4 * MIB,
            // Just under two of bzip2's own blocks.
            Self::Bzip2 => 1_790_000,
        }
    }

    /// As many as fit into 256 MB, with their blocks and tables.
    fn most_threads(self, level: u8) -> usize {
        match (self, level) {
            (Self::None, _) => 1,
            (Self::Gzip, ..=7) => 16,
            (Self::Gzip | Self::Bzip2, _) | (Self::Zstd, ..=5) | (Self::Xz, ..=1) => 7,
            (Self::Xz | Self::Zstd, _) => 3,
        }
    }

    /// Gzip's blocks add up to one stream. Those of the others are streams that follow each other.
    pub(super) fn compress(
        self,
        blocks: impl Iterator<Item = Result<Block, Problem>> + Send,
        effort: Effort,
        mut write: impl FnMut(&[u8]) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let work = |deflater: &mut Option<Deflater>, block: Result<Block, Problem>| {
            let block = block?;
            let mut crc32 = crc32fast::Hasher::new();
            crc32.update(&block.bytes);
            let length = block.bytes.len() as u32;
            let packed = self.pack(block, effort.level, deflater);
            Ok((packed.map_err(|cause| Problem::error(format!("cannot compress: {cause}")))?, crc32, length))
        };
        if self == Self::Gzip {
            write(&GZIP_HEADER)?;
        }
        let (mut crc32, mut length) = (crc32fast::Hasher::new(), 0_u32);
        let consume = |done: &mut dyn Iterator<Item = Result<(Vec<u8>, _, u32), Problem>>| {
            for block in done {
                let (bytes, its_crc32, its_length) = block?;
                crc32.combine(&its_crc32);
                length = length.wrapping_add(its_length);
                write(&bytes)?;
            }
            Ok::<_, Problem>(())
        };
        ordered::map(blocks, effort.jobs.min(self.most_threads(effort.level)), || None, work, consume)?;
        if self == Self::Gzip {
            write(&[crc32.finalize().to_le_bytes(), length.to_le_bytes()].concat())?;
        }
        Ok(())
    }

    fn pack(self, block: Block, level: u8, deflater: &mut Option<Deflater>) -> io::Result<Vec<u8>> {
        match self {
            Self::Gzip => {
                let deflater =
                    deflater.get_or_insert_with(|| Deflater::new(DEFLATE_LEVELS[usize::from(level)]));
                Ok(deflater.deflate(&block.bytes, block.last))
            }
            Self::Xz => {
                let mut options = LzmaOptions::new_preset(level.into())?;
                options.dict_size(self.block_size() as u32);
                // Every xz can check a CRC-32, also BusyBox's.
                let stream = Stream::new_stream_encoder(Filters::new().lzma2(&options), Check::Crc32)?;
                let mut encoder = liblzma::write::XzEncoder::new_stream(Vec::new(), stream);
                encoder.write_all(&block.bytes).and_then(|()| encoder.finish())
            }
            Self::Zstd => zstd::bulk::compress(&block.bytes, ZSTD_LEVELS[usize::from(level)]),
            Self::Bzip2 => {
                let size = bzip2::Compression::new(u32::from(2 * level).clamp(1, 9));
                let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), size);
                encoder.write_all(&block.bytes).and_then(|()| encoder.finish())
            }
            Self::None => Ok(block.bytes),
        }
    }

    pub(super) fn expand(self, packed: impl BufRead + Send + 'static) -> io::Result<Box<dyn Read + Send>> {
        Ok(match self {
            Self::Gzip => Box::new(flate2::bufread::GzDecoder::new(packed)),
            Self::Xz => {
                let stream = Stream::new_stream_decoder(2 << WINDOW_LIMIT, CONCATENATED)?;
                Box::new(liblzma::bufread::XzDecoder::new_stream(packed, stream))
            }
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                decoder.window_log_max(WINDOW_LIMIT)?;
                Box::new(decoder)
            }
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::None => Box::new(packed),
        })
    }
}
