//! What the compiler refuses, and what it promises about the rest.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{ANSWERS, resolver};
use crate::script::compile;
use crate::script::library::OVERLOADS;

fn problems(text: &str) -> String {
    let mut report = String::new();
    for (_, problem) in
        compile(&[resolver(text)], &ANSWERS).err().unwrap_or_else(|| panic!("{text} compiles"))
    {
        let (line, column) = problem.position.unwrap_or_default();
        writeln!(report, "  {line}:{column} {}", problem.message).unwrap();
        report.extend(problem.help.map(|help| format!("    help: {help}\n")));
    }
    report
}

#[test]
fn what_the_jvm_lacks_is_refused_with_its_line_and_column() {
    let scripts = [
        "if false { timestamp() }",
        "fn unused() { sleep(1); 1.5 }",
        "storedPath.startsWith(\"a\")",
        "storedPath.len(1)",
        "fn f(a) {} 1.f()",
        "storedpath",
        "missing = 1",
        "fn f() { storedPath }",
        "const K = 1; fn f() { K }",
        "const K = 1; global::K",
        "fn f() { global::K }",
        "let f = || later; let later = 1",
        "let f = || 1; f(); call(f)",
        "Fn(\"len\").curry(1); eval(\"1\")",
        "fn abs(x) { x } [1].map(abs)",
        "fn int.twice() { this * 2 }",
        "fn f() {} f!()",
        "import \"m\" as m; m::f(); export let x = 1",
        "storedPath = \"a\"; port += 1",
        "const M = #{}; M.k = 1",
        "storedPath.replace(\"a\", \"b\")",
        "let a = [1]; a.filter(|x| a.len() > x)",
        "let computedPath = \"a\"",
        "switch 1 { [1] => 0 }",
        "let a = 1; switch 1 { 1 => let b = 2 }; a",
        "let c = \"a\".chars(); range(0, 9, 2)",
        "let p = \"a\"; matches(\"\", p)",
        "matches(\"\", \"(a\"); matches(\"\", \"(?=a)\"); matches(\"\", \"(a{999}){999}\"); matches(\"\", \"(?-u)\\\\B\")",
        "var x = 1;",
        "if (storedPath === \"a\") {}",
        "let x = ;",
        "`${1}\\q",
    ];
    let report: String = scripts.iter().map(|script| format!("{script}\n{}\n", problems(script))).collect();
    insta::assert_snapshot!(report);
}

#[test]
fn scripts_that_are_too_large_or_too_deep_are_refused() {
    assert_eq!(problems(&" ".repeat(65_001)), "  0:0 the script is larger than 65000 bytes\n");
    for opening in [
        "(",
        "[",
        "{",
        "- ",
        "!",
        "|x| ",
        "a.",
        "1+",
        "`${",
        "#{a:",
        "if true {} else ",
        "f(",
        "a[",
        "true&&",
    ] {
        let report = problems(&format!("{}1", opening.repeat(4000)));
        assert!(report.contains("nests deeper than 128 levels"), "{opening}: {report}");
    }
}

#[test]
fn the_same_scripts_give_the_same_program() {
    let text = r#"fn b(x) { x } fn a() { |y| y } switch storedPath { "p" | "q" | "r" | "s" => b(1), 1 | 2 => a(), _ => matches("", "\\w") }"#;
    let program = || compile(&[resolver(text)], &ANSWERS).unwrap();
    assert!((0..4).all(|_| program() == program()));
}

#[test]
fn the_manual_lists_exactly_the_functions_that_there_are() {
    let manual = include_str!("../../../docs/reference/scripting.md");
    let section = manual.split("\n## ").find(|section| section.starts_with("Functions")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|'));
    let call = regex::Regex::new(r"`(\w+)\(").unwrap();
    let listed: BTreeSet<_> =
        rows.flat_map(|row| call.captures_iter(row)).map(|found| found.get(1).unwrap().as_str()).collect();
    let offered: BTreeSet<_> = OVERLOADS
        .iter()
        .map(|overload| overload.name)
        .filter(|name| name.starts_with(char::is_alphabetic))
        .collect();
    assert_eq!(listed, offered);
}
