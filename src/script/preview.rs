//! Does with the real Rhai what `Resolve.java` does on the recipient's machine.

use std::collections::{BTreeMap, HashMap};
use std::env;
use std::io::Write;
use std::path::{self, Component, Path, PathBuf};

use super::reference::Reference;
use super::{Answer, Role, Script, on_script_thread};

/// What scripts can tell of who runs them.
#[derive(Default)]
pub(crate) struct Recipient {
    pub properties: BTreeMap<String, String>,
    pub answers: Vec<(String, Answer)>,
    /// `None` for the working directory.
    pub target: Option<PathBuf>,
}

impl Recipient {
    /// The destination of each entry, given by its name and condition, that would be unpacked.
    pub(crate) fn preview<'a>(
        &self,
        scripts: &[Script],
        entries: impl Iterator<Item = (&'a str, Option<usize>)> + Send,
    ) -> Result<Vec<(&'a str, String)>, String> {
        let resolver = scripts.iter().position(|script| script.role == Role::Resolver);
        let target = self.target.clone().unwrap_or_default();
        let mut claims = Claims { target: absolute(&target), ..Claims::default() };
        on_script_thread(|| {
            let say = |text: &str| _ = writeln!(std::io::stderr(), "{text}");
            let mut reference = Reference::new(scripts, &self.answers, &self.properties, say);
            let mut destinations = Vec::new();
            for (name, condition) in entries {
                if !condition.map_or(Ok(true), |condition| reference.condition(condition, name))? {
                    continue;
                }
                let mut destination = reference.platform_path(name);
                if let Some(resolver) = resolver {
                    destination = reference.resolve(resolver, name)?;
                    let blame = |reason| format!("{name}: {}: {reason}", scripts[resolver].name);
                    claims.add(name, &destination).map_err(blame)?;
                }
                destinations.push((name, target.join(destination).to_string_lossy().into_owned()));
            }
            Ok(destinations)
        })
    }
}

/// What a JVM on this machine would say.
pub(crate) fn system_properties() -> BTreeMap<String, String> {
    let text = |path: PathBuf| path.to_string_lossy().into_owned();
    let system = match env::consts::OS {
        "linux" => "Linux",
        "macos" => "Mac OS X",
        "windows" => "Windows",
        "freebsd" => "FreeBSD",
        other => other,
    };
    let architecture = match env::consts::ARCH {
        "x86_64" if !cfg!(target_os = "macos") => "amd64",
        other => other,
    };
    let (list_separator, newline) = if cfg!(windows) { (";", "\r\n") } else { (":", "\n") };
    let temporary = if cfg!(target_os = "linux") { "/tmp".into() } else { text(env::temp_dir()) };
    let known = [
        ("os.name", Some(system.into())),
        ("os.arch", Some(architecture.into())),
        ("file.separator", Some(path::MAIN_SEPARATOR.into())),
        ("path.separator", Some(list_separator.into())),
        ("line.separator", Some(newline.into())),
        ("user.name", ["USER", "LOGNAME", "USERNAME"].iter().find_map(|name| env::var(name).ok())),
        ("user.home", env::home_dir().map(text)),
        ("user.dir", env::current_dir().ok().map(text)),
        ("java.io.tmpdir", Some(temporary)),
    ];
    known.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect()
}

/// For each destination and each directory above one, the first entry that needs it.
#[derive(Default)]
struct Claims<'a> {
    target: PathBuf,
    files: HashMap<PathBuf, &'a str>,
    directories: HashMap<PathBuf, &'a str>,
}

impl<'a> Claims<'a> {
    /// Refuses a destination that clashes with an earlier one. Directories may merge.
    fn add(&mut self, name: &'a str, destination: &str) -> Result<(), String> {
        if destination.contains('\0') {
            return Err("computedPath has a null character".into());
        }
        let path = normalized(&self.target.join(destination));
        let is_file = !name.ends_with('/');
        let mut other = None;
        if is_file {
            if destination.rsplit(path::is_separator).next().is_none_or(|name| "..".starts_with(name)) {
                return Err("computedPath names no file".into());
            }
            other = self.files.insert(path.clone(), name).or(self.directories.get(&path).copied());
        }
        for above in path.ancestors().skip(is_file.into()) {
            self.directories.entry(above.into()).or_insert(name);
            other = other.or(self.files.get(above).copied());
        }
        other.map_or(Ok(()), |other| {
            Err(format!("its destination {destination} clashes with that of {other}"))
        })
    }
}

/// From the working directory, and without `.` and `..`.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    normalized(&env::current_dir().unwrap_or_default().join(path))
}

fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    normal
}
