//! The payload's form in the file: as it is, or as lines of Base64. Its hash is of what that decodes to.

use std::io::{self, BufRead, Read, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

const BYTES_PER_LINE: usize = 57;
/// Ends the here-document in the stub. Base64 has no dot.
pub(super) const END: &[u8] = b"END.";
const LINE_LIMIT: u64 = 256;

pub(super) struct Writer<W> {
    out: W,
    sha256: Sha256,
    /// For text, the bytes that do not fill a line yet.
    waiting: Option<Vec<u8>>,
}

impl<W: Write> Writer<W> {
    pub(super) fn new(out: W, text: bool) -> Self {
        Self { out, sha256: Sha256::new(), waiting: text.then(Vec::new) }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.sha256.update(bytes);
        let Some(waiting) = &mut self.waiting else { return self.out.write_all(bytes) };
        waiting.extend_from_slice(bytes);
        let ready = waiting.len() - waiting.len() % BYTES_PER_LINE;
        write_lines(&mut self.out, waiting.drain(..ready).as_slice())
    }

    /// Returns the hash, in hexadecimal.
    pub(super) fn finish(mut self) -> io::Result<String> {
        write_lines(&mut self.out, &self.waiting.unwrap_or_default())?;
        Ok(crate::encode::hex(&self.sha256.finalize()))
    }
}

fn write_lines(out: &mut impl Write, bytes: &[u8]) -> io::Result<()> {
    for line in STANDARD.encode(bytes).as_bytes().chunks(BYTES_PER_LINE / 3 * 4) {
        out.write_all(line)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Decodes lines of Base64, and leaves its source just after the line that ends them.
pub(super) struct Lines<R> {
    source: R,
    line: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
    ended: bool,
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        Self { source, line: Vec::new(), decoded: io::Cursor::default(), ended: false }
    }
}

impl<R: BufRead> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.ended && self.decoded.fill_buf()?.is_empty() {
            self.line.clear();
            self.source.by_ref().take(LINE_LIMIT).read_until(b'\n', &mut self.line)?;
            match self.line.strip_suffix(b"\n").ok_or(io::ErrorKind::InvalidData)? {
                END => self.ended = true,
                line => {
                    self.decoded.set_position(0);
                    self.decoded.get_mut().clear();
                    STANDARD
                        .decode_vec(line, self.decoded.get_mut())
                        .map_err(|_| io::ErrorKind::InvalidData)?;
                }
            }
        }
        self.decoded.read(buffer)
    }
}
