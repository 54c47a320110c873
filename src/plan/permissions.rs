//! Reads `_JarX_Permissions`.

use super::entry::Permissions;
use crate::error::Problem;
use crate::manifest::Header;
use crate::manifest::tokens::{self, Token};

#[derive(Clone, Copy, Debug)]
pub(super) enum Declared {
    /// `read=`, `write=`, `execute=`: for files only.
    Usages(Permissions),
    Octal(u32),
    Source,
}

pub(super) fn parse(header: &Header) -> Result<Declared, Problem> {
    let malformed = |why: String| {
        header
            .error(why)
            .help("write `0755`, `source`, or usages such as `read=all, write=owner, execute=none`")
    };
    let mut tokens = tokens::split(header)?;
    if let [Token::Atom(word)] = &tokens[..] {
        return match u32::from_str_radix(word, 8) {
            Ok(mode @ ..=0o777) if word.len() >= 3 => Ok(Declared::Octal(mode)),
            Ok(0o1000..) => Err(malformed("the setuid, setgid and sticky bits cannot be set".to_owned())),
            _ if word.eq_ignore_ascii_case("source") => Ok(Declared::Source),
            _ => Err(malformed(format!("`{word}` is not a set of permissions"))),
        };
    }

    tokens.retain(|token| *token != Token::Special(','));
    let mut declared = Permissions::default();
    for assignment in tokens.chunks(3) {
        let [Token::Atom(usage), Token::Special('='), Token::Atom(whom)] = assignment else {
            return Err(malformed(format!("`{}` is not a set of permissions", header.value)));
        };
        let mask = match usage.to_ascii_lowercase().as_str() {
            "read" => 0o444,
            "write" => 0o222,
            "execute" => 0o111,
            _ => return Err(malformed(format!("`{usage}` is not `read`, `write` or `execute`"))),
        };
        let granted = match whom.to_ascii_lowercase().as_str() {
            "none" => 0,
            "owner" => 0o700,
            "all" => 0o777,
            _ => return Err(malformed(format!("`{whom}` is not `none`, `owner` or `all`"))),
        };
        if declared.mask & mask != 0 {
            return Err(malformed(format!("`{usage}` is given twice")));
        }
        declared = Permissions { mask, mode: mask & granted }.over(declared);
    }
    Ok(Declared::Usages(declared))
}
