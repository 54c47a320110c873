//! Splits a structured value into the tokens of RFC 822, as RFC 2045 amends them.

use super::Header;
use crate::error::Problem;

const SPECIALS: &str = "()<>@,;:\\\"/[]?=";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Atom(String),
    /// The text between the quotes, its backslashes resolved.
    Quoted(String),
    Special(char),
}

/// The tokens of a header's value, without its comments.
pub(crate) fn split(header: &Header) -> Result<Vec<Token>, Problem> {
    let unclosed = |what, closer| {
        header
            .error(format!("a {what} in {} is never closed", header.name))
            .help(format!("add the missing `{closer}`"))
    };
    let mut tokens = Vec::new();
    let mut chars = header.value.chars().peekable();
    while let Some(first) = chars.next() {
        match first {
            '"' => {
                let mut text = String::new();
                loop {
                    match chars.next().ok_or_else(|| unclosed("quoted string", '"'))? {
                        '"' => break,
                        '\\' => text.extend(chars.next()),
                        c => text.push(c),
                    }
                }
                tokens.push(Token::Quoted(text));
            }
            '(' => {
                let mut depth = 1_usize;
                while depth > 0 {
                    match chars.next().ok_or_else(|| unclosed("comment", ')'))? {
                        '(' => depth += 1,
                        ')' => depth -= 1,
                        '\\' => drop(chars.next()),
                        _ => {}
                    }
                }
            }
            _ if first.is_whitespace() => {}
            _ if SPECIALS.contains(first) => tokens.push(Token::Special(first)),
            _ => {
                let mut atom = String::from(first);
                while let Some(c) = chars.next_if(|&c| !c.is_whitespace() && !SPECIALS.contains(c)) {
                    atom.push(c);
                }
                tokens.push(Token::Atom(atom));
            }
        }
    }
    Ok(tokens)
}
