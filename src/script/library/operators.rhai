// Operators. The operands are the operator's to keep.

/// reads ==(any, any)
fn equal(left, right) {
    if has_type(left, STRING) && has_type(right, STRING) { left == right } else { same("==", left, right) }
}

/// reads !=(any, any)
fn unequal(left, right) {
    mixed_ranges(left, right) || !same("!=", left, right)
}

// Equality between elements of arrays, where the two kinds of range do not fail to compare.
fn equal_elements(left, right) {
    !mixed_ranges(left, right) && equal(left, right)
}

fn mixed_ranges(left, right) {
    type(left) + type(right) == 17
}

fn same(operator, left, right) {
    if mixed_ranges(left, right) || has_type(left, FN) && has_type(right, FN) {
        not_found(operator, [left, right])
    } else if type(left) != type(right) {
        has_type(left, CHAR | STRING) && has_type(right, CHAR | STRING) && `${left}` == `${right}`
    } else if has_type(left, RANGE) {
        left[START] == right[START] && left[END] == right[END]
    } else if !has_type(left, ARRAY | MAP) {
        left == right
    } else if size(left) != size(right) {
        false
    } else if has_type(left, ARRAY) {
        for i in 0..size(left) {
            if !equal_elements(element(left, i).value, element(right, i).value) {
                return false;
            }
        }
        true
    } else {
        let names = keys(left);
        for i in 0..size(left) {
            let other = entry(right, names[i]);
            if other == () || !equal(entry(left, names[i]).value, other.value) {
                return false;
            }
        }
        true
    }
}

// Negative, zero or positive. As text, false comes before true.
fn order(left, right) {
    if !has_type(left, INT) {
        return compare(`${left}`, `${right}`);
    }
    if left < right { -1 } else if left == right { 0 } else { 1 }
}

// Whether the sign of the operands' order is between `low` and `high`. Unlike types have no order.
fn ordered(operator, left, right, low, high) {
    let alike = type(left) == type(right);
    if alike && has_type(left, BOOL | INT) || has_type(left, CHAR | STRING) && has_type(right, CHAR | STRING) {
        let sign = max(-1, min(order(left, right), 1));
        low <= sign && sign <= high
    } else {
        (alike && left != () || mixed_ranges(left, right)) && not_found(operator, [left, right])
    }
}

/// reads <(any, any)
fn below(left, right) {
    ordered("<", left, right, -1, -1)
}

/// reads <=(any, any)
fn at_most(left, right) {
    ordered("<=", left, right, -1, 0)
}

/// reads >(any, any)
fn above(left, right) {
    ordered(">", left, right, 1, 1)
}

/// reads >=(any, any)
fn at_least(left, right) {
    ordered(">=", left, right, 0, 1)
}

/// reads min(int, int)
/// reads min(char, char)
/// reads min(string, string)
fn smaller(left, right) {
    if order(left, right) < 0 { left } else { right }
}

/// reads max(int, int)
/// reads max(char, char)
/// reads max(string, string)
fn larger(left, right) {
    if order(left, right) < 0 { right } else { left }
}

/// reads +(string, any)
/// reads +(any, string)
/// reads +(char, char)
fn concatenate(left, right) {
    `${as_text(left)}${as_text(right)}`
}

/// reads +(int, int)
fn sum(x, y) {
    if ((x ^ (x + y)) & (y ^ (x + y))) < 0 {
        arithmetic_error(`Addition overflow: ${x} + ${y}`);
    }
    x + y
}

/// reads +(array, array)
fn arrays_together(left, right) {
    array_append(left, right);
    left
}

/// reads +(map, map)
fn maps_together(left, right) {
    mixin(left, right);
    left
}

// Where `+=` differs from `+`: the new value, or unit if it does not.
fn added_in_place(old, value) {
    if has_type(old, ARRAY) && !has_type(value, ARRAY) {
        push(old, value)
    } else if has_type(old, CHAR) && value == "" {
        old
    }
}

/// reads -(int, int)
fn difference(x, y) {
    if ((x ^ y) & (x ^ (x - y))) < 0 {
        arithmetic_error(`Subtraction overflow: ${x} - ${y}`);
    }
    x - y
}

/// reads -(string, char|string)
fn without(text, part) {
    // In Rhai, "" - "a" is "a".
    if text == "" && has_type(part, STRING) { part } else { replaced(text, `${part}`, "") }
}

fn overflows(x, y) {
    if x == -1 { y == INT_MIN } else { x != 0 && x * y / x != y }
}

/// reads *(int, int)
fn product(x, y) {
    if overflows(x, y) {
        arithmetic_error(`Multiplication overflow: ${x} * ${y}`);
    }
    x * y
}

/// reads /(int, int)
fn quotient(x, y) {
    if y == 0 || y == -1 && x == INT_MIN {
        arithmetic_error(`Division ${if y == 0 { "by zero" } else { "overflow" }}: ${x} / ${y}`);
    }
    x / y
}

/// reads %(int, int)
fn remainder(x, y) {
    if y == 0 || y == -1 && x == INT_MIN {
        arithmetic_error(`Modulo division by zero or overflow: ${x} % ${y}`);
    }
    x - x / y * y
}

/// reads **(int, int)
fn power(x, y) {
    if y < 0 {
        arithmetic_error(`Integer raised to a negative power: ${x} ** ${y}`);
    }
    let result = 1;
    // Only 0, 1 and -1 survive 64 rounds, and their powers repeat.
    for round in 0..min(y, 64 + (y & 1)) {
        if y > 0xFFFFFFFF || overflows(result, x) {
            arithmetic_error(`Exponential overflow: ${x} ** ${y}`);
        }
        result *= x;
    }
    result
}

/// reads <<(int, int)
fn shifted_left(x, y) {
    if y > 63 { 0 } else if y >= 0 { x << y } else { x >> (0 - max(y, -63)) }
}

/// reads >>(int, int)
fn shifted_right(x, y) {
    shifted_left(x, 0 - max(y, -64))
}

/// reads &(int, int)
/// reads &(bool, bool)
fn both(x, y) {
    if has_type(x, INT) { x & y } else { x && y }
}

/// reads |(int, int)
/// reads |(bool, bool)
fn either(x, y) {
    if has_type(x, INT) { x | y } else { x || y }
}

/// reads ^(int, int)
/// reads ^(bool, bool)
fn just_one(x, y) {
    if has_type(x, INT) { x ^ y } else { x != y }
}

/// reads !(bool)
fn opposite(value) {
    !value
}

/// reads -(int)
fn negative(x) {
    if x == INT_MIN { arithmetic_error("integer overflow") } else { 0 - x }
}

/// reads +(int)
/// reads chars(string)
/// reads to_int(int)
fn itself(value) {
    value
}
