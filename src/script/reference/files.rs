//! Lists directories and reads files, as `Listing.java` and `Reading.java` do.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::PathBuf;

use rhai::{Array, Dynamic};

use super::engine::{MAX_STRING, Outcome, string_too_large};
use super::system_text;

pub(super) fn path(text: &str) -> PathBuf {
    system_text::to_os(&[text]).remove(0).into()
}

pub(super) fn list_dir(name: &str) -> Outcome<Array> {
    let cannot = |reason| format!("cannot list \"{name}\": {reason}");
    if !path(name).is_dir() {
        return Err(cannot("there is no such directory").into());
    }
    let names = fs::read_dir(path(name)).and_then(|children| {
        children.map(|child| Ok(system_text::from_os(&child?.file_name()))).collect::<io::Result<Vec<_>>>()
    });
    let mut names = names.map_err(|_| cannot("it is not readable"))?;
    names.sort();
    Ok(names.into_iter().map(Dynamic::from).collect())
}

pub(super) fn read_text(name: &str) -> Outcome<String> {
    let cannot = |reason| format!("cannot read \"{name}\": {reason}");
    if !path(name).is_file() {
        return Err(cannot("there is no such file").into());
    }
    let bytes = File::open(path(name)).and_then(read_all).map_err(|_| cannot("it is not readable"))?;
    let text = unicode(bytes.ok_or_else(string_too_large)?);
    let text = text.ok_or_else(|| cannot("it is neither UTF-8 nor UTF-16"))?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(&text).replace("\r\n", "\n"))
}

/// `None` if there is more than a string can hold.
pub(super) fn read_all(source: impl Read) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    source.take(MAX_STRING as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= MAX_STRING).then_some(bytes))
}

fn unicode(bytes: Vec<u8>) -> Option<String> {
    let unit = match bytes[..] {
        // UTF-32.
        [0xff, 0xfe, 0, 0, ..] => return None,
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).ok(),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}
