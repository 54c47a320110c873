//! Processes that are killed at many points. The points are states of the file system, not times.

use std::fs;

use super::upgrade;
use crate::harness::{Run, Scratch, noise};

/// Sends `signal` as soon as `reached` holds, and returns the exit status.
fn signal_when(run: Run, signal: &str, mut reached: impl FnMut() -> bool) -> i32 {
    let mut running = run.start();
    while !running.has_ended() {
        if reached() {
            if signal == "KILL" {
                running.kill()
            } else {
                running.signal(signal)
            }
            break;
        }
    }
    running.finish().status
}

fn is_staged(scratch: &Scratch, directory: &str, name: &str) -> bool {
    let children = fs::read_dir(scratch.path(directory)).into_iter().flatten().flatten();
    children
        .filter(|child| child.file_name().to_string_lossy().starts_with(".jarx-"))
        .any(|it| it.path().join(name).exists())
}

#[test]
fn after_a_kill_each_file_is_old_or_new_and_the_next_run_clears_the_leftovers() {
    let scratch = upgrade(700);
    scratch.sh("cp -a out old").ok();
    let (old, new) = (scratch.tree("old"), scratch.tree("new"));
    let mut random = fastrand::Rng::with_seed(1);
    let mut killed = 0;
    for round in 0..10 {
        scratch.sh("rm -r out; cp -a old out").ok();
        let directory = random.usize(1..6);
        let file = format!("f{}", random.usize(..100) * 7 + directory);
        let path = format!("d{directory}/{file}");
        let reached = || match round % 2 {
            0 => is_staged(&scratch, &format!("out/d{directory}"), &file),
            _ => fs::read(scratch.path("out").join(&path)).is_ok_and(|content| content == new[&path].1),
        };
        killed += i32::from(signal_when(scratch.java("-jar app.jar --target out"), "KILL", reached) == 137);

        let now = scratch.tree("out");
        for name in new.keys() {
            assert!(
                now.get(name) == old.get(name) || now.get(name) == new.get(name),
                "{name} in round {round}"
            );
        }
        scratch.java("-jar app.jar --target out").ok();
        assert!(scratch.tree("out") == new, "round {round}");
    }
    assert!(killed > 0);
}

#[test]
fn after_sigterm_the_target_is_wholly_old_or_wholly_new() {
    let scratch = upgrade(700);
    let (old, new) = (scratch.tree("out"), scratch.tree("new"));
    let status = signal_when(scratch.java("-Xint -jar app.jar --target out"), "TERM", || {
        is_staged(&scratch, "out/d1", "f1")
    });
    let now = scratch.tree("out");
    assert!(now == old && status != 0 || now == new);
}

#[test]
fn an_interrupted_builder_leaves_nothing() {
    let scratch = Scratch::new();
    scratch.sh("mkdir in; truncate -s 20G in/sparse").ok();
    let status = signal_when(scratch.jarx("pack in app.jar"), "TERM", || {
        fs::metadata(scratch.path(".jarx-app.jar.part")).is_ok_and(|it| it.len() > 0)
    });
    assert!(status == 143 && !scratch.has(".jarx-app.jar.part") && !scratch.has("app.jar"));
}

#[test]
fn a_killed_builder_or_editor_leaves_the_old_archive_and_the_next_one_clears_up() {
    let scratch = Scratch::new();
    scratch.write("small/a", "a").write("in/large", noise(24_000_000, 1)).jarx("pack small old.jar").ok();
    let mut random = fastrand::Rng::with_seed(2);
    let mut killed = 0;
    for command in ["pack in app.jar", "pack in app.jar --format sh", "add app.jar in/large"] {
        for _ in 0..4 {
            scratch.sh("cp old.jar app.jar; rm -f .jarx-*").ok();
            let size = random.u64(..20_000_000);
            let reached =
                || fs::metadata(scratch.path(".jarx-app.jar.part")).is_ok_and(|it| it.len() >= size);
            killed += i32::from(signal_when(scratch.jarx(command), "KILL", reached) == 137);
            if scratch.bytes("app.jar") != scratch.bytes("old.jar") {
                scratch.jarx("verify app.jar").ok();
            }
        }
        scratch.jarx(command).ok();
        assert!(!scratch.has(".jarx-app.jar.part"));
    }
    assert!(killed > 0);
}
