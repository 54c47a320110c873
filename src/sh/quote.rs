//! Spells an author's text for a shell, in short lines of ASCII, so that it stays text.

use crate::plan::install::{Part, Reference, Text};

/// A line is broken before it would grow past this.
const WIDTH: usize = 64;

/// The words of a command, or one value.
#[derive(Default)]
pub(super) struct Words(String);

impl Words {
    pub(super) fn of<'a>(texts: impl IntoIterator<Item = &'a Text>) -> String {
        let mut words = Self::default();
        for text in texts {
            if !words.0.is_empty() {
                words.0.push(' ');
            }
            if text.literal() == Some("") {
                words.push("''");
            }
            for part in &text.0 {
                match part {
                    Part::Literal(literal) => words.literal(literal),
                    Part::Variable(Reference::Answer(_)) => unreachable!("the plan refuses questions"),
                    Part::Variable(Reference::Env(name)) => {
                        words.push(&format!("\"${{{name}:?has no value}}\""))
                    }
                    Part::Variable(reference) => words.push(&format!("\"$_{}\"", reference.name())),
                }
            }
        }
        words.0
    }

    fn literal(&mut self, text: &str) {
        let plain = |byte: &u8| matches!(byte, b' '..=b'~' | b'\n');
        for run in text.as_bytes().chunk_by(|a, b| plain(a) == plain(b)) {
            if plain(&run[0]) {
                for piece in run.chunks(WIDTH / 2).map(String::from_utf8_lossy) {
                    piece.split_inclusive('\'').for_each(|piece| match piece.strip_suffix('\'') {
                        Some("") => self.push("\\'"),
                        Some(before) => self.push(&format!("'{before}'\\'")),
                        None => self.push(&format!("'{piece}'")),
                    });
                }
                continue;
            }
            for piece in run.chunks(WIDTH / 6) {
                let octal = piece.iter().map(|byte| format!("\\{byte:o}")).collect::<Vec<_>>().concat();
                self.push(&format!("\"$(printf '{octal}')\""));
            }
        }
    }

    fn push(&mut self, piece: &str) {
        let column = self.0.len() - self.0.rfind('\n').map_or(0, |newline| newline + 1);
        if column + piece.len() > WIDTH {
            self.0.push_str("\\\n");
        }
        self.0.push_str(piece);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn every_shell_reads_back_the_very_words() {
        let mut random = fastrand::Rng::with_seed(4);
        let alphabet: Vec<char> = "'\"\\$`(){}!*~#%;& \t\r\n\u{1}\u{7f}\u{81}\u{88}é𝄞a-07".chars().collect();
        let mut word = || (0..random.usize(..90)).map(|_| *random.choice(&alphabet).unwrap()).collect();
        let words: Vec<String> = (0..20).map(|_| word()).collect();
        let texts: Vec<Text> = words.iter().map(|word| Text(vec![Part::Literal(word.clone())])).collect();
        let spelled = Words::of(&texts);
        assert!(spelled.is_ascii() && spelled.lines().all(|line| line.len() <= WIDTH + 2), "{spelled}");
        for shell in [&["dash"][..], &["bash"], &["busybox", "sh"]] {
            let script = format!("printf '%s\\0' {spelled}");
            let output = Command::new(shell[0]).args(&shell[1..]).args(["-c", &script]).output().unwrap();
            assert_eq!(String::from_utf8(output.stdout).unwrap(), words.join("\0") + "\0", "{shell:?}");
        }
    }
}
