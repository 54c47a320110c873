//! JSON. The other half is `library/json.rhai`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::{Captures, Regex};
use rhai::{Array, Dynamic, EvalAltResult, Map, Position};
use serde_json::value::RawValue;

use super::engine::Outcome;

const MAX_DEPTH: usize = 100;

pub(super) fn parse(text: &str) -> Outcome<Dynamic> {
    // Half of a surrogate pair becomes U+FFFD. A broken escape is cut, so that the error has its line.
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"\\u[dD][89abAB]XX\\u[dD][c-fC-F]XX|(\\u[dD][89a-fA-F]XX)|\\uXXXX|(\\u)|\\.";
        Regex::new(&pattern.replace('X', "[[:xdigit:]]")).expect("the pattern is valid")
    });
    let text =
        ESCAPE.replace_all(text.strip_prefix('\u{feff}').unwrap_or(text), |escape: &Captures| {
            match (escape.get(1), escape.get(2)) {
                (Some(_), _) => r"\uFFFD".into(),
                (_, Some(_)) => r"\?".into(),
                _ => escape[0].to_owned(),
            }
        });
    value(serde_json::from_str(&text).map_err(malformed)?, 0)
}

/// Takes each value as it is written, since a number may have to stay so.
fn value(raw: &RawValue, depth: usize) -> Outcome<Dynamic> {
    if depth > MAX_DEPTH {
        return Err(EvalAltResult::ErrorStackOverflow(Position::NONE).into());
    }
    let text = raw.get();
    Ok(match text.as_bytes() {
        [b'{', ..] => {
            let entries: BTreeMap<String, &RawValue> = serde_json::from_str(text).map_err(malformed)?;
            let entries = entries.into_iter().map(|(key, raw)| Ok((key.into(), value(raw, depth + 1)?)));
            entries.collect::<Outcome<Map>>()?.into()
        }
        [b'[', ..] => {
            let items: Vec<&RawValue> = serde_json::from_str(text).map_err(malformed)?;
            items.into_iter().map(|raw| value(raw, depth + 1)).collect::<Outcome<Array>>()?.into()
        }
        [b'"', ..] => serde_json::from_str::<String>(text).map_err(malformed)?.into(),
        b"null" => Dynamic::UNIT,
        b"true" | b"false" => (text == "true").into(),
        _ => text.parse::<i64>().ok().filter(|_| text != "-0").map_or_else(|| text.into(), Dynamic::from),
    })
}

fn malformed(error: serde_json::Error) -> String {
    // A newline counts as the start of the next line.
    let line = if error.column() == 0 { error.line().saturating_sub(1) } else { error.line() };
    format!("the text is not valid JSON (line {})", line.max(1))
}
