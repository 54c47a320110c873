//! Archives that are cut off, have a flipped bit, or lie.

use std::io::{Read, Write};
use std::ops::Range;

use sha2::{Digest, Sha256};

use super::refused;
use crate::harness::{Scratch, noise};

fn sample(main: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch
        .write("in/lines.txt", "é line\n".repeat(200))
        .write("in/d/noise", noise(300, 1))
        .link("in/link", "d");
    let text = "Name: lines.txt\nContent-Type: text/plain; charset=UTF-16";
    scratch.build(&format!("{main}\nName: **\n_JarX_Source: in\n_JarX_Symlinks: keep\n\n{text}\n"));
    scratch
}

/// Each member's header and data, the central directory, and its end record, with a name for each.
fn parts(archive: &[u8]) -> Vec<(String, Range<usize>)> {
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(archive)).unwrap();
    let mut parts = vec![("end".to_owned(), archive.len() - 22..archive.len())];
    for position in 0..zip.len() {
        let file = zip.by_index_raw(position).unwrap();
        let (name, data, central) =
            (file.name().unwrap(), file.data_start().unwrap() as usize, file.central_header_start() as usize);
        parts.push((format!("header of {name}"), file.header_start() as usize..data));
        parts.push((format!("data of {name}"), data..data + file.compressed_size() as usize));
        parts.push((format!("directory record of {name}"), central..central + 46 + name.len()));
    }
    parts.retain(|(_, range)| !range.is_empty());
    parts
}

fn contents(path: &std::path::Path) -> jarx::Result<Vec<(jarx::Entry, Vec<u8>)>> {
    let mut archive = jarx::Archive::open(path)?;
    archive.verify()?;
    let read = |entry: jarx::Entry| {
        let mut content = Vec::new();
        archive.copy(&entry.name, &mut content).map(|()| (entry, content))
    };
    jarx::Archive::open(path)?.entries().iter().cloned().map(read).collect()
}

#[test]
fn jarx_reads_the_right_content_or_none_from_a_damaged_archive() {
    for main in ["", "_JarX_Head: shell\n"] {
        let scratch = sample(main);
        let (archive, path) = (scratch.bytes("app.jar"), scratch.path("damaged.jar"));
        let expected = contents(&scratch.path("app.jar")).unwrap();
        let mut random = fastrand::Rng::with_seed(3);
        for (part, range) in parts(&archive) {
            for _ in 0..20 {
                let (mut damaged, at) = (archive.clone(), random.usize(range.clone()));
                scratch.write("damaged.jar", &archive[..at]);
                assert!(contents(&path).is_err(), "cut at {at}");
                damaged[at] ^= 1 << random.u8(..8);
                scratch.write("damaged.jar", damaged);
                assert!(contents(&path).ok().is_none_or(|read| read == expected), "byte {at}, in the {part}");
            }
        }
    }
}

#[test]
fn the_extractor_unpacks_the_right_tree_or_nothing_from_a_damaged_archive() {
    let scratch = sample("");
    let archive = scratch.bytes("app.jar");
    let mut random = fastrand::Rng::with_seed(4);
    for (part, range) in parts(&archive) {
        for _ in 0..if part.starts_with("data") { 4 } else { 1 } {
            let (mut damaged, at) = (archive.clone(), random.usize(range.clone()));
            damaged[at] ^= 1 << random.u8(..8);
            let outcome =
                scratch.write("damaged.jar", damaged).java("-jar damaged.jar --target out").outcome();
            if outcome.status == 0 {
                assert!(scratch.tree("out") == scratch.tree("in"), "byte {at}, in the {part}");
                scratch.sh("rm -r out").ok();
            } else {
                assert!(outcome.status == 1 && !scratch.has("out"), "byte {at}, in the {part}: {outcome:?}");
                // Where the JVM cannot load the classes, the words are the JVM's.
                let before_our_code =
                    part.ends_with(".class") || part.ends_with(".MF") || !part.starts_with("data");
                assert!(
                    before_our_code || outcome.is_tidy() && outcome.stderr.contains("damaged"),
                    "{part}: {outcome:?}"
                );
            }
        }
    }
}

/// Writes app.jar again as a valid ZIP, with `change` applied to each member.
fn rewrite(scratch: &Scratch, change: impl Fn(&mut String, &mut Vec<u8>)) {
    let mut old = zip::ZipArchive::new(std::io::Cursor::new(scratch.bytes("app.jar"))).unwrap();
    let mut new = zip::ZipWriter::new(std::fs::File::create(scratch.path("app.jar")).unwrap());
    for position in 0..old.len() {
        let (mut file, mut content) = (old.by_index(position).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        let mut name = file.name().unwrap().into_owned();
        change(&mut name, &mut content);
        if name == "META-INF/jarx/index" {
            let digest = Sha256::digest(&content[40..]);
            content[8..40].copy_from_slice(&digest);
        }
        new.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        new.write_all(&content).unwrap();
    }
    new.finish().unwrap();
}

#[test]
fn an_entry_that_inflates_past_its_recorded_size_is_stopped_there() {
    let scratch = sample("");
    rewrite(&scratch, |name, content| {
        if name == "d/noise" {
            content.resize(20_000_000, 0);
        }
    });
    // With the limit on file size, writing on would give another message.
    refused(&scratch, scratch.sh("ulimit -f 200; java -jar app.jar --target out"), "damaged (at d/noise)");
    refused(&scratch, scratch.java("-jar app.jar --check"), "damaged (at d/noise)");
    assert!(scratch.jarx("cat app.jar d/noise").fails(1).bytes.len() <= 301);
}

#[test]
fn a_forged_name_cannot_leave_the_target() {
    for forged in ["../../x", "/dev/xx"] {
        let scratch = sample("");
        rewrite(&scratch, |name, content| match memchr::memmem::find(content, b"d/noise") {
            Some(at) => content[at..at + 7].copy_from_slice(forged.as_bytes()),
            None if name == "d/noise" => *name = forged.to_owned(),
            None => {}
        });
        refused(&scratch, scratch.java("-jar app.jar --target a/b"), "would lie outside the target");
        refused(&scratch, scratch.jarx("verify app.jar"), "not safe to unpack");
    }
}

#[test]
fn an_index_that_claims_too_much_or_a_later_version_is_refused_in_little_memory() {
    for (at, bytes, message) in
        [(40, [0x7f; 4], "damaged"), (48, [0x7f; 4], "damaged"), (4, [0, 0, 0, 3], "update jarx")]
    {
        let scratch = sample("");
        rewrite(&scratch, |name, content| {
            if name.ends_with("index") {
                content[at..at + 4].copy_from_slice(&bytes);
            }
        });
        refused(&scratch, scratch.sh("ulimit -v 400000; $JARX list app.jar"), message);
        refused(&scratch, scratch.java("-Xmx16m -jar app.jar --target out"), "damaged");
    }
}
