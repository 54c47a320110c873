//! What a program is told on Windows, and what it answers. `WindowsPrograms.java` does the same.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use super::system_text::{decode_as, encode_as};
use crate::charset::Charset;

#[derive(Clone, Copy)]
struct CodePages {
    ansi: Charset,
    oem: Charset,
}

impl CodePages {
    /// Console programs write in the OEM code page and others in the ANSI one, and nothing says which.
    fn decode(self, bytes: &[u8], program: &str) -> String {
        if let Ok(text) = str::from_utf8(bytes) {
            return text.into();
        }
        let [ansi, oem] = [self.ansi, self.oem].map(|charset| decode_as(charset, bytes));
        let [as_ansi, as_oem] = [&ansi, &oem].map(|text| self.oddities(text));
        if as_oem < as_ansi || as_oem == as_ansi && is_windows_own(program) { oem } else { ansi }
    }

    /// Counts, beyond ASCII, what is no letter in both code pages, and capitals after small letters.
    fn oddities(self, text: &str) -> usize {
        let shared =
            |c: char| [self.ansi, self.oem].iter().all(|&it| encode_as(it, &c.to_string()).is_some());
        let odd = |&(previous, c): &(char, char)| {
            !c.is_ascii() && (!c.is_alphabetic() || !shared(c) || c.is_uppercase() && previous.is_lowercase())
        };
        " ".chars().chain(text.chars()).zip(text.chars()).filter(odd).count()
    }
}

pub(super) fn decode(bytes: &[u8], program: &str) -> String {
    static OURS: LazyLock<CodePages> = LazyLock::new(|| {
        let ansi = code_page("ACP").unwrap_or(Charset::UTF_8);
        CodePages { ansi, oem: code_page("OEMCP").unwrap_or(ansi) }
    });
    str::from_utf8(bytes).map_or_else(|_| OURS.decode(bytes, program), String::from)
}

fn code_page(name: &str) -> Option<Charset> {
    const KEY: &str = r"HKLM\SYSTEM\CurrentControlSet\Control\Nls\CodePage";
    let answer = Command::new(in_system("reg.exe")).args(["query", KEY, "/v", name]).output().ok()?.stdout;
    Charset::for_name(&match String::from_utf8_lossy(&answer).split_whitespace().last()? {
        "932" => "windows-31j".into(),
        "949" => "EUC-KR".into(),
        "950" => "Big5".into(),
        number => format!("cp{number}"),
    })
}

fn in_system(name: &str) -> PathBuf {
    Path::new(&env::var_os("SystemRoot").unwrap_or_default()).join("System32").join(name)
}

/// In small letters, without its directory and `.exe`.
fn plain_name(program: &str) -> String {
    let name = program.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
    name.strip_suffix(".exe").unwrap_or(&name).into()
}

fn is_batch(name: &str) -> bool {
    name.ends_with(".bat") || name.ends_with(".cmd")
}

fn is_windows_own(program: &str) -> bool {
    let name = plain_name(program);
    ["powershell", "pwsh", "wmic"].contains(&name.as_str())
        || is_batch(&name)
        || in_system(&name).is_file()
        || in_system(&format!("{name}.exe")).is_file()
}

/// Whether Java adds neither quotes nor backslashes to a word that has quotes.
#[cfg(windows)]
pub(super) fn stands_as_it_is(word: &str, program: &str) -> bool {
    let name = plain_name(program);
    let inner = word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let for_cmd = name == "cmd" || is_batch(&name);
    inner.is_some_and(|inner| for_cmd || !inner.contains('"'))
        || for_cmd && word.contains('"') && !word.contains([' ', '\t'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn output_is_read_in_the_code_page_that_makes_words_of_it() {
        let samples =
            [("cp1252", "cp850", "C:\\Users\\José Müller"), ("cp1251", "cp866", "C:\\Users\\Пользователь")];
        for (ansi, oem, text) in samples {
            let [ansi, oem] = [ansi, oem].map(|name| Charset::for_name(name).unwrap());
            for charset in [ansi, oem, Charset::UTF_8] {
                assert_eq!(CodePages { ansi, oem }.decode(&encode_as(charset, text).unwrap(), "tool"), text);
            }
        }
    }
}
