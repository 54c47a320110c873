//! Puts the questions into the settings and into `--help`.

use crate::plan::install::{Answer, Installer, Question};
use crate::steps::{Runtime, Stage, classes, keys, options};

pub(super) fn join(installer: &Installer, runtime: &mut Runtime) {
    let questions = &installer.questions;
    runtime.settings.extend(keys::install::QUESTIONS, questions.iter().map(|question| &question.name));
    runtime.settings.extend(keys::install::TARGET_QUESTIONS, installer.questions_for_target());
    if questions.is_empty() {
        return;
    }
    runtime.step(Stage::Ask, classes::install::QUESTIONS);
    runtime.option(options::install::SET);
    runtime.option(options::install::ANSWERS);
    runtime.option(options::install::YES);
    runtime.help.closing.extend([String::new(), "Questions:".to_owned()]);
    let width = questions.iter().map(|question| question.name.len()).max().unwrap_or(0);
    for question @ Question { name, prompt, default, .. } in questions {
        let (kind, rule, bounds) = describe(question);
        runtime.settings.set_text(keys::install::TYPE.member(name), kind);
        runtime.settings.set_text(keys::install::PROMPT.member(name), prompt);
        runtime.settings.set_text(keys::install::RULE.member(name), &rule);
        runtime.settings.extend(keys::install::BOUNDS.member(name), bounds);
        let mut notes = vec![rule];
        if let Some(default) = default.as_ref().map(ToString::to_string) {
            notes.push(if default.is_empty() { "optional".to_owned() } else { format!("default {default}") });
            runtime.settings.set_text(keys::install::DEFAULT.member(name), default);
        }
        if question.is_secret() {
            notes.push(format!("secret, also read from JARX_VAR_{}", name.to_ascii_uppercase()));
        }
        runtime.help.closing.push(format!("  {name:width$}  {prompt} ({})", notes.join("; ")));
    }
}

/// The type's name, what an answer "must be", and the bounds that `Question.java` checks.
fn describe(Question { answer, pattern, .. }: &Question) -> (&'static str, String, Vec<String>) {
    match answer {
        Answer::Text | Answer::Secret => (
            if *answer == Answer::Text { "text" } else { "secret" },
            pattern.as_ref().map_or("some text".to_owned(), |it| format!("text that matches {}", it.written)),
            pattern.iter().map(|pattern| pattern.for_java.clone()).collect(),
        ),
        Answer::Integer(range) => {
            let rule = match (*range.start(), *range.end()) {
                (i64::MIN, i64::MAX) => "a whole number".to_owned(),
                (least, i64::MAX) => format!("a whole number from {least}"),
                (i64::MIN, most) => format!("a whole number up to {most}"),
                (least, most) => format!("a whole number from {least} to {most}"),
            };
            ("integer", rule, vec![range.start().to_string(), range.end().to_string()])
        }
        Answer::Boolean => ("boolean", "yes or no".to_owned(), Vec::new()),
        Answer::Choice(choices) => ("choice", format!("one of {}", choices.join(", ")), choices.clone()),
        Answer::Path => ("path", "a path".to_owned(), Vec::new()),
    }
}
