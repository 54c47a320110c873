//! The functions of jarx's own that need no system. `tests/it/scripts/host.rs` has the others.

use fastrand::Rng;

use super::{agreed, resolver, showing};

fn literal(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|c| format!("\\U{:08x}", c as u32)).collect::<String>())
}

fn glued(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// What each expression gives, which is the same on both sides.
fn values(expressions: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    let scripts: Vec<_> = expressions.into_iter().map(|it| resolver(showing(it.as_ref()))).collect();
    agreed(&scripts, 100).iter().map(|output| output.lines().next().unwrap().to_owned()).collect()
}

#[test]
fn the_functions_give_what_the_manual_says() {
    let cases = [
        (r#"compare_versions("1.10", "1.9")"#, "1"),
        (r#"compare_versions("v2.0", "2")"#, "0"),
        (r#"compare_versions("2.0-rc1", "2.0")"#, "-1"),
        (r#"compare_versions("1.8.0_392", "11")"#, "-1"),
        (r#"[parent("/a/b.c/"), file_name("/a/b.c/")]"#, r#"["/a", "b.c"]"#),
        (r#"[parent("a"), parent("/a"), parent("/"), file_name("/")]"#, r#"["", "/", "/", ""]"#),
        (r#"parse_json(`{"a": [1, 1.50, 1e3, null, true]}`)"#, r#"#{"a": [1, "1.50", "1e3", (), true]}"#),
        ("parse_json(`9223372036854775808`)", r#""9223372036854775808""#),
        (r#"parse_json("{\n\"a\": 1,\n}")"#, r#"caught "the text is not valid JSON (line 3)""#),
        ("targetPath", r#""/target""#),
    ];
    assert_eq!(values(cases.map(|case| case.0)), cases.map(|case| case.1));
}

#[test]
fn generated_paths_and_versions_agree() {
    let mut rng = Rng::with_seed(1);
    let paths = ["/", "/", "\\", ".", "..", "a", "é😀", "C:", " "];
    let versions = [
        "0", "1", "9", "10", "007", ".", ".", ".", "-", "_", "+", "v", "rc", "Beta", "a", "GA", "x", " ", "é",
    ];
    let expressions = (0..600).map(|_| {
        let [a, b] = [(); 2].map(|()| literal(&glued(&mut rng, &paths, 6)));
        let [v, w] = [(); 2].map(|()| literal(&glued(&mut rng, &versions, 7)));
        format!("[file_name({a}), parent({a}), join({a}, {b}), compare_versions({v}, {w}), compare_versions({v}, {v} + \".0\")]")
    });
    let found = values(expressions);
    assert!(found.iter().all(|value| value.starts_with('[')));
}

fn json(rng: &mut Rng, depth: usize) -> String {
    let string = |rng: &mut Rng| {
        let pieces = ["a", "é", "😀", r"\n", r#"\""#, r"\\", r"\/", r"\u00e9", r"\ud83d", r"\uDE00"];
        format!("\"{}\"", glued(rng, &pieces, 3))
    };
    let atoms =
        ["0", "-0", "17", "-9223372036854775808", "18446744073709551617", "1.5", "2E-3", "true", "null"];
    let value = match rng.usize(..if depth < 3 { 4 } else { 2 }) {
        0 => atoms[rng.usize(..atoms.len())].into(),
        1 => string(rng),
        2 => format!("[{}]", (0..rng.usize(..4)).map(|_| json(rng, depth + 1)).collect::<Vec<_>>().join(",")),
        _ => {
            let members = (0..rng.usize(..4)).map(|_| format!("{}:{}", string(rng), json(rng, depth + 1)));
            format!("{{{}}}", members.collect::<Vec<_>>().join(","))
        }
    };
    glued(rng, &[" ", "\n", "\r\n", "\t"], 1) + value.as_str()
}

#[test]
fn generated_json_agrees_whole_and_damaged() {
    let mut rng = Rng::with_seed(2);
    let expressions = (0..1000).map(|number| {
        let mut text: Vec<char> = json(&mut rng, 0).chars().collect();
        if number % 2 == 1 {
            let at = rng.usize(..text.len());
            text.splice(
                at..=at,
                glued(&mut rng, &[",", ":", "\"", "\\", "]", "}", "0", "-", ".", "\n"], 2).chars(),
            );
        }
        format!("parse_json({})", literal(&text.into_iter().collect::<String>()))
    });
    let found = values(expressions);
    assert!(found.iter().step_by(2).all(|value| !value.starts_with("caught")));
    assert!(found.iter().filter(|value| value.contains("not valid JSON")).count() > 200);
}

#[test]
fn skip_ends_the_run_from_anywhere_and_is_not_caught() {
    let scripts = [
        "skip(); print(1);",
        "fn out() { try { skip() } catch { print(1) } } out(); print(2);",
        "try { [1].map(|x| skip()) } catch { print(1) } print(2);",
        "for i in 0..3 { loop { skip() } }",
    ];
    assert_eq!(agreed(&scripts.map(resolver), 1), ["=> null"; 4]);
}

#[test]
fn a_scripts_own_function_or_variable_wins_over_ours() {
    let scripts = [
        r#"fn parent(path) { "own" } computedPath = parent("a/b");"#,
        r#"fn parent() { "own" } computedPath = "a/b".parent();"#,
        r#"fn skip() { "own" } computedPath = skip();"#,
        r#"let targetPath = ""; targetPath += "own"; computedPath = targetPath;"#,
        r#"let file_name = "own"; computedPath = file_name;"#,
    ];
    assert_eq!(agreed(&scripts.map(resolver), 1), ["=> own"; 5]);
}
