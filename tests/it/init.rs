//! `jarx init` for a directory.

use crate::harness::Scratch;

#[test]
fn a_drafted_manifest_tells_text_from_binary_and_reproduces_the_tree() {
    let scratch = Scratch::new();
    let wide: Vec<u8> = "\u{feff}<?xml version=\"1.0\" encoding=\"UTF-16\"?><a/>"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    scratch.write("my app/README", "read me\n").write("my app/logo.png", b"\x89PNG\r\n\x1a\n\0\0");
    scratch
        .write("my app/bin/run", "#!/bin/sh\n")
        .chmod("my app/bin/run", 0o755)
        .write("my app/bin/run.cmd", "@echo\r\n");
    scratch.write("my app/bin/setup.run", [b"#!/bin/sh\n", &[b'x'; 70_000][..], b"\0\r"].concat());
    scratch
        .write("my app/docs/a.txt", "é\n")
        .write("my app/docs/deep/b.txt", "b\n")
        .write("my app/docs/old.doc", b"caf\xe9\n");
    scratch
        .write("my app/docs/mixed.log", "a\r\nb\n")
        .write("my app/conf/wide.xml", wide)
        .mkdir("my app/empty");
    scratch
        .write("my app/conf/latin.xml", b"<?xml version='1.0' encoding='iso-8859-1'?>\r\n<a>\xe9</a>")
        .link("my app/link", "README");
    let expected = scratch.tree("my app");
    scratch.write("my app/.git/HEAD", "ref");

    let draft = scratch.jarx("init 'my app'").ok().stdout;
    insta::assert_snapshot!(draft);
    scratch.building(&draft).args(["-C", "my app"]).ok();
    scratch.java("-jar app.jar --target out").ok();
    assert_eq!(scratch.tree("out"), expected);
}

#[test]
fn a_draft_gives_every_recipient_the_same_bytes_until_its_comments_are_taken_up() {
    let scratch = Scratch::new();
    scratch.write("in/VERSION", "1.0").write("in/notes.txt", "café\r\n").write("in/a.json", "\"Łódź\"\n");
    scratch.write("in/docs/a.txt", "é\n").write("in/docs/b.txt", "b\n").write("in/run.bat", "echo\n");
    let unpack = |manifest: &str| {
        scratch.building(manifest).args(["-C", "in"]).ok();
        scratch.java("-Dfile.encoding=windows-1252 '-Dline.separator=\r\n' -jar app.jar --target out").ok();
    };
    let draft = scratch.jarx("init in").ok().stdout;
    unpack(&draft);
    assert_eq!(scratch.tree("out"), scratch.tree("in"));

    unpack(&draft.replace("# Name", "Name").replace("# Content", "Content").replace("# _JarX", "_JarX"));
    assert_eq!(scratch.bytes("out/docs/a.txt"), b"\xe9\r\n");
    assert_eq!(scratch.text("out/a.json"), "\"Łódź\"\r\n");
}

#[test]
fn a_draft_leaves_itself_out_and_takes_names_that_it_cannot_spell() {
    let scratch = Scratch::new();
    scratch
        .write("in/plain", "a\n")
        .sh("cd in && $JARX init . > MANIFEST.MF && $JARX build ../app.jar MANIFEST.MF")
        .ok();
    assert_eq!(scratch.java("-jar app.jar --list").ok().stdout, "plain\n");

    scratch.write("odd/a\n_JarX_Run: x", "a\n").write("odd/star*", "b\n").write("odd/d/ e ", "c\n");
    scratch.sh("$JARX init odd > M && $JARX build app.jar M -C odd && java -jar app.jar --target out").ok();
    assert_eq!(scratch.tree("out"), scratch.tree("odd"));
}
