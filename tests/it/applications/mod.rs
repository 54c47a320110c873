//! Real applications, packed with one command, behave as under their own launchers.

mod distributions;
mod frameworks;
mod jars;

use crate::harness::*;

/// A scratch directory with a link to one of the test tools, under its own name.
fn with(name: &str) -> Scratch {
    let (scratch, path) = (Scratch::new(), tool(name));
    scratch.link(path.file_name().unwrap().to_str().unwrap(), path.to_str().unwrap());
    scratch
}

/// Builds app.jar, and gives the warnings.
#[track_caller]
fn pack(scratch: &Scratch, path: &str) -> String {
    scratch.jarx(&format!("pack {path} app.jar --launch --level 0 --quiet")).ok().stderr
}

/// Runs both shell commands with the same arguments, and gives the outcome on which they agree.
#[track_caller]
fn agree(scratch: &Scratch, own: &str, packed: &str, arguments: &str) -> Outcome {
    // Java reads these options wherever it is started; they only make short runs cheaper.
    let run = |command| {
        let run = scratch.sh(&format!("{command} {arguments}"));
        run.env("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1").outcome()
    };
    let told = |outcome: &Outcome| {
        let errors = outcome.stderr.lines().filter(|line| !line.contains("Picked up JDK_JAVA_OPTIONS"));
        (outcome.status, outcome.stdout.clone(), errors.collect::<Vec<_>>().join("\n"))
    };
    let (own, packed) = (run(own), run(packed));
    assert_eq!(told(&packed), told(&own));
    packed
}

/// As [`agree`], with app.jar.
#[track_caller]
fn same(scratch: &Scratch, own: &str, arguments: &str) -> Outcome {
    agree(scratch, own, "java -jar app.jar", arguments)
}
