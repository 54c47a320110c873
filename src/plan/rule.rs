//! What one section says about entries, and how several such rules add up.

use super::catalog::Attribute;
use super::content_type::{self, MediaType};
use super::entry::{Charsets, Content, Escape, Handling, Kind, LineEndings, Overwrite, Permissions};
use super::pattern::Exclusions;
use super::permissions::{self, Declared};
use super::section::Attributes;
use crate::charset::Charset;
use crate::error::{Place, Problem, Problems};
use crate::manifest::Header;

pub(super) struct Rule<'a> {
    media_type: Option<(MediaType, &'a Place)>,
    stored: Option<Charset>,
    unpacked: Option<Charset>,
    line_endings: Option<LineEndings>,
    permissions: Option<Declared>,
    /// Whether the section's name ends in `/`, so that its mode is meant for directories.
    for_directories: bool,
    keep_links: Option<bool>,
    overwrite: Option<Overwrite>,
    /// `Some(None)` says that it is none.
    template: Option<Option<Escape>>,
    repack: Option<bool>,
    condition: Option<usize>,
    pub source: Option<&'a Header>,
    pub exclusions: Exclusions,
    pub attributes: Attributes<'a>,
}

impl<'a> Rule<'a> {
    /// Adds the section's condition, if it has one, to `conditions`.
    pub(super) fn new(
        attributes: Attributes<'a>,
        for_directories: bool,
        conditions: &mut Vec<&'a Header>,
        problems: &mut Problems,
    ) -> Self {
        let charset = |header: &Header| content_type::charset(&header.value, header);
        let content_type = attributes.parse(Attribute::ContentType, problems, |header| {
            content_type::parse(header).map(|(media_type, stored)| ((media_type, &header.place), stored))
        });
        let stored = attributes.parse(Attribute::CharsetInArchive, problems, charset);
        Self {
            media_type: content_type.map(|(media_type, _)| media_type),
            stored: content_type.and_then(|(_, stored)| stored).or(stored),
            unpacked: attributes.parse(Attribute::CharsetWhenUnpacked, problems, charset),
            line_endings: attributes
                .parse(Attribute::LineEndings, problems, |it| it.keyword(LineEndings::WORDS)),
            permissions: attributes.parse(Attribute::Permissions, problems, permissions::parse),
            for_directories,
            keep_links: attributes
                .parse(Attribute::Symlinks, problems, |it| it.keyword(&[("follow", false), ("keep", true)])),
            overwrite: attributes.parse(Attribute::Overwrite, problems, |it| it.keyword(Overwrite::WORDS)),
            template: attributes.parse(Attribute::Template, problems, template),
            repack: attributes.parse(Attribute::Repack, problems, Header::boolean),
            condition: attributes.get(Attribute::Condition).map(|header| {
                conditions.push(header);
                conditions.len() - 1
            }),
            source: attributes.get(Attribute::Source),
            exclusions: attributes.parse(Attribute::Exclude, problems, Exclusions::parse).unwrap_or_default(),
            attributes,
        }
    }

    pub(super) fn takes_source_mode(&self) -> bool {
        matches!(self.permissions, Some(Declared::Source))
    }
}

fn template(header: &Header) -> Result<Option<Escape>, Problem> {
    let formats =
        Escape::WORDS.iter().filter(|(word, _)| !word.is_empty()).map(|&(word, it)| (word, Some(it)));
    let words: Vec<_> =
        [("true", Some(Escape::Nothing)), ("false", None)].into_iter().chain(formats).collect();
    header.keyword(&words)
}

/// The rules for one entry, weakest first.
pub(super) struct Rules<'r, 'a>(pub Vec<&'r Rule<'a>>);

impl<'a> Rules<'_, 'a> {
    fn strongest<T>(&self, value: impl Fn(&Rule<'a>) -> Option<T>) -> Option<T> {
        self.0.iter().rev().find_map(|rule| value(rule))
    }

    pub(super) fn keep_links(&self) -> bool {
        self.strongest(|rule| rule.keep_links).unwrap_or(false)
    }

    pub(super) fn take_source_mode(&self) -> bool {
        let whole = self.strongest(|rule| rule.permissions.filter(|it| !matches!(it, Declared::Usages(_))));
        matches!(whole, Some(Declared::Source))
    }

    pub(super) fn text_place(&self) -> Option<Place> {
        self.strongest(|rule| rule.media_type).map(|(_, place)| place.clone())
    }

    pub(super) fn content(&self) -> Content {
        let charsets = Charsets {
            stored: self.strongest(|rule| rule.stored).unwrap_or(Charset::UTF_8),
            unpacked: self.strongest(|rule| rule.unpacked),
        };
        match self.strongest(|rule| rule.media_type) {
            Some((MediaType::Lines, _)) => {
                Content::Lines(charsets, self.strongest(|rule| rule.line_endings).unwrap_or_default())
            }
            Some((MediaType::Characters, _)) => Content::Characters(charsets),
            Some((MediaType::Bytes, _)) | None => Content::Bytes,
        }
    }

    pub(super) fn handling(&self, kind: Kind, source_mode: u32) -> Handling {
        let directory = kind == Kind::Directory;
        Handling {
            kind,
            permissions: self.permissions(kind, source_mode),
            overwrite: self.strongest(|rule| rule.overwrite).filter(|_| !directory).unwrap_or_default(),
            template: self
                .strongest(|rule| rule.template)
                .flatten()
                .filter(|_| matches!(kind, Kind::File(_))),
            condition: self.strongest(|rule| rule.condition),
            aside: false,
            imposed: false,
            repack: self.strongest(|rule| rule.repack) == Some(true),
        }
    }

    fn permissions(&self, kind: Kind, source_mode: u32) -> Permissions {
        self.0.iter().fold(Permissions::default(), |below, rule| match (rule.permissions, kind) {
            (None, _) | (_, Kind::Link) | (Some(Declared::Usages(_)), Kind::Directory) => below,
            (Some(Declared::Usages(usages)), _) => usages.over(below),
            (Some(Declared::Source), _) => Permissions::exactly(source_mode),
            // `0644` on a whole tree must not lock everyone out of its directories.
            (Some(Declared::Octal(mode)), Kind::Directory) if !rule.for_directories => {
                Permissions::exactly(mode | (mode & 0o444) >> 2)
            }
            (Some(Declared::Octal(mode)), _) => Permissions::exactly(mode),
        })
    }
}
