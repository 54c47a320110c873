//! Expands gzip members as the builder writes them. A hash has vouched for the bytes, which saves
//! this program the tables of CRC-32.

use std::io::{self, BufRead, Read};

use miniz_oxide::inflate::stream::{self, InflateState};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

const HEADER_LENGTH: usize = 10;
const TRAILER_LENGTH: usize = 8;

pub struct Members<R> {
    packed: R,
    /// `None` between two members.
    state: Option<Box<InflateState>>,
}

impl<R> Members<R> {
    pub fn new(packed: R) -> Self {
        Self { packed, state: None }
    }
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut written = 0;
        while written == 0 && !buffer.is_empty() {
            if self.state.is_none() {
                self.packed.read_exact(&mut [0; HEADER_LENGTH])?;
            }
            let state = self.state.get_or_insert_with(|| InflateState::new_boxed(DataFormat::Raw));
            let step = stream::inflate(state, self.packed.fill_buf()?, buffer, MZFlush::None);
            self.packed.consume(step.bytes_consumed);
            written = step.bytes_written;
            if step.status.map_err(|_| io::ErrorKind::InvalidData)? == MZStatus::StreamEnd {
                self.packed.read_exact(&mut [0; TRAILER_LENGTH])?;
                self.state = None;
            }
        }
        Ok(written)
    }
}
