//! Times shell commands, taking turns so that a drift in the machine's speed hits all alike.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;

/// A command that takes longer than this runs only once.
const SLOW_SECONDS: f64 = 20.0;

/// Where a run writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Memory,
    Disk,
}

pub struct Bench {
    work: PathBuf,
    /// A directory of ours on a file system in memory.
    memory: TempDir,
    pub rounds: usize,
}

/// A command to time.
pub struct Contender {
    pub name: String,
    pub script: String,
}

#[derive(Clone, Copy)]
pub struct Measured {
    /// The median.
    pub seconds: f64,
    pub fastest: f64,
    pub slowest: f64,
    /// The most that any one process held in any round.
    pub megabytes: f64,
}

impl Measured {
    /// The median, its ratio to another's, and the spread.
    pub fn beside(&self, first: &Self) -> String {
        let Self { seconds, fastest, slowest, .. } = self;
        format!("{seconds:.2} ({fastest:.2}–{slowest:.2}) | {:.2}", seconds / first.seconds)
    }
}

pub fn contender(name: &str, script: impl Into<String>) -> Contender {
    Contender { name: name.to_owned(), script: script.into() }
}

impl Bench {
    pub fn new(work: &Path, memory: &Path, rounds: usize) -> Self {
        fs::create_dir_all(work).expect("the work directory can be made");
        let memory = TempDir::with_prefix_in("jarx-bench-", memory).expect("--memory is writable");
        Self { work: work.canonicalize().expect("it exists"), memory, rounds }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.work.join(name)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).expect("the work directory is writable");
    }

    pub fn megabytes(&self, name: &str) -> f64 {
        fs::metadata(self.path(name)).expect("it was built").len() as f64 / 1e6
    }

    /// Runs in the work directory, which is `$W`. `$M` is in memory, and `$JARX` is the binary. Returns what it printed.
    pub fn sh(&self, script: &str) -> String {
        let output = self.command("sh").args(["-ec", script]).output().expect("sh starts");
        assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    /// Reads an input, so that no contender is the first to fetch it from the disk.
    pub fn warm(&self, input: &str) {
        self.sh(&format!("find {input} -type f -exec cat {{}} + >/dev/null"));
    }

    /// Each run starts in a new, empty directory, with nothing left for the disk to write.
    pub fn race(&self, contenders: &[Contender], rounds: usize, medium: Medium) -> Vec<Measured> {
        let mut runs = vec![Vec::<(f64, f64)>::new(); contenders.len()];
        for _ in 0..rounds {
            for (own, contender) in runs.iter_mut().zip(contenders) {
                if own.first().is_none_or(|&(seconds, _)| seconds < SLOW_SECONDS) {
                    own.push(self.time(&contender.script, medium));
                }
            }
        }
        let summary = |runs: Vec<(f64, f64)>| {
            let (mut times, peaks): (Vec<f64>, Vec<f64>) = runs.into_iter().unzip();
            times.sort_by(f64::total_cmp);
            Measured {
                seconds: times[times.len() / 2],
                fastest: times[0],
                slowest: times[times.len() - 1],
                megabytes: peaks.into_iter().fold(0.0, f64::max),
            }
        };
        runs.into_iter().map(summary).collect()
    }

    /// Seconds and megabytes.
    fn time(&self, script: &str, medium: Medium) -> (f64, f64) {
        // On a disk, deleting what a run wrote would slow the next: ext4 avoids the inodes that were just freed.
        let directory = self.sh(match medium {
            Medium::Memory => r#"rm -rf "$M"/run; mkdir "$M"/run; echo "$M"/run; sync"#,
            Medium::Disk => "mkdir -p runs; mktemp -d runs/XXXXXXXX; sync",
        });
        let mut command = self.command("time");
        command.args(["-f", "%M", "-o"]).arg(self.path("peak")).args(["sh", "-ec", script]);
        command.current_dir(self.path(directory.trim())).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        let status = command.status().expect("GNU time is installed");
        let seconds = start.elapsed().as_secs_f64();
        assert!(status.success(), "failed: {script}");
        let kibibytes: f64 = self.sh("cat peak").trim().parse().expect("time prints a number");
        (seconds, kibibytes * 1024.0 / 1e6)
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.work).stdin(Stdio::null()).env("LC_ALL", "C.UTF-8");
        command
            .env("W", &self.work)
            .env("M", self.memory.path())
            .env("JARX", env!("CARGO_BIN_EXE_jarx"))
            .env("JARX_CACHE", self.path("cache"));
        command
    }
}

/// Starts a Markdown table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
