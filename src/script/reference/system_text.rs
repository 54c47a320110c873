//! Text as the system has it, in bytes. `SystemText.java` does the same.

use std::env;
use std::ffi::{OsStr, OsString};
use std::process::Command;
use std::sync::LazyLock;

use crate::charset::Charset;

/// The locale's charset. The C locale knows only ASCII, and there we take UTF-8.
static LOCALE: LazyLock<Charset> = LazyLock::new(|| {
    let setting = ["LC_ALL", "LC_CTYPE", "LANG"].iter().filter_map(env::var_os).find(|it| !it.is_empty());
    let unicode = setting.is_none_or(|it| it.to_string_lossy().to_lowercase().contains("utf"));
    if unicode || cfg!(any(windows, target_os = "macos")) {
        return Charset::UTF_8;
    }
    let answer = Command::new("locale").arg("charmap").output().map(|it| it.stdout).unwrap_or_default();
    let charset = Charset::for_name(String::from_utf8_lossy(&answer).trim());
    charset.filter(|charset| charset.name() != "US-ASCII").unwrap_or(Charset::UTF_8)
});

pub(super) fn decode(bytes: &[u8]) -> String {
    decode_as(*LOCALE, bytes)
}

/// Puts U+FFFD for what is no text.
pub(super) fn decode_as(charset: Charset, bytes: &[u8]) -> String {
    if charset == Charset::UTF_8 {
        return String::from_utf8_lossy(bytes).into_owned();
    }
    let (mut decoder, mut text) = (charset.decoder(), String::new());
    for (at, &byte) in bytes.iter().enumerate() {
        if decoder.decode(&[byte], at + 1 == bytes.len(), &mut text).is_err() {
            text.push(char::REPLACEMENT_CHARACTER);
            decoder = charset.decoder();
        }
    }
    text
}

pub(super) fn encode_as(charset: Charset, text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    charset.encoder().encode(text, &mut bytes).ok().map(|()| bytes)
}

pub(in crate::script) fn from_os(text: &OsStr) -> String {
    decode(text.as_encoded_bytes())
}

/// All in the locale's charset or, if that lacks a character, all in UTF-8.
pub(super) fn to_os<T: AsRef<str>>(texts: &[T]) -> Vec<OsString> {
    #[cfg(unix)]
    if let Some(all) = texts.iter().map(|text| encode_as(*LOCALE, text.as_ref())).collect::<Option<Vec<_>>>()
    {
        return all.into_iter().map(std::os::unix::ffi::OsStringExt::from_vec).collect();
    }
    texts.iter().map(|text| text.as_ref().into()).collect()
}
