//! Reads the members of a WAR, or of a JAR in it or beside it.

use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use crate::error::not_a_zip;
use crate::error::{IoContext, Problem};
use crate::plan::Entry;
use crate::plan::launch::jar::JarManifest;
use crate::source::ReadSeek;
use crate::source::Source;

/// The most that a WAR may unpack to.
const SIZE_LIMIT: u64 = 16 << 30;
/// A class names what it uses at its start, and settings are short.
const OPENING: u64 = 1 << 20;

pub(crate) struct Members {
    /// For messages.
    pub origin: PathBuf,
    /// As they are stored, in their order.
    pub names: Vec<String>,
    zip: ZipArchive<BufReader<Box<dyn ReadSeek>>>,
}

impl Members {
    pub(super) fn of(entry: &Entry) -> Result<Self, Problem> {
        Self::open(&entry.source, entry.origin())
    }

    pub(super) fn open(source: &Source, origin: &Path) -> Result<Self, Problem> {
        let no_zip = |_| not_a_zip(origin, "a ZIP file");
        let zip = ZipArchive::new(BufReader::new(source.open().cannot("read", origin)?)).map_err(no_zip)?;
        let names = zip.file_names().map(|name| name.map(String::from)).collect::<Result<_, _>>();
        let members = Self { origin: origin.to_owned(), names: names.map_err(no_zip)?, zip };
        if (0..members.names.len()).map(|position| members.size(position)).fold(0, u64::saturating_add)
            > SIZE_LIMIT
        {
            let message = format!("{} unpacks to more than the limit of 16 GiB", origin.display());
            return Err(Problem::error(message).help("check that it is the file you meant"));
        }
        Ok(members)
    }

    pub(super) fn manifest(&mut self) -> Result<JarManifest, Problem> {
        JarManifest::read(&mut self.zip, &self.origin)
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.zip.index_for_name(name)
    }

    pub(super) fn size(&self, position: usize) -> u64 {
        self.zip.by_index_data(position).map_or(0, |member| member.size())
    }

    /// In milliseconds. A ZIP's time has no zone, and UTC gives every builder the same result.
    pub(super) fn modified(&self, position: usize) -> Option<i64> {
        let at = self.zip.by_index_data(position).ok()?.last_modified()?;
        let date = time::Date::from_calendar_date(at.year().into(), at.month().try_into().ok()?, at.day());
        Some(date.ok()?.with_hms(at.hour(), at.minute(), at.second()).ok()?.as_utc().unix_timestamp() * 1000)
    }

    /// Writes at most `limit` bytes of a member.
    fn copy(&mut self, position: usize, limit: u64, out: &mut impl io::Write) -> Result<u64, Problem> {
        let member = self.zip.by_index(position).map_err(io::Error::from);
        let copied = member.and_then(|member| io::copy(&mut member.take(limit), out));
        copied.cannot(&format!("unpack {} from", self.names[position]), &self.origin)
    }

    pub(super) fn start(&mut self, position: usize, limit: u64) -> Result<Vec<u8>, Problem> {
        let mut bytes = Vec::new();
        self.copy(position, limit, &mut bytes)?;
        Ok(bytes)
    }

    pub(super) fn opening(&mut self, position: usize) -> Result<Vec<u8>, Problem> {
        self.start(position, OPENING)
    }

    /// All of a member, in a temporary file.
    pub(super) fn spool(&mut self, position: usize) -> Result<Source, Problem> {
        let mut file = tempfile::NamedTempFile::new().cannot("write in", &std::env::temp_dir())?;
        let size = self.size(position);
        // Reading to the end checks the CRC.
        if self.copy(position, size + 1, &mut file)? != size {
            let (name, origin) = (&self.names[position], self.origin.display());
            return Err(Problem::error(format!("{name} in {origin} is damaged")).help("build the WAR again"));
        }
        Ok(Source::Spooled(file.into_temp_path().into()))
    }
}
