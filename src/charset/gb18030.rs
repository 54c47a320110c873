//! The four-byte codes of GB18030, which count upwards in mixed radix.

/// The lowest value of each byte, and how many values it has.
const DIGITS: [(u8, u32); 4] = [(0x81, 126), (0x30, 10), (0x81, 126), (0x30, 10)];

/// The position of U+10000. The other supplementary characters follow it in order.
const SUPPLEMENTARY: u32 = 189_000;

/// The position of a code among the four-byte codes.
pub(super) fn position(code: [u8; 4]) -> Option<u32> {
    let mut position = 0;
    for (byte, (lowest, radix)) in code.into_iter().zip(DIGITS) {
        let digit = u32::from(byte.wrapping_sub(lowest));
        if digit >= radix {
            return None;
        }
        position = position * radix + digit;
    }
    Some(position)
}

pub(super) fn decode_supplementary(code: [u8; 4]) -> Option<char> {
    char::from_u32(position(code)?.checked_sub(SUPPLEMENTARY)? + 0x1_0000)
}

pub(super) fn encode_supplementary(character: char) -> Option<[u8; 4]> {
    let mut position = u32::from(character).checked_sub(0x1_0000)? + SUPPLEMENTARY;
    let mut code = [0; 4];
    for (byte, (lowest, radix)) in code.iter_mut().zip(DIGITS).rev() {
        *byte = lowest + (position % radix) as u8;
        position /= radix;
    }
    Some(code)
}
