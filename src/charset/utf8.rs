//! UTF-8, where Rust and Java accept the same sequences and both keep a byte order mark as text.

use super::Malformed;

pub(super) fn decode(input: &[u8], out: &mut String) -> Result<usize, Malformed> {
    // Leaving out a cut character beforehand means that valid text is validated only once.
    let whole = &input[..input.len() - incomplete_tail(input)];
    match str::from_utf8(whole) {
        Ok(text) => {
            out.push_str(text);
            Ok(whole.len())
        }
        Err(error) => {
            out.extend(whole.utf8_chunks().next().map(|chunk| chunk.valid()));
            let byte = whole[error.valid_up_to()];
            Err(Malformed { byte })
        }
    }
}

/// How many bytes at the end belong to a sequence whose first byte announces more.
fn incomplete_tail(input: &[u8]) -> usize {
    for (present, byte) in (1..4).zip(input.iter().rev()) {
        match byte.leading_ones() as usize {
            1 => {}
            announced if announced > present => return present,
            _ => break,
        }
    }
    0
}
