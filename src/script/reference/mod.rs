//! Runs scripts with the real Rhai engine, for `jarx resolve` and as the measure of the JVM's results.

mod engine;
mod host;

use std::collections::BTreeMap;
use std::fmt;

use rhai::{AST, Dynamic, Engine, EvalAltResult, Map, Scope};

use super::{COMPUTED_PATH, PLATFORM_PATH, PROPERTIES, STORED_PATH, Script};
pub(super) use engine::has_native;

/// The value of an installer's variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Text(String),
    Integer(i64),
    Boolean(bool),
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Boolean(value) => value.fmt(f),
        }
    }
}

/// Scripts that compile, and the properties that they share. Belongs on the script thread.
pub(super) struct Reference<'a> {
    engine: Engine,
    scripts: &'a [Script],
    trees: Vec<Option<AST>>,
    answers: Scope<'static>,
    properties: Dynamic,
    separator: String,
}

impl<'a> Reference<'a> {
    /// `say` gets what they print.
    pub(super) fn new(
        scripts: &'a [Script],
        answers: &[(String, Answer)],
        properties: &BTreeMap<String, String>,
        say: impl Fn(&str) + Clone + 'static,
    ) -> Self {
        let separator =
            properties.get("file.separator").map_or(std::path::MAIN_SEPARATOR_STR, String::as_str);
        let mut engine = engine::new();
        host::register(&mut engine, separator);
        engine.on_print(say.clone()).on_debug(move |text, _, _| say(text));

        let mut scope = Scope::new();
        for (name, answer) in answers {
            let value = match answer.clone() {
                Answer::Text(text) => text.into(),
                Answer::Integer(number) => number.into(),
                Answer::Boolean(value) => value.into(),
            };
            scope.push_constant_dynamic(name, value);
        }
        let properties: Map = properties.iter().map(|(key, value)| (key.into(), value.into())).collect();
        let trees = scripts.iter().map(|script| engine.compile(&script.text).ok()).collect();
        Self {
            engine,
            scripts,
            trees,
            answers: scope,
            properties: properties.into(),
            separator: separator.into(),
        }
    }

    pub(super) fn platform_path(&self, stored_path: &str) -> String {
        stored_path.replace('/', &self.separator)
    }

    /// The resolver's `computedPath` for an entry. Errors are worded as on the JVM.
    pub(super) fn resolve(&mut self, number: usize, stored_path: &str) -> Result<String, String> {
        let (_, path) = self.run(number, stored_path)?;
        path.try_cast_result()
            .map_err(|path| self.wrong(number, stored_path, "computedPath must be a string", &path))
    }

    pub(super) fn condition(&mut self, number: usize, stored_path: &str) -> Result<bool, String> {
        let (value, _) = self.run(number, stored_path)?;
        value
            .as_bool()
            .map_err(|_| self.wrong(number, stored_path, "a condition must be true or false", &value))
    }

    /// The script's own value, and `computedPath`.
    fn run(&mut self, number: usize, stored_path: &str) -> Result<(Dynamic, Dynamic), String> {
        let platform_path = self.platform_path(stored_path);
        let mut scope = self.answers.clone();
        scope
            .push_constant(STORED_PATH, stored_path.to_string())
            .push_constant(PLATFORM_PATH, platform_path.clone());
        scope.push(COMPUTED_PATH, platform_path).push_dynamic(PROPERTIES, self.properties.take());
        let given = scope.len();

        let tree = self.trees[number].as_ref();
        let result = tree
            .and_then(|tree| super::guarded(|| self.engine.eval_ast_with_scope::<Dynamic>(&mut scope, tree)));
        scope.rewind(given);
        let mut take = |name| scope.remove::<Dynamic>(name).unwrap_or_default().flatten();
        self.properties = take(PROPERTIES);
        let (line, reason) = match result {
            Some(Ok(value)) => return Ok((value, take(COMPUTED_PATH))),
            Some(Err(error)) => explain(*error),
            None => (None, "Rhai cannot run it".into()),
        };
        Err(self.failure(number, stored_path, line, &reason))
    }

    fn wrong(&self, number: usize, stored_path: &str, rule: &str, value: &Dynamic) -> String {
        let actual = self.engine.map_type_name(value.type_name());
        self.failure(number, stored_path, None, &format!("{rule}, not {actual}"))
    }

    fn failure(&self, number: usize, stored_path: &str, line: Option<usize>, reason: &str) -> String {
        let line = line.map(|line| format!(", line {line}")).unwrap_or_default();
        format!("{stored_path}: {}{line}: {reason}", self.scripts[number].name)
    }
}

/// The innermost error's line and message.
fn explain(mut error: EvalAltResult) -> (Option<usize>, String) {
    let line = error.take_position().line();
    match error {
        EvalAltResult::ErrorInFunctionCall(_, _, inner, _) => {
            let (inner_line, reason) = explain(*inner);
            (inner_line.or(line), reason)
        }
        EvalAltResult::ErrorRuntime(value, _) if !value.to_string().is_empty() => (line, value.to_string()),
        EvalAltResult::ErrorDataTooLarge(what, _) => (line, what.replace("/BLOB", "") + " too large"),
        other => (line, other.to_string()),
    }
}
