//! Conversion of a stream that arrives in buffers.

use super::table::Table;
use super::wide::Wide;
use super::{Malformed, Unmappable, utf8};

/// A way to convert, with the state that it has reached in one stream.
pub(super) enum Scheme {
    Utf8,
    Wide(Wide),
    Table(&'static Table),
}

impl Scheme {
    /// Returns how many bytes it used: all but an incomplete sequence at the end.
    fn decode(&mut self, input: &[u8], out: &mut String) -> Result<usize, Malformed> {
        match self {
            Scheme::Utf8 => utf8::decode(input, out),
            Scheme::Wide(wide) => wide.decode(input, out),
            Scheme::Table(table) => table.decode(input, out),
        }
    }
}

/// Turns one stream of bytes into text.
pub(crate) struct Decoder {
    scheme: Scheme,
    incomplete: Vec<u8>,
}

impl Decoder {
    pub(super) fn new(scheme: Scheme) -> Self {
        Decoder { scheme, incomplete: Vec::new() }
    }

    /// Appends to `out`. An incomplete sequence at the end of `input` is kept for the next call;
    /// with `last` it is an error. An error ends the stream, and `out` then holds everything before
    /// the bad sequence.
    pub(crate) fn decode(&mut self, mut input: &[u8], last: bool, out: &mut String) -> Result<(), Malformed> {
        while !self.incomplete.is_empty()
            && let Some(&byte) = input.split_off_first()
        {
            self.incomplete.push(byte);
            let used = self.scheme.decode(&self.incomplete, out)?;
            self.incomplete.drain(..used);
        }
        let used = self.scheme.decode(input, out)?;
        self.incomplete.extend_from_slice(&input[used..]);
        match self.incomplete.first() {
            Some(&byte) if last => Err(Malformed { byte }),
            _ => Ok(()),
        }
    }
}

/// Turns one stream of text into bytes.
pub(crate) struct Encoder {
    scheme: Scheme,
}

impl Encoder {
    pub(super) fn new(scheme: Scheme) -> Self {
        Encoder { scheme }
    }

    /// Appends to `out`, which on error holds everything before the unmappable character.
    pub(crate) fn encode(&mut self, text: &str, out: &mut Vec<u8>) -> Result<(), Unmappable> {
        match &mut self.scheme {
            Scheme::Utf8 => out.extend_from_slice(text.as_bytes()),
            Scheme::Wide(wide) => wide.encode(text, out),
            Scheme::Table(table) => table.encode(text, out)?,
        }
        Ok(())
    }
}
