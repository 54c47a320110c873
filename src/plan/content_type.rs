//! Reads `Content-Type` (RFC 2045) and charset names.

use crate::charset::Charset;
use crate::error::Problem;
use crate::manifest::Header;
use crate::manifest::tokens::{self, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MediaType {
    Lines,
    Characters,
    Bytes,
}

/// The kind of type and, for text, its `charset` parameter.
pub(super) fn parse(header: &Header) -> Result<(MediaType, Option<Charset>), Problem> {
    let malformed = || {
        header
            .error(format!("`{}` is not a media type", header.value))
            .help("write it as `type/subtype`, as in `text/plain; charset=UTF-8`")
    };
    let tokens = tokens::split(header)?;
    let mut parts = tokens.split(|token| *token == Token::Special(';'));
    let Some([Token::Atom(top), Token::Special('/'), Token::Atom(subtype)]) = parts.next() else {
        return Err(malformed());
    };
    if !top.eq_ignore_ascii_case("text") {
        return Ok((MediaType::Bytes, None));
    }

    let mut stored = None;
    for parameter in parts.filter(|parameter| !parameter.is_empty()) {
        let [Token::Atom(name), Token::Special('='), value @ ..] = parameter else {
            return Err(malformed());
        };
        let value = match value {
            [Token::Atom(value) | Token::Quoted(value)] => value.clone(),
            // Some charset names have a colon, which JarX takes without quotes.
            [Token::Atom(left), Token::Special(':'), Token::Atom(right)] => format!("{left}:{right}"),
            _ => return Err(malformed()),
        };
        if stored.is_none() && name.eq_ignore_ascii_case("charset") {
            stored = Some(charset(&value, header)?);
        }
    }
    let plain = subtype.eq_ignore_ascii_case("plain");
    Ok((if plain { MediaType::Lines } else { MediaType::Characters }, stored))
}

pub(super) fn charset(name: &str, header: &Header) -> Result<Charset, Problem> {
    Charset::for_name(name).ok_or_else(|| {
        header.error(format!("unknown charset `{name}`")).suggest(
            name,
            Charset::all().map(Charset::name),
            "use one of Java's names, such as UTF-8, ISO-8859-1 or windows-1252",
        )
    })
}
