//! Rhai with the packages and limits of a script.

use std::any::TypeId;
use std::rc::Rc;

use rhai::packages::{self, Package};
use rhai::{Array, Dynamic, Engine, EvalAltResult, FnPtr, ImmutableString, NativeCallContext, Position};

use super::paths::Paths;
use crate::script::{YIELDING, syntax};

const MAX_OPERATIONS: u64 = 1_000_000;
const MAX_CALL_DEPTH: usize = 64;
pub(super) const MAX_STRING: usize = 4 << 20;
const MAX_ELEMENTS: usize = 50_000;
/// The JVM has no such limit, but its heap is bounded.
const MAX_KEYS: usize = 200_000;

pub(super) type Outcome<T> = Result<T, Box<EvalAltResult>>;

pub(super) fn string_too_large() -> EvalAltResult {
    EvalAltResult::ErrorDataTooLarge("Length of string".into(), Position::NONE)
}

pub(super) fn new() -> Engine {
    let mut engine = Engine::new_raw();
    syntax::configure(&mut engine);
    engine.set_max_operations(MAX_OPERATIONS).set_max_call_levels(MAX_CALL_DEPTH);
    engine.set_max_string_size(MAX_STRING).set_max_array_size(MAX_ELEMENTS).set_max_map_size(MAX_KEYS);
    for package in [
        packages::ArithmeticPackage::new().as_shared_module(),
        packages::LogicPackage::new().as_shared_module(),
        packages::BasicMathPackage::new().as_shared_module(),
        packages::BasicIteratorPackage::new().as_shared_module(),
        packages::BasicStringPackage::new().as_shared_module(),
        packages::MoreStringPackage::new().as_shared_module(),
        packages::BasicArrayPackage::new().as_shared_module(),
        packages::BasicMapPackage::new().as_shared_module(),
    ] {
        engine.register_global_module(package);
    }
    withdraw_what_only_types_reveal(&mut engine);
    mend(&mut engine);
    engine
}

/// Whether a script's function of this name has a namesake in the engine.
pub(in crate::script) fn has_native(name: &str) -> bool {
    thread_local!(static NAMES: Vec<String> = {
        let mut engine = new();
        super::host::register(&mut engine, &Paths { separator: "/".into() }, &YIELDING, &Rc::default());
        engine.collect_fn_metadata(None, |function| Some(function.metadata.name.to_string()), true)
    });
    NAMES.with(|names| names.iter().any(|known| known == name))
}

/// The compiler refuses by name what the JVM lacks. These forms differ from good ones only in their
/// arguments' types, so here they fail as they do there.
fn withdraw_what_only_types_reveal(engine: &mut Engine) {
    // Deprecated: a function's name in a string, instead of a closure.
    let by_name =
        ["map", "filter", "some", "all", "dedup", "reduce", "reduce_rev", "sort", "drain", "retain"];
    let types = [TypeId::of::<Array>(), TypeId::of::<ImmutableString>(), TypeId::of::<Dynamic>()];
    for (name, count) in by_name.map(|name| (name, 2)).into_iter().chain([("reduce", 3), ("reduce_rev", 3)]) {
        engine.register_raw_fn(name, &types[..count], move |context, arguments| -> Outcome<()> {
            let types =
                arguments.iter().map(|argument| match context.engine().map_type_name(argument.type_name()) {
                    "string" => "&str | ImmutableString | String",
                    other => other,
                });
            let signature = format!("{name} ({})", types.collect::<Vec<_>>().join(", "));
            Err(EvalAltResult::ErrorFunctionNotFound(signature, Position::NONE).into())
        });
    }
    let no_getter = |name: &str, owner: &str| -> Outcome<()> {
        let message = format!("Unknown property '{name}' - a getter is not registered for type '{owner}'");
        Err(EvalAltResult::ErrorDotExpr(message, Position::NONE).into())
    };
    engine.register_fn("get$chars", move |_: &str| no_getter("chars", "string"));
    engine.register_fn("get$bits", move |_: i64| no_getter("bits", "i64"));
}

/// Rhai's `index_of` takes a string for a function's name, and its `pad` never ends on an empty one.
/// Where a comparer fails, its `sort` orders by Rust's type ids, which differ from build to build.
fn mend(engine: &mut Engine) {
    fn index_of(array: &mut Array, wanted: &str, start: i64) -> i64 {
        let from = if start < 0 { start.saturating_add(array.len() as i64) } else { start };
        let fits = |item: &Dynamic| (item.is_string() || item.is_char()) && item.to_string() == wanted;
        (0..)
            .zip(array.iter())
            .find(|&(index, item)| index >= from && fits(item))
            .map_or(-1, |(index, _)| index)
    }
    engine.register_fn("index_of", index_of);
    engine.register_fn("index_of", |array: &mut Array, wanted: &str| index_of(array, wanted, 0));

    let pad = |text: &mut ImmutableString, length: i64, padding: &str| {
        let length = usize::try_from(length).unwrap_or(0).min(MAX_STRING + 1);
        let missing = length.saturating_sub(text.chars().count());
        text.make_mut().extend(padding.chars().cycle().take(missing));
    };
    rhai::FuncRegistration::new("pad").with_purity(false).register_into_engine(engine, pad);

    let sort = |context: NativeCallContext, array: &mut Array, comparer: FnPtr| {
        merge_sort(array, &|one, other| {
            let answer = comparer.call_raw(&context, None, [one.clone(), other.clone()]).unwrap_or_default();
            answer.as_int().map_or(answer.as_bool() == Ok(true), |order| order < 0)
        });
    };
    rhai::FuncRegistration::new("sort").with_purity(false).register_into_engine(engine, sort);
}

/// Asks what `sort_by` in `visits.rhai` asks, so even a comparer that contradicts itself gives one order.
fn merge_sort(array: &mut Array, precedes: &impl Fn(&Dynamic, &Dynamic) -> bool) {
    const BY_INSERTION: usize = 20;
    if array.len() <= BY_INSERTION {
        for mut at in 1..array.len() {
            while at > 0 && precedes(&array[at], &array[at - 1]) {
                array.swap(at, at - 1);
                at -= 1;
            }
        }
        return;
    }
    let mut right = array.split_off(array.len() / 2);
    let mut left = std::mem::take(array);
    merge_sort(&mut left, precedes);
    merge_sort(&mut right, precedes);
    let mut right = right.into_iter().peekable();
    for item in left {
        array.extend(std::iter::from_fn(|| right.next_if(|next| precedes(next, &item))));
        array.push(item);
    }
    array.extend(right);
}
