//! Gets text into Java that its launcher would spoil.
//!
//! `java.exe` reads its command line in the system's code page, where other letters become `?` or
//! something similar. Such a line goes in ASCII to `Relay.java`, which restores it and runs the JAR.

use std::ffi::{OsStr, OsString};
use std::os::windows::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{fs, process};

use sha2::{Digest, Sha256};

use crate::{Result, cache, system};

const JAR: &[u8] = include_bytes!(env!("JARX_RELAY"));
/// No file's name has it, so what Java makes of a wildcard is never taken for an escape.
const ESCAPE: u16 = b'|' as u16;
const MAX_PATH: usize = 260;

/// Returns the JAR for Java to run, and the rest of its command line.
pub fn if_needed(archive: &Path, arguments: OsString) -> Result<(PathBuf, OsString)> {
    let path = archive.as_os_str();
    // A class path is split at semicolons.
    let is_plain = path.len() < MAX_PATH && !path.as_encoded_bytes().contains(&b';');
    if is_plain && system::fits_code_page(path) && system::fits_code_page(&arguments) {
        return Ok((archive.to_owned(), arguments));
    }
    Ok((provide()?, format!("\"{}\" {}", escaped(path), escaped(&arguments)).into()))
}

fn escaped(text: &OsStr) -> String {
    let spell = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ ..0x7f) if unit != ESCAPE => char::from(byte).to_string(),
        _ => format!("|{unit:04x}"),
    };
    text.encode_wide().map(spell).collect()
}

fn provide() -> Result<PathBuf> {
    cache::with_store("relays-1", "its starter", |store| {
        let path = store.join(format!("{}.jar", &cache::hex(Sha256::new_with_prefix(JAR))[..32]));
        let is_ready = || fs::read(&path).is_ok_and(|bytes| bytes == JAR);
        if !is_ready() {
            let part = store.join(format!("part-{}", process::id()));
            let written = fs::write(&part, JAR).and_then(|()| fs::rename(&part, &path));
            let _ = fs::remove_file(&part);
            // Another start may have been quicker, and its Java holds the file.
            if !is_ready() {
                written?;
            }
        }
        Ok(path)
    })
}
