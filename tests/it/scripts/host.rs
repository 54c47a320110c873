//! The functions that ask the system give the same in `jarx resolve` and on each JVM, in each locale.

use fastrand::Rng;

use super::{WITH_FILE, preview, project};
use crate::harness::{Scratch, every_java};

/// Prints a closure's value or error in ASCII, which every locale can show.
const SHOW: &str = r#"fn show(f) {
    let text; try { text = to_debug(f.call()) } catch (e) { text = `caught ${e}` }
    let line = ""; for c in text { line += if c > '~' { `<${c.to_int().to_hex()}>` } else { c } }
    print(line);
}"#;

fn literal(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|c| format!("\\U{:08x}", c as u32)).collect::<String>())
}

/// What each expression gives, which is the same everywhere.
#[track_caller]
fn values(scratch: &Scratch, expressions: &[impl AsRef<str>]) -> Vec<String> {
    let calls = expressions.iter().map(|expression| format!("show(|| {});\n", expression.as_ref()));
    scratch.write("resolve.rhai", calls.fold(SHOW.to_owned(), |script, call| script + call.as_str()));
    scratch.build("_JarX_PathResolverFile: resolve.rhai\n\nName: a.txt\n");
    let mut outputs = Vec::new();
    for locale in ["C.UTF-8", "C"] {
        let jvms = every_java().into_iter().map(|java| scratch.java_at(&java, "-jar app.jar --dry-run"));
        for run in [scratch.jarx("resolve MANIFEST.MF")].into_iter().chain(jvms) {
            let shown = format!("{:?} under {locale}", run.0.get_program());
            let printed = run.env("LC_ALL", locale).env("GREETING", "olá").env("EMPTY", "").ok().stderr;
            outputs.push((shown, printed.lines().map(String::from).collect::<Vec<_>>()));
        }
    }
    for (shown, lines) in &outputs {
        assert_eq!(lines.len(), expressions.len(), "{shown}: {lines:#?}");
        for (i, line) in lines.iter().enumerate() {
            assert_eq!(line, &outputs[0].1[i], "{shown}: {}", expressions[i].as_ref());
        }
    }
    outputs.remove(0).1
}

#[track_caller]
fn assert_values(scratch: &Scratch, cases: &[(&str, &str)]) {
    let (expressions, expected): (Vec<_>, Vec<_>) = cases.iter().copied().unzip();
    assert_eq!(values(scratch, &expressions), expected);
}

fn with_tree() -> Scratch {
    let scratch = project("");
    scratch.write("t/f", "one\r\n").write("t/é", "\u{feff}é").write("t/d/f", b"\xff\xfeh\0i\0");
    scratch.write("t/a b", b"caf\xe9").link("t/l", "d").link("t/gone", "nowhere").link("t/loop", "loop");
    scratch
}

#[test]
fn files_are_found_listed_and_read() {
    assert_values(
        &with_tree(),
        &[
            (r#"list_dir("t")"#, r#"["a b", "d", "f", "gone", "l", "loop", "<e9>"]"#),
            (
                r#"[is_dir("t/l"), is_file("t/l/f"), exists("t/gone"), exists("t/f/")]"#,
                "[true, true, false, false]",
            ),
            (r#"[read_text("t/f"), read_text("t/é"), read_text("t/d/f")]"#, r#"["one\n", "<e9>", "hi"]"#),
            (r#"read_text("t/a b")"#, r#"caught cannot read "t/a b": it is neither UTF-8 nor UTF-16"#),
            (r#"read_text("t")"#, r#"caught cannot read "t": there is no such file"#),
            (r#"list_dir("")"#, r#"caught cannot list "": there is no such directory"#),
            (r#"[env("GREETING"), env("EMPTY"), env("NO=NE"), env("")]"#, r#"["ol<e1>", "", (), ()]"#),
        ],
    );
}

#[test]
fn generated_paths_agree() {
    let mut rng = Rng::with_seed(3);
    let names = ["f", "é", "d", "d", "l", "a b", "gone", "loop", ".", "..", "", "\0", "\\", "*"];
    let expressions = [(); 120].map(|()| {
        let path =
            (0..rng.usize(1..4)).map(|_| names[rng.usize(..names.len())]).collect::<Vec<_>>().join("/");
        let function = ["exists", "is_dir", "is_file", "list_dir", "read_text"][rng.usize(..5)];
        format!("{function}({})", literal(&format!("t/d/../{path}")))
    });
    // Other tests write beside the scratch directory.
    let expressions =
        expressions.map(|it| if it.matches(&literal("..")[1..21]).count() > 2 { "0".into() } else { it });
    let found = values(&with_tree(), &expressions);
    assert!(
        ["true", "false", "caught", "["].iter().all(|it| found.iter().any(|value| value.starts_with(it)))
    );
}

#[test]
fn odd_programs_and_late_output_agree() {
    let scratch = project("");
    scratch.write("bare", "printf bare").chmod("bare", 0o755).write("data", "").mkdir("dir");
    assert_values(
        &scratch,
        &[
            (r#"run(["sh", "-c", "printf a; (sleep 0.2; printf b) &"])"#, r#""ab""#),
            (
                r#"try_run(["sh", "-c", "printf o; printf e >&2; exit 3"])"#,
                r#"#{"err": "e", "out": "o", "status": 3}"#,
            ),
            (r#"try_run(["sh", "-c", "kill $$"]).status"#, "143"),
            (r#"try_run(["sh", "-c", "printf %99999s >&2; printf o"]).err.len"#, "99999"),
            (r#"run(["cat"])"#, r#""""#),
            (r#"run(["./bare"])"#, r#""bare""#),
            (r#"run(["./data"])"#, r#"caught cannot run "./data": it is missing or not executable"#),
            (r#"try_run(["./dir", "é"])"#, r#"caught cannot run "./dir": it is missing or not executable"#),
            (r#"try_run([""])"#, r#"caught cannot run "": it is missing or not executable"#),
            (r#"run(["false", "é"])"#, r#"caught "false <e9>" failed with status 1"#),
        ],
    );
}

#[test]
fn generated_arguments_and_output_agree() {
    let mut rng = Rng::with_seed(4);
    let letters = ["a", " ", "'", "\"", "$x", "\\", "%s", "\n", "-", "é", "😀"];
    let bytes = [0x41, 0x0a, 0x00, 0x80, 0xbf, 0xc3, 0xa9, 0xe2, 0xed, 0xa0, 0xf0, 0x9f, 0xff];
    let mut expressions = Vec::new();
    for _ in 0..15 {
        let word: String = (0..rng.usize(..6)).map(|_| letters[rng.usize(..letters.len())]).collect();
        expressions.push(format!("run([\"printf\", \"%s\", {0}]) == {0}", literal(&word)));
        let output: String = (0..12).map(|_| format!("\\{:03o}", bytes[rng.usize(..bytes.len())])).collect();
        expressions.push(format!("run([\"printf\", {}])", literal(&output)));
    }
    assert!(values(&project(""), &expressions).iter().step_by(2).all(|value| value == "true"));
}

#[test]
fn a_resolver_knows_the_target_and_skips_entries() {
    let scratch = project(
        r#"if storedPath == "a.txt" { skip() } computedPath = join(targetPath, file_name(storedPath))"#,
    );
    scratch.build(&format!("_JarX_Target: out/../there\n{WITH_FILE}"));
    assert_eq!(preview(&scratch, ""), format!("docs/b.txt\t{}\n", scratch.path("there/b.txt").display()));
    scratch.java("-jar app.jar --target out").ok();
    assert_eq!(scratch.names("out"), ["b.txt"]);
}

#[test]
fn a_question_of_the_same_name_hides_the_target() {
    let scratch = project("computedPath = join(targetPath, storedPath)");
    scratch.build(&format!("_JarX_Ask_targetPath: \"Where?\"; default=asked\n{WITH_FILE}"));
    let there = scratch.java("-jar app.jar --dry-run --yes").ok().says("a.txt\tasked/a.txt\n");
    assert_eq!(scratch.jarx("resolve MANIFEST.MF").ok().stdout, there.stdout);
}
