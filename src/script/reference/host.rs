//! The functions that jarx adds to Rhai. Their other half is `library/host.rhai`.

use std::cell::Cell;
use std::env;
use std::rc::Rc;

use rhai::{Dynamic, Engine, EvalAltResult, Position};

use super::engine::Outcome;
use super::paths::Paths;
use super::{commands, files, json, patterns, system_text, versions};

/// Leaves out the `hidden` ones. `skip()` sets `skipped`.
pub(super) fn register(engine: &mut Engine, paths: &Paths, hidden: &[&str], skipped: &Rc<Cell<bool>>) {
    macro_rules! offer {
        ($name:literal, $function:expr) => {
            if !hidden.contains(&$name) {
                engine.register_fn($name, $function);
            }
        };
    }
    offer!("env", variable);
    offer!("exists", |path: &str| files::path(path).exists());
    offer!("is_dir", |path: &str| files::path(path).is_dir());
    offer!("is_file", |path: &str| files::path(path).is_file());
    offer!("list_dir", files::list_dir);
    offer!("read_text", files::read_text);
    offer!("run", commands::run);
    offer!("try_run", commands::try_run);
    offer!("parse_json", json::parse);
    offer!("compare_versions", |one: &str, other: &str| versions::compare(one, other) as i64);
    let [joining, naming, climbing] = [(); 3].map(|()| paths.clone());
    offer!("join", move |head: &str, rest: &str| joining.join(head, rest));
    offer!("file_name", move |path: &str| naming.split(path).1.to_owned());
    offer!("parent", move |path: &str| climbing.split(path).0.to_owned());

    let (skipping, skipped) = (Rc::clone(skipped), Rc::clone(skipped));
    offer!("skip", move || -> Outcome<()> {
        skipping.set(true);
        Err(EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE).into())
    });
    // Out of a closure that error can be caught, so the next step stops too.
    engine.on_progress(move |_| skipped.get().then_some(Dynamic::UNIT));
    patterns::register(engine);
}

fn variable(name: &str) -> Dynamic {
    let value = env::vars_os().find(|(key, _)| {
        let key = system_text::from_os(key);
        if cfg!(windows) { key.to_uppercase() == name.to_uppercase() } else { key == name }
    });
    value.map_or(Dynamic::UNIT, |(_, value)| system_text::from_os(&value).into())
}
