//! Converts text between charsets and line endings, a buffer at a time.

use memchr::{memchr_iter, memchr2_iter};

use crate::charset::{Charset, Decoder, Encoder};
use crate::plan::{Content, LineEndings};

/// Text that cannot be converted.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Malformed { charset: Charset, byte: u8, line: usize },
    Unmappable { charset: Charset, character: char, line: usize },
}

pub(crate) struct Transcoder {
    from: Charset,
    to: Charset,
    decoder: Decoder,
    encoder: Encoder,
    /// What ends each line; `None` leaves line ends alone.
    separator: Option<&'static str>,
    /// The last character read.
    previous: Option<u8>,
    lines_done: usize,
}

impl Transcoder {
    fn new(from: Charset, to: Charset, separator: Option<&'static str>) -> Self {
        Self {
            from,
            to,
            decoder: from.decoder(),
            encoder: to.encoder(),
            separator,
            previous: None,
            lines_done: 0,
        }
    }

    /// From the author's file to the archive; `None` for bytes.
    pub(crate) fn storing(content: Content) -> Option<Self> {
        let (charsets, separator) = match content {
            Content::Bytes => return None,
            Content::Characters(charsets) => (charsets, None),
            Content::Lines(charsets, _) => (charsets, Some("\r\n")),
        };
        Some(Self::new(charsets.unpacked.unwrap_or(Charset::UTF_8), charsets.stored, separator))
    }

    /// From the archive to the file of a recipient who uses UTF-8 and `platform` between lines.
    pub(crate) fn unpacking(content: Content, platform: &'static str) -> Option<Self> {
        let (charsets, separator) = match content {
            Content::Bytes => return None,
            Content::Characters(charsets) => (charsets, None),
            Content::Lines(charsets, LineEndings::Platform) => (charsets, Some(platform)),
            Content::Lines(charsets, LineEndings::Lf) => (charsets, Some("\n")),
            Content::Lines(charsets, LineEndings::Crlf) => (charsets, Some("\r\n")),
        };
        Some(Self::new(charsets.stored, charsets.unpacked.unwrap_or(Charset::UTF_8), separator))
    }

    /// Ends lines with `line_end`, if it ends them at all.
    pub(crate) fn with_line_end(self, line_end: &'static str) -> Self {
        Self { separator: self.separator.and(Some(line_end)), ..self }
    }

    pub(crate) fn changes_charset(&self) -> bool {
        (self.from, self.to) != (Charset::UTF_8, Charset::UTF_8)
    }

    pub(crate) fn convert(&mut self, input: &[u8], last: bool) -> Result<Vec<u8>, Fault> {
        let mut text = String::with_capacity(input.len());
        let decoded = self.decoder.decode(input, last, &mut text);
        if let Some(separator) = self.separator {
            text = self.end_lines(&text, separator, last && decoded.is_ok());
        }
        let line_at = |done: usize, text: &str| done + memchr_iter(b'\n', text.as_bytes()).count() + 1;
        if let Err(malformed) = decoded {
            return Err(Fault::Malformed {
                charset: self.from,
                byte: malformed.byte,
                line: line_at(self.lines_done, &text),
            });
        }

        let lines_before = self.lines_done;
        if !last {
            self.lines_done = line_at(lines_before, &text) - 1;
        }
        if self.to == Charset::UTF_8 {
            return Ok(text.into_bytes());
        }
        let mut output = Vec::with_capacity(text.len());
        self.encoder.encode(&text, &mut output).map_err(|fault| Fault::Unmappable {
            charset: self.to,
            character: fault.character,
            line: line_at(lines_before, &text[..fault.offset]),
        })?;
        Ok(output)
    }

    /// As for Java's `readLine`, a line ends at CR, LF, CRLF, or the end of the text.
    fn end_lines(&mut self, text: &str, separator: &str, last: bool) -> String {
        let bytes = text.as_bytes();
        let mut lines = String::with_capacity(text.len() + text.len() / 16 + 2);
        let mut start = 0;
        for end in memchr2_iter(b'\r', b'\n', bytes) {
            let before = if end == 0 { self.previous } else { Some(bytes[end - 1]) };
            if (before, bytes[end]) != (Some(b'\r'), b'\n') {
                lines.push_str(&text[start..end]);
                lines.push_str(separator);
            }
            start = end + 1;
        }
        lines.push_str(&text[start..]);
        self.previous = bytes.last().copied().or(self.previous);
        if last && !matches!(self.previous, None | Some(b'\r' | b'\n')) {
            lines.push_str(separator);
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::Charsets;

    fn lines(unpacked: &str, stored: &str) -> Transcoder {
        let charsets =
            Charsets { stored: Charset::for_name(stored).unwrap(), unpacked: Charset::for_name(unpacked) };
        Transcoder::storing(Content::Lines(charsets, LineEndings::Platform)).unwrap()
    }

    #[test]
    fn the_result_does_not_depend_on_where_buffers_end() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let text: String = (0..random.usize(..12))
                .map(|_| random.choice(['a', 'é', '𝄞', '\r', '\n']).unwrap())
                .collect();
            let expected: String = text
                .replace("\r\n", "\n")
                .replace('\r', "\n")
                .lines()
                .flat_map(|line| [line, "\r\n"])
                .collect();
            let source: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();

            let mut transcoder = lines("UTF-16LE", "UTF-8");
            let mut stored = Vec::new();
            for buffer in source.chunks(random.usize(1..6)) {
                stored.extend(transcoder.convert(buffer, false).unwrap());
            }
            stored.extend(transcoder.convert(&[], true).unwrap());
            assert_eq!(String::from_utf8(stored).unwrap(), expected, "{text:?}");
        }
    }

    #[test]
    fn lines_are_counted_across_buffers() {
        let mut transcoder = lines("UTF-8", "US-ASCII");
        transcoder.convert(b"one\r", false).unwrap();
        let fault = transcoder.convert("\ntwo\rthrée\n".as_bytes(), true).unwrap_err();
        assert!(matches!(fault, Fault::Unmappable { character: 'é', line: 3, .. }), "{fault:?}");
    }
}
