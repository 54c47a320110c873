//! Paths as text, on the system that is previewed.

#[derive(Clone)]
pub(super) struct Paths {
    pub(super) separator: String,
}

impl Paths {
    pub(super) fn native(&self, path: &str) -> String {
        path.replace('/', &self.separator)
    }

    pub(super) fn join(&self, head: &str, rest: &str) -> String {
        let (head, rest, separator) = (self.native(head), self.native(rest), self.separator.as_str());
        if head.is_empty() || rest.is_empty() {
            return head + rest.as_str();
        }
        let head = head.strip_suffix(separator).unwrap_or(&head);
        format!("{head}{separator}{}", rest.strip_prefix(separator).unwrap_or(&rest))
    }

    /// The parent and the last name. A root is its own parent, and has no name.
    pub(super) fn split<'a>(&self, path: &'a str) -> (&'a str, &'a str) {
        let separates = |c: char| c == '/' || self.separator.contains(c);
        let below_drive = match path.as_bytes() {
            [drive, b':', ..] if drive.is_ascii_alphabetic() && self.separator != "/" => &path[2..],
            _ => path,
        };
        let below_root = below_drive.trim_start_matches(separates);
        let names = below_root.trim_end_matches(separates);
        let (above, name) = names.rsplit_once(separates).unwrap_or(("", names));
        let root = path.len() - below_root.len();
        (&path[..root + above.trim_end_matches(separates).len()], name)
    }
}
