//! Measures jarx beside its peers, and prints the tables of docs/internals/benchmarks.md.

mod cores;
mod inputs;
mod measure;
mod race;
mod suites;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Parser)]
struct Arguments {
    /// What to measure [default: all but `scale`]
    suites: Vec<Suite>,
    /// A JDK that has lib/src.zip, to take the inputs from
    #[arg(long)]
    jdk: PathBuf,
    /// The original tool's JarX.java
    #[arg(long)]
    jarx_java: Option<PathBuf>,
    /// Where the inputs and outputs go
    #[arg(long, default_value = env!("CARGO_TARGET_TMPDIR"))]
    work: PathBuf,
    /// A directory on a file system in memory, with 1 GB free
    #[arg(long, default_value = "/dev/shm")]
    memory: PathBuf,
    /// Take only this input, in `jar`, `sh` and `cores`
    #[arg(long, value_parser = inputs::NAMES)]
    input: Option<String>,
    /// How often to run each command
    #[arg(long, default_value_t = 5)]
    rounds: usize,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Suite {
    Jar,
    Sh,
    Repack,
    Cores,
    Resolve,
    Launch,
    Scale,
}

fn main() {
    let arguments = Arguments::parse();
    let bench = measure::Bench::new(&arguments.work.join("peers"), &arguments.memory, arguments.rounds);
    let mut inputs = inputs::Inputs::prepare(&bench, &arguments.jdk, arguments.jarx_java.as_deref());
    inputs.names.retain(|name| arguments.input.as_ref().is_none_or(|only| only == name));
    let usual = [Suite::Jar, Suite::Sh, Suite::Repack, Suite::Cores, Suite::Resolve, Suite::Launch];
    for suite in if arguments.suites.is_empty() { &usual[..] } else { &arguments.suites } {
        match suite {
            Suite::Jar => race::jar(&bench, &inputs),
            Suite::Sh => race::sh(&bench, &inputs),
            Suite::Repack => suites::repack(&bench),
            Suite::Cores => cores::report(&bench, &inputs),
            Suite::Resolve => suites::resolve(&bench),
            Suite::Launch => suites::launch(&bench),
            Suite::Scale => suites::scale(&bench),
        }
    }
    println!("\nWhat the runs wrote is in {}; delete it when done.", bench.path("runs").display());
}
