//! The grammar of a POSIX shell, with the few forms of Bash that start scripts are fond of.

pub(super) type List = Vec<Chain>;

/// Pipelines joined by `&&` and `||`.
#[derive(Debug)]
pub(super) struct Chain {
    pub first: Pipeline,
    /// Each with the outcome of what came before, on which it runs.
    pub rest: Vec<(bool, Pipeline)>,
    pub background: bool,
}

#[derive(Debug)]
pub(super) struct Pipeline {
    pub negated: bool,
    pub commands: Vec<Command>,
    /// As written, for messages.
    pub text: String,
}

#[derive(Debug)]
pub(super) struct Command {
    pub form: Form,
    pub input: Option<Input>,
    /// Whether its standard output goes elsewhere.
    pub diverted: bool,
}

#[derive(Debug)]
pub(super) enum Input {
    File(Word),
    /// A here-document, or the like.
    Other,
}

#[derive(Debug)]
pub(super) enum Form {
    Simple(Vec<Assignment>, Vec<Word>),
    /// Conditions with their branches; `else` has an empty condition.
    If(Vec<(List, List)>),
    /// The outcome on which it goes on, the condition and the body.
    While(bool, List, List),
    For(String, Vec<Word>, List),
    Case(Word, Vec<(Vec<Word>, List)>),
    Group(List),
    Subshell(List),
    Function(String, std::rc::Rc<Command>),
    /// `[[ ... ]]`
    Test(Vec<Word>),
    /// `(( ... ))`
    Arithmetic,
}

#[derive(Debug)]
pub(super) struct Assignment {
    pub name: String,
    pub appends: bool,
    pub is_array: bool,
    /// One word, unless it is an array.
    pub values: Vec<Word>,
}

#[derive(Debug, Default)]
pub(super) struct Word(pub Vec<Piece>);

#[derive(Debug)]
pub(super) struct Piece {
    pub quoted: bool,
    pub kind: Kind,
}

#[derive(Debug)]
pub(super) enum Kind {
    Text(String),
    /// A name, an operator such as `:-` or `##` or none, and its operand.
    Parameter(String, &'static str, Word),
    /// `${name[@]}`
    Elements(String),
    Output(List),
    /// An expansion that is not followed, as written.
    Other(String),
}

impl Word {
    pub(super) fn push(&mut self, quoted: bool, kind: Kind) {
        match (self.0.last_mut(), kind) {
            (Some(Piece { quoted: same, kind: Kind::Text(text) }), Kind::Text(more)) if *same == quoted => {
                text.push_str(&more);
            }
            (_, kind) => self.0.push(Piece { quoted, kind }),
        }
    }

    /// The text of a word without quotes and expansions.
    pub(super) fn bare(&self) -> Option<&str> {
        match &self.0[..] {
            [Piece { quoted: false, kind: Kind::Text(text) }] => Some(text),
            _ => None,
        }
    }
}

/// How many bytes at the start of `text` make a variable's name.
pub(super) fn name_length(text: &str) -> usize {
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len());
    if text.starts_with(|c: char| c.is_ascii_digit()) { 0 } else { length }
}
