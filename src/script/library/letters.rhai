// Upper and lower case, from the builder's tables: each JVM has its own version of Unicode.

/// reads to_upper(char|string)
fn to_upper(value) {
    change_case(value, true, upper_keys(), upper_distances())
}

/// reads to_lower(char|string)
fn to_lower(value) {
    let settled = if has_type(value, STRING) { final_sigmas(value) } else { value };
    change_case(settled, false, lower_keys(), lower_distances())
}

/// changes make_upper(char|string)
fn make_upper(value) {
    this = to_upper(value);
}

/// changes make_lower(char|string)
fn make_lower(value) {
    this = to_lower(value);
}

// `points` lists a character once for each that it becomes, and ends with one that no text has.
fn change_case(value, upper, points, distances) {
    let text = `${value}`;
    let out = new_text();
    let at = 0;
    if bytes(text) == size(text) {
        append(out, ascii_case(text, upper));
        at = size(text);
    }
    while at < size(text) {
        let point = code_at(text, at);
        let found = search(points, point);
        if found < 0 {
            append(out, character(point));
        }
        while found > 0 && points[found - 1] == point {
            found -= 1;
        }
        while found >= 0 && points[found] == point {
            append(out, character(point + distances[found]));
            found += 1;
        }
        at = advance(text, at, 1);
    }
    text = `${out}`;
    if has_type(value, STRING) { text } else if characters(text) == 1 { character_at(text, 0) } else { value }
}

// Lowers each capital sigma that ends a word.
fn final_sigmas(text) {
    let out = new_text();
    let from = 0;
    let at = index_of(text, "Σ", 0);
    while at >= 0 {
        append(out, substring(text, from, at));
        append(out, if cased_beside(text, at, -1) && !cased_beside(text, at, 1) { "ς" } else { "σ" });
        from = at + 1;
        at = index_of(text, "Σ", from);
    }
    `${out}${tail(text, from)}`
}

fn cased_beside(text, at, direction) {
    while at > 0 || direction > 0 {
        at = advance(text, at, direction);
        if at == size(text) {
            return false;
        }
        if !in_set(case_ignorable(), code_at(text, at)) {
            return in_set(cased(), code_at(text, at));
        }
    }
    false
}
