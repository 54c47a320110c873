//! A file that appears whole or not at all.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::ErrorKind::{PermissionDenied, Unsupported};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use crate::error::{IoContext, Problem};
use crate::plan::names::SCRATCH_PREFIX;

/// The scratch files that this process has open. While it is locked, none of them moves.
pub(crate) fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes to a scratch file beside the output. Its name is fixed and it is locked, so writers of
/// one output take turns, and the next one clears what a killed one left.
pub(crate) struct Output {
    /// As the user gave it, for messages.
    pub path: PathBuf,
    pub file: BufWriter<File>,
    real: PathBuf,
    scratch: Option<PathBuf>,
}

impl Output {
    pub(crate) fn create(path: &Path) -> Result<Self, Problem> {
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let names_directory = path.to_string_lossy().ends_with(std::path::is_separator);
        if names_directory || real.file_name().is_none() || fs::metadata(&real).is_ok_and(|it| !it.is_file())
        {
            return Err(Problem::error(format!("the output {} is not a regular file", path.display()))
                .help("name the file to write, such as app.jar"));
        }
        let scratch = beside(&real, "part");
        let file = claim(&scratch).map_err(|cause| match cause.kind() {
            io::ErrorKind::NotFound => Problem::io("write", path, &cause).help("create its directory first"),
            _ => Problem::io("write", path, &cause),
        })?;
        unfinished().push(scratch.clone());
        Ok(Self {
            path: path.to_owned(),
            file: BufWriter::with_capacity(1 << 18, file),
            real,
            scratch: Some(scratch),
        })
    }

    /// Lets everyone who may read the file run it.
    pub(crate) fn make_executable(&self) -> Result<(), Problem> {
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            let mode = self.file.get_ref().metadata().cannot("write", &self.path)?.permissions().mode();
            self.set_permissions(fs::Permissions::from_mode(mode | (mode & 0o444) >> 2))?;
        }
        Ok(())
    }

    /// Gives the file the owner and the permissions of the one that it replaces.
    pub(crate) fn succeed_old_file(&mut self) -> Result<(), Problem> {
        let old = fs::metadata(&self.real).cannot("read", &self.path)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            // A service runs as the owner of its file. Only root may give a file away.
            let _ = std::os::unix::fs::fchown(self.file.get_ref(), Some(old.uid()), Some(old.gid()));
        }
        self.set_permissions(old.permissions())
    }

    fn set_permissions(&self, permissions: fs::Permissions) -> Result<(), Problem> {
        match self.file.get_ref().set_permissions(permissions) {
            // The file is our own, so its file system has no modes.
            Err(cause) if matches!(cause.kind(), PermissionDenied | Unsupported) => Ok(()),
            result => result.cannot("write", &self.path),
        }
    }

    /// Puts the file in its place, and returns its size.
    pub(crate) fn commit(mut self) -> Result<u64, Problem> {
        self.file.flush().cannot("write", &self.path)?;
        if self.real.exists() {
            // Otherwise a power cut could leave neither the old file nor the new one.
            self.file.get_ref().sync_all().cannot("write", &self.path)?;
        }
        let size = self.file.get_ref().metadata().cannot("write", &self.path)?.len();
        if let Some(scratch) = &self.scratch {
            let mut unfinished = unfinished();
            fs::rename(scratch, &self.real).cannot("write", &self.path)?;
            unfinished.retain(|other| other != scratch);
        }
        self.scratch = None;
        // The rename has touched the directory, which make may count among the inputs.
        let _ = self.file.get_ref().set_modified(SystemTime::now());
        Ok(size)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(scratch) = &self.scratch {
            let mut unfinished = unfinished();
            let _ = fs::remove_file(scratch);
            unfinished.retain(|other| other != scratch);
        }
    }
}

/// Writes a small file, whole or not at all.
pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    let mut output = Output::create(path)?;
    output.file.write_all(bytes).cannot("write", path)?;
    output.commit().map(drop)
}

/// A hidden file that belongs to `path`, and that no pattern takes.
pub(crate) fn beside(path: &Path, ending: &str) -> PathBuf {
    let own = path.file_name().unwrap_or_default().to_string_lossy();
    let own = &own[..own.floor_char_boundary(200)];
    path.with_file_name(OsString::from(format!("{SCRATCH_PREFIX}{own}.{ending}")))
}

fn claim(scratch: &Path) -> io::Result<File> {
    loop {
        let (file, fresh) = match File::options().read(true).write(true).create_new(true).open(scratch) {
            Ok(file) => (file, true),
            Err(cause) if cause.kind() != io::ErrorKind::AlreadyExists => return Err(cause),
            Err(cause) if fs::symlink_metadata(scratch).is_ok_and(|it| !it.is_file()) => return Err(cause),
            Err(_) => match File::open(scratch) {
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => continue,
                opened => (opened?, false),
            },
        };
        // Some file systems have no locks.
        let _ = file.lock();
        match (is_still_at(&file, scratch), fresh) {
            (true, true) => return Ok(file),
            (true, false) => fs::remove_file(scratch)?,
            (false, _) => {}
        }
    }
}

#[cfg(unix)]
fn is_still_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    matches!((file.metadata(), fs::symlink_metadata(path)), (Ok(own), Ok(there)) if own.ino() == there.ino())
}

#[cfg(not(unix))]
fn is_still_at(_: &File, path: &Path) -> bool {
    path.exists()
}
