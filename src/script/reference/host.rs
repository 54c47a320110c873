//! The functions that jarx adds to Rhai. Their other half is `library/host.rhai`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Read;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::rc::Rc;

use regex::Regex;
use rhai::{Array, Dynamic, Engine, EvalAltResult, Position};

use super::engine::{MAX_STRING, Outcome};

pub(super) fn register(engine: &mut Engine, separator: &str) {
    engine.register_fn("env", |name: &str| {
        let value = std::env::vars_os()
            .find(|(key, _)| if cfg!(windows) { key.eq_ignore_ascii_case(name) } else { key == name });
        value.map_or(Dynamic::UNIT, |(_, value)| value.to_string_lossy().into_owned().into())
    });
    engine.register_fn("exists", |path: &str| Path::new(path).exists());
    engine.register_fn("run", run);
    let separator = separator.to_string();
    engine.register_fn("join", move |head: &str, rest: &str| join(head, rest, &separator));

    let patterns = Patterns::default();
    let known = patterns.clone();
    engine.register_fn("matches", move |text: &str, pattern: &str| -> Outcome<bool> {
        Ok(known.get(pattern)?.is_match(text))
    });
    let known = patterns.clone();
    engine.register_fn("captures", move |text: &str, pattern: &str| -> Outcome<Dynamic> {
        Ok(known.get(pattern)?.captures(text).map_or(Dynamic::UNIT, |groups| {
            groups
                .iter()
                .map(|group| group.map_or(Dynamic::UNIT, |group| group.as_str().into()))
                .collect::<Array>()
                .into()
        }))
    });
    engine.register_fn("replace_all", move |text: &str, pattern: &str, with: &str| -> Outcome<String> {
        let mut length = 0;
        let replaced = patterns.get(pattern)?.replace_all(text, |groups: &regex::Captures| {
            // Once past the limit, which the engine checks afterwards, the result need not grow.
            let mut part = String::new();
            if length <= MAX_STRING {
                groups.expand(with, &mut part);
            }
            length += part.len();
            part
        });
        Ok(replaced.into_owned())
    });
}

#[derive(Clone, Default)]
struct Patterns(Rc<RefCell<HashMap<String, Rc<Regex>>>>);

impl Patterns {
    fn get(&self, source: &str) -> Outcome<Rc<Regex>> {
        let mut known = self.0.borrow_mut();
        if !known.contains_key(source) {
            known.insert(source.into(), Rc::new(Regex::new(source).map_err(|error| error.to_string())?));
        }
        Ok(Rc::clone(&known[source]))
    }
}

fn join(head: &str, rest: &str, separator: &str) -> String {
    let (head, rest) = (head.replace('/', separator), rest.replace('/', separator));
    if head.is_empty() || rest.is_empty() {
        return head + rest.as_str();
    }
    format!(
        "{}{separator}{}",
        head.strip_suffix(separator).unwrap_or(&head),
        rest.strip_prefix(separator).unwrap_or(&rest)
    )
}

fn run(words: Array) -> Outcome<String> {
    let words: Vec<String> =
        words.into_iter().map(Dynamic::into_string).collect::<Result<_, _>>().unwrap_or_default();
    let (program, arguments) =
        words.split_first().ok_or("run takes an array of strings: the program, then its arguments")?;
    let cannot = |_| format!("cannot run \"{program}\": it is missing or not executable");
    let mut child = Command::new(program)
        .args(arguments)
        .env_remove("JARX_PASSWORD")
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(cannot)?;
    let mut output = Vec::new();
    let read = child.stdout.take().map(|pipe| pipe.take(MAX_STRING as u64 + 1).read_to_end(&mut output));
    if output.len() > MAX_STRING {
        _ = child.kill();
    }
    let status = child.wait().map_err(cannot)?;
    read.transpose().map_err(cannot)?;
    if output.len() > MAX_STRING {
        Err(EvalAltResult::ErrorDataTooLarge("Length of string".into(), Position::NONE).into())
    } else if status.success() {
        Ok(String::from_utf8_lossy(&output).into_owned())
    } else {
        Err(format!("\"{}\" failed with status {}", words.join(" "), code(status)).into())
    }
}

/// The status as Java reports it.
fn code(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(-1)
}
