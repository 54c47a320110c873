//! A native program that unpacks the archive appended to itself, with no Java.
//!
//! ```text
//! cargo build --release --example self_extracting
//! jarx wrap app.jar app.run --head file:target/release/examples/self_extracting
//! ./app.run some/new/directory
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use jarx::{Archive, EntryKind};

fn main() -> ExitCode {
    let Some(target) = env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("usage: give the name of a new directory to unpack into");
        return ExitCode::from(2);
    };
    match unpack(&target) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn unpack(target: &Path) -> Result<(), Box<dyn Error>> {
    let mut archive = Archive::open(env::current_exe()?)?;
    archive.verify()?;
    // The directory is new and gets no links, so no entry's name can lead out of it.
    fs::create_dir(target)?;
    for entry in archive.entries().to_vec() {
        let path = target.join(&entry.name);
        match entry.kind {
            EntryKind::Directory => fs::create_dir_all(&path)?,
            EntryKind::File => {
                fs::create_dir_all(path.parent().unwrap_or(target))?;
                let mut options = fs::File::options();
                #[cfg(unix)]
                std::os::unix::fs::OpenOptionsExt::mode(&mut options, entry.mode);
                archive.copy(&entry.name, options.write(true).create_new(true).open(&path)?)?;
            }
            _ => eprintln!("skipped the link {}", entry.name.escape_debug()),
        }
    }
    Ok(())
}
