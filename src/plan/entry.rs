//! What an entry is, once every rule has been applied to it.

use std::fs::{self, File, Metadata};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use tempfile::TempPath;

use crate::charset::Charset;
use crate::error::Place;

/// A file, directory or link that goes into the archive.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// Relative, with `/` between its parts and after a directory.
    pub name: String,
    pub handling: Handling,
    pub source: Source,
    pub stat: Stat,
    /// The line that named it.
    pub place: Place,
    /// The line that made it text.
    pub text_place: Option<Place>,
}

impl Entry {
    /// The file that it is read from, or else its name: for messages.
    pub(crate) fn origin(&self) -> &Path {
        match &self.source {
            Source::Path(path) => path,
            _ => Path::new(&self.name),
        }
    }
}

/// How an entry is stored and unpacked. The index holds exactly this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Handling {
    pub kind: Kind,
    pub permissions: Permissions,
    pub overwrite: Overwrite,
    pub template: bool,
    /// The number of the condition in the archive's script.
    pub condition: Option<usize>,
    /// Stored under `META-INF/jarx/files/`, out of sight of the JVM and of servlet containers.
    pub aside: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    File(Content),
    Directory,
    /// Its bytes are the link's text.
    Link,
}

impl Default for Kind {
    fn default() -> Self {
        Self::File(Content::Bytes)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Content {
    Bytes,
    Characters(Charsets),
    Lines(Charsets, LineEndings),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Charsets {
    pub stored: Charset,
    /// `None`: the source is UTF-8, and the recipient gets the platform's charset.
    pub unpacked: Option<Charset>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum LineEndings {
    #[default]
    Platform,
    Lf,
    Crlf,
}

impl LineEndings {
    pub(crate) const WORDS: &[(&str, Self)] =
        &[("platform", Self::Platform), ("lf", Self::Lf), ("crlf", Self::Crlf)];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Overwrite {
    #[default]
    Always,
    Never,
    Backup,
}

impl Overwrite {
    pub(crate) const WORDS: &[(&str, Self)] =
        &[("always", Self::Always), ("never", Self::Never), ("backup", Self::Backup)];
}

/// The mode bits in `mask` are as in `mode`; the recipient's umask decides the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Permissions {
    pub mask: u32,
    pub mode: u32,
}

impl Permissions {
    pub(crate) fn exactly(mode: u32) -> Self {
        Self { mask: 0o777, mode: mode & 0o777 }
    }

    /// These, as far as they go, and `below` for the rest.
    pub(crate) fn over(self, below: Self) -> Self {
        Self { mask: self.mask | below.mask, mode: self.mode | below.mode & !self.mask }
    }
}

impl Handling {
    /// The mode under the usual umask, 022.
    pub(crate) fn usual_mode(&self) -> u32 {
        let default = match self.kind {
            Kind::File(_) => 0o644,
            Kind::Directory => 0o755,
            Kind::Link => 0o777,
        };
        self.permissions.over(Permissions::exactly(default)).mode
    }
}

/// Where an entry's bytes come from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Path(PathBuf),
    Bytes(Arc<[u8]>),
    /// What a reader gave, kept in a temporary file.
    Spooled(Arc<TempPath>),
}

impl Source {
    pub(crate) fn empty() -> Self {
        Self::Bytes(Arc::default())
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::Path(path) => Some(path),
            Self::Spooled(path) => Some(path),
            Self::Bytes(_) => None,
        }
    }

    pub(crate) fn open(&self) -> io::Result<Box<dyn ReadSeek>> {
        Ok(match self {
            Self::Path(path) => Box::new(File::open(path)?),
            Self::Spooled(path) => Box::new(File::open(&**path)?),
            Self::Bytes(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }
}

pub(crate) trait ReadSeek: Read + io::Seek + Send {}

impl<T: Read + io::Seek + Send> ReadSeek for T {}

/// What the file system said of a source when the plan was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stat {
    pub size: u64,
    /// In milliseconds since 1970; `None` for what has no file.
    pub modified: Option<i64>,
    pub mode: u32,
}

impl Stat {
    pub(crate) fn of(metadata: &Metadata) -> Self {
        Self {
            size: if metadata.is_dir() { 0 } else { metadata.len() },
            modified: metadata.modified().ok().map(milliseconds),
            mode: mode(metadata),
        }
    }

    /// For bytes that have no file of their own.
    pub(crate) fn of_size(size: u64) -> Self {
        Self { size, modified: None, mode: 0o644 }
    }

    /// Whether the file at `path` is still as it was.
    pub(crate) fn holds_for(&self, path: &Path) -> bool {
        fs::metadata(path).is_ok_and(|now| {
            let now = Self::of(&now);
            (now.size, now.modified) == (self.size, self.modified)
        })
    }
}

fn milliseconds(time: SystemTime) -> i64 {
    let count = |duration: std::time::Duration| i64::try_from(duration.as_millis()).unwrap_or(i64::MAX);
    time.duration_since(UNIX_EPOCH).map_or_else(|before| -count(before.duration()), count)
}

#[cfg(unix)]
fn mode(metadata: &Metadata) -> u32 {
    std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o777
}

#[cfg(not(unix))]
fn mode(metadata: &Metadata) -> u32 {
    match (metadata.is_dir(), metadata.permissions().readonly()) {
        (true, _) => 0o755,
        (false, true) => 0o444,
        (false, false) => 0o644,
    }
}
