//! Puts a head on any JAR, in place of the one it has. The entries are copied as they are.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::encode::Options;
use crate::error::{IoContext, Problem, Result, not_a_zip};
use crate::format::directory::Layout;
use crate::format::keys;
use crate::jar::read::Jar;
use crate::output::Output;
use crate::plan::head::Head;
use crate::plan::launch::jar::JarManifest;
use crate::{head, sh};

/// A JAR that is to get a head.
pub(crate) struct Wrapping {
    path: PathBuf,
    file: File,
    layout: Layout,
    output: Output,
    pub has_main_class: bool,
    pub launches: bool,
    /// What the JAR calls itself.
    pub label: Option<String>,
}

impl Wrapping {
    pub(crate) fn open(path: &Path, output: &Path) -> Result<Self> {
        // First, so that a change of the same file by somebody else is over.
        let output = Output::create(output)?;
        let mut file = File::open(path).cannot("read", path)?;
        if sh::open(path, &mut file)?.is_some() {
            let message = format!("{} is a shell archive, which is executable as it is", path.display());
            return Err(Problem::error(message).into());
        }
        let layout = Layout::of(&mut file).map_err(|cause| unreadable(path, &cause))?;
        // What the JAR says of itself is only for a warning and a description.
        let mut jar = Jar::open(path).ok();
        let main =
            jar.as_mut().and_then(|jar| JarManifest::read(&mut jar.zip, path).ok()).unwrap_or_default();
        let info = jar.iter().flat_map(|jar| &jar.index).filter_map(|index| index.settings.get(keys::INFO));
        let label = info.flatten().find_map(|line| line.strip_prefix("Label: ")).map(str::to_owned);
        Ok(Self {
            path: path.to_owned(),
            file,
            layout,
            output,
            has_main_class: main.get("Main-Class").is_some(),
            launches: jar.iter().flat_map(|jar| &jar.index).any(|index| head::can_ask(&index.settings)),
            label: label.or_else(|| main.get("Implementation-Title").map(str::to_owned)),
        })
    }

    pub(crate) fn has_head(&self) -> bool {
        self.layout.entries.start > 0
    }

    /// A runtime that the JAR carries stays, unless `head` brings another.
    pub(crate) fn commit(self, head: &Head, options: &Options) -> Result<()> {
        let Self { path, mut file, layout, mut output, .. } = self;
        head::replace(head, &path, layout.entries.start, &mut output, options)?;

        let head_length = output.file.stream_position().cannot("write", &output.path)?;
        file.seek(SeekFrom::Start(layout.entries.start)).cannot("read", &path)?;
        io::copy(&mut (&file).take(layout.entries.end - layout.entries.start), &mut output.file)
            .and_then(|_| layout.write_directory(&mut file, head_length, &mut output.file))
            .cannot("write", &output.path)?;
        // Windows does not replace a file that is open.
        drop(file);

        if fs::canonicalize(&path).ok() == fs::canonicalize(&output.path).ok() {
            output.succeed_old_file()?;
        }
        output.make_executable()?;
        output.commit()?;
        Ok(())
    }
}

fn unreadable(path: &Path, cause: &io::Error) -> Problem {
    match cause.kind() {
        io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => not_a_zip(path, "a JAR"),
        _ => Problem::io("read", path, cause),
    }
}
