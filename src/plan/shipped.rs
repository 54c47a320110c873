//! The attributes that are not jarx's, which the archive's own manifest carries on.

use crate::error::{Problem, Problems};
use crate::manifest::{Header, write};

#[derive(Clone, Debug, Default)]
pub(crate) struct Shipped {
    /// Without `Manifest-Version` and `Main-Class`.
    pub main: Vec<(String, String)>,
    /// The entry sections, as text.
    pub sections: String,
}

impl Shipped {
    pub(super) fn new(foreign: &[&Header], problems: &mut Problems) -> Self {
        let mut main = Vec::new();
        for header in foreign {
            if header.name.eq_ignore_ascii_case("Main-Class") {
                if header.value != "org.gjt.cuspy.JarX" {
                    let help = format!("to launch this class, write `_JarX_MainClass: {}`", header.value);
                    problems.push(header.error("Main-Class is jarx's own, in every archive").help(help));
                }
            } else if !header.name.eq_ignore_ascii_case("Manifest-Version") {
                main.push((header.name.clone(), header.value.clone()));
            }
        }
        Self { main, sections: String::new() }
    }

    /// Of two headers with one name the later counts.
    pub(super) fn add_section<'a>(&mut self, name: &str, foreign: impl Iterator<Item = &'a Header>) {
        let mut headers: Vec<(&str, &str)> = Vec::new();
        for header in foreign {
            headers.retain(|(name, _)| !name.eq_ignore_ascii_case(&header.name));
            headers.push((&header.name, &header.value));
        }
        // A manifest has no way to spell a line break in a name.
        if !headers.is_empty() && !name.contains(['\r', '\n']) && self.sections.len() <= write::SIZE_LIMIT {
            write::section(&mut self.sections, [("Name", name)].into_iter().chain(headers));
        }
    }

    pub(super) fn check_size(&self, problems: &mut Problems) {
        let main: usize = self.main.iter().map(|(name, value)| name.len() + value.len()).sum();
        if main + self.sections.len() > write::SIZE_LIMIT {
            problems.push(
                Problem::error("the attributes that are not jarx's take over 7 MB, more than Java reads")
                    .help("remove some; on a pattern, such an attribute is repeated for every entry"),
            );
        }
    }
}
