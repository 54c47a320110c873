// Errors, with all that Rhai shows of them to `catch`.

// An error is a record. The user is told its first two fields: the innermost message and its position.
const ORIGIN = 1;
const KIND = 2;
const MESSAGE = 3;
const POSITION = 4;
const FIELDS = 5;
const THROWN = 6;

// `fields` holds names and values by turns.
fn error(kind, message, fields, where) {
    [message, if (where ?? 0) == 0 { position() } else { where }, kind, message, where ?? position(), fields, ()]
}

fn fail(kind, message, fields, where) {
    throw error(kind, message, fields, where)
}

fn raise(value) {
    let text = as_display(value);
    let problem = error("Runtime", if text == "" { "Runtime error" } else { text }, []);
    problem[THROWN] = cell(value);
    throw problem
}

fn arithmetic_error(message) {
    fail("Arithmetic", message, [])
}

fn mismatch(value, requested, where) {
    let actual = if requested == "Fn" { type_name(value) } else { rust_type_name(value) };
    let message = `Data type incorrect: ${actual} (expecting ${requested})`;
    fail("MismatchDataType", message, ["actual", actual, "requested", requested], where)
}

fn missing(function) {
    fail("FunctionNotFound", `Function not found: ${function}`, ["function", function])
}

fn not_found(name, arguments) {
    let out = new_text();
    for i in 0..size(arguments) {
        let kind = type_name(arguments[i]);
        append(out, if i == 0 { "" } else { ", " });
        append(out, if kind == "string" { "&str | ImmutableString | String" } else { kind });
    }
    missing(`${name} (${out})`)
}

fn out_of_bounds(kind, whole, part, index, length) {
    let lower = ascii_case(whole, false);
    let detail = if length == 0 {
        `${lower} is empty`
    } else {
        `only ${length} ${part}${if length == 1 { "" } else { "s" }} in ${lower}`
    };
    fail(kind, `${whole} index ${index} out of bounds: ${detail}`, ["index", index, "length", length])
}

fn boolean(value) {
    if has_type(value, BOOL) { value } else { mismatch(value, "bool") }
}

// Passes an error on from a function to its caller.
fn leave(problem, function) {
    let where = problem[POSITION];
    let at = if where == 0 { "" } else { ` (line ${where >> 16}, position ${where & 0xFFFF})` };
    let caller = if function == "anon$" { "closure call" } else { `call to function '${function}'` };
    problem[KIND] = "InFunctionCall";
    problem[MESSAGE] = `${problem[MESSAGE]}${at}${"\nin "}${caller}`;
    problem[POSITION] = position();
    problem[FIELDS] = ["function", function, "source", ""];
    throw problem
}

// The value of the variable in `catch`.
fn caught(problem) {
    if problem[THROWN] != () {
        return copy(problem[THROWN].value);
    }
    let where = problem[POSITION];
    let fields = joined(problem[FIELDS], ["error", `Error${problem[KIND]}`, "message", problem[MESSAGE]]);
    map_of(if where == 0 { fields } else { joined(fields, ["line", where >> 16, "position", where & 0xFFFF]) })
}

// Passes on an error from a `catch` block, where a bare `throw` stands for the caught one.
fn rethrow(first, second) {
    if second[KIND] == "Runtime" && second[THROWN].value == () {
        first[POSITION] = second[POSITION];
        if first[KIND] != "InFunctionCall" {
            first[ORIGIN] = second[POSITION];
        }
        throw first;
    }
    throw second
}

fn resolved(path) {
    if has_type(path, STRING) { path } else { fail("", `computedPath must be a string, not ${type_name(path)}`) }
}

fn decided(value) {
    if has_type(value, BOOL) { value } else { fail("", `a condition must be true or false, not ${type_name(value)}`) }
}
