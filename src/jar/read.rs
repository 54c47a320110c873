//! Reads a ZIP: one with jarx's index, or any other that jarx has wrapped or written.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use zip::ZipArchive;

use crate::encode::cipher::Cipher;
use crate::encode::text::Transcoder;
use crate::error::{IoContext, Problem, Problems, Result, damaged, not_a_zip};
use crate::format::index::{self, Index, Record, Unreadable};
use crate::format::listing::{Container, Entry, EntryKind, system_time};
use crate::format::{ASIDE, INDEX, OWN_DIRECTORY, keys};
use crate::head;
use crate::manifest::MANIFEST;
use crate::plan::{Kind, names};

pub(crate) struct Jar {
    pub path: PathBuf,
    pub zip: ZipArchive<BufReader<File>>,
    pub index: Option<Index>,
    pub cipher: Option<Cipher>,
    /// Of the ZIP's own entries, in their order.
    pub names: Vec<String>,
}

impl Jar {
    pub(crate) fn open(path: &Path) -> Result<Self, Problem> {
        let file = File::open(path).cannot("read", path)?;
        let not_an_archive = |_| not_a_zip(path, "an archive");
        let zip = ZipArchive::new(BufReader::new(file)).map_err(not_an_archive)?;
        let names = zip
            .file_names()
            .map(|name| name.map(String::from))
            .collect::<Result<_, _>>()
            .map_err(not_an_archive)?;
        let mut jar = Self { path: path.to_owned(), zip, index: None, cipher: None, names };
        if jar.names.iter().any(|name| name.starts_with(OWN_DIRECTORY)) {
            jar.index = Some(jar.read_index()?);
        }
        Ok(jar)
    }

    fn read_index(&mut self) -> Result<Index, Problem> {
        let mut bytes = Vec::new();
        let read =
            self.zip.by_name(INDEX).ok().filter(|file| file.size() <= index::SIZE_LIMIT).and_then(|file| {
                let size = file.size();
                file.take(size).read_to_end(&mut bytes).ok()
            });
        match read.map_or(Err(Unreadable::Damaged), |_| Index::decode(&bytes)) {
            Ok(index) => Ok(index),
            Err(Unreadable::Damaged) => Err(damaged(&self.path, "the index")),
            Err(Unreadable::Newer(version)) => {
                let message = format!(
                    "{} has format version {version}, and this jarx reads {}",
                    self.path.display(),
                    index::VERSION
                );
                Err(Problem::error(message).help("update jarx"))
            }
        }
    }

    pub(crate) fn entries(&mut self) -> Result<Vec<Entry>, Problem> {
        if let Some(index) = &self.index {
            return Ok(index.records.iter().map(listed).collect());
        }
        let foreign = |(position, name): (usize, &String)| {
            let file = self.zip.by_index_data(position).map_err(|_| damaged(&self.path, name))?;
            let (kind, mode) = match (file.is_dir(), file.is_symlink()) {
                (true, _) => (EntryKind::Directory, 0o755),
                (_, true) => (EntryKind::Link, 0o777),
                _ => (EntryKind::File, 0o644),
            };
            let mode = file.unix_mode().map_or(mode, |mode| mode & 0o777);
            Ok(Entry { name: name.clone(), kind, size: file.size(), mode, modified: None, sha256: None })
        };
        self.names.iter().enumerate().map(foreign).collect()
    }

    /// How many bytes come before the first entry.
    pub(crate) fn head_length(&self) -> u64 {
        let starts = (0..self.zip.len())
            .filter_map(|position| Some(self.zip.by_index_data(position).ok()?.header_start()));
        starts.min().unwrap_or(self.zip.central_directory_start())
    }

    pub(crate) fn is_signed(&self) -> bool {
        self.names.iter().any(|name| names::is_signature(name))
    }

    fn encryption(&self) -> Option<&Vec<String>> {
        self.index.as_ref()?.settings.get(keys::ENCRYPTION)
    }

    /// Lets `consume` read a ZIP entry, and then checks all of it, with `record` if there is one.
    fn read(
        zip: &mut ZipArchive<BufReader<File>>,
        name: &str,
        record: Option<&Record>,
        consume: impl FnOnce(&mut dyn Read) -> io::Result<()>,
    ) -> io::Result<()> {
        let file = zip.by_name(name)?;
        let size = record.map_or(file.size(), |record| record.size);
        let mut hashing = Hashing { inner: file.take(size.saturating_add(1)), sha256: Sha256::new() };
        consume(&mut hashing)?;
        io::copy(&mut hashing, &mut io::sink())?;
        let intact =
            hashing.inner.limit() == 1 && record.is_none_or(|it| hashing.sha256.finalize()[..] == it.sha256);
        if intact { Ok(()) } else { Err(io::ErrorKind::InvalidData.into()) }
    }
}

impl Container for Jar {
    fn facts(&mut self) -> Result<Vec<(String, String)>> {
        let format = match self.index {
            Some(_) => format!("jar, version {}", index::VERSION),
            None => "jar, without jarx's index".to_owned(),
        };
        let mut facts = vec![("Format".to_owned(), format)];
        facts.extend(head::describe(&self.path, self.head_length())?);
        let lines = self.index.iter().filter_map(|index| index.settings.get(keys::INFO)).flatten();
        facts.extend(
            lines.filter_map(|line| line.split_once(": ")).map(|(name, value)| (name.into(), value.into())),
        );
        if self.is_signed() {
            facts.push(("Signed".to_owned(), "yes; `jarsigner -verify` checks the signature".to_owned()));
        }
        Ok(facts)
    }

    fn verify(&mut self) -> Result<()> {
        let mut problems = Problems::default();
        problems.take(head::verify(&self.path, self.head_length()));
        let mut recorded = HashSet::new();
        for record in self.index.iter().flat_map(|index| &index.records) {
            let name = index::stored_name(&record.name, &record.handling);
            problems.take(
                Self::read(&mut self.zip, &name, Some(record), |_| Ok(()))
                    .map_err(|_| damaged(&self.path, &record.name)),
            );
            recorded.insert(name);
        }
        for name in self.names.iter().filter(|name| !recorded.contains(*name)) {
            let own = name.starts_with(OWN_DIRECTORY) && !name.starts_with(ASIDE);
            if self.index.is_some()
                && !(own || name == MANIFEST || name.ends_with('/') || names::is_signature(name))
            {
                let message = format!("{} holds {name}, which its index does not know", self.path.display());
                problems.push(
                    Problem::error(message).help("it would not be unpacked; use `jarx add` to add files"),
                );
            }
            problems.take(
                Self::read(&mut self.zip, name, None, |_| Ok(())).map_err(|_| damaged(&self.path, name)),
            );
        }
        problems.finish().map(drop)
    }

    fn copy(&mut self, position: usize, out: &mut dyn Write) -> Result<()> {
        let record = self.index.as_ref().map(|index| &index.records[position]);
        let name = record
            .map_or_else(|| self.names[position].clone(), |it| index::stored_name(&it.name, &it.handling));
        if self.is_encrypted() && self.cipher.is_none() {
            return Err(Problem::error(format!("{} is encrypted", self.path.display()))
                .help("give its password")
                .into());
        }
        let transcoder = record.and_then(|record| match record.handling.kind {
            Kind::File(content) => Transcoder::unpacking(content, if cfg!(windows) { "\r\n" } else { "\n" }),
            Kind::Directory | Kind::Link => None,
        });
        let mut written = Ok(());
        let read = Self::read(&mut self.zip, &name, record, |stored| match (&self.cipher, record) {
            (Some(cipher), Some(record)) if record.handling.kind != Kind::Directory => {
                let mut plain =
                    flate2::read::DeflateDecoder::new(cipher.opener(&record.name, stored, record.size));
                convert(&mut plain, transcoder, out, &mut written)
            }
            _ => convert(stored, transcoder, out, &mut written),
        });
        written.cannot("write out", Path::new(&name))?;
        Ok(read.map_err(|_| damaged(&self.path, &name))?)
    }

    fn is_encrypted(&self) -> bool {
        self.encryption().is_some()
    }

    fn unlock(&mut self, password: &str) -> Result<()> {
        self.cipher = self.encryption().map(|parameters| Cipher::unlock(password, parameters)).transpose()?;
        Ok(())
    }
}

/// Fails if reading does. A failure to write is no damage, and goes to `written`.
fn convert(
    stored: &mut dyn Read,
    mut transcoder: Option<Transcoder>,
    out: &mut dyn Write,
    written: &mut io::Result<()>,
) -> io::Result<()> {
    let mut buffer = vec![0; 1 << 16];
    loop {
        let got = stored.read(&mut buffer)?;
        let text = transcoder.as_mut().map(|transcoder| transcoder.convert(&buffer[..got], got == 0));
        let text = text.transpose().map_err(|_| io::ErrorKind::InvalidData)?;
        *written = out.write_all(text.as_deref().unwrap_or(&buffer[..got]));
        if got == 0 || written.is_err() {
            return Ok(());
        }
    }
}

fn listed(record: &Record) -> Entry {
    Entry {
        name: record.name.clone(),
        kind: match record.handling.kind {
            Kind::File(_) => EntryKind::File,
            Kind::Directory => EntryKind::Directory,
            Kind::Link => EntryKind::Link,
        },
        size: record.source_size,
        mode: record.handling.usual_mode(),
        modified: record.modified.and_then(system_time),
        sha256: Some(record.sha256),
    }
}

struct Hashing<R> {
    inner: R,
    sha256: Sha256,
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let got = self.inner.read(buffer)?;
        self.sha256.update(&buffer[..got]);
        Ok(got)
    }
}
