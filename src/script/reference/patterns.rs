//! Regular expressions. Their other half is `library/patterns.rhai`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use regex::Regex;
use rhai::{Array, Dynamic, Engine};

use super::engine::{MAX_STRING, Outcome};

pub(super) fn register(engine: &mut Engine) {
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
