//! A section of a manifest, as a program gives it.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{IoContext, Result};
use crate::manifest::{Header, Section};
use crate::source::Source;

/// One section of a manifest: a name, where its content comes from, and its attributes.
#[derive(Clone, Debug)]
pub struct Item(pub(super) Section);

impl Item {
    /// As `Name:` in a manifest: a file, a directory with its slash, or a pattern.
    pub fn named(name: &str) -> Self {
        Self(Section { name: Header::new("Name", name), headers: Vec::new(), supplied: None })
    }

    /// The file at `path`, which is read when the archive is built.
    pub fn file(name: &str, path: impl Into<PathBuf>) -> Self {
        Self::supplied(name, Source::Path(path.into()))
    }

    /// A file with this content, and without a time.
    pub fn bytes(name: &str, content: impl Into<Vec<u8>>) -> Self {
        Self::supplied(name, Source::Bytes(content.into().into()))
    }

    /// A file with all that `content` gives, which is read now and kept in a temporary file.
    ///
    /// # Errors
    /// If reading it or keeping it fails.
    pub fn reader(name: &str, mut content: impl Read) -> Result<Self> {
        let spool = tempfile::NamedTempFile::new()
            .and_then(|mut file| io::copy(&mut content, &mut file).map(|_| file));
        let spool = spool.cannot("take in", Path::new(name))?;
        Ok(Self::supplied(name, Source::Spooled(Arc::new(spool.into_temp_path()))))
    }

    /// Sets an attribute of this section.
    #[must_use]
    pub fn attribute(mut self, name: &str, value: &str) -> Self {
        set(&mut self.0.headers, name, value);
        self
    }

    fn supplied(name: &str, source: Source) -> Self {
        Self(Section { supplied: Some(source), ..Self::named(name).0 })
    }
}

pub(super) fn set(headers: &mut Vec<Header>, name: &str, value: &str) {
    headers.retain(|header| !header.name.eq_ignore_ascii_case(name));
    headers.push(Header::new(name, value));
}
