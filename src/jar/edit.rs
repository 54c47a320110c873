//! Adds, replaces and removes entries. All others are copied as they are, unless they share a block with one.

use std::collections::HashSet;
use std::io::{Read, Seek, Write};
use std::path::Path;

use super::payload::{self, Payload};
use super::read::{Jar, Zip, is_own};
use super::{recipe, write};
use crate::encode::Options;
use crate::error::{IoContext, Place, Problem, Problems, Result, damaged};
use crate::format::index::{self, Index, Record};
use crate::format::listing::{Container, no_such_entry};
use crate::format::zip_writer::{Member, REGULAR_FILE, ZipWriter};
use crate::format::{INDEX, blocks, keys};
use crate::head;
use crate::manifest::{self, MANIFEST, Manifest};
use crate::output::Output;
use crate::plan::format::solid::is_repackable;
use crate::plan::walk::{Found, Shape};
use crate::plan::{Entry, Handling, Kind, Permissions, names};
use crate::text_file;

/// An archive that is being changed. Nobody else can change it meanwhile.
pub(crate) struct Editor {
    output: Output,
    jar: Jar,
    index: Index,
    removed: HashSet<String>,
    added: Option<Entry>,
    /// The ZIP's entries that another tool has added, and that stay.
    foreign: HashSet<String>,
}

impl Editor {
    pub(crate) fn open(path: &Path, drop_signature: bool) -> Result<Self> {
        let refusal = |why: &str, help: &str| {
            Err(Problem::error(format!("{} {why}", path.display())).help(help).into())
        };
        let output = Output::create(path)?;
        let jar = Jar::open(path)?;
        let Some(index) = jar.index.clone() else {
            return refusal("was not built by jarx", "change the original with `jar`, and wrap it again");
        };
        if (jar.is_signed() || head::is_signed(path)?) && !drop_signature {
            return refusal(
                "is signed, and a change would break the signature",
                "add `--drop-signature`, and sign it again",
            );
        }
        let mut foreign: HashSet<String> = jar.names.iter().filter(|name| !is_own(name)).cloned().collect();
        for record in index.records.iter().filter(|record| record.extent().is_none()) {
            foreign.remove(&index::stored_name(&record.name, &record.handling));
        }
        Ok(Self { output, jar, index, removed: HashSet::new(), added: None, foreign })
    }

    /// Whether removing an entry takes the password, because its block is written again.
    pub(crate) fn has_encrypted_blocks(&self) -> bool {
        self.is_encrypted() && self.index.blocks.is_some()
    }

    pub(crate) fn is_encrypted(&self) -> bool {
        self.jar.is_encrypted()
    }

    /// A file that replaces another is handled as that was; a new one by the manifest's defaults.
    /// Returns whether it replaces one.
    pub(crate) fn add(&mut self, file: &Path, name: &str) -> Result<bool> {
        let name = names::normalize(name)?;
        let Found { shape, source, stat } = Found::at(file.to_owned(), false)?;
        if shape != Shape::File || name.is_empty() || name.ends_with('/') {
            let message = format!("cannot add {} as `{name}`: both must name a file", file.display());
            return Err(Problem::error(message).help("add the files of a directory one by one").into());
        }
        let within =
            |inner: &str, outer: &str| inner.strip_prefix(outer).is_some_and(|rest| rest.starts_with('/'));
        if let Some(other) =
            self.index.records.iter().find(|it| within(&name, &it.name) || within(&it.name, &name))
        {
            let message = format!("{name} and the entry {} cannot both be unpacked", other.name);
            return Err(Problem::error(message).help("choose another name, or remove that entry").into());
        }

        let old = self.index.records.iter().find(|record| record.name == name).map(|record| record.handling);
        let mut handling = old
            .filter(|old| old.kind != Kind::Link)
            .unwrap_or_else(|| self.handling_for_new(&name, stat.mode));
        // The one that it replaces may have been stored whole.
        handling.repack = (handling.repack || self.index.defaults.repack) && is_repackable(&name, &handling);
        let was_foreign =
            self.foreign.remove(&name) | self.foreign.remove(&index::stored_name(&name, &handling));
        let place = Place::of_entry(&name);
        self.removed.insert(name.clone());
        self.added = Some(Entry { name, handling, source, stat, place, text_place: None });
        Ok(old.is_some() || was_foreign)
    }

    fn handling_for_new(&self, name: &str, mode: u32) -> Handling {
        let mut handling = self.index.defaults;
        handling.aside |= names::is_reserved(name);
        if self.index.settings.contains_key(keys::SOURCE_MODES) {
            handling.permissions = Permissions::exactly(mode);
        }
        handling
    }

    /// A directory goes with all that is in it. Returns how many entries go.
    pub(crate) fn remove(&mut self, name: &str) -> Result<usize> {
        let name = names::normalize(name)?;
        let goes = |other: &String| *other == name || name.ends_with('/') && other.starts_with(&name);
        self.removed
            .extend(self.index.records.iter().map(|record| &record.name).filter(|it| goes(it)).cloned());
        self.removed.extend(self.foreign.extract_if(goes));
        if self.removed.is_empty() {
            return Err(
                no_such_entry(&self.jar.path, &name, self.index.records.iter().map(|it| &*it.name)).into()
            );
        }
        if let Some(needed) = self
            .index
            .settings
            .get(keys::REQUIRED)
            .into_iter()
            .flatten()
            .find(|it| self.removed.contains(*it))
        {
            let message = format!("{} cannot run without {needed}", self.jar.path.display());
            return Err(Problem::error(message).help("change the manifest, and build it again").into());
        }
        Ok(self.removed.len())
    }

    /// Returns the warnings.
    pub(crate) fn commit(self, options: &Options) -> Result<Vec<Problem>> {
        let Self { mut output, mut jar, mut index, removed, added, foreign } = self;
        let path = &output.path;
        if let Some(password) = options.password {
            jar.unlock(password)?;
        }
        let warnings = recipe::check(&mut jar, |name| removed.contains(name), added.as_ref())?;
        head::copy(path, jar.head_length(), &mut output.file)?;
        let mut zip = ZipWriter::new(&mut output.file).cannot("write", path)?;
        zip.add_own(MANIFEST, pruned_manifest(&mut jar, &removed, added.as_ref())?.as_bytes())
            .cannot("write", path)?;

        let mut payload = Payload { zip: &mut zip, cipher: jar.cipher.as_ref(), options, output: path };
        for name in jar.names.iter().filter(|name| is_runtime(name) || foreign.contains(*name)) {
            let member = Member { name: name.clone(), mode: REGULAR_FILE | 0o644, ..Member::default() };
            payload.copy_member(&mut jar.zip, member)?;
        }
        payload.rewrite(&mut jar.zip, &mut index, &removed, added.as_ref())?;
        write::finish(zip, &index, path)?;
        // Windows does not replace a file that is open.
        drop(jar);
        output.succeed_old_file()?;
        output.commit()?;
        Ok(warnings)
    }
}

/// Whether a ZIP entry is one of jarx's own that a change leaves as it is.
fn is_runtime(name: &str) -> bool {
    is_own(name) && ![MANIFEST, INDEX].contains(&name) && !names::is_signature(name) && !blocks::is_one(name)
}

impl<W: Write + Seek> Payload<'_, W> {
    /// Writes the entries of `index` but for those `removed`, with `added` in the place of the one it replaces.
    fn rewrite(
        &mut self,
        old: &mut Zip,
        index: &mut Index,
        removed: &HashSet<String>,
        added: Option<&Entry>,
    ) -> Result<(), Problem> {
        let replaced =
            added.and_then(|entry| index.records.iter().position(|record| record.name == entry.name));
        let as_member = replaced.map_or(index.blocks.is_none(), |at| index.records[at].extent().is_none());
        let records = &mut index.records;
        records.retain(|record| !removed.contains(&record.name));
        let at = replaced.unwrap_or(records.len());

        let mut new = Vec::new();
        self.copy_members(old, &records[..at])?;
        if as_member {
            new = self.write_members(added.as_slice())?;
        }
        self.copy_members(old, &records[at..])?;
        if let Some(blocks) = &mut index.blocks {
            *blocks = self.copy_blocks(old, blocks, records)?;
            if !as_member {
                new = self.write_blocks(added.as_slice(), blocks, records)?;
            }
        }
        records.splice(at..at, new);
        Ok(())
    }

    fn copy_members(&mut self, old: &mut Zip, records: &[Record]) -> Result<(), Problem> {
        let mut members = records.iter().filter(|record| record.extent().is_none());
        members.try_for_each(|record| self.copy_member(old, payload::member(record)))
    }

    /// Copies the entry that `member` names, without inflating it.
    fn copy_member(&mut self, old: &mut Zip, mut member: Member) -> Result<(), Problem> {
        let file = old.index_for_name(&member.name).and_then(|position| old.by_index_raw(position).ok());
        let file = file.ok_or_else(|| damaged(self.output, &member.name))?;
        member.deflated = file.compression() != zip::CompressionMethod::Stored;
        (member.crc32, member.size, member.compressed_size) =
            (file.crc32(), file.size(), file.compressed_size());
        member.mode = file.unix_mode().unwrap_or(member.mode);
        self.zip.add(&member, file).cannot("write", self.output)
    }
}

/// The shipped manifest, without the digests of a signature and the sections of entries that go.
fn pruned_manifest(jar: &mut Jar, removed: &HashSet<String>, added: Option<&Entry>) -> Result<String> {
    let mut bytes = Vec::new();
    let read = jar
        .zip
        .by_name(MANIFEST)
        .ok()
        .and_then(|file| file.take(manifest::SIZE_LIMIT).read_to_end(&mut bytes).ok());
    read.ok_or_else(|| damaged(&jar.path, MANIFEST))?;
    let old = Manifest::parse(&text_file::decode(&manifest::join_folds(&bytes), MANIFEST)?, MANIFEST)?;
    Problems::finish(old.problems)?;

    let mut text = String::new();
    manifest::write::section(&mut text, old.main.iter().map(|header| (&*header.name, &*header.value)));
    for section in &old.sections {
        let name = &section.name.value;
        let kept: Vec<_> =
            section.headers.iter().filter(|it| !it.name.to_ascii_lowercase().ends_with("-digest")).collect();
        if !kept.is_empty() && (!removed.contains(name) || added.is_some_and(|entry| entry.name == *name)) {
            manifest::write::section(
                &mut text,
                [&section.name].into_iter().chain(kept).map(|it| (&*it.name, &*it.value)),
            );
        }
    }
    Ok(text)
}
