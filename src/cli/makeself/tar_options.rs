//! Reads `--tar-extra` and `--untar-extra` as GNU tar would. No tar runs while jarx builds.

use std::path::Path;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use regex::Regex;
use time::{Date, Month};

use crate::error::{Problem, Problems};
use crate::plan::format::sh::makeself::{Makeself, Setting};
use crate::text_file;

const LIST_LIMIT: u64 = 1 << 20;
const VERSION_CONTROL: &str = "CVS RCS SCCS .git .gitignore .gitattributes .gitmodules .cvsignore .svn .arch-ids \
    {arch} =RELEASE-ID =meta-update =update .bzr .bzrignore .bzrtags .hg .hgignore .hgtags _darcs";
const BACKUPS: &str = ".#* *~ #*#";
/// Options that take the next word, if they have no `=`.
const WITH_VALUE: &str = "--exclude --exclude-from -X --mtime --owner --group --sort --format -H --pax-option \
    --warning --blocking-factor -b --mode --transform --xform --strip-components --directory -C";
/// What these ask for is so anyway, or has no bearing on the files that arrive.
const IDLE: &str = "-v --verbose --numeric-owner --no-xattrs --no-acls --no-selinux --warning --totals -p \
    --preserve-permissions --same-permissions --blocking-factor -b --no-same-owner";
const IDLE_WHEN_PACKING: &str = "--sort --format -H --posix --pax-option --wildcards --wildcards-match-slash \
    --no-mac-metadata --disable-copyfile --no-fflags --sparse -S";
const IDLE_WHEN_UNPACKING: &str =
    "-o --overwrite -U --unlink-first --no-overwrite-dir --keep-directory-symlink";

/// Which files to pack, besides all that are in the directory.
#[derive(Default)]
pub(super) struct Selection {
    excluded: GlobSet,
    /// More paths to pack, from that directory.
    pub operands: Vec<String>,
    pub follow: bool,
}

impl Selection {
    /// `directory` is where tar would run.
    pub(super) fn parse(
        text: &str,
        directory: &Path,
        settings: &mut Makeself,
        problems: &mut Problems,
    ) -> Self {
        let (mut selection, mut patterns, mut anchored) = (Self::default(), GlobSetBuilder::new(), false);
        for (option, value) in options(text) {
            let mut exclude = |pattern: &str| add_exclusion(&mut patterns, pattern, anchored, problems);
            match option {
                "--exclude" => exclude(value),
                "--exclude-vcs" => VERSION_CONTROL.split(' ').for_each(exclude),
                "--exclude-backups" => BACKUPS.split(' ').for_each(exclude),
                "--exclude-from" | "-X" => match text_file::read(&directory.join(value), LIST_LIMIT) {
                    Ok(list) => list.lines().map(str::trim_end).filter(|it| !it.is_empty()).for_each(exclude),
                    Err(problem) => problems.push(problem),
                },
                "--anchored" | "--no-anchored" => anchored = option == "--anchored",
                "-h" | "--dereference" => selection.follow = true,
                "--hard-dereference" => settings.switch(Setting::NoHardLinks, true),
                "--clamp-mtime" => settings.switch(Setting::ClampTime, true),
                "--mtime" => match seconds(value) {
                    Some(seconds) => settings.set(Setting::Time, &seconds.to_string()),
                    None => problems.push(
                        Problem::error(format!("--tar-extra: jarx cannot read the time `{value}`"))
                            .help("write @SECONDS, 2024-12-31 or 2024-12-31T23:59:59Z"),
                    ),
                },
                "--owner" | "--group"
                    if value.split(':').all(|it| ["0", "+0", "root", "wheel"].contains(&it)) => {}
                "--owner" | "--group" => problems.push(
                    refusal("--tar-extra", option)
                        .help("files belong to whoever unpacks them; have the startup script run chown"),
                ),
                _ if is_among(option, IDLE) || is_among(option, IDLE_WHEN_PACKING) => {}
                _ if option.starts_with('-') => problems.push(
                    refusal("--tar-extra", option)
                        .help("prepare the directory as it is to arrive, and leave this out"),
                ),
                path => selection.operands.push(path.to_owned()),
            }
        }
        let excluded = patterns.build().map_err(|cause| Problem::error(format!("--tar-extra: {cause}")));
        Self { excluded: problems.take(excluded).unwrap_or_default(), ..selection }
    }

    /// `name` is an entry's.
    pub(super) fn excludes(&self, name: &str) -> bool {
        self.excluded.is_match(format!("./{}", name.trim_end_matches('/')))
    }
}

pub(super) fn parse_for_recipient(text: &str, settings: &mut Makeself, problems: &mut Problems) {
    for (option, _) in options(text) {
        match option {
            "-m" | "--touch" => settings.switch(Setting::Touch, true),
            _ if is_among(option, IDLE) || is_among(option, IDLE_WHEN_UNPACKING) => {}
            _ => problems.push(
                refusal("--untar-extra", option)
                    .help("the recipient's tar fills a private directory; do this in the startup script"),
            ),
        }
    }
}

fn refusal(flag: &str, option: &str) -> Problem {
    Problem::error(format!("{flag}: `{option}` cannot be honoured"))
}

fn is_among(option: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == option)
}

/// Each option with its value. makeself splits the text at blanks, and removes no quotes.
fn options(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut words = text.split_ascii_whitespace();
    std::iter::from_fn(move || {
        let word = words.next()?;
        Some(match word.split_once('=').filter(|_| word.starts_with("--")) {
            Some(both) => both,
            None if is_among(word, WITH_VALUE) => (word, words.next().unwrap_or_default()),
            None => (word, ""),
        })
    })
}

/// To tar, a `*` also matches `/`, and a pattern may start and end at any `/` of a name.
fn add_exclusion(patterns: &mut GlobSetBuilder, pattern: &str, anchored: bool, problems: &mut Problems) {
    if pattern.starts_with(['"', '\'']) {
        let message =
            format!("--tar-extra: the quotes of {pattern} are part of the pattern, as with makeself");
        problems.push(Problem::warning(message).help("remove them, or it leaves nothing out"));
    }
    let stars = Regex::new(r"\*+").expect("the pattern is valid");
    let starts = if anchored { &[""][..] } else { &["", "*/"] };
    for (start, end) in starts.iter().flat_map(|start| [(start, ""), (start, "/*")]) {
        let glob =
            stars.replace_all(&format!("{start}{pattern}{end}"), "*").replace('{', "[{]").replace('}', "[}]");
        match GlobBuilder::new(&glob).backslash_escape(true).allow_unclosed_class(true).build() {
            Ok(glob) => patterns.add(glob),
            Err(cause) => {
                return problems.push(Problem::error(format!("--tar-extra: `{pattern}`: {}", cause.kind())));
            }
        };
    }
}

/// A time without a zone counts as UTC, so that it gives the same bytes everywhere.
fn seconds(text: &str) -> Option<u64> {
    if let Some(seconds) = text.strip_prefix('@') {
        return seconds.parse().ok();
    }
    let form =
        r"^(?:UTC)?(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?)?(?:Z|UTC|([+-])(\d\d):?(\d\d))?$";
    let found = Regex::new(form).expect("the pattern is valid").captures(text)?;
    let field = |group| found.get(group).and_then(|it| it.as_str().parse::<u8>().ok()).unwrap_or(0);
    let date =
        Date::from_calendar_date(found[1].parse().ok()?, Month::try_from(field(2)).ok()?, field(3)).ok()?;
    let local = date.with_hms(field(4), field(5), field(6)).ok()?.assume_utc().unix_timestamp();
    let ahead = i64::from(field(8)) * 3600 + i64::from(field(9)) * 60;
    let behind = found.get(7).is_some_and(|sign| sign.as_str() == "-");
    u64::try_from(if behind { local + ahead } else { local - ahead }).ok()
}
