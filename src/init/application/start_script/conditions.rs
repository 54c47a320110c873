//! `test`, `[` and `[[`.

use super::shell::Shell;
use super::state::Status;
use super::world::{ARGUMENTS, HOME, WORKING_DIRECTORY, absolute, is_mark, is_unknown};

impl Shell<'_> {
    /// With `patterns`, the right side of `=` is one.
    pub(super) fn test(&mut self, words: &[String], patterns: bool) -> Status {
        if words.len() > 100 {
            return None;
        }
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        self.expression(&words, patterns)
    }

    fn expression(&mut self, words: &[&str], patterns: bool) -> Status {
        // One side with this outcome decides, whatever the other is.
        for (operators, decisive) in [(["-o", "||"], true), (["-a", "&&"], false)] {
            let mut open = 0;
            let position = words.iter().position(|word| {
                open += i32::from(*word == "(") - i32::from(*word == ")");
                open == 0 && operators.contains(word)
            });
            if let Some(position) = position.filter(|&it| it > 0 && it + 1 < words.len()) {
                let sides =
                    [&words[..position], &words[position + 1..]].map(|it| self.expression(it, patterns));
                return if sides.contains(&Some(decisive)) { Some(decisive) } else { sides[0].and(sides[1]) };
            }
        }
        match *words {
            [] => Some(false),
            [text] | ["-n", text] => is_empty(text).map(|empty| !empty),
            ["-z", text] => is_empty(text),
            [left, "=" | "==", right] => self.compare(left, right, patterns),
            [left, "!=", right] => self.compare(left, right, patterns).map(|equal| !equal),
            ["!", ref rest @ ..] => self.expression(rest, patterns).map(|holds| !holds),
            ["(", ref inner @ .., ")"] => self.expression(inner, patterns),
            [operator, path] => self.test_file(operator, path),
            [left, "=~", right] if !left.contains(is_unknown) && !right.contains(is_mark) => {
                regex::Regex::new(right).ok().map(|expression| expression.is_match(left))
            }
            [left, operator, right] => {
                let order = left.trim().parse::<i64>().ok()?.cmp(&right.trim().parse().ok()?);
                let holds = [
                    order.is_eq(),
                    order.is_ne(),
                    order.is_lt(),
                    order.is_le(),
                    order.is_gt(),
                    order.is_ge(),
                ];
                ["-eq", "-ne", "-lt", "-le", "-gt", "-ge"]
                    .iter()
                    .position(|it| *it == operator)
                    .map(|it| holds[it])
            }
            _ => None,
        }
    }

    fn test_file(&mut self, operator: &str, path: &str) -> Status {
        // The script is read as if it were called by its own name.
        if matches!(operator, "-h" | "-L") || path.is_empty() {
            return Some(false);
        }
        if path.contains(is_unknown) || path.contains(ARGUMENTS) {
            return None;
        }
        let path = absolute(&self.state.directory, path);
        let is_directory = self.world.is_directory(&path);
        let is_of_a_user = [WORKING_DIRECTORY, HOME].iter().any(|directory| path.starts_with(directory));
        if is_directory.is_none() && is_of_a_user {
            self.sought.insert(path);
        }
        match operator {
            "-d" => Some(is_directory == Some(true)),
            "-f" => Some(is_directory == Some(false)),
            "-e" | "-r" | "-s" | "-w" | "-x" => Some(is_directory.is_some()),
            _ => None,
        }
    }
}

fn is_empty(text: &str) -> Status {
    (text.is_empty() || !text.chars().all(is_unknown)).then_some(text.is_empty())
}
