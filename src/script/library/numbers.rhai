// Integers, ranges and loops.

// A range is a record of its type (8, or 9 if inclusive) and these. Only `for` sees one with a step.
const START = 1;
const END = 2;
const STEP = 3;

/// reads abs(int)
fn absolute(x) {
    if x == INT_MIN { arithmetic_error(`Negation overflow: -${x}`) } else { max(x, 0 - x) }
}

/// reads sign(int)
fn sign(x) {
    order(x, 0)
}

/// reads is_zero(int)
/// reads .is_zero(int)
fn is_zero(x) {
    x == 0
}

/// reads is_odd(int)
/// reads .is_odd(int)
fn is_odd(x) {
    (x & 1) == 1
}

/// reads is_even(int)
/// reads .is_even(int)
fn is_even(x) {
    (x & 1) == 0
}

/// reads to_hex(int)
fn to_hex(x) {
    hex(x)
}

/// reads to_int(char)
fn char_to_int(c) {
    code(c)
}

/// reads parse_int(string)
/// reads parse_int(string, int)
fn parse_int(text, base) {
    let radix = base ?? 10;
    if radix < 2 || radix > 36 {
        arithmetic_error(`Invalid radix: '${radix}'`);
    }
    let digits = trimmed(text);
    let prefix = `Error parsing integer number '${text}': `;
    if digits == "" {
        arithmetic_error(`${prefix}cannot parse integer from empty string`);
    }
    let sign = if occurs_at(digits, "-", 0) { -1 } else { 1 };
    let signed = size(digits) > 1 && (sign < 0 || occurs_at(digits, "+", 0));
    let number = 0;
    for at in (if signed { 1 } else { 0 })..size(digits) {
        let digit = digit_value(code_at(digits, at));
        if digit >= radix {
            arithmetic_error(`${prefix}invalid digit found in string`);
        }
        let next = number * radix + sign * digit;
        if overflows(number, radix) || next != 0 && (next < 0) != (sign < 0) {
            arithmetic_error(`${prefix}number too ${if sign < 0 { "small" } else { "large" }} to fit in target type`);
        }
        number = next;
    }
    number
}

// 0 to 35 for an ASCII digit or letter, otherwise 36.
fn digit_value(point) {
    let lower = point | 32;
    if point >= 48 && point <= 57 { point - 48 } else if lower >= 97 && lower <= 122 { lower - 87 } else { 36 }
}

/// reads ..(int, int|unit)
/// reads ..(unit, int)
/// reads range(int, int)
fn exclusive_range(start, end) {
    [8, start ?? 0, end ?? INT_MAX]
}

/// reads ..=(int, int|unit)
/// reads ..=(unit, int)
fn inclusive_range(start, end) {
    [9, start ?? 0, end ?? INT_MAX]
}

/// reads range(int, int, int)
fn stepped_range(start, end, step) {
    if step == 0 {
        leave(error("Arithmetic", "step value cannot be zero", [], 0), "range");
    }
    [8, start, end, step]
}

/// reads range(exclusive, int)
fn range_with_step(range, step) {
    stepped_range(range[START], range[END], step)
}

// 1 or 0.
fn inclusive(range) {
    type(range) - 8
}

/// reads start(range)
/// reads .start(range)
fn range_start(range) {
    range[START]
}

/// reads end(range)
/// reads .end(range)
fn range_end(range) {
    range[END]
}

/// reads is_inclusive(range)
/// reads .is_inclusive(range)
fn is_inclusive(range) {
    inclusive(range) == 1
}

/// reads is_exclusive(range)
/// reads .is_exclusive(range)
fn is_exclusive(range) {
    inclusive(range) == 0
}

/// reads is_empty(range)
/// reads .is_empty(range)
fn range_is_empty(range) {
    !range_contains(range, range[START])
}

/// borrows contains(range, int)
fn range_contains(range, x) {
    has_type(x, INT) && x >= range[START] && (x < range[END] || x == range[END] && inclusive(range) == 1)
}

fn is_range(value, range) {
    has_type(value, RANGE) && equal_elements(value, range)
}

// The state of a `for` loop is a record of these.
const SEQUENCE = 0;
const CURSOR = 1;
const ROUND = 2;

fn begin_loop(sequence) {
    if !has_type(sequence, STRING | ARRAY | RANGE) {
        fail("For", "For loop expects iterable type", []);
    }
    [sequence, if has_type(sequence, RANGE) { sequence[START] } else { 0 }, 0]
}

// Sets the loop's variables for the next round, if there is one.
fn next_round(state, item, counter) {
    let sequence = state[SEQUENCE];
    let at = state[CURSOR];
    if has_type(sequence, RANGE) {
        let step = if size(sequence) > STEP { sequence[STEP] };
        // With a step, Rhai stops before a number whose successor would overflow.
        let within = if step == () {
            range_contains(sequence, at)
        } else if step > 0 {
            at < sequence[END] && at < at + step
        } else {
            at > sequence[END] && at > at + step
        };
        if !within {
            return false;
        }
        item.value = at;
        state[CURSOR] = at + (step ?? 1);
    } else if at == size(sequence) {
        return false;
    } else if has_type(sequence, STRING) {
        item.value = character(code_at(sequence, at));
        state[CURSOR] = advance(sequence, at, 1);
    } else {
        item.value = element(sequence, at).value;
        set_flags(item, flags(item) | flags(element(sequence, at)));
        state[CURSOR] = at + 1;
    }
    counter.value = state[ROUND];
    state[ROUND] = state[ROUND] + 1;
    true
}
