use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::{Opened, assemble};
use crate::source::Source;

fn jar() -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().unix_permissions(0o750);
    zip.add_directory("d", options).unwrap();
    for (name, method, lines) in [
        ("d/é", CompressionMethod::Deflated, 90),
        ("b", CompressionMethod::Stored, 3),
        ("a", CompressionMethod::Deflated, 0),
    ] {
        zip.start_file(name, options.compression_method(method)).unwrap();
        zip.write_all("a line\n".repeat(lines).as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn repacked(jar: &[u8]) -> Option<Vec<u8>> {
    let (mut opened, mut again) = (Vec::new(), Vec::new());
    Opened::new(&Source::Bytes(jar.into())).ok()?.read_to_end(&mut opened).ok()?;
    assemble(&opened[..], &mut again).unwrap();
    Some(again)
}

fn members(jar: &[u8]) -> Option<Vec<String>> {
    let mut zip = ZipArchive::new(Cursor::new(jar)).ok()?;
    let member = |position| {
        let (mut file, mut content) = (zip.by_index(position).ok()?, Vec::new());
        file.read_to_end(&mut content).ok()?;
        Some(format!(
            "{:?}",
            (file.name_raw(), file.compression(), file.unix_mode(), file.last_modified(), content)
        ))
    };
    (0..ZipArchive::new(Cursor::new(jar)).ok()?.len()).map(member).collect()
}

#[test]
fn a_jar_with_any_byte_changed_is_refused_or_keeps_its_members() {
    let jar = jar();
    assert_eq!(members(&repacked(&jar).unwrap()).unwrap(), members(&jar).unwrap());
    for (at, bit) in (0..jar.len()).flat_map(|at| [1, 0x80].map(|bit| (at, bit))) {
        let mut changed = jar.clone();
        changed[at] ^= bit;
        if let (Some(again), Some(before)) = (repacked(&changed), members(&changed)) {
            assert_eq!(members(&again), Some(before), "byte {at}");
        }
    }
}

#[test]
fn what_lies_outside_the_members_is_not_lost() {
    let jar = jar();
    assert!(repacked(&[b"#!/bin/sh\n", &jar[..]].concat()).is_none());
    assert!(repacked(&[&jar[..], b"trailer"].concat()).is_none());
    assert!((0..jar.len()).all(|length| repacked(&jar[..length]).is_none()));
}
