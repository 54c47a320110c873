//! Turns words into strings.

use super::shell::Shell;
use super::syntax::{Kind, Word};
use super::world::{self, ELEMENT, PROCESS, VARIABLE, is_unknown};

const LENGTH_LIMIT: usize = 1 << 18;

/// A word on its way to being split.
enum Chunk {
    Quoted(String),
    /// Unquoted text, which may be a pattern.
    Bare(String),
    /// The unquoted result of an expansion, which is split too.
    Loose(String),
    /// Between two of `"$@"`.
    Break,
}

/// One field, both as text and as a pattern.
#[derive(Default)]
struct Field {
    text: String,
    pattern: String,
    is_pattern: bool,
}

impl Field {
    fn push(&mut self, text: &str, quoted: bool) {
        self.text.push_str(text);
        self.is_pattern |= !quoted && text.contains(['*', '?', '[']);
        for c in text.chars() {
            self.pattern.extend((quoted && "*?[\\".contains(c)).then_some('\\').into_iter().chain([c]));
        }
    }
}

impl Shell<'_> {
    /// With splitting, and the names of files for patterns.
    pub(super) fn fields(&mut self, words: &[Word]) -> Vec<String> {
        let mut fields: Vec<Field> = Vec::new();
        for word in words {
            let mut open = None::<Field>;
            for chunk in self.chunks(word) {
                match chunk {
                    Chunk::Quoted(text) => open.get_or_insert_default().push(&text, true),
                    Chunk::Bare(text) => open.get_or_insert_default().push(&text, false),
                    Chunk::Break => fields.extend(open.take()),
                    Chunk::Loose(text) => {
                        let separators = self.state.variables.get("IFS").map_or(" \t\n", |it| it);
                        for (position, part) in
                            text.split(|c| separators.contains(c) || c == ELEMENT).enumerate()
                        {
                            fields.extend(open.take_if(|_| position > 0));
                            if !part.is_empty() {
                                open.get_or_insert_default().push(part, false);
                            }
                        }
                    }
                }
            }
            fields.extend(open);
        }
        let names = |field: Field| {
            let files = field.is_pattern.then(|| self.world.glob(&self.state.directory, &field.pattern));
            files.filter(|files| !files.is_empty()).unwrap_or(vec![field.text])
        };
        fields.into_iter().flat_map(names).take(100_000).collect()
    }

    pub(super) fn text(&mut self, word: &Word) -> String {
        self.whole(word).text
    }

    pub(super) fn pattern(&mut self, word: &Word) -> String {
        self.whole(word).pattern
    }

    fn whole(&mut self, word: &Word) -> Field {
        let mut field = Field::default();
        for chunk in self.chunks(word) {
            match chunk {
                Chunk::Quoted(text) => field.push(&text, true),
                Chunk::Bare(text) | Chunk::Loose(text) => field.push(&text, false),
                Chunk::Break => field.push(" ", true),
            }
        }
        field
    }

    fn chunks(&mut self, word: &Word) -> Vec<Chunk> {
        let mut chunks = Vec::new();
        for piece in &word.0 {
            let values = match &piece.kind {
                Kind::Text(text) if !piece.quoted => {
                    chunks.push(Chunk::Bare(text.clone()));
                    continue;
                }
                Kind::Text(text) => vec![text.clone()],
                Kind::Parameter(name, "", _) if name == "@" => self.state.arguments.clone(),
                Kind::Parameter(name, "", _) if self.value(name).is_none() && is_in_property(&chunks) => {
                    vec![format!("{}{name}{}", VARIABLE[0], VARIABLE[1])]
                }
                Kind::Parameter(name, operator, operand) => match self.parameter(name, operator, operand) {
                    Some(value) => vec![value],
                    None => {
                        let operand = self.chunks(operand).into_iter();
                        chunks.push(if piece.quoted {
                            Chunk::Quoted(String::new())
                        } else {
                            Chunk::Loose(String::new())
                        });
                        chunks.extend(
                            operand
                                .map(|it| if let Chunk::Bare(text) = it { Chunk::Loose(text) } else { it }),
                        );
                        continue;
                    }
                },
                Kind::Elements(name) => {
                    self.value(name).unwrap_or_default().split_terminator(ELEMENT).map(String::from).collect()
                }
                Kind::Output(list) => vec![self.output_of(list).trim_end_matches('\n').to_owned()],
                Kind::Other(text) => vec![self.unknowns.add(text.clone())],
            };
            for (position, mut value) in values.into_iter().enumerate() {
                self.spend(value.len() / 256);
                if value.len() > LENGTH_LIMIT {
                    value = self.unknowns.add("a value of more than 256 KiB".to_owned());
                }
                chunks.extend((position > 0).then_some(Chunk::Break));
                chunks.push(if piece.quoted { Chunk::Quoted(value) } else { Chunk::Loose(value) });
            }
        }
        chunks
    }

    /// `None` where the operand takes the parameter's place.
    fn parameter(&mut self, name: &str, operator: &str, operand: &Word) -> Option<String> {
        let value = self.value(name).map(|value| value.trim_end_matches(ELEMENT).replace(ELEMENT, " "));
        let is_set = value.as_ref().is_some_and(|value| !value.is_empty() || !operator.starts_with(':'));
        let value = value.unwrap_or_default();
        Some(match operator.trim_start_matches(':') {
            "-" if !is_set => return None,
            "+" if is_set => return None,
            "+" => String::new(),
            "=" if !is_set => {
                let value = self.text(operand);
                self.state.variables.insert(name.to_owned(), value.clone());
                value
            }
            "#" | "##" | "%" | "%%" => {
                let pattern = self.pattern(operand);
                if value.contains(is_unknown) || pattern.contains(is_unknown) || value.len() > 4096 {
                    return Some(self.unknowns.add(format!("${{{name}{operator}...}}")));
                }
                trim(&value, operator, &pattern).to_owned()
            }
            _ => value,
        })
    }

    fn value(&mut self, name: &str) -> Option<String> {
        let arguments = &self.state.arguments;
        match name {
            "0" => Some(self.state.script.clone()),
            "BASH_SOURCE" => Some(self.state.source.clone()),
            "@" | "*" => Some(arguments.join(" ")),
            "#" => Some(arguments.len().to_string()),
            "?" => match self.state.status {
                Some(succeeded) => Some(u8::from(!succeeded).to_string()),
                None => Some(self.unknowns.add("$?".to_owned())),
            },
            "$" | "!" => Some(PROCESS.to_owned()),
            "PWD" => Some(self.state.directory.clone()),
            _ => match name.parse::<usize>() {
                Ok(number) => arguments.get(number.wrapping_sub(1)).cloned(),
                Err(_) => self.state.variables.get(name).cloned(),
            },
        }
    }
}

/// Whether what comes next is part of the value of a `-D`.
fn is_in_property(chunks: &[Chunk]) -> bool {
    let text = |chunk| match chunk {
        &Chunk::Quoted(ref text) | &Chunk::Bare(ref text) | &Chunk::Loose(ref text) => text.as_str(),
        Chunk::Break => " ",
    };
    let before: String = chunks.iter().map(text).collect();
    before.rsplit(' ').next().is_some_and(|word| word.starts_with("-D") && word.contains('='))
}

fn trim<'a>(value: &'a str, operator: &str, pattern: &str) -> &'a str {
    let matches = world::matcher(pattern);
    let mut halves = (0..=value.len()).filter_map(|middle| value.split_at_checked(middle));
    let kept = match operator {
        "#" => halves.find(|(start, _)| matches(start)).map(|(_, end)| end),
        "##" => halves.rfind(|(start, _)| matches(start)).map(|(_, end)| end),
        "%" => halves.rfind(|(_, end)| matches(end)).map(|(start, _)| start),
        _ => halves.find(|(_, end)| matches(end)).map(|(start, _)| start),
    };
    kept.unwrap_or(value)
}
