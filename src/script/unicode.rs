//! What the `rhai` engine knows about characters, as tables for the library: a JVM's own knowledge
//! depends on its age.

use std::sync::LazyLock;

use super::node::Node;

/// The table that the library calls by this name.
pub(super) fn table(name: &str) -> Option<Node> {
    static UNPRINTABLE: LazyLock<Vec<i32>> = LazyLock::new(|| {
        // Rust escapes a combining mark only at the start of a string, unless it formats with `{:?}`.
        set('\0'..=char::MAX, |c| c.escape_debug().len() > 2)
    });
    static UPPER: LazyLock<Mapping> = LazyLock::new(|| Mapping::of(char::to_uppercase));
    static LOWER: LazyLock<Mapping> = LazyLock::new(|| Mapping::of(char::to_lowercase));
    // The standard library shows these two properties only in how it lowers a sigma.
    static CASED: LazyLock<Vec<i32>> = LazyLock::new(|| set(alphabets(), |c| makes_sigma_final("", c)));
    static CASE_IGNORABLE: LazyLock<Vec<i32>> = LazyLock::new(|| {
        let tags = '\u{E0000}'..='\u{E01FF}';
        set(alphabets().chain(tags), |c| makes_sigma_final("A", c) && !makes_sigma_final("", c))
    });

    Some(match name {
        "whitespace" => Node::table(&set('\0'..='\u{3FFF}', char::is_whitespace)),
        "unprintable" => Node::table(&UNPRINTABLE),
        "upper_keys" => Node::table(&UPPER.keys),
        "upper_distances" => Node::table(&UPPER.distances),
        "lower_keys" => Node::table(&LOWER.keys),
        "lower_distances" => Node::table(&LOWER.distances),
        "cased" => Node::table(&CASED),
        "case_ignorable" => Node::table(&CASE_IGNORABLE),
        _ => return None,
    })
}

/// The two planes that have letters with a case.
fn alphabets() -> impl Iterator<Item = char> {
    '\0'..='\u{1FFFF}'
}

fn makes_sigma_final(prefix: &str, c: char) -> bool {
    format!("{prefix}{c}Σ").to_lowercase().ends_with('ς')
}

/// Where the set begins, ends, begins again and so on.
fn set(candidates: impl Iterator<Item = char>, member: impl Fn(char) -> bool) -> Vec<i32> {
    let mut bounds = Vec::new();
    for point in candidates.filter(|&c| member(c)).map(|c| c as i32) {
        if bounds.last() == Some(&point) {
            bounds.pop();
        } else {
            bounds.push(point);
        }
        bounds.push(point + 1);
    }
    bounds
}

/// Each character that changes, once for every character that it becomes, and the distance to that.
#[derive(Default)]
struct Mapping {
    keys: Vec<i32>,
    distances: Vec<i32>,
}

impl Mapping {
    fn of<I: Iterator<Item = char>>(change: impl Fn(char) -> I) -> Self {
        let mut mapping = Self::default();
        for c in alphabets().filter(|&c| !change(c).eq([c])) {
            for other in change(c) {
                mapping.keys.push(c as i32);
                mapping.distances.push(other as i32 - c as i32);
            }
        }
        mapping.keys.push(char::MAX as i32 + 1);
        mapping
    }
}
