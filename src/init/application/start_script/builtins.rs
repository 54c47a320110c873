//! The commands that steer the shell itself, the distribution's other scripts, and Java.

use std::collections::BTreeMap;

use super::command_line::GRANTS;
use super::parse::parse;
use super::shell::{Call, Shell};
use super::state::{Jump, State, Status};
use super::world::{JAVA, absolute, is_unknown};

pub(super) fn declares(command: &str) -> bool {
    matches!(command, "export" | "local" | "readonly" | "declare" | "typeset")
}

impl Shell<'_> {
    pub(super) fn declare(&mut self, words: &[String], assigned: impl Iterator<Item = String>) {
        let exports = words[0] == "export" || words.iter().any(|word| word == "-x");
        let is_local = !matches!(&*words[0], "export" | "readonly");
        for word in words[1..].iter().filter(|word| !word.starts_with('-')).cloned().chain(assigned) {
            let (name, value) =
                word.split_once('=').map_or((&*word, None), |(name, value)| (name, Some(value)));
            if let Some(hidden) = self.state.hidden.last_mut().filter(|_| is_local) {
                hidden.push((name.to_owned(), self.state.variables.get(name).cloned()));
            }
            self.state.exported.extend(exports.then(|| name.to_owned()));
            self.state.variables.extend(value.map(|value| (name.to_owned(), value.to_owned())));
        }
    }

    pub(super) fn execute(&mut self, words: &[String]) {
        let is_prefix = |word: &&String| matches!(&***word, "exec" | "nohup" | "env" | "builtin" | "time");
        let (prefixes, words) = words.split_at(words.iter().take_while(is_prefix).count());
        let mut words = words;
        while let Some((name, value)) = words.first().and_then(|word| word.split_once('='))
            && prefixes.last().is_some_and(|prefix| prefix == "env")
        {
            self.state.variables.insert(name.to_owned(), value.to_owned());
            self.state.exported.insert(name.to_owned());
            words = &words[1..];
        }
        let Some((command, arguments)) = words.split_first() else { return };
        self.state.status = self.builtin(command, arguments);
        if prefixes.first().is_some_and(|prefix| prefix == "exec") {
            self.state.jump = Some(Jump::Exit);
        }
    }

    fn builtin(&mut self, command: &str, arguments: &[String]) -> Status {
        let first = arguments.first().map(String::as_str);
        if let Some(body) = self.functions.get(command).cloned() {
            let outer = std::mem::replace(&mut self.state.arguments, arguments.to_vec());
            self.state.hidden.push(Vec::new());
            self.deeper(|shell| shell.command(&body));
            let hidden = self.state.hidden.pop().unwrap_or_default();
            self.state.restore(hidden);
            self.state.jump.take_if(|jump| *jump == Jump::Return);
            self.state.arguments = outer;
            return self.state.status;
        }
        match command {
            ":" | "true" | "trap" | "umask" | "shopt" => {}
            "false" => return Some(false),
            "test" => return self.test(arguments, false),
            "[" => return self.test(arguments.split_last()?.1, false),
            "break" => self.state.jump = Some(Jump::Break),
            "continue" => self.state.jump = Some(Jump::Continue),
            "return" | "exit" => {
                self.state.jump = Some(if command == "exit" { Jump::Exit } else { Jump::Return });
                return first.map_or(self.state.status, |code| code.parse::<u8>().ok().map(|code| code == 0));
            }
            "shift" => {
                let count = first.and_then(|count| count.parse().ok()).unwrap_or(1);
                self.state.arguments.drain(..self.state.arguments.len().min(count));
            }
            "set" if first == Some("--") => self.state.arguments = arguments[1..].to_vec(),
            "set" if first.is_some_and(|it| !it.starts_with(['-', '+'])) => {
                self.state.arguments = arguments.to_vec()
            }
            "set" => {}
            "unset" => self.state.variables.retain(|name, _| !arguments.contains(name)),
            "cd" => {
                let path = arguments.iter().find(|word| !word.starts_with('-'));
                let path = path.or(self.state.variables.get("OLDPWD").filter(|_| first == Some("-")))?;
                let directory = absolute(&self.state.directory, path);
                let before = std::mem::replace(&mut self.state.directory, directory);
                self.state.variables.insert("OLDPWD".to_owned(), before);
            }
            "read" => return self.read_line(arguments),
            // The user is taken to give no option of the script's own.
            "getopts" => {
                let letters = first?.chars().filter(char::is_ascii_alphanumeric);
                self.own_options.extend(letters.map(|letter| format!("-{letter}")));
                self.state.variables.insert("OPTIND".to_owned(), "1".to_owned());
                return Some(false);
            }
            "eval" => return self.follow(&arguments.join(" ")),
            "." | "source" => return self.source(first?),
            _ if matches!(command, "java" | JAVA) || command.ends_with("/bin/java") => {
                return self.java(arguments);
            }
            _ => return self.program(command, arguments),
        }
        Some(true)
    }

    fn read_line(&mut self, arguments: &[String]) -> Status {
        let input = std::mem::take(&mut self.input);
        let (line, rest) = input.split_once('\n').unwrap_or((&input, ""));
        let names: Vec<&String> = arguments.iter().filter(|word| !word.starts_with('-')).collect();
        let is_plain = names.len() == 1 && !line.contains(is_unknown);
        for name in names {
            let value =
                if is_plain { line.trim().to_owned() } else { self.unknowns.add(format!("read {name}")) };
            self.state.variables.insert(name.clone(), value);
        }
        rest.clone_into(&mut self.input);
        (is_plain || input.is_empty()).then_some(input.contains('\n'))
    }

    fn follow(&mut self, text: &str) -> Status {
        self.spend(text.len() / 256);
        let Ok(list) = parse(text) else {
            // It may have set anything, so nothing that comes after it can be trusted.
            self.state.jump = Some(Jump::Exit);
            return None;
        };
        self.list(&list);
        self.state.status
    }

    fn source(&mut self, path: &str) -> Status {
        let Some(text) = self.read(path) else {
            self.missed.get_or_insert_with(|| self.unknowns.show(path));
            return None;
        };
        let outer = std::mem::replace(&mut self.state.source, path.to_owned());
        self.follow(&text);
        self.state.source = outer;
        self.state.jump.take_if(|jump| *jump == Jump::Return);
        self.state.status
    }

    /// The text of a file in the distribution.
    pub(super) fn read(&mut self, path: &str) -> Option<String> {
        self.spend(20);
        super::text_of(&self.world.locate(&absolute(&self.state.directory, path))?)
    }

    fn program(&mut self, command: &str, arguments: &[String]) -> Status {
        let (path, passed) = match (command.rsplit('/').next(), arguments.split_first()) {
            (Some("sh" | "bash"), Some((path, passed))) => (&**path, passed),
            _ => (command, arguments),
        };
        let Some(text) = path.contains('/').then(|| self.read(path)).flatten() else {
            return self.utility(command, arguments);
        };
        let output = self.subshell(self.is_asking, |shell| {
            let mut state = State::new(path, passed.to_vec(), shell.world.system);
            state.variables.extend(shell.environment());
            (state.exported, state.directory) = (shell.state.exported.clone(), shell.state.directory.clone());
            shell.state = state;
            shell.follow(&text);
        });
        self.state.output.push_str(&output);
        self.state.status
    }

    fn environment(&self) -> BTreeMap<String, String> {
        let variables = self.state.variables.iter().filter(|(name, _)| self.state.exported.contains(*name));
        variables.map(|(name, value)| (name.clone(), value.clone())).collect()
    }

    fn java(&mut self, arguments: &[String]) -> Status {
        let is_version = |word: &String| matches!(&**word, "-version" | "--version" | "-fullversion");
        let names_program =
            |word: &String| matches!(&**word, "-cp" | "-classpath" | "-jar" | "-m" | "--module");
        let is_probe = arguments.last().is_some_and(is_version) && !arguments.iter().any(names_program);
        if is_probe || self.is_asking {
            self.print_unknown("java", arguments);
            // A grant goes where a Java that lacks it overlooks it, so the answer can be yes.
            let is_grant =
                |word: &String| word.ends_with("ALL-UNNAMED") || GRANTS.iter().any(|it| it.0 == word);
            return arguments.iter().all(|word| is_version(word) || is_grant(word)).then_some(true);
        }
        let (environment, directory) = (self.environment(), self.state.directory.clone());
        self.calls.push(Call { words: arguments.to_vec(), environment, directory });
        Some(true)
    }
}
