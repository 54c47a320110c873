//! Scratch directories, commands with a deadline, and the JVMs to test on.

mod run;
mod scratch;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

pub use run::{Outcome, Run, Running};
pub use scratch::Scratch;

/// Long enough for a busy machine. It ends a hang; it measures nothing.
pub const PATIENCE: Duration = Duration::from_secs(240);

/// A path in the checkout.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path among what `scripts/install-test-tools` has fetched.
pub fn tool(path: &str) -> PathBuf {
    assert!(!is_quick(), "a test that needs {path} is not a quick one; see scripts/test");
    let cache =
        env::var_os("XDG_CACHE_HOME").map_or_else(|| env::home_dir().unwrap().join(".cache"), PathBuf::from);
    let path = cache.join("jarx-tests").join(path);
    assert!(path.exists(), "{} is missing; run scripts/install-test-tools", path.display());
    path
}

/// Whether `scripts/test quick` runs, which has no other Java and no other shell than those on the `PATH`.
pub fn is_quick() -> bool {
    env::var_os("JARX_QUICK_TESTS").is_some()
}

/// The `java` on the `PATH`, which belongs to a whole JDK. The full tests need it to be version 17.
pub fn default_java() -> PathBuf {
    if is_quick() { java_on_path() } else { java(17) }
}

fn java_on_path() -> PathBuf {
    let path = env::var_os("PATH").unwrap();
    let found = env::split_paths(&path).map(|directory| directory.join("java")).find(|java| java.exists());
    found.expect("java is on the PATH").canonicalize().unwrap()
}

/// The `java` of version 8, 11, 17 or 25. Of 8 and 11 there is only a JRE.
pub fn java(version: u32) -> PathBuf {
    let java = match version {
        17 => java_on_path(),
        _ => tool(&format!("jre-{version}/bin/java")),
    };
    let release = fs::read_to_string(java.ancestors().nth(2).unwrap().join("release")).unwrap();
    let spelled = if version == 8 { "1.8".to_owned() } else { version.to_string() };
    let has_version =
        [".", "\""].iter().any(|end| release.contains(&format!("JAVA_VERSION=\"{spelled}{end}")));
    assert!(has_version, "{} is not Java {version}", java.display());
    java
}

pub fn every_java() -> Vec<PathBuf> {
    if is_quick() { vec![java_on_path()] } else { [8, 11, 17, 25].map(java).into() }
}

#[track_caller]
pub fn wait_until(what: &str, mut done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !done() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}");
        thread::sleep(Duration::from_millis(2));
    }
}

/// Bytes that do not compress.
pub fn noise(length: usize, seed: u64) -> Vec<u8> {
    let mut bytes = vec![0; length];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}
