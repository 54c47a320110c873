//! Reads a script without running it.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use tar::EntryType;

use super::preamble::{self, Preamble, Unreadable};
use super::tar_reader::{Member, TarReader};
use super::{own, payload, stub};
use crate::error::damaged;
use crate::error::{IoContext, Problem, Result};
use crate::format::listing::{Container, Entry, EntryKind, Opened, system_time};
use crate::plan::ENTRY_LIMIT;

/// For the code, and for the text of `--info`.
const STUB_LIMIT: u64 = 16 << 20;
/// For all names together.
const NAMES_LIMIT: u64 = 256 << 20;
const BUFFER: usize = 1 << 16;

struct Script {
    path: PathBuf,
    file: File,
    preamble: Preamble,
    /// The code before the payload.
    stub: Vec<u8>,
    /// What the payload says the code's hash is.
    fingerprint: String,
    info: String,
    /// Where the last copy ended, so that reading all entries in order takes one pass.
    cursor: Option<TarReader>,
}

/// `None` if the file is not one of these scripts. As in the script itself, nothing is expanded
/// before its hash is checked.
pub(crate) fn open(path: &Path, file: &mut File) -> Result<Option<Opened>> {
    let mut start = Vec::new();
    Read::by_ref(file).take(preamble::LENGTH_LIMIT).read_to_end(&mut start).cannot("read", path)?;
    let refuse =
        |why: String, help| Err(Problem::error(format!("{} {why}", path.display())).help(help).into());
    let preamble = match Preamble::parse(&start) {
        Ok(preamble) => preamble,
        Err(Unreadable::Foreign) => return Ok(None),
        Err(Unreadable::Damaged) => return Err(damaged(path, "the head").into()),
        Err(Unreadable::Crlf) => {
            return refuse(
                "has CRLF line ends".to_owned(),
                "get an exact copy; transfer it as a binary file",
            );
        }
        Err(Unreadable::Newer(version)) => {
            let why = format!("has format version {version}, and this jarx reads {}", preamble::VERSION);
            return refuse(why, "update jarx");
        }
    };
    let stub = read_stub(file, preamble.line).map_err(|_| damaged(path, "the head"))?;
    let mut script = Script {
        path: path.to_owned(),
        file: file.try_clone().cannot("read", path)?,
        preamble,
        stub,
        fingerprint: String::new(),
        info: String::new(),
        cursor: None,
    };
    script.check_payload()?;
    let entries = script.scan().map_err(|_| damaged(path, "the tar, or it passes a limit"))?;
    Ok(Some((Box::new(script), entries)))
}

fn read_stub(file: &mut File, payload_line: usize) -> io::Result<Vec<u8>> {
    file.rewind()?;
    let (mut reader, mut stub) = (BufReader::new(file.take(STUB_LIMIT)), Vec::new());
    for _ in 1..payload_line {
        if reader.read_until(b'\n', &mut stub)? == 0 {
            return Err(ErrorKind::UnexpectedEof.into());
        }
    }
    Ok(stub)
}

impl Script {
    /// The file from the payload on. All such readers share one position.
    fn rest(&mut self) -> io::Result<BufReader<File>> {
        self.cursor = None;
        self.file.seek(SeekFrom::Start(self.stub.len() as u64))?;
        Ok(BufReader::with_capacity(BUFFER, self.file.try_clone()?))
    }

    /// Returns the code after the payload.
    fn check_payload(&mut self) -> Result<Vec<u8>, Problem> {
        let mut rest = self.rest().cannot("read", &self.path)?;
        let sum = if self.preamble.text { sum(payload::Lines::new(&mut rest)) } else { sum(&mut rest) };
        if !sum.is_ok_and(|sum| *sum.as_bytes() == self.stub[preamble::sum_range(&self.stub)]) {
            return Err(damaged(&self.path, "the payload"));
        }
        let mut after = Vec::new();
        rest.take(STUB_LIMIT).read_to_end(&mut after).cannot("read", &self.path)?;
        Ok(after)
    }

    fn tar(&mut self) -> io::Result<TarReader> {
        let (rest, compress) = (self.rest()?, self.preamble.compress);
        let tar = if self.preamble.text {
            compress.expand(BufReader::with_capacity(BUFFER, payload::Lines::new(rest)))
        } else {
            compress.expand(rest)
        };
        Ok(TarReader::new(Box::new(BufReader::with_capacity(BUFFER, tar?))))
    }

    fn scan(&mut self) -> io::Result<Vec<Entry>> {
        let mut tar = self.tar()?;
        let (mut entries, mut names, mut complete) = (Vec::new(), 0, false);
        let mut directories = HashMap::new();
        while let Some(member) = tar.next_member()? {
            names += member.name.len() as u64;
            match member.name.strip_prefix(own::DIRECTORY) {
                None if entries.len() + 1 < tar.count || tar.count > ENTRY_LIMIT || names > NAMES_LIMIT => {
                    return Err(ErrorKind::InvalidData.into());
                }
                None => {
                    if member.header.entry_type().is_dir() {
                        directories.insert(format!("./{}", member.name).into_bytes(), entries.len());
                    }
                    entries.push(listed(member)?);
                }
                Some(own::FINGERPRINT) => self.fingerprint = text(&mut tar)?,
                Some(own::INFO) => self.info = text(&mut tar)?,
                Some(own::LIST) => complete = true,
                Some(other) => {
                    let Some(Ok(mode)) = other.strip_prefix(own::PLACED).map(|it| u32::from_str_radix(it, 8))
                    else {
                        continue;
                    };
                    for name in tar.content(NAMES_LIMIT)?.split(|&byte| byte == 0) {
                        directories.get(name).inspect(|&&position| entries[position].mode = mode & 0o777);
                    }
                }
            }
        }
        if complete { Ok(entries) } else { Err(ErrorKind::UnexpectedEof.into()) }
    }

    fn go_to(&mut self, position: usize) -> io::Result<(TarReader, Member)> {
        let mut tar = match self.cursor.take().filter(|tar| tar.count <= position) {
            Some(tar) => tar,
            None => self.tar()?,
        };
        loop {
            let member = tar.next_member()?.ok_or(ErrorKind::UnexpectedEof)?;
            if tar.count > position {
                return Ok((tar, member));
            }
        }
    }
}

impl Container for Script {
    fn facts(&mut self) -> Result<Vec<(String, String)>> {
        let facts = self.info.lines().filter_map(|line| line.split_once(": "));
        Ok(facts
            .filter(|(name, _)| *name != own::ENTRIES)
            .map(|(name, value)| (name.into(), value.into()))
            .collect())
    }

    fn verify(&mut self) -> Result<()> {
        let after = self.check_payload()?;
        if stub::fingerprint(&self.stub, &after) != self.fingerprint {
            return Err(damaged(&self.path, "the head").into());
        }
        Ok(())
    }

    fn copy(&mut self, position: usize, out: &mut dyn Write) -> Result<()> {
        let (mut tar, member) = self.go_to(position).map_err(|_| damaged(&self.path, "the tar"))?;
        let name = Path::new(&member.name);
        out.write_all(&member.link).cannot("write out", name)?;
        let mut buffer = vec![0; BUFFER];
        while let got @ 1.. = tar.read(&mut buffer).map_err(|_| damaged(&self.path, &member.name))? {
            out.write_all(&buffer[..got]).cannot("write out", name)?;
        }
        self.cursor = Some(tar);
        Ok(())
    }
}

fn sum(mut bytes: impl Read) -> io::Result<String> {
    let (mut sha256, mut buffer) = (Sha256::new(), vec![0; BUFFER]);
    while let got @ 1.. = bytes.read(&mut buffer)? {
        sha256.update(&buffer[..got]);
    }
    Ok(crate::encode::hex(&sha256.finalize()))
}

fn text(tar: &mut TarReader) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&tar.content(STUB_LIMIT)?).into_owned())
}

fn listed(Member { name, link, header }: Member) -> io::Result<Entry> {
    let (kind, size) = match header.entry_type() {
        EntryType::Directory => (EntryKind::Directory, 0),
        EntryType::Symlink => (EntryKind::Link, link.len() as u64),
        _ => (EntryKind::File, header.entry_size()?),
    };
    let modified =
        i64::try_from(header.mtime()?).ok().and_then(|seconds| system_time(seconds.checked_mul(1000)?));
    Ok(Entry { name, kind, size, mode: header.mode()? & 0o777, modified, sha256: None })
}
