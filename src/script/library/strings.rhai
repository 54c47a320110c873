// Strings and characters. Rhai counts code points; the primitives count UTF-16 units.

/// reads len(string)
/// reads .len(string)
fn characters(text) {
    count(text, size(text))
}

/// reads bytes(string)
/// reads .bytes(string)
fn utf8_length(text) {
    bytes(text)
}

// Where a character begins, or the end of the text if it has fewer.
fn unit_of(text, index) {
    advance(text, 0, min(index, characters(text)))
}

fn slice(text, start, end) {
    substring(text, unit_of(text, start), unit_of(text, end))
}

fn tail(text, from) {
    substring(text, from, size(text))
}

fn character_at(text, index) {
    character(code_at(text, advance(text, 0, index)))
}

/// reads contains(string, char|string)
fn string_contains(text, part) {
    index_of(text, `${part}`, 0) >= 0
}

/// reads starts_with(string, char|string)
fn starts_with(text, part) {
    occurs_at(text, `${part}`, 0)
}

/// reads ends_with(string, char|string)
fn ends_with(text, part) {
    let ending = `${part}`;
    occurs_at(text, ending, size(text) - size(ending))
}

/// reads index_of(string, char|string)
/// reads index_of(string, char|string, int)
fn string_index_of(text, part, start) {
    let from = advance(text, 0, clamp(start ?? 0, characters(text)));
    let at = if from == size(text) { -1 } else { index_of(text, `${part}`, from) };
    if at < 0 { at } else { count(text, at) }
}

/// reads get(string, int)
fn string_get(text, index) {
    let at = offset(index, characters(text));
    if at >= 0 { character_at(text, at) }
}

/// changes set(string, int, char)
fn string_set(text, index, c) {
    let at = offset(index, characters(text));
    if at >= 0 {
        this = `${slice(text, 0, at)}${c}${slice(text, at + 1, INT_MAX)}`;
    }
}

/// reads sub_string(string, int|range)
/// reads sub_string(string, int, int)
fn sub_string(text, start, length) {
    let part = window(start, length, characters(text));
    slice(text, part[0], part[1])
}

/// changes crop(string, int|range)
/// changes crop(string, int, int)
fn crop(text, start, length) {
    this = sub_string(text, start, length);
}

/// changes truncate(string, int)
/// changes clear(string)
fn string_truncate(text, length) {
    this = slice(text, 0, max(length ?? 0, 0));
}

/// changes append(string, any)
fn string_append(text, value) {
    this = `${text}${as_text(value)}`;
}

/// changes pop(string)
/// changes pop(string, int)
fn string_pop(text, length) {
    let kept = max(characters(text) - max(length ?? 1, 0), 0);
    this = slice(text, 0, kept);
    if length == () { string_get(text, -1) } else { slice(text, kept, INT_MAX) }
}

/// changes pad(string, int, char|string)
fn string_pad(text, length, filler) {
    let padding = `${filler}`;
    let out = append(new_text(), text);
    let present = characters(text);
    while present < length && padding != "" {
        append(out, slice(padding, 0, length - present));
        present += characters(padding);
    }
    this = `${out}`;
}

/// changes trim(string)
fn trim(text) {
    this = trimmed(text);
}

fn blank_at(text, at) {
    in_set(whitespace(), code_at(text, at))
}

fn trimmed(text) {
    let start = 0;
    let end = size(text);
    while start < end && blank_at(text, start) {
        start += 1;
    }
    while start < end && blank_at(text, end - 1) {
        end -= 1;
    }
    substring(text, start, end)
}

/// changes replace(string, char|string, char|string)
/// changes remove(string, char|string)
fn replace(text, part, substitute) {
    this = replaced(text, `${part}`, substitute ?? "");
}

fn replaced(text, part, substitute) {
    let out = new_text();
    let from = 0;
    let at = index_of(text, part, 0);
    while at >= 0 && text != "" {
        append(append(out, substring(text, from, at)), substitute);
        from = at + size(part);
        at = next_occurrence(text, part, at);
    }
    `${out}${tail(text, from)}`
}

// The empty string occurs between code points.
fn next_occurrence(text, part, at) {
    if part != "" { index_of(text, part, at + size(part)) } else if at < size(text) { advance(text, at, 1) } else { -1 }
}

/// views split(string, char|string)
/// views split(string, char|string, int)
fn split(text, delimiter, limit) {
    let part = `${delimiter}`;
    let parts = new_array();
    let from = 0;
    let at = index_of(text, part, 0);
    while at >= 0 && text != "" && size(parts) + 1 < (limit ?? INT_MAX) {
        push(parts, substring(text, from, at));
        from = at + size(part);
        at = next_occurrence(text, part, at);
    }
    push(parts, tail(text, from))
}

/// views split_rev(string, char|string)
/// views split_rev(string, char|string, int)
fn split_rev(text, delimiter, limit) {
    let parts = split(backwards(text), backwards(`${delimiter}`), limit);
    for i in 0..size(parts) {
        set_value(element(parts, i), backwards(element(parts, i).value));
    }
    parts
}

fn backwards(text) {
    let out = new_text();
    let at = size(text);
    while at > 0 {
        at = advance(text, at, -1);
        append(out, character(code_at(text, at)));
    }
    `${out}`
}

/// views split(string, int)
fn split_in_two(text, index) {
    let middle = if index == 0 { INT_MAX } else { clamp(index, characters(text)) };
    array_of([slice(text, 0, middle), slice(text, middle, INT_MAX)])
}

/// views split(string)
fn words(text) {
    let parts = new_array();
    let start = 0;
    for end in 0..size(text) + 1 {
        if end == size(text) || blank_at(text, end) {
            if start < end || text == "" {
                push(parts, substring(text, start, end));
            }
            start = end + 1;
        }
    }
    parts
}

/// reads to_chars(string)
fn to_chars(text) {
    let all = new_array();
    let at = 0;
    while at < size(text) {
        push(all, character(code_at(text, at)));
        at = advance(text, at, 1);
    }
    all
}
