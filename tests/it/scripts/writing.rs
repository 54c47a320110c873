//! How scripts are written into a manifest, and what the author hears of mistakes.

use super::{WITH_FILE, preview, project};

#[test]
fn a_quoted_resolver_has_jarxs_quoting() {
    let scratch = project("");
    scratch.build(concat!(
        "_JarX_PathResolver: Text/X-Rhai (a (nested) comment)\n",
        "  \"// the slash ends this line\" /\n",
        "  \"computedPath = \\\"x\\\\\\\\\" (joined) \"y/\\\" + stored\n",
        " Path\"\n",
        "\nName: a.txt\n",
    ));
    assert_eq!(preview(&scratch, ""), "a.txt\tx\\y/a.txt\n");
}

#[test]
fn a_script_file_gives_the_same_archive_however_it_was_saved() {
    let text = "// é\nlet two = `a\nb`;\n\ncomputedPath += two.len;\n";
    let scratch = project(text);
    let clean = scratch.build(WITH_FILE).bytes("app.jar");
    assert_eq!(preview(&scratch, ""), "a.txt\ta.txt3\ndocs/b.txt\tdocs/b.txt3\n");
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for saved in [windows.into_bytes(), little, big] {
        assert!(scratch.write("resolve.rhai", saved).build(WITH_FILE).bytes("app.jar") == clean);
    }
}

#[test]
fn mistakes_are_reported_with_their_places() {
    let scratch =
        project("let name = storedPath;\nif false {\n    name = name.toUpperCase() + extension;\n}\n");
    scratch
        .write("latin.rhai", b"// caf\xe9\n")
        .write("large.rhai", ";".repeat(65_001))
        .write("huge.rhai", " ".repeat(300_000));
    let mut report = String::new();
    for main in [
        "_JarX_PathResolverFile: resolve.rhai\n\nName: docs/b.txt\n_JarX_Condition: storedPath.len > 1.5",
        "_JarX_PathResolver: application/javascript \"computedPath = storedPath;\"",
        "_JarX_PathResolver: application/x-rhai \"let a = 1;\" / \"var b = 2;\"",
        "_JarX_PathResolver: application/x-rhai \"computedPath = \"a\";\"",
        "_JarX_PathResolver: application/x-rhai \"open",
        "_JarX_PathResolver: application/x-rhai",
        "_JarX_PathResolver: text/x-python \"pass\"",
        "_JarX_PathResolver: \"return\"",
        "_JarX_PathResolver: text/x-rhai \"return\"\n_JarX_PathResolverFile: absent.rhai",
        "_JarX_PathResolverFile: resolve.js",
        "_JarX_PathResolverFile: latin.rhai",
        "_JarX_PathResolverFile: large.rhai",
        "_JarX_PathResolverFile: huge.rhai",
        "\nName: docs/b.txt\n_JarX_Condition:",
    ] {
        scratch.write("MANIFEST.MF", format!("{main}\n\nName: a.txt\n"));
        report.extend([scratch.jarx("check MANIFEST.MF").fails(1).stderr.as_str(), "\n"]);
    }
    insta::assert_snapshot!("script_mistakes", report);
}
