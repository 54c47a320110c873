//! The tar has the modes for a umask of 022, and directories that can be filled and moved. Lists of
//! names give the rest. unpack.sh spells the names of these lists too.

use std::collections::{BTreeMap, HashMap};

use super::Contents;
use crate::plan::{Entry, Handling, Kind, Permissions};

/// Before a mode for chmod: entries with bits that follow the umask.
const NEW: &str = "new.";
/// Before an octal mode and one for chmod: directories that get it even if they were there.
const PLACED: &str = "placed.";
/// The same, for new directories only.
const LOCKED: &str = "locked.";
/// What a directory has while it is staged.
pub(super) const OWNER: u32 = 0o700;
const LETTERS: [(u32, char); 3] = [(4, 'r'), (2, 'w'), (1, 'x')];

/// Whether it is a directory whose mode has to wait until it is in place.
pub(super) fn is_locked(entry: &Entry) -> bool {
    let handling = entry.handling;
    handling.kind == Kind::Directory && handling.usual_mode() & OWNER != OWNER && !handling.imposed
}

/// The lists by their names. Each name in them ends in NUL.
pub(super) fn lists(contents: &Contents) -> BTreeMap<String, Vec<u8>> {
    let mut lists = BTreeMap::<_, Vec<&str>>::new();
    for entry in &contents.plan.entries {
        let Permissions { mask, mode } = entry.handling.permissions;
        let later = |prefix| format!("{prefix}{mode:03o}.{}", symbolic(mode, 0));
        let name = match (entry.handling.kind, 0o666 & !mask) {
            (Kind::Link, _) | (Kind::File(_), 0) => continue,
            (Kind::File(_), free) => format!("{NEW}{}", symbolic(mode & mask, free)),
            (Kind::Directory, _) if mask == 0 => format!("{NEW}{}", symbolic(0, 0o777)),
            (Kind::Directory, _) if entry.handling.imposed => later(PLACED),
            (Kind::Directory, _) if is_locked(entry) => later(LOCKED),
            (Kind::Directory, _) => continue,
        };
        lists.entry(name).or_default().push(&entry.name);
    }
    // Backwards, a directory comes after what is in it.
    let list = |names: Vec<&str>| names.iter().rev().flat_map(|name| ["./", name, "\0"]).collect::<String>();
    lists.into_iter().map(|(name, names)| (name, list(names).into_bytes())).collect()
}

/// A mode for chmod, whose bare `+` heeds the umask. What is `free` is so for owner, group and others
/// alike. Unlike a number, it leaves a directory its sticky and setgid bits.
fn symbolic(fixed: u32, free: u32) -> String {
    let clause = |(whom, bits): (&str, u32)| {
        let letters: String = LETTERS.iter().filter(|(bit, _)| bits & bit != 0).map(|(_, it)| it).collect();
        (!letters.is_empty()).then(|| format!(",{whom}+{letters}"))
    };
    let clauses = [("", free), ("u", fixed >> 6), ("g", fixed >> 3), ("o", fixed)];
    format!("a-rwx{}", clauses.into_iter().filter_map(clause).collect::<String>())
}

/// The lists of a script that is being read: for each entry, the name of the one that it is in.
pub(super) struct Listed<'a>(HashMap<&'a [u8], &'a str>);

impl<'a> Listed<'a> {
    pub(super) fn new(own: &'a BTreeMap<String, Vec<u8>>) -> Self {
        let lists =
            own.iter().filter(|(list, _)| [NEW, PLACED, LOCKED].iter().any(|it| list.starts_with(it)));
        let names = lists.flat_map(|(list, names)| {
            names.split(|&byte| byte == 0).filter_map(move |name| Some((name.strip_prefix(b"./")?, &**list)))
        });
        Self(names.collect())
    }

    /// The handling that an entry had, as far as its modes go. `mode` is that in the tar.
    pub(super) fn handling(&self, name: &str, kind: Kind, mode: u32) -> Handling {
        let list = self.0.get(name.as_bytes()).copied().unwrap_or_default();
        let fields: Vec<&str> = list.split(['.', ',']).collect();
        let mode = fields.get(1).and_then(|octal| u32::from_str_radix(octal, 8).ok()).unwrap_or(mode);
        let free = fields.iter().find_map(|clause| clause.strip_prefix('+')).unwrap_or_default();
        let free: u32 = LETTERS.iter().filter(|(_, it)| free.contains(*it)).map(|(bit, _)| bit * 0o111).sum();
        let mask = if kind == Kind::Link { 0 } else { 0o777 & !free };
        let permissions = Permissions { mask, mode: mode & mask };
        Handling { kind, permissions, imposed: list.starts_with(PLACED), ..Handling::default() }
    }
}
