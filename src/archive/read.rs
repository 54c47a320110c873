//! Reads any file that jarx writes, without running it.

use std::fmt;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::error::{IoContext, Problem, Result};
use crate::format::listing::{Container, Entry, no_such_entry};
use crate::jar::read::Jar;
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
