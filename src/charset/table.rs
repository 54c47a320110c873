//! Charsets that are a list of mappings between codes, of one to four bytes, and characters.
//!
//! `generated/tables.bin` holds one raw Deflate stream for each charset: a version byte, then seven
//! bytes for each mapping. They are its directions (1 byte), its code (4) and its character (2).
//! The last two are big-endian, wrapping differences from the mapping before.

use std::io::Read;

use flate2::bufread::DeflateDecoder;

use super::{Malformed, Unmappable, gb18030};

static PACKED: &[u8] = include_bytes!("generated/tables.bin");

const FORMAT_VERSION: u8 = 1;
const DECODES: u8 = 1;
const ENCODES: u8 = 2;

pub(super) struct Table {
    /// The length of the codes that begin with each byte, four-byte codes aside; 0 if none does.
    lengths: [u8; 256],
    /// By the [`slot`] of the code.
    characters: Vec<Option<char>>,
    /// By character.
    codes: Vec<Option<u32>>,
    is_gb18030: bool,
}

impl Table {
    pub(super) fn load(start: usize) -> Table {
        let mut bytes = Vec::new();
        DeflateDecoder::new(&PACKED[start..]).read_to_end(&mut bytes).expect("the built-in tables inflate");
        assert_eq!(bytes[0], FORMAT_VERSION);

        let mut table =
            Table { lengths: [0; 256], characters: Vec::new(), codes: Vec::new(), is_gb18030: false };
        let (mut code, mut character) = (0u32, 0u16);
        for &[directions, a, b, c, d, high, low] in bytes[1..].as_chunks().0 {
            code = code.wrapping_add(u32::from_be_bytes([a, b, c, d]));
            character = character.wrapping_add(u16::from_be_bytes([high, low]));
            if directions & DECODES != 0 {
                table.add_decoding(&code.to_be_bytes()[4 - length(code)..], character);
            }
            if directions & ENCODES != 0 {
                *grow_to(&mut table.codes, character.into()) = Some(code);
            }
        }
        table
    }

    fn add_decoding(&mut self, code: &[u8], character: u16) {
        match code.len() {
            4 => self.is_gb18030 = true,
            length => self.lengths[usize::from(code[0])] = length as u8,
        }
        let slot = slot(code).expect("the built-in codes are well-formed");
        *grow_to(&mut self.characters, slot) = char::from_u32(character.into());
    }

    pub(super) fn decode(&self, input: &[u8], out: &mut String) -> Result<usize, Malformed> {
        let mut rest = input;
        while let [byte, ref following @ ..] = *rest {
            let length = match (self.lengths[usize::from(byte)], following) {
                (2, [b'0'..=b'9', ..]) if self.is_gb18030 => 4,
                (length, _) => length.into(),
            };
            let Some((code, after)) = rest.split_at_checked(length) else {
                break;
            };
            out.push(self.character(code).ok_or(Malformed { byte })?);
            rest = after;
        }
        Ok(input.len() - rest.len())
    }

    fn character(&self, code: &[u8]) -> Option<char> {
        match self.characters.get(slot(code)?) {
            Some(&character) => character,
            None => gb18030::decode_supplementary(code.try_into().ok()?),
        }
    }

    pub(super) fn encode(&self, text: &str, out: &mut Vec<u8>) -> Result<(), Unmappable> {
        for (offset, character) in text.char_indices() {
            match self.code(character) {
                Some(code @ ..0x100) => out.push(code as u8),
                Some(code) => out.extend_from_slice(&code.to_be_bytes()[4 - length(code)..]),
                None => return Err(Unmappable { character, offset }),
            }
        }
        Ok(())
    }

    fn code(&self, character: char) -> Option<u32> {
        match self.codes.get(character as usize) {
            Some(&code) => code,
            None if self.is_gb18030 => gb18030::encode_supplementary(character).map(u32::from_be_bytes),
            None => None,
        }
    }
}

/// How many bytes a code has.
fn length(code: u32) -> usize {
    (code | 1).ilog2() as usize / 8 + 1
}

/// Numbers the codes of a charset. Three-byte codes occur only in EUC-JP, all with the same first
/// byte, and four-byte codes only in GB18030, so the two kinds share a range.
fn slot(code: &[u8]) -> Option<usize> {
    const LONG: usize = 0x1_0000;
    match *code {
        [a] => Some(a.into()),
        [a, b] => Some(u16::from_be_bytes([a, b]).into()),
        [0x8F, b, c] => Some(LONG + usize::from(u16::from_be_bytes([b, c]))),
        [a, b, c, d] => Some(LONG + gb18030::position([a, b, c, d])? as usize),
        _ => None,
    }
}

fn grow_to<T: Clone>(items: &mut Vec<Option<T>>, index: usize) -> &mut Option<T> {
    if items.len() <= index {
        items.resize(index + 1, None);
    }
    &mut items[index]
}
