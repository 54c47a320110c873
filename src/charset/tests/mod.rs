mod oracle;

use super::{CATALOG, Charset, Malformed, Unmappable};
use oracle::{Case, JVM};

fn named(name: &str) -> Charset {
    Charset::for_name(name).unwrap_or_else(|| panic!("{name} is missing"))
}

fn encode(charset: Charset, pieces: &[&str]) -> Vec<u8> {
    let (mut encoder, mut out) = (charset.encoder(), Vec::new());
    for piece in pieces {
        encoder.encode(piece, &mut out).unwrap();
    }
    out
}

fn decode(charset: Charset, buffers: &[&[u8]]) -> (String, Result<(), Malformed>) {
    let (mut decoder, mut out) = (charset.decoder(), String::new());
    let result = (1..)
        .zip(buffers)
        .try_for_each(|(count, buffer)| decoder.decode(buffer, count == buffers.len(), &mut out));
    (out, result)
}

fn assert_decodes(charset: Charset, buffers: &[&[u8]], case: &Case) {
    let (text, result) = decode(charset, buffers);
    assert_eq!((&*text, result), (case.text, case.result), "{charset:?} {buffers:02X?}");
}

#[test]
fn the_common_charsets_are_present() {
    let names = "UTF-16 UTF-16BE UTF-16LE UnicodeLittle UTF-32 UTF-32BE UTF-32LE X-UTF-32BE-BOM \
        X-UTF-32LE-BOM US-ASCII KOI8-R KOI8-U IBM437 IBM850 IBM037 IBM1047 Shift_JIS windows-31j \
        EUC-JP EUC-KR GB2312 GBK GB18030 Big5";
    let families = JVM
        .names
        .split_whitespace()
        .filter(|name| name.starts_with("windows-125") || name.to_uppercase().starts_with("ISO-8859-"));
    for name in names.split(' ').chain(families) {
        assert!(Charset::for_name(name).is_some(), "{name}");
    }
    assert_eq!(named("utf8"), Charset::UTF_8);
}

#[test]
fn every_java_name_means_the_same_charset_in_any_letter_case() {
    for line in JVM.names.lines() {
        let canonical = line.split(' ').next().unwrap();
        let expected = Charset::all().find(|charset| charset.name() == canonical);
        // Current Java no longer has the alias "default".
        for name in line.split_whitespace().filter(|&name| name != "default") {
            for name in [name, &name.to_uppercase(), &name.to_lowercase()] {
                assert_eq!(Charset::for_name(name), expected, "{name}");
            }
        }
    }
}

#[test]
fn names_that_java_lacks_are_unknown() {
    let known: Vec<_> = JVM.names.split_whitespace().collect();
    for alias in CATALOG.iter().flat_map(|entry| entry.aliases) {
        assert!(known.contains(alias), "{alias}");
    }
    for name in ["", "default", "UTF-8 ", "utf_8", "latin-1"] {
        assert_eq!(Charset::for_name(name), None, "{name}");
    }
}

#[test]
fn every_mappable_character_encodes_as_in_java() {
    for java in &JVM.charsets {
        let bytes = encode(java.charset, &[java.mappable]);
        assert!(bytes == java.encoded, "{:?}", java.charset);
    }
}

#[test]
fn every_encoded_character_decodes_as_in_java() {
    for java in &JVM.charsets {
        let (text, result) = decode(java.charset, &[java.encoded]);
        assert!(result.is_ok() && text == java.decoded, "{:?}", java.charset);
    }
}

#[test]
fn characters_that_java_cannot_encode_are_refused() {
    for java in &JVM.charsets {
        let (mut encoder, mut out, mut buffer) = (java.charset.encoder(), Vec::new(), [0; 4]);
        for character in java.unmappable.chars() {
            let result = encoder.encode(character.encode_utf8(&mut buffer), &mut out);
            assert!(result.is_err(), "{:?} {character:?}", java.charset);
        }
    }
}

#[test]
fn an_unmappable_character_is_reported_with_its_byte_offset() {
    let mut out = b"kept ".to_vec();
    let result = named("latin1").encoder().encode("é€!", &mut out);
    assert_eq!(result, Err(Unmappable { character: '€', offset: 2 }));
    assert_eq!(out, b"kept \xE9");
}

#[test]
fn every_short_sequence_decodes_as_in_java() {
    for java in &JVM.charsets {
        for case in java.short_sequences.iter() {
            assert_decodes(java.charset, &[case.input], &case);
        }
    }
}

#[test]
fn marks_surrogates_and_damaged_text_decode_as_in_java() {
    for java in &JVM.charsets {
        for case in java.samples.iter() {
            assert_decodes(java.charset, &[case.input], &case);
        }
    }
}

#[test]
fn byte_order_marks_are_written_as_in_java() {
    for java in &JVM.charsets {
        let charset = java.charset;
        assert_eq!(encode(charset, &[""]), java.encoded_nothing, "{charset:?}");
        if java.mappable.contains('\u{FEFF}') {
            assert_eq!(encode(charset, &["\u{FEFF}"]), java.encoded_mark, "{charset:?}");
        }
    }
}

#[test]
fn any_split_into_buffers_decodes_alike() {
    let mut random = fastrand::Rng::with_seed(1);
    for java in &JVM.charsets {
        for case in java.samples.iter() {
            let (mut rest, mut buffers) = (case.input, Vec::new());
            while buffers.is_empty() || !rest.is_empty() || random.bool() {
                let length = random.usize(..6).min(rest.len());
                buffers.extend(rest.split_off(..length));
            }
            assert_decodes(java.charset, &buffers, &case);
        }
    }
}

#[test]
fn any_split_into_pieces_encodes_alike() {
    let mut random = fastrand::Rng::with_seed(1);
    for java in &JVM.charsets {
        let charset = java.charset;
        for Case { text, .. } in java.samples.iter().take(200) {
            if charset.encoder().encode(text, &mut Vec::new()).is_ok() {
                let (head, tail) = text.split_at(text.floor_char_boundary(random.usize(..=text.len())));
                assert_eq!(encode(charset, &[head, tail]), encode(charset, &[text]), "{charset:?}");
            }
        }
    }
}

#[test]
fn coders_carry_their_state_to_another_thread() {
    let (mut decoder, mut encoder) = (named("SJIS").decoder(), named("UTF-16").encoder());
    let (mut text, mut bytes) = (String::new(), Vec::new());
    decoder.decode(b"a\x82", false, &mut text).unwrap();
    encoder.encode("a", &mut bytes).unwrap();
    let worker = std::thread::spawn(move || {
        decoder.decode(b"\xA0", true, &mut text).unwrap();
        encoder.encode("b", &mut bytes).unwrap();
        (text, bytes)
    });
    assert_eq!(worker.join().unwrap(), ("aあ".into(), b"\xFE\xFF\0a\0b".into()));
}
