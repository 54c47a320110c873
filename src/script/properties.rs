//! The system properties that a JVM on this machine would have.

use std::collections::BTreeMap;
use std::env;
use std::path::{self, PathBuf};

pub(crate) fn system_properties() -> BTreeMap<String, String> {
    let system = match env::consts::OS {
        "linux" => "Linux",
        "macos" => "Mac OS X",
        "windows" => "Windows",
        "freebsd" => "FreeBSD",
        other => other,
    };
    let architecture = match env::consts::ARCH {
        "x86_64" if !cfg!(target_os = "macos") => "amd64",
        "x86" if !cfg!(windows) => "i386",
        "powerpc64" if cfg!(target_endian = "little") => "ppc64le",
        "powerpc64" => "ppc64",
        other => other,
    };
    let (list_separator, newline) = if cfg!(windows) { (";", "\r\n") } else { (":", "\n") };
    let temporary = if cfg!(target_os = "linux") { "/tmp".into() } else { text(env::temp_dir()) };
    // Java writes a question mark for what it cannot find out.
    let (name, home) = account().unwrap_or_else(|| ("?".into(), "?".into()));
    let known = [
        ("os.name", Some(system.into())),
        ("os.arch", Some(architecture.into())),
        ("file.separator", Some(path::MAIN_SEPARATOR.into())),
        ("path.separator", Some(list_separator.into())),
        ("line.separator", Some(newline.into())),
        ("user.name", Some(name)),
        ("user.home", Some(text(home))),
        ("user.dir", env::current_dir().ok().map(text)),
        ("java.io.tmpdir", Some(temporary)),
    ];
    known.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect()
}

/// The user's name and home. Java asks the system's database, and heeds neither `USER` nor `HOME`.
#[cfg(unix)]
fn account() -> Option<(String, PathBuf)> {
    use uzers::os::unix::UserExt;

    let user = uzers::get_user_by_uid(uzers::get_current_uid())?;
    Some((user.name().to_string_lossy().into_owned(), user.home_dir().into()))
}

#[cfg(not(unix))]
fn account() -> Option<(String, PathBuf)> {
    env::var("USERNAME").ok().zip(env::home_dir())
}

fn text(path: PathBuf) -> String {
    super::reference::from_os(path.as_os_str())
}
