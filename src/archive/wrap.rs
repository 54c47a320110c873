//! Puts a head on any JAR, in place of the one it has. The entries are copied as they are.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::encode::Options;
use crate::error::{IoContext, Problem, Result, not_a_zip};
use crate::format::directory::Layout;
use crate::format::keys::{self, Settings};
use crate::jar::read::Jar;
use crate::output::Output;
use crate::plan::head::{About, Head};
use crate::plan::launch::jar::{JarManifest, class_version};
use crate::plan::launch::version::{OLDEST, Range, Version};
use crate::{head, sh};

/// A JAR that is to get a head.
pub(crate) struct Wrapping {
    path: PathBuf,
    file: File,
    layout: Layout,
    output: Output,
    pub has_main_class: bool,
    pub launches: bool,
    pub about: About,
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
        head::check_signature(path)?;
        let layout = Layout::of(&mut file).map_err(|cause| unreadable(path, &cause))?;
        // A JAR that cannot say what it is gets its head all the same.
        let mut jar = Jar::open(path).ok();
        let main =
            jar.as_mut().and_then(|jar| JarManifest::read(&mut jar.zip, path).ok()).unwrap_or_default();
        let label = jar.as_ref().and_then(|jar| fact(jar, "Label"));
        let label = label.or_else(|| main.get("Implementation-Title").map(str::to_owned));
        let java = jar.as_mut().and_then(|jar| java_for(jar, &main));
        Ok(Self {
            path: path.to_owned(),
            file,
            layout,
            output,
            has_main_class: main.get("Main-Class").is_some(),
            launches: jar.iter().flat_map(|jar| &jar.index).any(|index| can_ask(&index.settings)),
            about: About { label, ..About::new(java, |name| main.get(name)) },
        })
    }

    pub(crate) fn has_head(&self) -> bool {
        self.layout.entries.start > 0
    }

    /// Whether it is an `.exe` whose Authenticode signature will not survive.
    pub(crate) fn is_signed_program(&self) -> Result<bool, Problem> {
        head::is_signed(&self.path)
    }

    /// A runtime that the JAR carries stays, unless `head` brings another.
    pub(crate) fn commit(self, head: &Head, options: &Options) -> Result<()> {
        // The comment of an .exe is the place of its signature.
        let keeps_comment = !matches!(head, Head::Exe(..)) && !self.is_signed_program()?;
        let Self { path, mut file, mut layout, mut output, .. } = self;
        if !keeps_comment {
            layout.drop_comment();
        }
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

fn fact(jar: &Jar, name: &str) -> Option<String> {
    let lines = jar.index.as_ref()?.settings.get(keys::INFO)?;
    lines.iter().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).map(str::to_owned)
}

/// The versions that an archive of jarx's states, or else what the main class needs.
fn java_for(jar: &mut Jar, main: &JarManifest) -> Option<Range> {
    if let Some(stated) = fact(jar, "Java") {
        let (min, max) = match stated.strip_suffix(" or later") {
            Some(min) => (min, ""),
            None => stated.split_once(" to ").unwrap_or((&stated, &stated)),
        };
        return Some(Range { min: Version::parse(min)?, max: Version::parse(max) });
    }
    let class = jar.zip.by_name(&format!("{}.class", main.get("Main-Class")?.replace('.', "/"))).ok()?;
    Some(Range { min: Version::of_feature(class_version(class)?.max(OLDEST)), max: None })
}

fn unreadable(path: &Path, cause: &io::Error) -> Problem {
    match cause.kind() {
        io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => not_a_zip(path, "a JAR"),
        _ => Problem::io("read", path, cause),
    }
}

/// Whether an archive's launcher can tell a head of this version how to start the application.
fn can_ask(settings: &Settings) -> bool {
    settings.get(keys::launch::HEAD).is_some_and(|version| *version == [head::NOTE_VERSION.to_string()])
}
