//! The Rust API.

use std::io::Read;
use std::num::NonZero;
use std::sync::{Arc, Mutex};

use jarx::{Archive, Builder, EntryKind, Item};

use crate::harness::{Scratch, noise};

#[test]
fn files_bytes_and_readers_make_an_archive_that_reads_back_and_runs() {
    let scratch = Scratch::new();
    scratch.write("source", "from a file").write("tree/leaf", "leaf");
    let large = noise(2_500_000, 1);
    let progress = Arc::new(Mutex::new((0, 0)));
    let reported = progress.clone();
    let summary = Builder::new()
        .base(scratch.path(""))
        .jobs(NonZero::new(3).unwrap())
        .define("version", "1.2")
        .on_progress(move |done, total| *reported.lock().unwrap() = (done, total))
        .item(Item::file("file-${version}", "source").attribute("_JarX_Permissions", "0600"))
        .item(Item::bytes("a*.txt", "one\r\ntwo").attribute("Content-Type", "text/plain"))
        .item(Item::reader("stream", (&large[..]).chain(&b""[..])).unwrap())
        .item(Item::named("tree/**"))
        .build(scratch.path("app.jar"))
        .unwrap();
    assert_eq!((summary.files, summary.size), (4, scratch.bytes("app.jar").len() as u64));
    assert_eq!(*progress.lock().unwrap(), (2_500_023, summary.source_size));

    let mut archive = Archive::open(scratch.path("app.jar")).unwrap();
    let seen: Vec<_> = archive.entries().iter().map(|entry| (&*entry.name, entry.kind, entry.mode)).collect();
    assert_eq!(seen[..2], [("file-1.2", EntryKind::File, 0o600), ("a*.txt", EntryKind::File, 0o644)]);
    assert_eq!(seen[3], ("tree/", EntryKind::Directory, 0o755));
    let mut content = Vec::new();
    archive.copy("stream", &mut content).unwrap();
    assert!(content == large);
    archive.verify().unwrap();

    scratch.java("-jar app.jar --target out").ok();
    assert_eq!([scratch.text("out/file-1.2"), scratch.text("out/a*.txt")], ["from a file", "one\ntwo\n"]);
}

#[test]
fn mistakes_come_back_together_and_a_value_cannot_smuggle_in_a_header() {
    let error = Builder::new()
        .attribute("Built-By", "me\r\nLauncher-Agent-Class: Evil")
        .attribute("no name", "x")
        .item(Item::bytes("../up", ""))
        .item(Item::bytes("directory/", ""))
        .check()
        .unwrap_err();
    let messages: Vec<_> = error.problems().iter().map(jarx::Problem::message).collect();
    assert_eq!(
        messages,
        [
            "the value of Built-By has a line break or a NUL",
            "`no name` cannot be the name of an attribute",
            "the name `../up` has `..`, which leads out of the target",
            "the name of a file cannot end in `/`",
        ]
    );
}

#[test]
fn a_native_head_unpacks_the_archive_behind_it() {
    let scratch = Scratch::new();
    // `cargo test` builds the examples beside the binary.
    let example = std::path::Path::new(env!("CARGO_BIN_EXE_jarx")).with_file_name("examples/self_extracting");
    assert!(example.exists(), "run `cargo build --examples`");
    scratch
        .write("in/bin/tool", "#!/bin/sh\n")
        .chmod("in/bin/tool", 0o755)
        .write("in/data", noise(100_000, 2));
    scratch.build(&format!(
        "_JarX_Head: file:{}\n\nName: **\n_JarX_Source: in\n_JarX_Permissions: source\n",
        example.display()
    ));

    scratch.run(scratch.path("app.jar")).arg("native").env("PATH", "").ok();
    scratch.java("-jar app.jar --target java").ok();
    assert!(scratch.tree("native") == scratch.tree("in") && scratch.tree("java") == scratch.tree("in"));
}

#[test]
fn the_reading_commands_give_json() {
    let scratch = Scratch::new();
    scratch.write("abc", "abc").building("Name: abc\n").env("SOURCE_DATE_EPOCH", "1000").ok();
    let json = |command: &str| {
        serde_json::from_str::<serde_json::Value>(&scratch.jarx(command).ok().stdout).unwrap()
    };
    let sha256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    assert_eq!(
        json("list app.jar --json"),
        serde_json::json!([{ "name": "abc", "kind": "file", "size": 3, "mode": "0644", "modified": 1000, "sha256": sha256 }])
    );
    assert_eq!(json("info app.jar --json")["entries"], 1);
    assert_eq!(json("verify app.jar --json"), serde_json::json!({ "intact": true, "problems": [] }));
    assert_eq!(scratch.jarx("list app.jar").ok().stdout, "-rw-r--r-- 3 abc\n");
    scratch.jarx("cat app.jar abd").fails(1).says("did you mean `abc`?");
}
