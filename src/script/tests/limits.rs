//! Runaway scripts, on a JVM with 64 MiB.

use super::{agreed, in_rhai, on_jvm, resolver};

#[test]
fn runaway_scripts_stop_on_both_sides_even_inside_try() {
    let cases = [
        ("loop {}", "Too many operations"),
        ("for i in 0..9223372036854775807 { [i].map(|x| x) }", "Too many operations"),
        ("let s = \"\"; loop { s += \"x\" }", "Too many operations"),
        ("f(0)", "Stack overflow"),
        ("let s = \"x\"; loop { s += s }", "Length of string too large"),
        ("let s = \"x\"; loop { s = `${s}${s}` }", "Length of string too large"),
        ("let s = \"x\"; loop { s.replace(\"x\", \"xxxxxxxxxxxxxxxx\") }", "Length of string too large"),
        ("let s = \"\"; s.pad(9000000000, \"0123456789\")", "Length of string too large"),
        ("let a = [0]; loop { a += a }", "Size of array too large"),
        ("let a = [0]; loop { a = [a, a] }", "Size of array too large"),
        ("[].pad(9000000000, 0)", "Size of array too large"),
    ];
    let scripts =
        cases.map(|(body, _)| resolver(format!("\nfn f(n) {{ f(n + 1) }} try {{ {body} }} catch {{}}")));
    for outputs in [on_jvm([&scripts[..]].into_iter()), in_rhai(&scripts)] {
        assert_eq!(outputs.len(), cases.len());
        for ((body, reason), output) in cases.iter().zip(outputs) {
            assert!(
                output.starts_with(&format!("error: dir/file.txt: test, line 2: {reason}")),
                "{body}: {output}"
            );
        }
    }
}

#[test]
fn calls_nest_64_deep_and_no_deeper() {
    let script = |depth: u32| resolver(format!("fn f(n) {{ if n > 1 {{ f(n - 1) }} }} f({depth})"));
    let expected = ["=> dir/file.txt", "error: dir/file.txt: test, line 1: Stack overflow"];
    assert_eq!(agreed(&[script(64), script(65)], 1), expected);
}

#[test]
fn a_script_that_exhausts_the_jvm_gets_a_plain_error() {
    let scripts = [
        resolver("let m = #{}; loop { m = #{ a: m, b: m } }"),
        resolver("let s = \"x\"; for i in 0..20 { s += s } let a = []; loop { a.push(s + a.len) }"),
        resolver("let a = []; loop { a = [a] }"),
    ];
    assert_eq!(in_rhai(&scripts[..1]), ["error: dir/file.txt: test, line 1: Size of object map too large"]);
    let outputs = on_jvm([&scripts[..]].into_iter());
    assert_eq!(outputs.len(), scripts.len());
    for output in outputs {
        let reasons = ["Out of memory", "Stack overflow", "Size of array too large"];
        assert!(
            output.starts_with("error: dir/file.txt: test")
                && reasons.iter().any(|reason| output.ends_with(reason)),
            "{output}"
        );
    }
}

#[test]
fn long_and_deep_scripts_within_the_limits_run() {
    let arms: String = (0..2000).map(|i| format!("{i} => {i},")).collect();
    let guards =
        (0..20).fold("true".to_owned(), |inner, _| format!("(switch 1 {{ 0..2 if {inner} => true }})"));
    let scripts = [
        format!("print(switch 1999 {{ {arms} }})"),
        format!("print(switch 1 {{ {} 1 => 1999 }})", "0|".repeat(30_000)),
        format!("let n = 0; {} print(n)", "n += 1;".repeat(1999)),
        format!("if {guards} {{ print(1999) }}"),
        "print(switch 0x8000000000000000 { 0x8000000000000000 => 1999 })".into(),
    ];
    assert_eq!(agreed(&scripts.map(resolver), 1), ["1999\n=> dir/file.txt"; 5]);
}
