// The functions of arrays that take a closure.

// The first index for which the closure's being true is as wanted, or -1.
fn first_answer(caller, array, closure, start, wanted) {
    for i in clamp(start ?? 0, size(array))..size(array) {
        if (call_back(caller, closure, [], element(array, i), i) == true) == wanted {
            return i;
        }
    }
    -1
}

/// reads some(array, fn)
fn some(array, closure) {
    first_answer("some", array, closure, 0, true) >= 0
}

/// reads all(array, fn)
fn all(array, closure) {
    first_answer("all", array, closure, 0, false) < 0
}

/// reads find(array, fn)
/// reads find(array, fn, int)
fn array_find(array, closure, start) {
    let at = first_match(array, closure, start);
    if at >= 0 { array_get(array, at) }
}

/// reads find_map(array, fn)
/// reads find_map(array, fn, int)
fn find_map(array, closure, start) {
    for i in clamp(start ?? 0, size(array))..size(array) {
        let result = call_back("find_map", closure, [], element(array, i), i);
        if result != () {
            return result;
        }
    }
}

/// borrows for_each(array, fn)
fn for_each(array, closure) {
    for i in 0..size(array) {
        call_back("for_each", closure, [], element(array, i), i);
    }
}

/// reads map(array, fn)
fn array_map(array, closure) {
    let results = new_array();
    for i in 0..size(array) {
        push(results, call_back("map", closure, [], element(array, i), i));
    }
    results
}

/// reads filter(array, fn)
fn array_filter(array, closure) {
    let results = new_array();
    for i in 0..size(array) {
        if call_back("filter", closure, [], element(array, i), i) == true {
            push(results, copy(element(array, i).value));
        }
    }
    results
}

/// changes drain(array, fn)
fn drain_where(array, closure) {
    take_where("drain", array, closure, true)
}

/// changes retain(array, fn)
fn retain_where(array, closure) {
    take_where("retain", array, closure, false)
}

fn take_where(caller, array, closure, wanted) {
    let taken = new_array();
    for i in 0..size(array) {
        let at = i - size(taken);
        if (call_back(caller, closure, [], element(array, at), i) == true) == wanted {
            insert(taken, (), remove(array, at));
        }
    }
    taken
}

/// reads reduce(array, fn)
/// reads reduce(array, fn, any)
fn reduce(array, closure, result) {
    for i in 0..size(array) {
        result = call_back("reduce", closure, [result], element(array, i), i);
    }
    result
}

/// reads reduce_rev(array, fn)
/// reads reduce_rev(array, fn, any)
fn reduce_rev(array, closure, result) {
    for i in 0..size(array) {
        let at = size(array) - 1 - i;
        result = call_back("reduce_rev", closure, [result], element(array, at), at);
    }
    result
}

/// reads zip(array, array, fn)
fn zip(array, other, closure) {
    let results = new_array();
    for i in 0..min(size(array), size(other)) {
        push(results, call_back("zip", closure, [copy(element(array, i).value), element(other, i).value], (), i));
    }
    results
}

/// changes dedup(array)
/// changes dedup(array, fn)
fn dedup(array, comparer) {
    let kept = min(size(array), 1);
    for i in 1..size(array) {
        if ask(comparer, element(array, kept - 1).value, element(array, i).value) != true {
            swap(element(array, kept), element(array, i));
            kept += 1;
        }
    }
    array_truncate(array, kept)
}

/// changes sort(array)
fn sort(array) {
    for i in 1..size(array) {
        if type(element(array, i).value) != type(element(array, 0).value) {
            missing("elements of different types cannot be sorted");
        }
    }
    if size(array) > 1 && has_type(element(array, 0).value, ARRAY | MAP | FN | RANGE) {
        missing(`elements of ${rust_type_name(element(array, 0).value)} cannot be sorted`);
    }
    sort_by(array)
}

// A stable merge sort. A comparer sees the same calls from `merge_sort` in `reference/engine.rs`.
/// changes sort(array, fn)
fn sort_by(array, comparer) {
    if size(array) <= 20 {
        for i in 1..size(array) {
            let at = i;
            while at > 0 && precedes(comparer, element(array, at), element(array, at - 1)) {
                swap(element(array, at), element(array, at - 1));
                at -= 1;
            }
        }
        return;
    }
    let right = cut(array, size(array) / 2, size(array));
    let left = cut(array, 0, size(array));
    sort_by(left, comparer);
    sort_by(right, comparer);
    let taken = 0;
    for i in 0..size(left) {
        while taken < size(right) && precedes(comparer, element(right, taken), element(left, i)) {
            insert(array, (), element(right, taken));
            taken += 1;
        }
        insert(array, (), element(left, i));
    }
    array_append(array, cut(right, taken, size(right)))
}

fn precedes(comparer, one, other) {
    let answer = if comparer == () { order(one.value, other.value) } else { ask(comparer, one.value, other.value) };
    if has_type(answer, INT) { answer < 0 } else { answer == true }
}
