// Variables, indexes and properties. An array or map has one owner; whoever keeps another's copies it.

// The flags of a cell. While a method runs on a captured variable, Rhai lets no closure at it.
const CONSTANT = 1;
const CAPTURED = 2;
const BUSY = 4;

fn available(place) {
    if (flags(place) & BUSY) == 0 { place } else { fail("DataRace", "Data race detected", ["variable", ""], 0) }
}

fn capture(place) {
    set_flags(available(place), flags(place) | CAPTURED);
    place
}

fn toggle_busy(place) {
    set_flags(place, flags(place) ^ BUSY)
}

fn bound(place) {
    place ?? fail("UnboundThis", "'this' not bound", [])
}

fn writable(place) {
    if (flags(place) & CONSTANT) != 0 {
        fail("AssignmentToConstant", "Cannot modify constant ", ["variable", ""]);
    }
    place
}

fn check_changeable(place, name) {
    if (flags(place) & CONSTANT) != 0 {
        let message = `Non-pure method '${name}' cannot be called on constant`;
        fail("NonPureMethodCallOnConstant", message, ["function", name]);
    }
}

// What `f(variable)` works on: a copy if the variable is constant or captured.
fn first_argument(place) {
    if flags(place) == 0 { place } else { cell(copy(place.value)) }
}

fn global_constant(name) {
    let variable = `global::${name}`;
    let place = entry(globals(), name)
        ?? fail("VariableNotFound", `Variable not found: ${variable}`, ["variable", variable]);
    frozen(place.value)
}

// An index from the start, or -1 if there is none; a negative one counts from the end.
fn offset(index, length) {
    if index >= length { -1 } else if index >= 0 { index } else { max(length + index, -1) }
}

// The cell `whole[key]`. `assigned` is a record of the value that it is about to get, if any.
fn index(whole, key, bracket, assigned) {
    if has_type(whole, MAP) {
        if !has_type(key, STRING) {
            mismatch(key, "string");
        }
        entry(whole, key) ?? if assigned == () { cell(()) } else { entry(put(whole, key, cell(())), key) }
    } else if has_type(whole, ARRAY) && has_type(key, INT) {
        let at = if key >= 0 && key < size(whole) { key } else { offset(key, size(whole)) };
        if at < 0 {
            out_of_bounds("ArrayBounds", "Array", "element", key, size(whole));
        }
        element(whole, at)
    } else if has_type(whole, STRING | INT) && has_type(key, INT | RANGE) {
        cell(part_of(whole, key)[0])
    } else if has_type(whole, ARRAY | STRING | INT) {
        mismatch(key, "i64")
    } else {
        let value = if assigned == () { "" } else { ` = ${type_name(assigned[0])}` };
        let types = `${type_name(whole)} [${type_name(key)}]${value}`;
        fail("IndexingType", `Indexer unavailable: ${types}`, ["type", types], bracket)
    }
}

// Characters of a string or bits of an integer: their value, and the start and end of where they go back.
fn part_of(whole, key) {
    let single = has_type(key, INT);
    let first = if single { key } else { key[START] };
    if has_type(whole, INT) {
        let start = if single || first >= 0 { offset(first, 64) } else { -1 };
        if start < 0 {
            out_of_bounds("BitFieldBounds", "Bit-field", "bit", first, 64);
        }
        let end = if single { start + 1 } else if key[END] == INT_MAX { 64 } else { key[END] + inclusive(key) };
        if !single && (key[END] < 0 || end > 64) {
            out_of_bounds("BitFieldBounds", "Bit-field", "bit", key[END], 64);
        }
        let bits = (whole & bit_mask(start, end)) >> start;
        return [if single { bits != 0 } else { bits }, start, end];
    }
    let length = characters(whole);
    let start = if !single && (first >= 0 || length == 0) { min(max(first, 0), length) } else { offset(first, length) };
    if start < 0 {
        out_of_bounds("StringBounds", "String", "character", first, length);
    }
    if single {
        // Rhai reads s[-n] from the end, but writes it at n.
        return [character_at(whole, start), max(key, 0 - key), max(key, 0 - key) + 1];
    }
    let last = min(if key[END] < 0 { max(length + key[END], 0) } else { key[END] }, length);
    let end = min(last + inclusive(key), length);
    // In Rhai s[n..=n] is empty, unless it is the whole string.
    [if start < last || start == 0 && end == length { slice(whole, start, end) } else { "" }, start, end]
}

fn bit_mask(start, end) {
    if end <= start { 0 } else { ((2 << (end - start - 1)) - 1) << start }
}

// Puts a changed part of a string or integer back into its owner.
fn write_back(owner, key, value) {
    let whole = owner.value;
    if !has_type(whole, STRING | INT) {
        return;
    }
    let part = part_of(whole, key);
    let single = has_type(key, INT);
    if type(value) != type(part[0]) && (single || has_type(whole, INT)) {
        mismatch(value, if single { type_name(part[0]) } else { "integer" });
    }
    if has_type(whole, INT) {
        let mask = bit_mask(part[START], part[END]);
        let bits = if !single { value } else if value { 1 } else { 0 };
        owner.value = (whole & (mask ^ -1)) | ((bits << part[START]) & mask);
    } else if !single || part[START] < characters(whole) {
        owner.value = `${slice(whole, 0, part[START])}${as_display(value)}${slice(whole, part[END], INT_MAX)}`;
    }
}

fn no_getter(name, whole) {
    let message = `Unknown property '${name}' - a getter is not registered for type '${type_name(whole)}'`;
    fail("DotExpr", message, ["property", message])
}

// Only a map has properties that can be assigned.
fn check_setter(whole, name, value) {
    if !has_type(whole, MAP) {
        let types = `type '${type_name(whole)}' to handle '${type_name(value)}'`;
        let message = `No writable property '${name}' - a setter is not registered for ${types}`;
        fail("DotExpr", message, ["property", message]);
    }
}
