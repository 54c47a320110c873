//! Writes manifest text, strictly: 72 bytes a line, CRLF, no character split by a fold.

use super::Header;
use super::parse::is_attribute_name;
use crate::error::Problem;

/// Some JVMs refuse a larger manifest.
pub(crate) const SIZE_LIMIT: usize = 7_000_000;
const LINE_BYTES: usize = 72;

/// Appends one section and the blank line that ends it.
pub(crate) fn section<'a>(out: &mut String, headers: impl IntoIterator<Item = (&'a str, &'a str)>) {
    for (name, value) in headers {
        let line = format!("{name}: {value}");
        let mut rest = line.as_str();
        let mut room = LINE_BYTES;
        while rest.len() > room {
            let (head, tail) = rest.split_at(rest.floor_char_boundary(room));
            out.extend([head, "\r\n "]);
            (rest, room) = (tail, LINE_BYTES - 1);
        }
        out.extend([rest, "\r\n"]);
    }
    out.push_str("\r\n");
}

/// Refuses what would not read back as the same one header.
pub(crate) fn check(header: &Header) -> Result<(), Problem> {
    if !is_attribute_name(&header.name) {
        return Err(header
            .error(format!("`{}` cannot be the name of an attribute", header.name))
            .help("use at most 70 letters, digits, `-` and `_`"));
    }
    if header.value.contains(['\r', '\n', '\0']) {
        return Err(header.error(format!("the value of {} has a line break or a NUL", header.name)));
    }
    Ok(())
}
