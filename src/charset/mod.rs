//! Charsets under their Java names, with the results of Java's coders.
//!
//! Conversion is strict, as with `CodingErrorAction.REPORT`. Names and mappings come from the JVM
//! itself. To renew them, run this on JDK 25 or later:
//!
//! ```text
//! java src/charset/GenerateTables.java src/charset/generated
//! ```

mod coder;
mod gb18030;
mod table;
#[cfg(test)]
mod tests;
mod utf8;
mod wide;

use std::fmt;
use std::sync::OnceLock;

use coder::Scheme;
pub(crate) use coder::{Decoder, Encoder};
use table::Table;
use wide::Wide;

/// UTF-8 comes first.
const CATALOG: &[Entry] = include!("generated/catalog.rs");

struct Entry {
    name: &'static str,
    aliases: &'static [&'static str],
    coding: Coding,
}

enum Coding {
    Utf8,
    Wide(Wide),
    /// Where the table starts in `generated/tables.bin`.
    Table(usize),
}

/// Bytes that are not text in the charset.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Malformed {
    /// The first byte of the bad sequence.
    pub byte: u8,
}

/// A character that the charset cannot hold.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Unmappable {
    pub character: char,
    /// Its byte offset in the text.
    pub offset: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Charset(usize);

impl Charset {
    pub(crate) const UTF_8: Charset = Charset(0);

    /// Finds a charset by any of its Java names, in any letter case.
    pub(crate) fn for_name(name: &str) -> Option<Charset> {
        Self::all().find(|charset| {
            let entry = &CATALOG[charset.0];
            let matches = |known: &&str| known.eq_ignore_ascii_case(name);
            matches(&entry.name) || entry.aliases.iter().any(matches)
        })
    }

    pub(crate) fn all() -> impl Iterator<Item = Charset> {
        (0..CATALOG.len()).map(Charset)
    }

    /// Java's canonical name.
    pub(crate) fn name(self) -> &'static str {
        CATALOG[self.0].name
    }

    pub(crate) fn decoder(self) -> Decoder {
        Decoder::new(self.scheme())
    }

    pub(crate) fn encoder(self) -> Encoder {
        Encoder::new(self.scheme())
    }

    fn scheme(self) -> Scheme {
        static TABLES: [OnceLock<Table>; CATALOG.len()] = [const { OnceLock::new() }; CATALOG.len()];
        match CATALOG[self.0].coding {
            Coding::Utf8 => Scheme::Utf8,
            Coding::Wide(wide) => Scheme::Wide(wide),
            Coding::Table(start) => Scheme::Table(TABLES[self.0].get_or_init(|| Table::load(start))),
        }
    }
}

impl fmt::Debug for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
