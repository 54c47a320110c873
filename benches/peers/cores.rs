//! How much of the work cannot be shared out: what the busiest thread does when there are many.

use std::collections::HashMap;
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use crate::inputs::Inputs;
use crate::measure::{Bench, table};

const CORES: u32 = 16;
const SAMPLING: Duration = Duration::from_millis(3);

pub fn report(bench: &Bench, inputs: &Inputs) {
    table("More cores", &["input", "job", "processor time", "serial share", "seconds on 16 cores"]);
    for input in &inputs.names {
        bench.warm(input);
        for (kind, flags) in [("", ""), (", solid", "--solid")] {
            let build = format!("$JARX build \"$M\"/cores.jar {input}.MF -C {input} --jobs {CORES} {flags}");
            let unpack =
                format!("java -XX:ActiveProcessorCount={CORES} -jar \"$M\"/cores.jar --target \"$M\"/run");
            for (job, script) in [("build", build), ("unpack", unpack)] {
                let mut runs: Vec<_> = (0..bench.rounds).map(|_| processor_time(bench, &script)).collect();
                runs.sort_by(|a, b| a.1.total_cmp(&b.1));
                let (total, serial) = runs[runs.len() / 2];
                let predicted = serial + (total - serial) / f64::from(CORES);
                println!(
                    "| {input} | {job}{kind} | {total:.2} | {:.0}% | {predicted:.2} |",
                    100.0 * serial / total
                );
            }
        }
    }
}

/// The seconds of all threads together, and of the busiest.
fn processor_time(bench: &Bench, script: &str) -> (f64, f64) {
    bench.sh(r#"rm -rf "$M"/run"#);
    let mut command = bench.command("sh");
    command.args(["-c", &format!("exec {script}")]).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().expect("sh starts");
    let mut threads = HashMap::new();
    while child.try_wait().expect("it was started").is_none() {
        for task in fs::read_dir(format!("/proc/{}/task", child.id())).into_iter().flatten().flatten() {
            let statistics = fs::read_to_string(task.path().join("schedstat")).unwrap_or_default();
            let nanoseconds = statistics.split(' ').next().and_then(|number| number.parse::<f64>().ok());
            threads.extend(nanoseconds.map(|nanoseconds| (task.file_name(), nanoseconds / 1e9)));
        }
        thread::sleep(SAMPLING);
    }
    assert!(child.wait().expect("it has ended").success(), "failed: {script}");
    (threads.values().sum(), threads.into_values().fold(0.0, f64::max))
}
