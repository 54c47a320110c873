//! Compiled patterns against the regex crate.

use fastrand::Rng;

use super::generated::{pick, rng};
use super::{agreed, resolver, showing};

fn literal(text: &str) -> String {
    format!(
        "\"{}\"",
        text.chars()
            .map(|c| if c.is_alphanumeric() { c.into() } else { format!("\\U{:08X}", u32::from(c)) })
            .collect::<String>()
    )
}

fn assert_agree(patterns: &[String], texts: &[String], templates: &[&str]) {
    let list = |items: Vec<String>| format!("[{}]", items.join(", "));
    let (texts, templates) = (
        list(texts.iter().map(|text| literal(text)).collect()),
        list(templates.iter().map(|text| literal(text)).collect()),
    );
    let script = |pattern: &String| {
        resolver(format!(
            "/* {pattern:?} */ const P = {}; for text in {texts} {{
                debug([text, matches(text, P), captures(text, P)] + {templates}.map(|t| replace_all(text, P, t)));
            }}",
            literal(pattern)
        ))
    };
    let scripts: Vec<_> = patterns.iter().map(script).collect();
    assert!(agreed(&scripts, 100).iter().all(|output| output.ends_with("=> dir/file.txt")));
}

#[test]
fn written_patterns_agree() {
    let patterns = r"\d+ \w+ \s+ \W \D\S a$ (?m)^\w+$ (?Rm)^.*$ .+ (?s).+ \bé \b \B \<\w|\w\> \b{start-half}. .\b{end-half} (?-u)\w+\b
        (?i)straße (?i)k+ (?i)σ (?i)[a-z]+ (?i-u)k \p{Greek}+ \PL [[:alpha:]]+ [\w--\d]+ [a-z&&[^b]] [^a] [a&&b] \x{1F600} \Aa|c\z
        (?<year>\d{4})-(?P<month>\d\d) (a)|(b) (a)?b (a*)* (a*)+ (a|b)*? (|a)+ (a|){2,3} (?:(a)|b)* (a){0}(b) a{2,}? (?U)a+ (?x)a\ b a| ^ $";
    let texts = [
        "",
        "a",
        "aab\n",
        "ab c\r\nd\re\n",
        "2024-05 ٣٤",
        "é_é\u{301} 😀",
        "STRAẞE Straße",
        "kK\u{212A}ſ",
        "Σσς",
        "\u{85}\u{A0}\u{2028}",
    ];
    let patterns: Vec<_> = patterns
        .replace(r"\ ", r"\x20")
        .split_whitespace()
        .map(String::from)
        .chain([String::new()])
        .collect();
    assert_agree(&patterns, &texts.map(String::from), &["<$0>"]);
}

#[test]
fn replacements_are_read_as_the_regex_crate_reads_them() {
    let templates = [
        "$1",
        "$2$1",
        "$1a",
        "${1}a",
        "$name",
        "${name}_",
        "$name_",
        "$$1",
        "$$$1",
        "$",
        "a$",
        "$-",
        "${",
        "${1",
        "${}",
        "$9",
        "$01",
        "${+1}",
        "${+}",
        "${-1}",
        "$99999999999999999999",
        r"\1",
        "$é",
        "${é}",
        "😀$0😀",
    ];
    assert_agree(&["(?<name>a)(?<é>b)?".into()], &["xabyaz".into()], &templates);
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(
            rng,
            &[
                "a", "a", "b", "é", "😀", ".", "", r"\w", r"\s", "[^a]", "(?i:B)", "^", "$", r"\b", r"\B",
                "(?m:$)", "(?mR:^)",
            ],
        )
        .into();
    }
    let [one, other] = [(); 2].map(|()| {
        let shallower = depth - 1 - u32::from(depth > 1 && rng.bool());
        pattern(rng, shallower)
    });
    match rng.u8(..7) {
        0 | 1 => one + other.as_str(),
        2 => format!("(?:{one}|{other})"),
        3 => format!("({one})"),
        _ => format!(
            "({one}){}{}",
            pick(rng, &["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]),
            pick(rng, &["", "", "?"])
        ),
    }
}

#[test]
fn generated_patterns_agree() {
    let mut rng = rng();
    let patterns: Vec<_> = (0..600).map(|_| pattern(&mut rng, 4)).collect();
    let texts: Vec<String> = (0..16)
        .map(|i| (0..i / 2).map(|_| pick(&mut rng, &["a", "a", "b", "é", "😀", " ", "\n", "\r"])).collect())
        .collect();
    assert_agree(&patterns, &texts, &["<$1|$2>"]);
}

#[test]
fn patterns_that_defeat_backtracking_finish() {
    let script =
        showing(r#"let s = ""; s.pad(100000, 'a'); [matches(s, "(a*)*b"), matches(s, "^(a|aa)+$")]"#);
    assert_eq!(agreed(&[resolver(script)], 1), ["[false, true]\n=> dir/file.txt"]);
}
