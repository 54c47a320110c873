//! Reads any file that jarx writes, without running it.

use std::fmt;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::jar::Jar;
use crate::error::{IoContext, Problem, Result};
use crate::plan::names;
use crate::sh;

/// An archive that is open for reading: a JAR, with or without a head, or a shell script.
///
/// ```no_run
/// let mut archive = jarx::Archive::open("app.jar")?;
/// for entry in archive.entries() {
///     println!("{} {}", entry.size, entry.name);
/// }
/// archive.copy("README.txt", std::io::stdout())?;
/// # Ok::<(), jarx::Error>(())
/// ```
pub struct Archive {
    path: PathBuf,
    entries: Vec<Entry>,
    container: Box<dyn Container + Send>,
}

/// A file, directory or link in an [`Archive`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Relative, without `..`, with `/` between its parts and after a directory.
    pub name: String,
    /// What it is.
    pub kind: EntryKind,
    /// The size of its source. Converted text may come out a little longer or shorter.
    pub size: u64,
    /// Its Unix permission bits, under a umask of 022.
    pub mode: u32,
    /// When its source was last changed.
    pub modified: Option<SystemTime>,
    /// The hash of its stored bytes, where the format records one.
    pub sha256: Option<[u8; 32]>,
}

/// What an [`Entry`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EntryKind {
    /// A regular file.
    File,
    /// A directory.
    Directory,
    /// A symbolic link. Its content is the text of the link.
    Link,
}

/// One kind of file. Positions are those in the list of entries that came with it.
pub(crate) trait Container {
    /// What `jarx info` shows.
    fn facts(&mut self) -> Result<Vec<(String, String)>>;

    fn verify(&mut self) -> Result<()>;

    /// Writes an entry as it is unpacked on this system.
    fn copy(&mut self, position: usize, out: &mut dyn Write) -> Result<()>;

    fn is_encrypted(&self) -> bool {
        false
    }

    fn unlock(&mut self, _password: &str) -> Result<()> {
        Ok(())
    }
}

pub(crate) type Opened = (Box<dyn Container + Send>, Vec<Entry>);

impl Archive {
    /// Opens an archive and reads its list of entries.
    ///
    /// # Errors
    /// If the file cannot be read, is no archive, is damaged, or is of a later format version.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (container, entries) = match sh::open(path, &mut File::open(path).cannot("read", path)?)? {
            Some(script) => script,
            None => {
                let mut jar = Jar::open(path)?;
                let entries = jar.entries()?;
                (Box::new(jar) as _, entries)
            }
        };
        if let Some(problem) = entries.iter().find_map(|entry| names::normalize(&entry.name).err()) {
            let message = format!("{} is not safe to unpack: {}", path.display(), problem.message());
            return Err(Problem::error(message).into());
        }
        Ok(Self { path: path.to_owned(), entries, container })
    }

    /// The entries, in their order, without jarx's own files.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Whether [`Self::copy`] needs [`Self::unlock`] first.
    pub fn is_encrypted(&self) -> bool {
        self.container.is_encrypted()
    }

    /// Gives the password of an encrypted archive.
    ///
    /// # Errors
    /// If it is wrong.
    pub fn unlock(&mut self, password: &str) -> Result<()> {
        self.container.unlock(password)
    }

    /// Writes an entry's content to `out`. Text is converted as for a recipient on this system who
    /// uses UTF-8. No script runs, and a template stays as it is.
    ///
    /// # Errors
    /// If there is no such entry, or it is damaged. The hash is known only at the end, so after an
    /// error, discard what `out` has received.
    pub fn copy(&mut self, name: &str, mut out: impl Write) -> Result<()> {
        let position = self.entries.iter().position(|entry| entry.name == name);
        let position = position
            .ok_or_else(|| no_such_entry(&self.path, name, self.entries.iter().map(|it| &*it.name)))?;
        self.container.copy(position, &mut out)
    }

    /// Checks every byte against the recorded hashes. Needs no password.
    ///
    /// # Errors
    /// With each part that is damaged.
    pub fn verify(&mut self) -> Result<()> {
        self.container.verify()
    }

    pub(crate) fn facts(&mut self) -> Result<Vec<(String, String)>> {
        self.container.facts()
    }
}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Archive").field("path", &self.path).finish_non_exhaustive()
    }
}

pub(super) fn no_such_entry<'a>(archive: &Path, name: &str, names: impl Iterator<Item = &'a str>) -> Problem {
    Problem::error(format!("{} has no entry {name}", archive.display())).suggest(
        name,
        names,
        "`jarx list` shows the names",
    )
}

pub(crate) fn damaged(archive: &Path, part: &str) -> Problem {
    Problem::error(format!("{} is damaged (at {part})", archive.display()))
        .help("get a fresh copy, or build it again")
}

pub(crate) fn system_time(milliseconds: i64) -> Option<SystemTime> {
    let distance = Duration::from_millis(milliseconds.unsigned_abs());
    if milliseconds < 0 { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) }
}

/// `expected` is what the file should have been, such as "a JAR".
pub(crate) fn not_a_zip(path: &Path, expected: &str) -> Problem {
    Problem::error(format!("{} is not {expected}, or is cut off or damaged", path.display()))
        .help("check that it is the file you meant, and that all of it arrived")
}
