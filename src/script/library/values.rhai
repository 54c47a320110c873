// Types, and values as text.

const UNIT = 1;
const BOOL = 2;
const INT = 4;
const CHAR = 8;
const STRING = 16;
const ARRAY = 32;
const MAP = 64;
const FN = 128;
const RANGE = 768;

const INT_MAX = 9223372036854775807;
const INT_MIN = -9223372036854775807 - 1;

/// reads type_of(any)
fn type_name(value) {
    ["()", "bool", "i64", "char", "string", "array", "map", "Fn", "range", "range="][type(value)]
}

// As Rust names it, which some of Rhai's errors do.
fn rust_type_name(value) {
    if has_type(value, RANGE) {
        `core::ops::range::Range${["", "Inclusive"][inclusive(value)]}<i64>`
    } else {
        type_name(value)
    }
}

/// reads to_string(any)
fn as_text(value) {
    if has_type(value, STRING) { value } else if value == () { "" } else { as_debug(value) }
}

/// reads to_debug(any)
fn as_debug(value) {
    `${write(new_text(), value, false)}`
}

// As Rust displays a value: characters in a collection have quotes.
fn as_display(value) {
    if has_type(value, ARRAY | MAP) { `${write(new_text(), value, true)}` } else { as_text(value) }
}

/// reads print(any)
fn print_value(value) {
    say(as_text(value))
}

/// reads debug(any)
fn debug_value(value) {
    say(as_debug(value))
}

fn write(out, value, quote_chars) {
    if has_type(value, STRING) {
        quote(out, value, '"')
    } else if has_type(value, CHAR) && quote_chars {
        quote(out, `${value}`, '\'')
    } else if has_type(value, ARRAY) {
        append(out, "[");
        for i in 0..size(value) {
            write(append(out, if i == 0 { "" } else { ", " }), element(value, i).value, quote_chars);
        }
        append(out, "]")
    } else if has_type(value, MAP) {
        let names = keys(value);
        append(out, "#{");
        for i in 0..size(value) {
            quote(append(out, if i == 0 { "" } else { ", " }), names[i], '"');
            write(append(out, ": "), entry(value, names[i]).value, quote_chars);
        }
        append(out, "}")
    } else if has_type(value, FN) {
        append(out, `Fn(${value[NAME]})`)
    } else if has_type(value, RANGE) {
        append(out, `${value[START]}${["..", "..="][inclusive(value)]}`);
        append(out, if value[END] == INT_MAX { "" } else { value[END] })
    } else {
        append(out, if value == () { "()" } else { value })
    }
}

fn quote(out, text, mark) {
    append(out, mark);
    let at = 0;
    while at < size(text) {
        let c = character(code_at(text, at));
        let escape = index_of("\x00\t\n\r\\", `${c}`, 0);
        append(out, if c == mark {
            `${"\\"}${c}`
        } else if escape >= 0 {
            `${"\\"}${["0", "t", "n", "r", c][escape]}`
        } else if in_set(unprintable(), code(c)) {
            `\u{${hex(code(c))}}`
        } else {
            c
        });
        at = advance(text, at, 1);
    }
    append(out, mark)
}

// A set of code points is a table of where it begins, ends, begins again and so on.
fn in_set(table, point) {
    // Found at an even place, or missing before an odd one: the search's result is even for both.
    (search(table, point) & 1) == 0
}
