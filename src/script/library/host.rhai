// The functions that jarx adds to Rhai. Their other halves are in `reference/`.

/// reads skip()
fn leave_out() {
    skip()
}

/// reads env(string)
fn variable(name) {
    env(name)
}

/// reads compare_versions(string, string)
fn version_order(one, other) {
    compare_versions([one, other])
}

/// reads exists(string)
fn path_exists(path) {
    exists(path)
}

/// reads is_dir(string)
fn path_is_dir(path) {
    is_dir(path)
}

/// reads is_file(string)
fn path_is_file(path) {
    is_file(path)
}

/// reads list_dir(string)
fn directory_names(path) {
    if !is_dir(path) {
        raise(`cannot list "${path}": there is no such directory`);
    }
    array_of(list_dir(path) ?? raise(`cannot list "${path}": it is not readable`))
}

/// reads read_text(string)
fn file_text(path) {
    if !is_file(path) {
        raise(`cannot read "${path}": there is no such file`);
    }
    let text = read_text(path) ?? raise(`cannot read "${path}": it is not readable`);
    if text == false { raise(`cannot read "${path}": it is neither UTF-8 nor UTF-16`) } else { text }
}

/// reads join(string, string)
fn join(head, rest) {
    let slash = separator();
    if slash != "/" {
        head = replaced(head, "/", slash);
        rest = replaced(rest, "/", slash);
    }
    if head == "" || rest == "" {
        return `${head}${rest}`;
    }
    let first = if occurs_at(head, slash, size(head) - 1) { "" } else { slash };
    `${head}${first}${if occurs_at(rest, slash, 0) { tail(rest, 1) } else { rest }}`
}

/// reads file_name(string)
fn file_name(path) {
    let end = back_over(path, size(path), true);
    substring(path, back_over(path, end, false), end)
}

/// reads parent(string)
fn parent(path) {
    let name = back_over(path, back_over(path, size(path), true), false);
    substring(path, 0, back_over(path, name, true))
}

// Goes back over separators, or over other characters, but not into the root.
fn back_over(path, at, separators) {
    let root = 0;
    if separator() != "/" && occurs_at(path, ":", 1) {
        let drive = digit_value(code_at(path, 0));
        root = if drive >= 10 && drive < 36 { 2 } else { 0 };
    }
    while separates(path, root) {
        root += 1;
    }
    while at > root && separates(path, at - 1) == separators {
        at -= 1;
    }
    at
}

fn separates(path, at) {
    occurs_at(path, "/", at) || occurs_at(path, separator(), at)
}

/// reads run(array)
fn run_command(array) {
    let command = command_of(array, "run");
    let output = run(command) ?? cannot_run(command);
    if has_type(output, INT) {
        let line = new_text();
        for i in 0..size(command) {
            append(append(line, if i == 0 { "" } else { " " }), command[i]);
        }
        raise(`"${line}" failed with status ${output}`);
    }
    output
}

/// reads try_run(array)
fn try_command(array) {
    let command = command_of(array, "try_run");
    let outcome = try_run(command) ?? cannot_run(command);
    map_of(["status", outcome[0], "out", outcome[1], "err", outcome[2]])
}

fn command_of(array, function) {
    let command = [];
    for i in 0..max(size(array), 1) {
        let word = if i < size(array) { element(array, i).value };
        if !has_type(word, STRING) {
            raise(`${function} takes an array of strings: the program, then its arguments`);
        }
        command = joined(command, [word]);
    }
    command
}

fn cannot_run(command) {
    raise(`cannot run "${command[0]}": it is missing or not executable`)
}
