// Regular expressions. Their other half is `reference/patterns.rs`.

// A compiled pattern is a record; see `Pattern.java`.
const GROUPS = 1;

/// reads matches(string, string)
fn matches(text, source) {
    find(pattern_for(source), text, 0) != ()
}

/// reads captures(string, string)
fn captures(text, source) {
    let pattern = pattern_for(source);
    let bounds = find(pattern, text, 0);
    if bounds != () {
        let groups = new_array();
        for i in 0..size(pattern[GROUPS]) {
            insert(groups, (), cell(group(text, bounds, i + i)));
        }
        groups
    }
}

fn group(text, bounds, at) {
    if bounds[at] >= 0 { substring(text, bounds[at], bounds[at + 1]) }
}

/// reads replace_all(string, string, string)
fn replace_all(text, source, template) {
    let pattern = pattern_for(source);
    let out = new_text();
    let end = 0;
    let bounds = find(pattern, text, 0);
    while bounds != () {
        expand(append(out, substring(text, end, bounds[0])), template, pattern[GROUPS], text, bounds);
        end = bounds[1];
        bounds = find(pattern, text, end);
        // An empty match does not count where the last one ended.
        if bounds != () && bounds[1] == end {
            bounds = if end < size(text) { find(pattern, text, advance(text, end, 1)) };
        }
    }
    `${out}${tail(text, end)}`
}

// Appends the template, in which $1, $name and ${name} stand for groups and $$ for a dollar.
fn expand(out, template, names, text, bounds) {
    let from = 0;
    let dollar = index_of(template, "$", 0);
    while dollar >= 0 {
        append(out, substring(template, from, dollar));
        from = dollar + 1;
        let braced = occurs_at(template, "{", from);
        let end = if braced { index_of(template, "}", from) } else { from };
        while !braced && end < size(template) && in_name(code_at(template, end)) {
            end += 1;
        }
        if end > from {
            let number = group_number(names, substring(template, if braced { from + 1 } else { from }, end));
            append(out, if number != () { group(text, bounds, number + number) } ?? "");
            from = if braced { end + 1 } else { end };
        } else {
            append(out, "$");
            from += if occurs_at(template, "$", from) { 1 } else { 0 };
        }
        dollar = index_of(template, "$", from);
    }
    append(out, tail(template, from))
}

fn in_name(point) {
    point >= 48 && (point == 95 || digit_value(point) < 36)
}

fn group_number(names, name) {
    let number = 0;
    // Rust reads "+01" as 1.
    let at = if size(name) > 1 && occurs_at(name, "+", 0) { 1 } else { 0 };
    while at < size(name) && number < size(names) {
        let digit = code_at(name, at) - 48;
        number = if digit >= 0 && digit <= 9 { 10 * number + digit } else { size(names) };
        at += 1;
    }
    if at > 0 && number < size(names) {
        return number;
    }
    for i in 0..size(names) {
        if names[i] == name {
            return i;
        }
    }
}
