//! Looks for an installed Java of the version that the archive needs.

use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use windows_sys::Win32::System::Threading::CREATE_NO_WINDOW;

use crate::Result;
use crate::jvm::{CONSOLE_PROGRAM, Java};
use crate::system::registry::Key;
use crate::version::{Range, Version};

/// Below `SOFTWARE`. Each vendor arranges the keys beneath in its own way.
const VENDOR_KEYS: [&str; 8] = [
    "JavaSoft",
    "Eclipse Adoptium",
    "Eclipse Foundation",
    "AdoptOpenJDK",
    r"Microsoft\JDK",
    r"Azul Systems\Zulu",
    "BellSoft",
    "Semeru",
];
const HOME_VALUES: [&str; 3] = ["JavaHome", "Path", "InstallationPath"];
/// As in `JDK\21.0.2.13\hotspot\MSI`.
const KEY_DEPTH: u32 = 4;

const VENDOR_FOLDERS: [&str; 10] = [
    "Java",
    "Eclipse Adoptium",
    "Eclipse Foundation",
    "AdoptOpenJDK",
    "Microsoft",
    "Amazon Corretto",
    "Zulu",
    "BellSoft",
    "Semeru",
    "RedHat",
];

/// The first that fits of `JAVA_HOME` and the `PATH`, or else the newest that is installed.
pub fn find(range: &Range, title: &str) -> Result<Java> {
    let mut search = Search { range, seen: Vec::new(), unfit: Vec::new() };
    let chosen = chosen_by_user().into_iter().find_map(|directory| search.inspect(directory));
    let found = chosen.or_else(|| {
        let homes = registered().into_iter().chain(in_usual_folders());
        homes.filter_map(|home| search.inspect(home.join("bin"))).max_by(|one, other| one.0.cmp(&other.0))
    });
    found.map(|(_, directory)| Java::installed(directory)).ok_or_else(|| {
        let others = match &search.unfit[..] {
            [] => "none".to_owned(),
            unfit => format!("only {}", unfit.join(", ")),
        };
        format!("{title} needs Java {range}, but found {others}; install it, or set JAVA_HOME to where it is")
    })
}

struct Search<'a> {
    range: &'a Range,
    seen: Vec<PathBuf>,
    unfit: Vec<String>,
}

impl Search<'_> {
    /// Looks into a directory of programs. A relative one would run whatever lies beside a download.
    fn inspect(&mut self, directory: PathBuf) -> Option<(Version, PathBuf)> {
        let program = directory.join(CONSOLE_PROGRAM);
        if !directory.is_absolute() || self.seen.contains(&directory) || !program.is_file() {
            return None;
        }
        self.seen.push(directory.clone());
        let text = stated_version(&directory).or_else(|| reported_version(&program))?;
        let version = Version::parse(&text)?;
        if !self.range.contains(&version) {
            self.unfit.push(format!("{text} ({})", program.display()));
            return None;
        }
        Some((version, directory))
    }
}

fn chosen_by_user() -> Vec<PathBuf> {
    // People put quotes around a path with blanks, which become part of the value.
    let home = env::var("JAVA_HOME").map(|home| Path::new(home.replace('"', "").trim()).join("bin"));
    home.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap_or_default())).collect()
}

fn registered() -> Vec<PathBuf> {
    fn collect(key: &Key, depth: u32, homes: &mut Vec<PathBuf>) {
        homes.extend(HOME_VALUES.iter().filter_map(|name| key.text(name)).map(PathBuf::from));
        if depth > 0 {
            key.children().for_each(|child| collect(&child, depth - 1, homes));
        }
    }
    let mut homes = Vec::new();
    for vendor in VENDOR_KEYS {
        Key::in_every_view(&format!(r"SOFTWARE\{vendor}"))
            .for_each(|key| collect(&key, KEY_DEPTH, &mut homes));
    }
    homes
}

fn in_usual_folders() -> Vec<PathBuf> {
    let below =
        |variable: &str, folder: &str| env::var_os(variable).map(|root| Path::new(&root).join(folder));
    let programs =
        [below("ProgramFiles", ""), below("ProgramFiles(x86)", ""), below("LOCALAPPDATA", "Programs")];
    let vendors = programs.iter().flatten().flat_map(|root| VENDOR_FOLDERS.map(|vendor| root.join(vendor)));
    let homes = vendors.chain(below("USERPROFILE", ".jdks")).flat_map(fs::read_dir).flatten().flatten();
    homes.map(|home| home.path()).collect()
}

/// Java 8 may leave its update out of this file.
fn stated_version(directory: &Path) -> Option<String> {
    let release = fs::read(directory.parent()?.join("release")).ok()?;
    quoted_after("JAVA_VERSION=", &release).filter(|version| version != "1.8.0")
}

/// What Oracle's installer puts on the `PATH` only leads to a Java elsewhere.
fn reported_version(program: &Path) -> Option<String> {
    let mut command = Command::new(program);
    command.arg("-version").stdin(Stdio::null()).creation_flags(CREATE_NO_WINDOW);
    quoted_after(" version ", &command.output().ok()?.stderr)
}

fn quoted_after(words: &str, bytes: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(bytes);
    let mut candidates = text.split(words).skip(1);
    candidates.find_map(|rest| Some(rest.strip_prefix('"')?.split_once('"')?.0.to_owned()))
}
