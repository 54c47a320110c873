//! Seeded random programs. `JARX_TEST_SEED` tries others.

use std::collections::HashSet;

use fastrand::Rng;

use super::{ANSWERS, agreed, resolver};
use crate::script::library::OVERLOADS;
use crate::script::{Script, compile};

pub(super) fn rng() -> Rng {
    Rng::with_seed(std::env::var("JARX_TEST_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

pub(super) fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

/// Expands a template, in which a capital after `%` stands for a random part: an Integer, String,
/// Array, Map, Boolean, Function or anY value, a Place, or a sTatement. Most parts have the type
/// that they should, so that programs get somewhere, and some do not.
fn expand(rng: &mut Rng, template: &str, depth: u32) -> String {
    let mut pieces = template.split('%');
    let mut text = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        match piece.chars().next().filter(char::is_ascii_uppercase) {
            Some(kind) => text.extend([part(rng, kind, depth).as_str(), &piece[1..]]),
            None => text.extend(["%", piece]),
        }
    }
    text
}

fn part(rng: &mut Rng, kind: char, depth: u32) -> String {
    let kind = if kind == 'Y' || "ISAMB".contains(kind) && rng.u8(..25) == 0 {
        rng.choice("ISAMB".chars().collect::<Vec<_>>()).unwrap()
    } else {
        kind
    };
    let (leaves, branches): (&[&str], &[&str]) = match kind {
        'I' => (
            &["0", "1", "2", "(-1)", "7", "n", "n", "port"],
            &[
                "(%I + %I)",
                "(%I - %I)",
                "(%I * %I)",
                "(%I / %I)",
                "(%I % %I)",
                "(%I << %I)",
                "%S.len",
                "%A.len()",
                "len(%M)",
                "%S.index_of(%S)",
                "(if %B { %I } else { %I })",
                "%A.reduce(|sum, x| sum + n, %I)",
                "twice(%I)",
                "(switch %I { 0 => %I, 1 | 2 if %B => %I, -5..5 => { %T; %I } _ => %I })",
                "({ %T; %I })",
                "(%M.k ?? %I)",
            ],
        ),
        'S' => (
            &[r#""""#, r#""a""#, r#""b/é😀""#, r#"" a,b ""#, "s", "s", "storedPath"],
            &[
                "(%S + %Y)",
                "`<${%Y}>`",
                "%S.to_upper()",
                "%S.sub_string(%I, %I)",
                "%S[%I..%I]",
                "%Y.to_string()",
                "type_of(%Y)",
                r#"replace_all(%S, "(a)|/", %S)"#,
                "join(%S, %S)",
                "(%S - %S)",
                "({ %T; %S })",
            ],
        ),
        'A' => (
            &["[]", "[2, 1, 2]", "a", "a", "global::K[1]"],
            &[
                "[%Y, %Y]",
                "(%A + %A)",
                "%A.map(%F)",
                "%A.filter(%F)",
                "%S.split(%S)",
                "%M.values()",
                "%S.to_chars()",
                "map(%A, %F)",
                "[%A[%I]]",
                "[%A.find(%F)]",
                "[f.call(%Y)]",
                "[%P.call(%F)]",
                "[%M?.k?.j]",
                "[%P.pop()]",
                "[for x in %A { %T; if %B { break x } }]",
                "[attempt(%F, %Y)]",
            ],
        ),
        'M' => (
            &["#{}", "#{ k: 1 }", "m", "m"],
            &["#{ k: %Y, j: %Y }", "(%M + %M)", "%M.filter(%F)", "%M.map(%F)"],
        ),
        'B' => (
            &["true", "false", "docs", "(n > 1)"],
            &[
                "(%Y == %Y)",
                "(%I < %I)",
                "(%S >= %S)",
                "(%B && %B)",
                "(%B || %B)",
                "(!%B)",
                "(%Y in %A)",
                "(%S in %M)",
                "%A.some(%F)",
            ],
        ),
        'F' => (
            &["(|x| x)", "(|| this)", "twice", "f"],
            &[
                "(|x| %Y)",
                "(|x| %B)",
                "(|n| { %T; n })",
                "(|x, n| [x, %I])",
                "(|| { this = %Y })",
                "(|x| { if %B { return %Y } %T })",
            ],
        ),
        'P' => (
            &["n", "s", "a", "m", "m.k", "a[0]"],
            &["a[%I]", "m[%S]", "m.k.j", "a[%I][%I]", "s[%I..%I]", "m?.j[%I]"],
        ),
        _ => (
            &["n += 1", "a.push(n)", "s += n", "debug(n)"],
            &[
                "n = %I",
                "s = %S",
                "a = %A",
                "m = %M",
                "f = %F",
                "%P = %Y",
                "%P += %Y",
                "a.push(%Y)",
                "push(a, %Y)",
                "%P.change(%Y)",
                "s.replace(%S, %S)",
                "%P.clear()",
                "a.retain(%F)",
                "a.for_each(%F)",
                "a.insert(%I, %Y)",
                "m.remove(%S)",
                "debug(%Y)",
                "{ let n = %I; %T; %T }",
                "{ let a = %A; %T; let a = %A; %T }",
                "if %B { %T } else { %T }",
                "if %B { throw %Y }",
                "for (n, i) in 0..3 { %T; if %B { continue } %T }",
                "for s in %A { %T; %T }",
                "{ let i = 0; while i < 3 { i += 1; try { %T; if %B { break } } catch { continue } } }",
                "{ let i = 0; do { i += 1; %T } until i > 1 || %B }",
                "try { %T; %T } catch (e) { debug(e); %T }",
                "try { %T } catch { %T; throw }",
            ],
        ),
    };
    let options = if depth == 0 || kind != 'T' && rng.u8(..3) == 0 { leaves } else { branches };
    let template = pick(rng, options);
    expand(rng, template, depth.saturating_sub(1))
}

fn program(rng: &mut Rng) -> String {
    let mut text = String::from(
        "const K = [1, [2]];
        fn twice(x) { x + x }
        fn change(x) { let old = this; this = x; old }
        fn attempt(f, x) { try { f.call(x) } catch (e) { return e } }
        let n = 2; let s = \"a/b\"; let a = [1, \"b\", [3]]; let m = #{ k: #{ j: 1 } }; let f = |x| [x];\n",
    );
    for _ in 0..8 {
        text += &expand(rng, "try { %T } catch (e) { debug(e) }\ndebug([n, s, a, m]);\n", 4);
    }
    text
}

fn accepted(scripts: Vec<Script>) -> Vec<Script> {
    let refused: HashSet<usize> =
        compile(&scripts, &ANSWERS).unwrap_err().into_iter().map(|(number, _)| number).collect();
    scripts
        .into_iter()
        .enumerate()
        .filter(|(number, _)| !refused.contains(number))
        .map(|(_, script)| script)
        .collect()
}

#[test]
fn generated_programs_agree() {
    let mut rng = rng();
    let scripts = accepted((0..600).map(|_| resolver(program(&mut rng))).collect());
    assert!(scripts.len() > 250, "only {} programs compile", scripts.len());
    let outputs = agreed(&scripts, 50);
    let failures: usize = outputs.iter().map(|output| output.matches("\"error\": ").count()).sum();
    assert!(
        (scripts.len() / 2..scripts.len() * 6).contains(&failures),
        "{failures} errors in {} programs",
        scripts.len()
    );
}

#[test]
fn the_compiler_never_panics_on_damaged_scripts() {
    let mut rng = rng();
    let oddities = "( ) [ ] { } . ?. ?[ :: ! | || ` ${ \" ' \\ , ; => .. ..= 1.5 this fn let const switch break return import export \
        global:: Fn call curry eval #{ /* // \n \u{FEFF} é _ = private";
    let words: Vec<&str> =
        oddities.split(' ').chain(OVERLOADS.iter().map(|overload| overload.name).step_by(9)).collect();
    let scripts = (0..4000).map(|_| {
        let mut text: Vec<char> =
            expand(&mut rng, "let n; let s; let a; let m; let f; %T", 2).chars().collect();
        for _ in 0..rng.u8(1..4) {
            let start = rng.usize(30..=text.len());
            let end = text.len().min(start + rng.usize(..3));
            text.splice(start..end, pick(&mut rng, &words).chars());
        }
        resolver(text.into_iter().collect::<String>())
    });
    let accepted = accepted(scripts.collect());
    assert!(accepted.len() > 20, "only {} scripts survive", accepted.len());
    agreed(&accepted, accepted.len());
}
