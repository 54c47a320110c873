//! Every function, operator and property, with every combination of sample arguments.

use std::collections::BTreeSet;

use super::{agreed, resolver, showing};
use crate::script::library::OVERLOADS;

const SAMPLES: &str = r#"[
    (), true, false, 0, 1, 2, -1, -2, 5, -7, 63, 64, 9223372036854775807, -9223372036854775807 - 1,
    'a', 'ß', '😀', "", "a", "aa", "aaa", " a😀b, ç a\t", "-12", "\uFFFD",
    [], [3, 1, 2, 2], ["b", "a", 'a', (), [1]], #{}, #{ a: 1, "😀": [2], "\uFFFD": () },
    1..3, 1..=1, 3..1, -2..9, 0..=-2, (2..),
    || this, |x| x == 2, |a, b| a > b, |a, b, c| [a, b, c], |x| { throw x },
]"#;

/// For three arguments and more, and for whatever follows the second.
const FEW: &str = r#"[(), 0, 2, -1, -7, 9, 'a', "", "a", "a😀, a", [3, 1, 2, 2], #{ a: 1 }, 1..3, |x| x == 2, |a, b| [a, b]]"#;
const FEWER: &str = r#"[0, 2, -1, 9, "a", [], [3, 1, 2, 2]]"#;

/// Prints the result of the expression and what has become of `a`, for all values of a, b, c and d.
fn table(expression: &str, variables: usize, samples: &str) -> String {
    let names = &["first", "b", "c", "d"][..variables];
    let loops: String = names.iter().map(|name| format!("for {name} in samples {{ ")).collect();
    let label = format!("print(to_debug([{}]) + ` ${{result}} ${{to_debug(a)}}`);", names.join(", "));
    let body = format!(
        "let a = first; let result; try {{ result = to_debug({{ {expression} }}) }} catch (e) {{ result = to_debug(e) }}"
    );
    format!("let samples = {samples}; {loops}\n{body}\n{label} {}", "}".repeat(variables))
}

fn samples_for(variables: usize) -> &'static str {
    [SAMPLES, SAMPLES, FEW, FEWER][variables - 1]
}

fn assert_tables_agree(texts: Vec<String>) {
    let scripts: Vec<_> = texts.into_iter().map(resolver).collect();
    for (script, output) in scripts.iter().zip(agreed(&scripts, scripts.len())) {
        assert!(
            output.ends_with("=> dir/file.txt"),
            "{} stopped early: {:?}",
            script.text,
            output.lines().last()
        );
    }
}

fn signatures(wanted: impl Fn(&str) -> bool) -> BTreeSet<(&'static str, usize)> {
    OVERLOADS
        .iter()
        .map(|overload| (overload.name, overload.parameters.len()))
        .filter(|&(name, count)| count > 0 && wanted(name))
        .collect()
}

fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
}

#[test]
fn every_function_agrees_for_arguments_of_every_type() {
    let mut scripts = Vec::new();
    for (name, count) in signatures(is_word) {
        let mut rest = ["b", "c", "d"][..count - 1].to_vec();
        let call = match name {
            "run" | "try_run" => continue,
            "matches" | "captures" | "replace_all" => {
                rest[0] = r#""(a)|😀""#;
                format!("a.{name}({})", rest.join(", "))
            }
            "chars" | "range" => {
                format!(
                    "let all = []; for x in a.{name}({}) {{ all += x; if all.len > 9 {{ break }} }} all",
                    rest.join(", ")
                )
            }
            "print" | "debug" => format!("{name}(a)"),
            _ => format!("a.{name}({})", rest.join(", ")),
        };
        scripts.push(table(&call, count, samples_for(count)));
    }
    assert_tables_agree(scripts);
}

#[test]
fn every_function_agrees_on_constants_and_on_parts_of_strings() {
    let mut scripts = Vec::new();
    let special =
        ["run", "try_run", "matches", "captures", "replace_all", "chars", "range", "print", "debug"];
    for (name, count) in signatures(|name| is_word(name) && !special.contains(&name)) {
        let rest = ["b", "c", "d"][..count - 1].join(", ");
        let samples = samples_for(if count < 3 { 3 } else { 4 });
        let method = format!("fn on({rest}) {{ this.{name}({rest}) }}\n");
        scripts.push(method + table(&format!("const A = a; A.on({rest})"), count, samples).as_str());
        scripts.push(table(&format!("{name}(a, {rest})"), count, samples));
        if count < 3 {
            scripts.push(table(
                &format!("[a[-1].{name}({rest}), a[1..3].{name}({rest}), a[3..1].{name}({rest})]"),
                count,
                samples,
            ));
        }
    }
    assert_tables_agree(scripts);
}

#[test]
fn every_operator_agrees_for_operands_of_every_type() {
    let mut scripts = Vec::new();
    for (name, count) in signatures(|name| !is_word(name)) {
        match count {
            1 if name.starts_with('.') => {
                scripts.extend(["", " = b", " += b"].map(|rest| table(&format!("a{name}{rest}"), 2, FEW)));
            }
            1 => scripts.push(table(&format!("{name}a"), 1, SAMPLES)),
            _ => scripts.push(table(&format!("a {name} b"), 2, SAMPLES)),
        }
    }
    for operator in [
        "=", "+=", "-=", "*=", "/=", "%=", "**=", "<<=", ">>=", "&=", "|=", "^=", "&&", "||", "??", "in",
        "!in",
    ] {
        scripts.push(table(&format!("a {operator} b"), 2, SAMPLES));
    }
    assert_tables_agree(scripts);
}

#[test]
fn indexes_and_properties_agree_for_values_of_every_type() {
    let uses = [
        "a[b]",
        "a?[b]",
        "a[b] = 'x'",
        r#"a[b] = "xy""#,
        "a[b] = true",
        "a[b] = 5",
        "a[b] = ['q']",
        "a[b] += 1",
    ];
    let deeper = [
        "a[b][0]",
        "a[b][0] = 'x'",
        "a[b].a = 1",
        "a[b]?.a",
        "a.a[b]",
        "a.a.a = b",
        "a?.a = b",
        "a.call(b)",
        "a.call(b, 1)",
    ];
    let mut scripts: Vec<_> =
        uses.iter().chain(&deeper).map(|expression| table(expression, 2, SAMPLES)).collect();
    for name in ["chars", "bits", "tag", "name", "is_anonymous", "floor", "unknown"] {
        scripts.extend(["", " = 1"].map(|rest| table(&format!("a.{name}{rest}"), 1, SAMPLES)));
    }
    scripts.push(table("if a { 1 }", 1, SAMPLES));
    scripts.push(table("for x in a { break x }", 1, SAMPLES));
    scripts.push(table("[a, a].sort()", 1, SAMPLES));
    scripts.push(table("[[a] == [b], [a].contains(b), #{ k: a } == #{ k: b }]", 2, SAMPLES));
    scripts.push(table(
        r#"switch a { () => 0, 1 | "a" => 1, 'a' | true => 2, -1 => 3, 1..3 => 4, -9..=5 => 5, _ => 6 }"#,
        1,
        SAMPLES,
    ));
    assert_tables_agree(scripts);
}

#[test]
fn letter_case_blanks_and_escapes_agree_all_over_unicode() {
    let edges = |c: char| c.is_whitespace() || !c.to_uppercase().eq([c]) || !c.to_lowercase().eq([c]);
    let characters: Vec<char> =
        ('\0'..=char::MAX).filter(|&c| edges(c) || c < '\u{500}' || u32::from(c) % 251 == 0).collect();
    let scripts = characters.chunks(2000).map(|chunk| {
        let text: String = chunk.iter().map(|&c| format!("\\U{:08X}", u32::from(c))).collect();
        format!(
            r#"for c in "{text}" {{
                let s = `${{c}}`; let t = s + "x" + s; t.trim();
                debug([s, c.to_upper().to_int(), c.to_lower().to_int(), s.to_upper(), s.to_lower(), t.len, t.split().len,
                       `${{c}}Σ`.to_lower(), `A${{c}}Σ`.to_lower(), `AΣ${{c}}`.to_lower(), `AΣ${{c}}b`.to_lower()]);
            }}"#
        )
    });
    assert_tables_agree(scripts.collect());
}

#[test]
fn numbers_are_read_and_long_arrays_sorted_as_rhai_does() {
    let numbers = r#"["", " 7 ", "+7", "-", "+", "-0", "1_0", "٣", "zZ", "9223372036854775807", "9223372036854775808",
        "-9223372036854775808", "-9223372036854775809", "99999999999999999999x", "18446744073709551616", 2, 10, 16, 36, 37]"#;
    let shuffled = "let a = []; for i in 0..200 { a += [[i * 7919 % 13, i]] }";
    assert_tables_agree(vec![
        table("parse_int(a, b)", 2, numbers),
        table("a ** b", 2, "[-2, -1, 0, 1, 2, 3, 39, 40, 62, 63, 64, 65, 101, 4294967295, 4294967296]"),
        table("a * b", 2, "[-1, 2, -2, 3037000500, -3037000500, 4611686018427387904, -4611686018427387904]"),
        showing(&format!("{shuffled} a.sort(|x, y| x[0] - y[0]); a")),
        showing(&format!("{shuffled} a.sort(|x, y| x[0] > y[0]); a")),
        showing(&format!("{shuffled} a.sort(|x, y| (x[1] * y[1] + x[0]) % 3 - 1); a")),
        showing(&format!(
            "{shuffled} a += [1, 'c', (), true, #{{}}]; a.reverse(); a.sort(|x, y| x[0] - y[0]); a"
        )),
        showing(&format!("{shuffled} let b = a.map(|x| `${{x}}`); b.sort(); b")),
    ]);
}
