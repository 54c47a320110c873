//! Checks that a template refers only to variables that the recipient will have.

use std::collections::BTreeMap;
use std::io::Read;

use super::text::{NAME_LIMIT, Reference, Scope, unclosed};
use crate::charset::Charset;
use crate::error::{Place, Problem, Problems};
use crate::plan::{Content, Entry, Kind};

/// A file that was never meant as a template may have thousands of different `${...}`.
const NAMES_KEPT: usize = 1000;

/// Returns the variables that it uses.
pub(super) fn check(entry: &Entry, scope: Scope, problems: &mut Problems) -> Vec<Reference> {
    let origin = entry.origin().display().to_string();
    let Some(scanner) = problems.take(scan(entry)) else { return Vec::new() };
    if let Some(line) = scanner.unclosed {
        problems.push(unclosed().at(&Place::new(&*origin, line, "${")));
    }
    let mut used = Vec::new();
    for (name, &line) in &scanner.names {
        let place = Place::new(&*origin, line, &format!("${{{name}}}"));
        used.extend(problems.take(scope.find(name).map_err(|problem| problem.at(&place))));
    }
    let secret = scanner.names.keys().find(|name| scope.is_secret(name));
    if let Some(secret) = secret.filter(|_| entry.handling.usual_mode() & 0o004 != 0) {
        let message = format!("{} will hold the secret `{secret}`, and everyone may read it", entry.name);
        problems.push(Problem::warning(message).at(&entry.place).help("give it `_JarX_Permissions: 0600`"));
    }
    used
}

fn scan(entry: &Entry) -> Result<Scanner, Problem> {
    let (charset, declared) = match entry.handling.kind {
        Kind::File(Content::Characters(charsets) | Content::Lines(charsets, _)) => (charsets.unpacked, true),
        _ => (None, false),
    };
    let mut decoder = charset.unwrap_or(Charset::UTF_8).decoder();
    let mut scanner = Scanner { line: 1, ..Scanner::default() };
    // Packing reports a file that cannot be read, and one that is not in its declared charset.
    let Ok(mut source) = entry.source.open() else { return Ok(scanner) };
    let (mut buffer, mut text) = (vec![0; 1 << 16], String::new());
    while let Ok(got) = source.read(&mut buffer) {
        let decoded = decoder.decode(&buffer[..got], got == 0, &mut text);
        if !declared && (decoded.is_err() || text.contains('\0')) {
            return Err(Problem::error(format!("the template {} is not UTF-8 text", entry.name))
                .at(&entry.place)
                .help("give it `Content-Type: text/plain`, and its charset in `_JarX_CharsetWhenUnpacked`"));
        }
        text.drain(..).for_each(|c| scanner.read(c));
        if got == 0 || decoded.is_err() {
            break;
        }
    }
    // The end of the file ends a name as the end of a line does.
    scanner.read('\n');
    Ok(scanner)
}

#[derive(Default)]
struct Scanner {
    line: usize,
    dollars: usize,
    /// What has followed an open `${`.
    name: Option<String>,
    /// Each with the line of its first use.
    names: BTreeMap<String, usize>,
    unclosed: Option<usize>,
}

impl Scanner {
    fn read(&mut self, c: char) {
        match self.name.take() {
            Some(name) if c == '}' && self.names.len() < NAMES_KEPT => {
                self.names.entry(name).or_insert(self.line);
            }
            Some(_) if c == '}' => {}
            Some(name) if c == '\n' || name.len() > NAME_LIMIT => {
                self.unclosed.get_or_insert(self.line);
            }
            Some(mut name) => {
                name.push(c);
                self.name = Some(name);
            }
            None if c == '{' && self.dollars == 1 => self.name = Some(String::new()),
            None => {}
        }
        self.dollars = if c == '$' { self.dollars + 1 } else { 0 };
        self.line += usize::from(c == '\n');
    }
}
