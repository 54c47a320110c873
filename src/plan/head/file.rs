//! Checks a head of the author's own for the slips that would only show on the recipient's machine.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use regex::Regex;

use crate::error::{IoContext, Problem};
use crate::text_file;

/// A larger head is taken to be a program, or to carry data of its own.
const SCRIPT_LIMIT: u64 = 1 << 20;

/// Fails with an error, or with a warning.
pub(super) fn check(path: &Path) -> Result<(), Problem> {
    let fault = |what: &str, help: &str| {
        Err(Problem::error(format!("the head {} {what}", path.display())).help(help))
    };
    let metadata = fs::metadata(path).cannot("read", path)?;
    if !metadata.is_file() || metadata.len() == 0 {
        return fault("is empty, or not a file", "name a script or a program");
    }
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(SCRIPT_LIMIT).read_to_end(&mut bytes)).cannot("read", path)?;

    if !bytes.starts_with(b"#!") {
        let is_script = text_file::decode(&bytes, "").is_ok_and(|text| text.trim_start().starts_with("#!"));
        let what = match text_file::unicode_form(&bytes) {
            _ if !is_script => return Ok(()),
            Some(charset) => format!("is saved as {}", charset.name()),
            None if bytes[0].is_ascii() => "has blanks or empty lines before its `#!`".to_owned(),
            None => "has a byte order mark before its `#!`".to_owned(),
        };
        return fault(&what, "save it as UTF-8 without a byte order mark, with `#!` at the very start");
    }
    let text = String::from_utf8_lossy(&bytes);
    let first_line = text.split('\n').next().unwrap_or_default();
    if first_line.contains('\r') {
        return fault("has CR or CRLF line endings", "save it with LF line endings");
    }
    if metadata.len() > SCRIPT_LIMIT || text.contains('\0') {
        return Ok(());
    }
    if !text.ends_with('\n') {
        return fault("has no newline at its end, so the ZIP would join its last line", "add one");
    }
    let has = |pattern: &str, text: &str| Regex::new(pattern).expect("the pattern is valid").is_match(text);
    if has(r"[/ ](ba|da|a|k|z)?sh\b", first_line) && !has(r"(?m)^[^#\n]*\b(exec|exit)\b", &text) {
        let message = format!("the shell would run on from the head {} into the ZIP", path.display());
        return Err(Problem::warning(message).help("end it with `exit`, or start Java with `exec`"));
    }
    Ok(())
}
