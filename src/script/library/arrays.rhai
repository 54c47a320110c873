// Arrays. The first argument stays the caller's; the others are the function's to keep.

fn array_of(values) {
    let array = new_array();
    for i in 0..size(values) {
        push(array, values[i]);
    }
    array
}

// An index, negative from the end, held within 0..=length.
fn clamp(index, length) {
    if index < 0 { max(length + index, 0) } else { min(index, length) }
}

// The start and end named by a range, or by a start and perhaps a number of items.
fn window(start, items, length) {
    if has_type(start, RANGE) {
        let first = max(start[START], 0);
        return window(first, min(max(start[END], first) - first, length) + inclusive(start), length);
    }
    let from = clamp(start, length);
    [from, from + max(0, min(items ?? INT_MAX, length - from))]
}

fn push(array, value) {
    insert(array, (), cell(value))
}

// Takes the elements start..end out, as an array.
fn cut(array, start, end) {
    let part = new_array();
    for i in start..end {
        insert(part, (), element(array, i));
    }
    while start < end {
        end -= 1;
        remove(array, end);
    }
    part
}

/// reads len(array|map)
/// reads .len(array)
fn item_count(whole) {
    size(whole)
}

/// reads is_empty(string|array|map)
/// reads .is_empty(string|array)
fn is_empty(whole) {
    size(whole) == 0
}

/// borrows get(array, int)
fn array_get(array, index) {
    let at = clamp(index, size(array));
    if at < size(array) { copy(element(array, at).value) }
}

/// changes set(array, int, any)
fn array_set(array, index, value) {
    let at = clamp(index, size(array));
    if at < size(array) {
        set_value(element(array, at), value);
    }
}

/// changes push(array, any)
fn array_push(array, value) {
    push(array, value);
    ()
}

/// changes insert(array, int, any)
fn array_insert(array, index, value) {
    insert(array, clamp(index, size(array)), cell(value));
    ()
}

/// changes append(array, array)
fn array_append(array, more) {
    for i in 0..size(more) {
        insert(array, (), element(more, i));
    }
}

/// changes pad(array, int, any)
fn array_pad(array, length, value) {
    while size(array) < length {
        push(array, copy(value));
    }
}

/// changes remove(array, int)
/// changes shift(array)
fn array_remove(array, index) {
    let at = offset(index ?? 0, size(array));
    if at >= 0 { remove(array, at).value }
}

/// changes pop(array)
fn array_pop(array) {
    array_remove(array, -1)
}

/// changes truncate(array, int)
/// changes clear(array)
fn array_truncate(array, length) {
    cut(array, max(length ?? 0, 0), size(array));
    ()
}

/// changes chop(array, int)
fn chop(array, length) {
    cut(array, 0, size(array) - max(length, 0));
    ()
}

/// changes reverse(array)
fn reverse(array) {
    for i in 0..size(array) / 2 {
        swap(element(array, i), element(array, size(array) - 1 - i));
    }
}

fn swap(one, other) {
    let value = one.value;
    one.value = other.value;
    other.value = value;
}

/// borrows extract(array, int|range)
/// borrows extract(array, int, int)
fn extract(array, start, items) {
    drain(copy(array), start, items)
}

/// changes drain(array, range)
/// changes drain(array, int, int)
/// changes split(array, int)
fn drain(array, start, items) {
    let part = window(start, items, size(array));
    cut(array, part[0], part[1])
}

/// changes retain(array, range)
/// changes retain(array, int, int)
fn retain(array, start, items) {
    let kept = drain(array, start, items);
    if size(kept) == 0 {
        return kept;
    }
    let rest = cut(array, 0, size(array));
    array_append(array, kept);
    rest
}

/// changes splice(array, int, int, array)
fn splice(array, start, items, replacement) {
    let part = window(start, items, size(array));
    let rest = cut(array, part[1], size(array));
    cut(array, part[0], part[1]);
    array_append(array, replacement);
    array_append(array, rest);
}

/// changes splice(array, range, array)
fn splice_range(array, range, replacement) {
    splice(array, range, (), replacement)
}

/// reads contains(array, any)
fn array_contains(array, value) {
    position_of(array, value) >= 0
}

/// reads index_of(array, fn)
/// reads index_of(array, fn, int)
fn first_match(array, closure, start) {
    first_answer("index_of", array, closure, start, true)
}

/// reads index_of(array, any)
/// reads index_of(array, any, int)
fn position_of(array, value, start) {
    for i in clamp(start ?? 0, size(array))..size(array) {
        if equal_elements(element(array, i).value, value) {
            return i;
        }
    }
    -1
}
