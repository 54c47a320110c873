//! A Java runtime as it lies between the script and the ZIP: a gzipped tar.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use indicatif::DecimalBytes;
use sha2::{Digest, Sha256};

use super::script::{NUMBER_WIDTH, quoted};
use crate::archive::read::damaged;
use crate::encode::deflate::Deflater;
use crate::encode::hex;
use crate::encode::{Effort, ordered};
use crate::error::{IoContext, Problem};
use crate::plan::head::{JavaRuntime, Platform, RuntimeFile};

const CHUNK: u64 = 1 << 20;
const TAR_BLOCK: u64 = 512;
/// Deflate, with no name and no time.
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3];

/// What the script knows of the runtime.
pub(super) struct Bundle {
    version: String,
    platform: Platform,
    files: u64,
    /// Of the files together.
    bytes: u64,
    /// Of the gzipped tar, as is the hash.
    length: u64,
    sha256: String,
}

impl Bundle {
    /// The length and the hash are zero until [`Self::pack`].
    pub(super) fn of(runtime: &JavaRuntime) -> Self {
        Self {
            version: runtime.version.clone(),
            platform: runtime.platform.clone(),
            files: runtime.files.len() as u64,
            bytes: runtime.files.iter().map(|file| file.stat.size).sum(),
            length: 0,
            sha256: hex(&[0; 32]),
        }
    }

    /// Assignments for the script. Their length does not depend on the numbers.
    pub(super) fn settings(&self, offset: usize) -> String {
        let Self { version, platform, files, bytes, length, sha256 } = self;
        format!(
            "# The runtime is Java {}.\n\
             jx_runtime_system={}\n\
             jx_runtime_machines={}\n\
             jx_runtime_loader={}\n\
             jx_runtime_files={files}\n\
             jx_runtime_bytes={bytes}\n\
             jx_runtime_offset={offset:<NUMBER_WIDTH$}\n\
             jx_runtime_length={length:<NUMBER_WIDTH$}\n\
             jx_runtime_sha256={sha256}\n",
            quoted(version),
            quoted(&platform.system),
            quoted(&platform.machines),
            quoted(&platform.loader),
        )
    }

    pub(super) fn from_settings(script: &str) -> Option<Self> {
        let after = |start: &str| script.lines().find_map(|line| line.strip_prefix(start));
        let word = |text: &str| shell_words::split(text).ok()?.pop();
        let text = |name: &str| word(after(&format!("jx_runtime_{name}="))?);
        let number = |name: &str| text(name)?.parse().ok();
        Some(Self {
            version: word(after("# The runtime is Java ")?.strip_suffix('.')?)?,
            platform: Platform {
                system: text("system")?,
                machines: text("machines")?,
                loader: text("loader")?,
            },
            files: number("files")?,
            bytes: number("bytes")?,
            length: number("length")?,
            sha256: text("sha256").filter(|hash| hash.bytes().all(|byte| byte.is_ascii_hexdigit()))?,
        })
    }

    /// Writes the runtime to `out`, which is the file `path`.
    pub(super) fn pack(
        &mut self,
        runtime: &JavaRuntime,
        effort: Effort,
        out: &mut impl Write,
        path: &Path,
    ) -> Result<(), Problem> {
        let (mut sha256, mut crc32, mut size) = (Sha256::new(), crc32fast::Hasher::new(), 0_u32);
        let mut emit = |bytes: &[u8]| {
            sha256.update(bytes);
            self.length += bytes.len() as u64;
            out.write_all(bytes).cannot("write", path)
        };
        emit(&GZIP_HEADER)?;
        let deflate = |deflater: &mut Deflater, chunk: Result<Vec<u8>, Problem>| {
            chunk.map(|chunk| (deflater.deflate(&chunk, false), chunk))
        };
        let deflater = || Deflater::new(effort.level);
        ordered::map(tar(&runtime.files), effort.jobs, deflater, deflate, |pieces| {
            for piece in pieces {
                let (deflated, chunk) = piece?;
                crc32.update(&chunk);
                size = size.wrapping_add(chunk.len() as u32);
                emit(&deflated)?;
            }
            Ok::<(), Problem>(())
        })?;
        emit(&deflater().deflate(&[], true))?;
        emit(&[crc32.finalize().to_le_bytes(), size.to_le_bytes()].concat())?;
        self.sha256 = hex(&sha256.finalize());
        Ok(())
    }

    /// Copies the runtime at `offset` in `archive` to `out`, which is the file `path`, and checks it.
    pub(super) fn copy(
        &self,
        archive: &Path,
        offset: u64,
        out: &mut impl Write,
        path: &Path,
    ) -> Result<(), Problem> {
        let mut file = File::open(archive).cannot("read", archive)?;
        file.seek(SeekFrom::Start(offset)).cannot("read", archive)?;
        let (mut packed, mut sha256, mut buffer) = (file.take(self.length), Sha256::new(), vec![0; 1 << 16]);
        while let got @ 1.. = packed.read(&mut buffer).cannot("read", archive)? {
            sha256.update(&buffer[..got]);
            out.write_all(&buffer[..got]).cannot("write", path)?;
        }
        let intact = hex(&sha256.finalize()) == self.sha256;
        if intact { Ok(()) } else { Err(damaged(archive, "the bundled runtime")) }
    }
}

impl Display for Bundle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (packed, unpacked) = (DecimalBytes(self.length), DecimalBytes(self.bytes));
        write!(f, "Java {} for {}, {packed} ({unpacked} unpacked)", self.version, self.platform)
    }
}

/// The tar, in chunks. It has no directories, owners or times, so equal runtimes share a cache.
fn tar(files: &[RuntimeFile]) -> impl Iterator<Item = Result<Vec<u8>, Problem>> + Send {
    let members = files.iter().flat_map(|file| {
        let padding = file.stat.size.next_multiple_of(TAR_BLOCK) - file.stat.size;
        let header = tar_header(file).cannot("store", &file.path);
        [header].into_iter().chain(content(file)).chain([Ok(vec![0; padding as usize])])
    });
    let mut parts = members.chain([Ok(vec![0; 2 * TAR_BLOCK as usize])]);
    std::iter::from_fn(move || {
        let mut chunk = Vec::new();
        while (chunk.len() as u64) < CHUNK {
            match parts.next() {
                Some(Ok(part)) => chunk.extend(part),
                Some(failure) => return Some(failure),
                None => break,
            }
        }
        (!chunk.is_empty()).then_some(Ok(chunk))
    })
}

fn tar_header(file: &RuntimeFile) -> io::Result<Vec<u8>> {
    let mut header = tar::Header::new_ustar();
    header.set_path(&file.name)?;
    header.set_size(file.stat.size);
    header.set_mode(if file.is_program() { 0o755 } else { 0o644 });
    header.set_uid(0);
    header.set_gid(0);
    header.set_entry_type(tar::EntryType::Regular);
    header.set_cksum();
    Ok(header.as_bytes().to_vec())
}

fn content(file: &RuntimeFile) -> impl Iterator<Item = Result<Vec<u8>, Problem>> + Send {
    let RuntimeFile { path, stat, .. } = file;
    let mut opened = File::open(path).cannot("read", path);
    (0..stat.size).step_by(CHUNK as usize).map(move |start| {
        let mut part = vec![0; CHUNK.min(stat.size - start) as usize];
        let read = opened.as_mut().map_err(|problem| problem.clone())?.read_exact(&mut part);
        if !stat.holds_for(path) {
            let message = format!("{} changed during the build", path.display());
            return Err(Problem::error(message).help("build again"));
        }
        read.map(|()| part).cannot("read", path)
    })
}
