// Functions as values. A closure is a record of its type (7) and these:

const FUNCTION = 1;
const NAME = 2;
const ARITY = 3;
// Only the script that made a closure can call it.
const SCRIPT = 4;
const CAPTURES = 5;

// `receiver` is the cell that becomes `this`, if any.
fn invoke(closure, receiver, arguments, called_back) {
    if closure[ARITY] == size(arguments) && closure[SCRIPT] == entry(globals(), "").value {
        return apply(closure[FUNCTION], joined(joined([receiver], closure[CAPTURES]), arguments));
    }
    check_races(closure[NAME], joined([closure], arguments));
    let item = if receiver == () { [] } else { [receiver.value] };
    let captured = [];
    for i in 0..size(closure[CAPTURES]) {
        captured = joined(captured, [closure[CAPTURES][i].value]);
    }
    let leading = if called_back == () { joined(item, captured) } else { joined(captured, item) };
    not_found(closure[NAME], joined(leading, arguments))
}

// Whenever Rhai looks a function up by its name, it refuses arguments that have captured a busy variable.
fn check_races(name, arguments) {
    for i in 0..size(arguments) {
        if races(arguments[i]) {
            let variable = `argument #${i + 1} of function '${name}'`;
            fail("DataRace", `Data race detected on ${variable}`, ["variable", variable], 0);
        }
    }
}

fn races(value) {
    if !has_type(value, ARRAY | MAP | FN) {
        return false;
    }
    let parts = if has_type(value, FN) { value[CAPTURES] } else if has_type(value, MAP) { keys(value) } else { value };
    for i in 0..size(parts) {
        let found = if has_type(value, FN) {
            (flags(parts[i]) & BUSY) != 0
        } else {
            races(if has_type(value, MAP) { entry(value, parts[i]) } else { element(value, i) }.value)
        };
        if found {
            return true;
        }
    }
    false
}

// `f.call(...)`, or `x.call(f, ...)`, which makes x `this`.
fn call_method(place, arguments, first_position) {
    if has_type(place.value, FN) {
        return invoke(place.value, (), arguments);
    }
    if size(arguments) == 0 {
        mismatch(place.value, "Fn");
    }
    if !has_type(arguments[0], FN) {
        mismatch(arguments[0], "Fn", first_position);
    }
    check_races(arguments[0][NAME], arguments);
    let rest = [];
    for i in 1..size(arguments) {
        rest = joined(rest, [arguments[i]]);
    }
    invoke(arguments[0], place, rest)
}

// The closure that a map holds under a method's name, which Rhai calls instead of the method.
fn member(whole, name) {
    let place = if has_type(whole, MAP) { entry(whole, name) };
    if place != () && has_type(place.value, FN) { place.value }
}

// Calls a closure for `map` and its like, in the first form that its parameters allow: with the
// item as `this`; with the item as one more argument; or with the index as well, if there is one.
fn call_back(caller, closure, given, item, index) {
    try {
        if closure[ARITY] != size(given) {
            if item != () && caller != "for_each" {
                given = joined(given, [copy(item.value)]);
                item = ();
            }
            if index != () && closure[ARITY] != size(given) {
                given = joined(given, [index]);
            }
        }
        invoke(closure, item, given, true)
    } catch (problem) {
        leave(problem, caller)
    }
}

// Asks a comparer, or `==` if there is none. Rhai ignores errors here.
fn ask(comparer, left, right) {
    try {
        if comparer == () { equal(left, right) } else { invoke(comparer, (), [copy(left), copy(right)]) }
    } catch (problem) {}
}
