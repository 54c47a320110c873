//! Translates the pattern of a question from `regex` syntax to Java's, in which much means something else.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::error::Problem;

/// What a whole answer must match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub written: String,
    pub for_java: String,
}

impl Pattern {
    pub(super) fn parse(written: &str) -> Result<Self, Problem> {
        let hir = regex_syntax::parse(written).map_err(|cause| {
            let cause = cause.to_string();
            let reason = cause.lines().last().unwrap_or_default().trim_start_matches("error: ");
            Problem::error(format!("the pattern is not valid: {reason}"))
        })?;
        let for_java = translate(&hir).ok_or_else(|| {
            Problem::error("the pattern has a boundary other than `^` and `$`")
                .help("leave it out: the whole answer must match in any case")
        })?;
        Ok(Self { written: written.to_owned(), for_java })
    }

    pub(super) fn matches(&self, answer: &str) -> bool {
        regex::Regex::new(&format!("^(?:{})$", self.written)).is_ok_and(|whole| whole.is_match(answer))
    }
}

fn translate(hir: &Hir) -> Option<String> {
    let escaped = |c: char| format!("\\x{{{:x}}}", u32::from(c));
    let range = |start, end| format!("{}-{}", escaped(start), escaped(end));
    let set = |ranges: String| if ranges.is_empty() { "(?!)".to_owned() } else { format!("[{ranges}]") };
    let each = |parts: &[Hir]| parts.iter().map(translate).collect::<Option<Vec<_>>>();
    Some(match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().map(escaped).collect(),
        HirKind::Class(Class::Unicode(class)) => {
            set(class.iter().map(|it| range(it.start(), it.end())).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            set(class.iter().map(|it| range(it.start().into(), it.end().into())).collect())
        }
        HirKind::Look(Look::Start) => "\\A".to_owned(),
        HirKind::Look(Look::End) => "\\z".to_owned(),
        HirKind::Look(_) => return None,
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map(|most| most.to_string()).unwrap_or_default();
            format!("(?:{}){{{},{most}}}", translate(&repetition.sub)?, repetition.min)
        }
        HirKind::Capture(capture) => translate(&capture.sub)?,
        HirKind::Concat(parts) => each(parts)?.concat(),
        HirKind::Alternation(parts) => format!("(?:{})", each(parts)?.join("|")),
    })
}
