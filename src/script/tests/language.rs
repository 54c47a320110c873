//! Written cases for the language, each with the result that both sides must give.

use super::{agreed, resolver, showing};
use crate::script::{Role, Script};

/// Each case is functions and top-level constants, `@`, and statements; or just the statements.
fn assert_results(cases: &[(&str, &str)]) {
    let script = |case: &str| {
        let (top, statements) = case.split_once('@').unwrap_or(("", case));
        resolver(format!("{top}\n{}", showing(statements)))
    };
    let scripts: Vec<_> = cases.iter().map(|(case, _)| script(case)).collect();
    for ((case, expected), output) in cases.iter().zip(agreed(&scripts, 1)) {
        let shown = output.trim_end_matches("\n=> dir/file.txt");
        let fits = if expected.starts_with("Error") {
            shown.contains(&format!("\"error\": \"{expected}\""))
        } else {
            shown == *expected
        };
        assert!(fits, "{case}\n  gave {shown}\n  not  {expected}");
    }
}

#[test]
fn values_are_copied() {
    assert_results(&[
        ("let a = [[1]]; let b = a; b[0][0] = 2; [a, b]", "[[[1]], [[2]]]"),
        ("let m = #{ k: [1] }; let v = m.k; v.push(2); m.values()[0].push(3); m", r#"#{"k": [1]}"#),
        ("fn f(a) { a.push(1); a } @ let a = []; [f(a), a]", "[[1], []]"),
        ("let a = [[1]]; for x in a { x.push(2); a.push(0) } a", "[[1], 0]"),
        ("let a = [1]; a += a; a.push(a); a", "[1, 1, [1, 1]]"),
        ("let a = []; a.pad(2, [0]); a[0][0] = 1; a", "[[1], [0]]"),
        ("let a = [[1]]; a.map(|x| { x.push(2); x }); a.filter(|x| true)[0].push(3); a", "[[1]]"),
        ("let a = [1]; try { throw a } catch (e) { e.push(2) } a", "[1]"),
    ]);
}

#[test]
fn methods_change_their_receiver() {
    assert_results(&[
        (r#"let s = " a "; [s.trim(), s]"#, r#"[(), "a"]"#),
        (r#"let m = #{ k: ["a-b"] }; m.k[0].replace("-", "+"); m"#, r#"#{"k": ["a+b"]}"#),
        ("let a = []; push(a, 1); a", "[1]"),
        ("const A = []; push(A, 1); A", "[]"),
        ("let a = []; let f = || a; push(a, 1); a", "[]"),
        ("fn twice() { this *= 2 } @ let a = [3]; a[0].twice(); a", "[6]"),
        ("fn add(x) { push(this, x) } @ let a = []; a.add(1); a", "[1]"),
        ("fn set() { this = 1; throw 0 } @ let a = 0; try { a.set() } catch {} a", "1"),
        ("fn set() { this = 1 } @ const A = [0]; A[0].set()", "ErrorInFunctionCall"),
        ("fn get() { this } @ get()", "ErrorInFunctionCall"),
        ("let a = [1, 2]; a.for_each(|| this += 1); a.for_each(|i| this *= i); a", "[0, 3]"),
        (r#"let s = "abcd"; s[1..3].make_upper(); s[0] = '😀'; s"#, r#""😀BCd""#),
        ("let m = #{ len: || this.n, n: 7 }; m.len()", "7"),
        ("fn size() { 0 } @ let m = #{ size: || 1 }; [m.size(), 5.size()]", "[1, 0]"),
        ("let n = 1; n.call(|k| this += k, 2); n", "3"),
    ]);
}

#[test]
fn closures_share_the_variables_that_they_capture() {
    assert_results(&[
        ("let n = 0; let f = || n += 1; f.call(); f.call(); n", "2"),
        ("let n = 1; let f = || n; n = 2; let n = 3; f.call()", "2"),
        ("let all = []; for i in 0..3 { all.push(|| i) } all.map(|f| f.call())", "[2, 2, 2]"),
        ("let all = []; for i in 0..3 { let k = i; all.push(|| k) } all.map(|f| f.call())", "[0, 1, 2]"),
        (
            "fn counter() { let n = 0; || { n += 1; n } } @ let c = counter(); let d = c; [c.call(), d.call()]",
            "[1, 2]",
        ),
        ("let k = 10; [1, 2].map(|x| [1].map(|y| x + y + k))", "[[12], [13]]"),
        ("let a = [1]; let f = |x| a.len(); a.map(f)", "ErrorDataRace"),
        ("let a = [1]; try { a.call(|| a) } catch {} a.len()", "1"),
        ("let a = [1]; a[0].call(|| this = a)", "ErrorDataRace"),
        ("let a = [1]; map(a, |x| a.len())", "[1]"),
        ("let f; f = |n| f.call(n); f.call(1)", "ErrorInFunctionCall"),
        (
            "fn double(x) { 2 * x } @ [[1].map(double), double.call(4), `${double}`]",
            r#"[[2], 8, "Fn(double)"]"#,
        ),
        ("[1, 2].map(|x| { if x == 1 { return 0 } x })", "[0, 2]"),
        ("let f = |x| x; f.call()", "ErrorFunctionNotFound"),
    ]);
}

#[test]
fn control_flow_has_values() {
    assert_results(&[
        ("let x = if false { 1 } else if true { 2 }; [x, if false { 1 }]", "[2, ()]"),
        ("let i = 0; loop { i += 1; if i == 3 { break i * 2 } }", "6"),
        ("let all = []; for (x, i) in \"aé😀\" { if i == 1 { continue } all += x } all", "[a, 😀]"),
        ("let all = []; for i in range(9, 0, -4) { all += i } all", "[9, 5, 1]"),
        ("let i = 0; while i < 5 { i += 2 } do { i += 1 } until i > 7; do { i += 1 } while false; i", "9"),
        ("let i = 0; do { i += 1; if i < 3 { continue } } while false; i", "3"),
        ("let n = 0; for i in 0..3 { for j in 0..3 { n += [1, if j == 1 { break } else { 2 }][1] } } n", "6"),
        ("for i in 0..3 { while ({ break i; true }) {} }", "0"),
        ("fn f(x) { let y = x ?? return 0; y + 1 } @ [f(()), f(1)]", "[0, 2]"),
        ("fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } @ fib(15)", "610"),
        (
            "fn f() { 0 } fn f(x) { 1 } fn len(x) { 2 } @ [f(), f(0), 0.f(), len([]), [].len()]",
            "[0, 1, 0, 2, 0]",
        ),
        (
            "[1, 2, 5, 20].map(|x| switch x { 1 if false => 'a', 1 | 2 => 'b', 0..9 if x > 4 => 'c', _ => 'd' })",
            "[b, b, c, d]",
        ),
        (r#"switch "a" { 'a' => 1, "a" => switch 0 { 1 => 2 } }"#, "()"),
        ("let m = #{}; [m.a?.b.c, m.a?[0], m.a ?? 1, 2 in 1..3, \"a\" !in m]", "[(), (), 1, true, true]"),
        (r##"[#"a\b"#.len, 0x10, 'a' == ()]"##, "[3, 16, false]"),
        ("let x = 1; { let x = 2; let x = x + 1; x += 1 } x", "1"),
        ("const K = [[1]]; fn add() { this += 2 } @ for x in global::K { x.add() }", "ErrorInFunctionCall"),
        ("const K = 2; fn f() { global::K * 2 } @ f()", "4"),
        (
            "fn f() { global::K } let early = { try { f() } catch { 0 } }; const K = 2; @ [early, f()]",
            "[(), 2]",
        ),
    ]);
}

#[test]
fn operands_are_evaluated_in_rhais_order() {
    assert_results(&[
        ("let a = [1]; a[{ a = [7, 8]; 1 }]", "8"),
        ("fn f(a, b) { a } @ let x = 1; f(x, { x = 2; 0 })", "2"),
        ("let x = 1; x + { x = 5; 1 }", "2"),
        ("let x = 1; x += { x = 5; 1 }; x", "6"),
        ("let n = 0; let u; u?.contains({ n = 1; 0 }); n", "1"),
        ("let log = []; ({ log += 1; [0] })[{ log += 2; 0 }]; log", "[2, 1]"),
        ("let m = #{}; try { m.k -= 1 } catch {} m", r#"#{"k": ()}"#),
    ]);
}

#[test]
fn catch_sees_what_was_thrown_or_a_map_about_the_error() {
    assert_results(&[
        (
            "fn f() { throw #{ code: 7 } } @ let got; try { [0].map(|x| f()) } catch (e) { got = e.code } got",
            "7",
        ),
        (
            "let got; try { 1 / 0 } catch (e) { got = [e.message, e.line] } got",
            r#"["Division by zero: 1 / 0", 2]"#,
        ),
        ("fn f() { [][0] } @ [1].map(|x| f())", "ErrorInFunctionCall"),
        ("try { [][0] } catch { throw }", "ErrorArrayBounds"),
        ("try { throw 1 } catch (e) { throw e + 1 }", "caught 2"),
        ("fn f() { throw } @ try { throw 1 } catch { f() }", "caught ()"),
        ("[{ try { 1 } catch { 2 } }, { try { throw 0 } catch { 2 } }]", "[1, ()]"),
        ("for i in 0..3 { try { throw 0 } catch { break 5 } }", "5"),
    ]);
}

#[test]
fn scripts_see_the_entry_and_the_answers() {
    assert_results(&[
        ("[storedPath, platformPath, computedPath]", r#"["dir/file.txt", "dir/file.txt", "dir/file.txt"]"#),
        ("[edition, port + 1, docs]", r#"["full", 8081, true]"#),
        (r#"properties["k"] = [1]; [properties.k, properties["absent"]]"#, "[[1], ()]"),
        (r#"[join("a/", "/b"), join("", "b"), join("/", "b"), join("a", "")]"#, r#"["a/b", "b", "/b", "a"]"#),
        (
            r#"[exists("Cargo.toml"), exists("absent"), exists(""), exists("\x00")]"#,
            "[true, false, false, false]",
        ),
        (r#"[env("CARGO_PKG_NAME"), env("JARX_ABSENT"), env(""), env("a=b")]"#, r#"["jarx", (), (), ()]"#),
    ]);
}

#[test]
#[cfg(unix)]
fn run_gives_the_output_of_a_program_without_a_shell() {
    assert_results(&[
        (r#"run(["echo", "$HOME *", ""])"#, r#""$HOME * \n""#),
        (r#"run(["cat"])"#, r#""""#),
        (r#"run(["printf", "\\303\\251\\377"])"#, "\"é\u{FFFD}\""),
        (r#"run(["sh", "-c", "exit 3"])"#, r#"caught "\"sh -c exit 3\" failed with status 3""#),
        (r#"run(["./absent"])"#, r#"caught "cannot run \"./absent\": it is missing or not executable""#),
        ("run([])", r#"caught "run takes an array of strings: the program, then its arguments""#),
        (r#"run(["echo", 1])"#, r#"caught "run takes an array of strings: the program, then its arguments""#),
    ]);
}

#[test]
fn an_uncaught_error_names_the_entry_and_the_line() {
    let condition = |text: &str| Script { role: Role::Condition, ..resolver(text) };
    let cases = [
        (resolver("computedPath = \"x\"; return; computedPath = 1"), "=> x"),
        (resolver("fn f() {\n\nthrow \"no\" }\nf()"), "error: dir/file.txt: test, line 3: no"),
        (resolver("\nthrow"), "error: dir/file.txt: test, line 2: Runtime error"),
        (resolver("[0].map(|x|\n1 / x)"), "error: dir/file.txt: test, line 2: Division by zero: 1 / 0"),
        (resolver("computedPath = ()"), "error: dir/file.txt: test: computedPath must be a string, not ()"),
        (condition("docs && port > 1024"), "=> true"),
        (condition("edition"), "error: dir/file.txt: test: a condition must be true or false, not string"),
    ];
    let (scripts, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    assert_eq!(agreed(&scripts, 1), expected);
}
