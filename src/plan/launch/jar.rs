//! Reads an application's JAR: what its manifest says, and what its classes need.

use std::io::{self, BufReader, Read, Seek};
use std::path::Path;

use zip::ZipArchive;

use crate::error::not_a_zip;
use crate::error::{IoContext, Problem};
use crate::manifest::MANIFEST;
use crate::manifest::join_folds;
use crate::plan::Entry;

/// Java reads no larger one.
const MANIFEST_LIMIT: u64 = 16_000_000;

/// `origin` is for messages.
pub(crate) fn open<R: Read + Seek>(
    file: io::Result<R>,
    origin: &Path,
) -> Result<ZipArchive<BufReader<R>>, Problem> {
    ZipArchive::new(BufReader::new(file.cannot("read", origin)?)).map_err(|_| damaged(origin))
}

fn damaged(origin: &Path) -> Problem {
    not_a_zip(origin, "a JAR")
}

/// The Java that a class file needs.
pub(crate) fn class_version(mut class: impl Read) -> Option<u32> {
    let mut start = [0; 8];
    class.read_exact(&mut start).ok()?;
    let [0xca, 0xfe, 0xba, 0xbe, _, _, high, low] = start else { return None };
    u32::from(u16::from_be_bytes([high, low])).checked_sub(44)
}

/// The main section of a JAR's manifest.
#[derive(Debug, Default)]
pub(crate) struct JarManifest(pub Vec<(String, String)>);

impl JarManifest {
    pub(super) fn of_entry(entry: &Entry) -> Result<Self, Problem> {
        Self::read(&mut open(entry.source.open(), entry.origin())?, entry.origin())
    }

    /// A JAR without a manifest has an empty one.
    pub(crate) fn read(zip: &mut ZipArchive<impl Read + Seek>, origin: &Path) -> Result<Self, Problem> {
        let is_manifest = |name: &str| name.eq_ignore_ascii_case(MANIFEST);
        let Some(position) = zip.file_names().position(|name| name.is_ok_and(|name| is_manifest(&name)))
        else {
            return Ok(Self::default());
        };
        let mut bytes = Vec::new();
        let file = zip.by_index(position).map_err(|_| damaged(origin))?;
        file.take(MANIFEST_LIMIT).read_to_end(&mut bytes).map_err(|_| damaged(origin))?;
        let bytes = join_folds(&bytes);
        let text = String::from_utf8_lossy(&bytes);
        let headers =
            text.lines().take_while(|line| !line.is_empty()).filter_map(|line| line.split_once(':'));
        Ok(Self(headers.map(|(name, value)| (name.to_owned(), value.trim().to_owned())).collect()))
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
    }

    /// The paths in `Class-Path`: absolute, or relative to the JAR's directory.
    pub(crate) fn class_path(&self) -> Vec<String> {
        let path = |url: &str| {
            let path = url.strip_prefix("file://").or(url.strip_prefix("file:")).unwrap_or(url);
            percent_decode(path)
        };
        self.get("Class-Path").unwrap_or_default().split_ascii_whitespace().map(path).collect()
    }

    /// What in here only Java's own launcher can do.
    pub(super) fn need_of_launcher(&self) -> Option<&'static str> {
        let needs = [
            ("Launcher-Agent-Class", "it has a launcher agent"),
            ("SplashScreen-Image", "it has a splash screen"),
            ("JavaFX-Application-Class", "it is a JavaFX application"),
        ];
        needs.into_iter().find(|(name, _)| self.get(name).is_some()).map(|(_, reason)| reason)
    }
}

fn percent_decode(url: &str) -> String {
    let mut pieces = url.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)))
        {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// What a manifest lets the application reach inside the JDK.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Access {
    /// Each is `module/package`.
    pub opens: Vec<String>,
    pub exports: Vec<String>,
    pub native: bool,
    pub final_fields: bool,
}

impl Access {
    pub(super) fn new<'a>(attribute: impl Fn(&str) -> Option<&'a str>) -> Self {
        let packages = |name| {
            let words = attribute(name).unwrap_or_default().split_whitespace();
            words.filter(|word| !word.contains(char::is_control)).map(String::from).collect()
        };
        Self {
            opens: packages("Add-Opens"),
            exports: packages("Add-Exports"),
            native: attribute("Enable-Native-Access") == Some("ALL-UNNAMED"),
            final_fields: attribute("Enable-Final-Field-Mutation") == Some("ALL-UNNAMED"),
        }
    }
}
