// JSON. The other half is `reference/json.rs`.

// A reader is a record.
const SOURCE = 0;
const AT = 1;

/// reads parse_json(string)
fn parse_json(text) {
    let reader = [text, 0];
    accept(reader, "\uFEFF");
    let value = json_value(reader);
    if reader[AT] < size(text) { malformed(reader) } else { value }
}

// Also passes the blanks around it.
fn json_value(reader) {
    pass_blanks(reader);
    let value = if accept(reader, "{") {
        json_items(reader, new_map(), "}")
    } else if accept(reader, "[") {
        json_items(reader, new_array(), "]")
    } else if accept(reader, "\"") {
        json_string(reader)
    } else if accept(reader, "true") {
        true
    } else if accept(reader, "false") {
        false
    } else if !accept(reader, "null") {
        json_number(reader)
    };
    pass_blanks(reader);
    value
}

fn json_items(reader, items, closing) {
    pass_blanks(reader);
    while !accept(reader, closing) {
        if size(items) > 0 {
            expect(reader, ",");
            pass_blanks(reader);
        }
        if closing == "]" {
            insert(items, (), cell(json_value(reader)));
        } else {
            expect(reader, "\"");
            let key = json_string(reader);
            pass_blanks(reader);
            expect(reader, ":");
            put(items, key, cell(json_value(reader)));
        }
    }
    items
}

fn json_string(reader) {
    let out = new_text();
    while !accept(reader, "\"") {
        let point = peek(reader);
        if point < 32 {
            malformed(reader);
        }
        reader[AT] += if point > 0xFFFF { 2 } else { 1 };
        append(out, if point == 92 { json_escape(reader) } else { character(point) });
    }
    `${out}`
}

fn json_escape(reader) {
    if !accept(reader, "u") {
        let escape = one_of(reader, "\"\\/bfnrt");
        return if escape < 0 { malformed(reader) } else { substring("\"\\/\x08\x0C\n\r\t", escape, escape + 1) };
    }
    let point = json_hex(reader);
    let after = reader[AT];
    if (point >> 10) == 0x36 && accept(reader, "\\u") {
        let low = json_hex(reader);
        if (low >> 10) == 0x37 {
            return character(0x10000 + ((point & 0x3FF) << 10) + (low & 0x3FF));
        }
        reader[AT] = after;
    }
    // Half of a surrogate pair is no character.
    character(if (point >> 11) == 0x1B { 0xFFFD } else { point })
}

fn json_hex(reader) {
    let point = 0;
    for i in 0..4 {
        let digit = digit_value(max(peek(reader), 0));
        if digit >= 16 {
            malformed(reader);
        }
        point = 16 * point + digit;
        reader[AT] += 1;
    }
    point
}

// An integer if one is written just so, and otherwise the text.
fn json_number(reader) {
    let start = reader[AT];
    let sign = if accept(reader, "-") { -1 } else { 1 };
    let number = if accept(reader, "0") { 0 } else { sign * json_digits(reader) };
    if accept(reader, ".") {
        json_digits(reader);
    }
    if one_of(reader, "eE") >= 0 {
        one_of(reader, "+-");
        json_digits(reader);
    }
    let text = substring(reader[SOURCE], start, reader[AT]);
    if `${number}` == text { number } else { text }
}

fn json_digits(reader) {
    let start = reader[AT];
    let number = 0;
    while peek(reader) >= 48 && peek(reader) <= 57 {
        number = 10 * number + one_of(reader, "0123456789");
    }
    if reader[AT] == start { malformed(reader) } else { number }
}

// -1 at the end.
fn peek(reader) {
    if reader[AT] < size(reader[SOURCE]) { code_at(reader[SOURCE], reader[AT]) } else { -1 }
}

fn accept(reader, part) {
    let found = occurs_at(reader[SOURCE], part, reader[AT]);
    if found {
        reader[AT] += size(part);
    }
    found
}

fn expect(reader, part) {
    if !accept(reader, part) {
        malformed(reader);
    }
}

// Takes one of the characters and gives its place among them, or -1.
fn one_of(reader, choices) {
    let point = peek(reader);
    let place = if point < 0 { -1 } else { index_of(choices, `${character(point)}`, 0) };
    if place >= 0 {
        reader[AT] += 1;
    }
    place
}

fn pass_blanks(reader) {
    while peek(reader) <= 32 && one_of(reader, " \t\n\r") >= 0 {}
}

fn malformed(reader) {
    let end = min(reader[AT], size(reader[SOURCE]) - 1);
    let line = 1;
    for at in 0..end {
        line += if occurs_at(reader[SOURCE], "\n", at) { 1 } else { 0 };
    }
    raise(`the text is not valid JSON (line ${line})`)
}
