// Maps. The first argument stays the caller's; the others are the function's to keep.

// `pairs` holds keys and values by turns.
fn map_of(pairs) {
    let map = new_map();
    for i in 0..size(pairs) / 2 {
        put(map, pairs[2 * i], cell(pairs[2 * i + 1]));
    }
    map
}

/// reads contains(map, string)
fn map_contains(map, key) {
    entry(map, key) != ()
}

/// reads get(map, string)
fn map_get(map, key) {
    copy((entry(map, key) ?? cell(())).value)
}

/// changes set(map, string, any)
fn map_set(map, key, value) {
    put(map, key, cell(value));
    ()
}

/// changes remove(map, string)
fn map_remove(map, key) {
    (delete(map, key) ?? cell(())).value
}

/// changes clear(map)
fn map_clear(map) {
    let names = keys(map);
    for i in 0..size(names) {
        delete(map, names[i]);
    }
}

/// changes mixin(map, map)
fn mixin(map, other) {
    let names = keys(other);
    for i in 0..size(names) {
        put(map, names[i], entry(other, names[i]));
    }
}

/// changes fill_with(map, map)
fn fill_with(map, other) {
    mixin(other, map);
    mixin(map, other)
}

/// reads keys(map)
fn map_keys(map) {
    array_of(keys(map))
}

/// reads values(map)
fn map_values(map) {
    let values = keys(map);
    for i in 0..size(values) {
        values[i] = map_get(map, values[i]);
    }
    array_of(values)
}

/// reads map(map, fn)
fn map_map(map, closure) {
    let results = new_map();
    let names = keys(map);
    for i in 0..size(names) {
        // Rhai's errors call this function "filter" too.
        put(results, names[i], cell(call_back("filter", closure, [names[i]], entry(map, names[i]))));
    }
    results
}

/// reads filter(map, fn)
fn map_filter(map, closure) {
    let results = new_map();
    let names = keys(map);
    for i in 0..size(names) {
        if call_back("filter", closure, [names[i]], entry(map, names[i])) == true {
            put(results, names[i], cell(map_get(map, names[i])));
        }
    }
    results
}

/// changes drain(map, fn)
fn map_drain(map, closure) {
    take_entries("drain", map, closure, true)
}

/// changes retain(map, fn)
fn map_retain(map, closure) {
    take_entries("retain", map, closure, false)
}

fn take_entries(caller, map, closure, wanted) {
    let taken = new_map();
    let names = keys(map);
    for i in 0..size(names) {
        // Rhai loses the entry on which the closure fails.
        let item = delete(map, names[i]);
        let answer = call_back(caller, closure, [names[i]], item) == true;
        put(if answer == wanted { taken } else { map }, names[i], item);
    }
    taken
}
