//! Reads a script's commands.

use std::rc::Rc;

use super::syntax::{Assignment, Chain, Command, Form, Input, Kind, List, Pipeline, Word, name_length};

const DEPTH_LIMIT: usize = 40;
const CLOSERS: [&str; 8] = ["then", "else", "elif", "fi", "do", "done", "esac", "}"];
const REDIRECTIONS: [&str; 12] = ["<<<", "<<-", "<<", "<&", "<>", "<", "&>>", "&>", ">>", ">&", ">|", ">"];

/// `None` stands for a fault at the place that the parser has reached.
pub(super) struct Parser<'a> {
    pub rest: &'a str,
    depth: usize,
    /// The last lines of the here-documents that begin after this line.
    documents: Vec<String>,
}

/// Fails with the number of the line that makes no sense.
pub(super) fn parse(text: &str) -> Result<List, usize> {
    let mut parser = Parser { rest: text, depth: 0, documents: Vec::new() };
    let list = parser.list().filter(|_| parser.rest.is_empty());
    list.ok_or_else(|| text[..text.len() - parser.rest.len()].matches('\n').count() + 1)
}

pub(super) fn ends_word(c: char) -> bool {
    " \t\n;&|()<>".contains(c)
}

impl<'a> Parser<'a> {
    pub(super) fn eat(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Runs a part of the grammar that may contain itself.
    pub(super) fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let parsed = if self.depth > DEPTH_LIMIT { None } else { part(self) };
        self.depth -= 1;
        parsed
    }

    /// The commands between backquotes.
    pub(super) fn inner(&self, text: &str) -> Option<List> {
        let mut parser = Parser { rest: text, depth: self.depth, documents: Vec::new() };
        parser.list().filter(|_| parser.rest.is_empty())
    }

    fn blanks(&mut self) {
        while self.eat(" ") || self.eat("\t") || self.eat("\\\n") {}
        if self.rest.starts_with('#') {
            self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
        }
    }

    fn lines(&mut self) {
        self.blanks();
        while self.eat("\n") {
            for last in std::mem::take(&mut self.documents) {
                while let Some(line) = self.rest.split_inclusive('\n').next()
                    && self.take(line.len()).trim() != last
                {}
            }
            self.blanks();
        }
    }

    fn at(&self, keyword: &str) -> bool {
        self.rest.strip_prefix(keyword).is_some_and(|rest| rest.chars().next().is_none_or(ends_word))
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.blanks();
        self.at(keyword) && self.eat(keyword)
    }

    fn at_word(&mut self) -> bool {
        self.blanks();
        self.rest.starts_with(|c| !ends_word(c)) || self.rest.starts_with("<(")
    }

    fn at_end_of_branch(&self) -> bool {
        self.rest.starts_with(";;") || self.rest.starts_with(";&")
    }

    pub(super) fn list(&mut self) -> Option<List> {
        self.nested(|parser| {
            let mut list = Vec::new();
            loop {
                parser.lines();
                let closed = parser.rest.starts_with(')') || CLOSERS.iter().any(|closer| parser.at(closer));
                if closed || parser.rest.is_empty() || parser.at_end_of_branch() {
                    return Some(list);
                }
                list.push(parser.chain()?);
            }
        })
    }

    fn list_before(&mut self, closer: &str) -> Option<List> {
        self.list().filter(|_| self.eat(closer))
    }

    fn chain(&mut self) -> Option<Chain> {
        let (first, mut rest) = (self.pipeline()?, Vec::new());
        while let Some(outcome) = self.eat("&&").then_some(true).or_else(|| self.eat("||").then_some(false)) {
            self.lines();
            rest.push((outcome, self.pipeline()?));
        }
        let background = self.eat("&");
        if !self.at_end_of_branch() {
            self.eat(";");
        }
        Some(Chain { first, rest, background })
    }

    fn pipeline(&mut self) -> Option<Pipeline> {
        let start = self.rest;
        let negated = self.keyword("!");
        let mut commands = vec![self.command()?];
        while !self.rest.starts_with("||") && (self.eat("|&") || self.eat("|")) {
            self.lines();
            commands.push(self.command()?);
        }
        let written = start[..start.len() - self.rest.len()].trim().lines().next().unwrap_or_default();
        Some(Pipeline { negated, commands, text: written.chars().take(80).collect() })
    }

    fn command(&mut self) -> Option<Command> {
        let mut command = Command { form: Form::Arithmetic, input: None, diverted: false };
        command.form = if self.keyword("if") {
            self.branches()?
        } else if let Some(keyword) = ["while", "until"].into_iter().find(|it| self.keyword(it)) {
            Form::While(keyword == "while", self.list_before("do")?, self.list_before("done")?)
        } else if self.keyword("for") {
            self.for_loop()?
        } else if self.keyword("case") {
            self.cases()?
        } else if self.keyword("{") {
            Form::Group(self.list_before("}")?)
        } else if self.keyword("[[") {
            self.test()?
        } else if self.eat("((") {
            self.arithmetic().map(|_| Form::Arithmetic)?
        } else if self.eat("(") {
            Form::Subshell(self.list_before(")")?)
        } else if let Some(name) = self.function_head() {
            self.lines();
            Form::Function(name.to_owned(), Rc::new(self.nested(Self::command)?))
        } else {
            self.simple(&mut command)?
        };
        while self.redirection(&mut command)? {}
        Some(command)
    }

    fn branches(&mut self) -> Option<Form> {
        let mut branches = vec![(self.list_before("then")?, self.list()?)];
        while self.keyword("elif") {
            branches.push((self.list_before("then")?, self.list()?));
        }
        if self.keyword("else") {
            branches.push((Vec::new(), self.list()?));
        }
        self.keyword("fi").then_some(Form::If(branches))
    }

    fn for_loop(&mut self) -> Option<Form> {
        self.blanks();
        let counts = self.eat("((") && self.arithmetic().is_some();
        let name = if counts { "" } else { self.take(name_length(self.rest)) };
        self.lines();
        let words = if self.keyword("in") {
            self.words()?
        } else {
            let mut word = Word::default();
            let all = Kind::Parameter("@".to_owned(), "", Word::default());
            word.push(true, if counts { Kind::Other("for ((...))".to_owned()) } else { all });
            vec![word]
        };
        self.eat(";");
        self.lines();
        self.keyword("do").then_some(())?;
        Some(Form::For(name.to_owned(), words, self.list_before("done")?))
    }

    fn cases(&mut self) -> Option<Form> {
        self.blanks();
        let (subject, mut cases) = (self.word()?, Vec::new());
        self.lines();
        self.keyword("in").then_some(())?;
        loop {
            self.lines();
            if self.keyword("esac") {
                return Some(Form::Case(subject, cases));
            }
            self.eat("(");
            let mut patterns = self.words()?;
            while self.eat("|") {
                patterns.extend(self.words()?);
            }
            self.eat(")").then_some(())?;
            cases.push((patterns, self.list()?));
            [";;&", ";;", ";&"].iter().any(|end| self.eat(end));
        }
    }

    fn test(&mut self) -> Option<Form> {
        let mut words = Vec::new();
        loop {
            self.lines();
            if self.keyword("]]") {
                return Some(Form::Test(words));
            }
            let mut word = Word::default();
            match ["&&", "||", "(", ")", "<", ">"]
                .into_iter()
                .find(|operator| self.rest.starts_with(operator))
            {
                // A regular expression has operators of its own.
                _ if words.last().and_then(Word::bare) == Some("=~") => word = self.word_before(" \t\n")?,
                Some(operator) => word.push(false, Kind::Text(self.take(operator.len()).to_owned())),
                None => word = self.at_word().then(|| self.word())??,
            }
            words.push(word);
        }
    }

    /// What stands between `((`, which is eaten, and its `))`.
    pub(super) fn arithmetic(&mut self) -> Option<&'a str> {
        let mut open = 2;
        let end = self.rest.find(|c| {
            open += i32::from(c == '(') - i32::from(c == ')');
            open == 0
        })?;
        Some(self.take(end + 1))
    }

    fn function_head(&mut self) -> Option<&'a str> {
        let start = self.rest;
        let announced = self.keyword("function");
        self.blanks();
        let name = self.take(self.rest.find(|c| ends_word(c) || "=$`\"'".contains(c)).unwrap_or(0));
        self.blanks();
        let has_parentheses = self.eat("(") && (self.blanks(), self.eat(")")).1;
        if name.is_empty() || !announced && !has_parentheses {
            self.rest = start;
            return None;
        }
        Some(name)
    }

    fn simple(&mut self, command: &mut Command) -> Option<Form> {
        let start = self.rest.len();
        let (mut assignments, mut words) = (Vec::new(), Vec::<Word>::new());
        loop {
            if self.redirection(command)? {
                continue;
            }
            if !self.at_word() {
                return (self.rest.len() < start).then_some(Form::Simple(assignments, words));
            }
            let declares = |word: &Word| word.bare().is_some_and(super::builtins::declares);
            let (name, after) = self.rest.split_at(name_length(self.rest));
            let assigns = !name.is_empty() && (after.starts_with('=') || after.starts_with("+="));
            if assigns && words.first().is_none_or(declares) {
                assignments.push(self.assignment()?);
            } else {
                words.push(self.word()?);
            }
        }
    }

    fn assignment(&mut self) -> Option<Assignment> {
        let name = self.take(name_length(self.rest)).to_owned();
        let appends = self.eat("+");
        self.eat("=");
        if !self.eat("(") {
            return Some(Assignment { name, appends, values: vec![self.word()?], is_array: false });
        }
        let mut values = Vec::new();
        while !(self.lines(), self.eat(")")).1 {
            values.push(self.at_word().then(|| self.word())??);
        }
        Some(Assignment { name, appends, values, is_array: true })
    }

    fn words(&mut self) -> Option<Vec<Word>> {
        let mut words = Vec::new();
        while self.at_word() {
            words.push(self.word()?);
        }
        Some(words)
    }

    /// Whether there was one.
    fn redirection(&mut self, command: &mut Command) -> Option<bool> {
        self.blanks();
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let found = REDIRECTIONS.into_iter().find(|operator| after.starts_with(operator));
        let Some(operator) = found.filter(|_| !after.starts_with("<(")) else { return Some(false) };
        let descriptor = self.take(self.rest.len() - after.len());
        self.eat(operator);
        self.blanks();
        let start = self.rest;
        let target = self.at_word().then(|| self.word())??;
        match operator {
            "<" => command.input = Some(Input::File(target)),
            "<<" | "<<-" => {
                self.documents.push(start[..start.len() - self.rest.len()].replace(['\'', '"', '\\'], ""));
                command.input = Some(Input::Other);
            }
            "<<<" | "<&" | "<>" => command.input = Some(Input::Other),
            _ => command.diverted |= matches!(descriptor, "" | "1"),
        }
        Some(true)
    }
}
