//! What the usual programs would print, where that follows from their arguments and the distribution.

use regex::{Captures, Regex};

use super::shell::Shell;
use super::state::Status;
use super::world::{self, ARGUMENTS, JAVA, absolute, is_unknown};

impl Shell<'_> {
    pub(super) fn utility(&mut self, command: &str, arguments: &[String]) -> Status {
        let name = command.rsplit('/').next().unwrap_or_default();
        let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let only_prints = matches!(name, "echo" | "printf");
        let is_known = only_prints || !words.iter().chain([&&*self.input]).any(|it| it.contains(is_unknown));
        let Some((output, status)) = is_known.then(|| self.answer(name, &words)).flatten() else {
            self.print_unknown(name, arguments);
            return None;
        };
        self.state.output.push_str(&output);
        Some(status)
    }

    pub(super) fn print_unknown(&mut self, name: &str, arguments: &[String]) {
        let source = self.input.contains(is_unknown).then(|| self.unknowns.show(self.input.trim()));
        let source = source.map(|it| format!("{} | ", it.trim_start_matches("$(").trim_end_matches(')')));
        let arguments = self.unknowns.show(&arguments.join(" "));
        let unknown = self.unknowns.add(format!(
            "$({}{})",
            source.unwrap_or_default(),
            [name, &arguments].join(" ").trim()
        ));
        self.state.output.push_str(&unknown);
    }

    fn answer(&mut self, name: &str, words: &[&str]) -> Option<(String, bool)> {
        let operands: Vec<&str> = words.iter().copied().filter(|word| !word.starts_with('-')).collect();
        let line = |text: &str| Some((format!("{text}\n"), true));
        let printed = |text: String| Some((text, true));
        match (name, words, &operands[..]) {
            ("echo", ["-n", rest @ ..], _) => printed(rest.join(" ")),
            ("echo", ..) => line(&words.join(" ")),
            ("printf", [format, values @ ..], _) => printed(printf(format, values)?),
            ("pwd", ..) => line(&self.state.directory),
            ("uname", [] | ["-s"], _) => line(self.world.system),
            ("which" | "command" | "type", [_, ..], ["java" | JAVA]) => line(JAVA),
            ("which" | "command" | "type", _, ["cygpath"]) => Some((String::new(), false)),
            ("dirname", _, [path]) => line(match path.trim_end_matches('/').rsplit_once('/') {
                Some(("", _)) => "/",
                Some((directory, _)) => directory,
                None => ".",
            }),
            ("basename", _, [path, endings @ ..]) => {
                let name = path.trim_end_matches('/').rsplit('/').next()?;
                line(endings.first().and_then(|ending| name.strip_suffix(ending)).unwrap_or(name))
            }
            ("readlink", [_], _) => Some((String::new(), false)),
            ("readlink" | "realpath", _, [path]) => line(&absolute(&self.state.directory, path)),
            ("expr", [text], _) => Some((format!("{text}\n"), !matches!(*text, "" | "0"))),
            ("expr", [text, ":", pattern], _) => {
                let expression = basic_expression(&format!("^{}", pattern.trim_start_matches('^')))?;
                let part = |group| {
                    expression.captures(text).and_then(|it| it.get(group)).map_or("", |it| it.as_str())
                };
                let result = if expression.captures_len() > 1 {
                    part(1).to_owned()
                } else {
                    part(0).chars().count().to_string()
                };
                self.answer("expr", &[&result])
            }
            ("ls", [_, ..], [_, ..])
                if operands.iter().all(|path| path.ends_with(".jar")) && !words.contains(&"-l") =>
            {
                let exists =
                    |path: &&str| self.world.is_directory(&absolute(&self.state.directory, path)).is_some();
                let found: String =
                    operands.iter().copied().filter(exists).map(|path| format!("{path}\n")).collect();
                Some((found, operands.iter().all(exists)))
            }
            ("find", [directory, "-name", pattern], _) => {
                let levels = (0..8).map(|depth| format!("{directory}/{}{pattern}", "*/".repeat(depth)));
                let found = levels.flat_map(|pattern| self.world.glob(&self.state.directory, &pattern));
                printed(found.map(|path| path + "\n").collect())
            }
            ("cat", [], _) => printed(self.input.clone()),
            ("cat", [path], _) => self.read(path).map(|text| (text, true)),
            _ => self.filter(name, words),
        }
    }

    fn filter(&self, name: &str, words: &[&str]) -> Option<(String, bool)> {
        let input = &self.input;
        let output = match (name, words) {
            // A script filters the user's arguments only to quote them.
            ("sed", _) if input.trim_end_matches(['\n', 'X']) == ARGUMENTS => input.clone(),
            ("sed", [script] | ["-e", script]) => substitute(script.trim(), input)?,
            ("xargs", ["-n1"]) => {
                shell_words::split(input).ok()?.iter().map(|it| format!("{it}\n")).collect()
            }
            ("tr", ["-d", set]) => input.replace(&unescape(set).chars().collect::<Vec<_>>()[..], ""),
            ("tr", ["[:upper:]", "[:lower:]"] | ["A-Z", "a-z"]) => input.to_ascii_lowercase(),
            ("tr", [from, to] | ["-s", from, to]) if !from.contains(['-', '[']) => {
                let (from, to) = (unescape(from), unescape(to));
                let other =
                    |c| from.chars().position(|it| it == c).and_then(|at| to.chars().take(at + 1).last());
                input.chars().map(|c| other(c).unwrap_or(c)).collect()
            }
            ("head", ["-1" | "-n1"] | ["-n", "1"]) => input.split_inclusive('\n').take(1).collect(),
            ("grep", [options @ .., pattern]) if options.iter().all(|it| matches!(*it, "-q" | "-v")) => {
                let (expression, wanted) = (basic_expression(pattern)?, !options.contains(&"-v"));
                let lines = input.lines().filter(|line| expression.is_match(line) == wanted);
                let found: String = lines.map(|line| format!("{line}\n")).collect();
                let status = !found.is_empty();
                return Some((if options.contains(&"-q") { String::new() } else { found }, status));
            }
            _ => return None,
        };
        Some((output, true))
    }
}

fn unescape(text: &str) -> String {
    text.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t")
}

fn printf(format: &str, values: &[&str]) -> Option<String> {
    let format = unescape(format);
    let parts: Vec<&str> = format.split("%s").collect();
    if parts.iter().any(|part| part.contains(['%', '\\'])) {
        return None;
    }
    let (mut output, mut values) = (String::new(), values.iter().copied().peekable());
    loop {
        output.push_str(parts[0]);
        for part in &parts[1..] {
            output.extend([values.next().unwrap_or_default(), part]);
        }
        if parts.len() == 1 || values.peek().is_none() {
            return Some(output);
        }
    }
}

/// One `s` command of sed.
fn substitute(script: &str, input: &str) -> Option<String> {
    let rest = script.strip_prefix('s')?.trim_end_matches(';');
    let (delimiter, mut escaped) = (rest.chars().next()?, false);
    let delimits = |c| {
        let delimits = c == delimiter && !escaped;
        escaped = c == '\\' && !escaped;
        delimits
    };
    let ["", pattern, replacement, flags @ ("" | "g")] = rest.split(delimits).collect::<Vec<_>>()[..] else {
        return None;
    };
    let expression = basic_expression(pattern)?;
    let replace = |found: &Captures| {
        let (mut text, mut chars) = (String::new(), replacement.chars());
        while let Some(c) = chars.next() {
            match (c, if c == '\\' { chars.next().unwrap_or(c) } else { c }) {
                ('&', _) => text.push_str(&found[0]),
                ('\\', 'n') => text.push('\n'),
                ('\\', digit @ '1'..='9') => {
                    text.extend(found.get(digit as usize - '0' as usize).map(|it| it.as_str()))
                }
                (_, c) => text.push(c),
            }
        }
        text
    };
    let limit = usize::from(flags.is_empty());
    Some(input.lines().map(|line| format!("{}\n", expression.replacen(line, limit, replace))).collect())
}

/// POSIX's basic regular expressions, in which a backslash gives a meaning that it elsewhere takes away.
fn basic_expression(pattern: &str) -> Option<Regex> {
    let (mut translated, mut rest) = (String::new(), pattern);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '[' => {
                let (set, after) = world::split_set(rest)?;
                translated.extend(["[", &set.replace('\\', "\\\\")]);
                rest = after;
            }
            '\\' => {
                let c = rest.chars().next().filter(|c| c.is_ascii_punctuation() && !"<>".contains(*c))?;
                translated.extend((!"(){}".contains(c)).then_some('\\').into_iter().chain([c]));
                rest = rest.strip_prefix(c).filter(|_| !"+?|".contains(c))?;
            }
            _ => translated.extend("(){}+?|".contains(c).then_some('\\').into_iter().chain([c])),
        }
    }
    Regex::new(&translated).ok()
}
