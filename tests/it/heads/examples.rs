//! The examples in `manifests/`, built as their comments say.

use super::Service;
use crate::harness::{Scratch, project};

/// A copy of an example, after the commands in its manifest's comment up to `jarx build`.
pub fn example(name: &str) -> Scratch {
    let s = Scratch::new();
    s.run("cp").arg("-R").arg(project("manifests").join(name).join(".")).arg(".").ok();
    s.sh("chmod -R go-w .").ok();
    let manifest = s.text("MANIFEST.MF");
    for command in manifest.lines().filter_map(|line| line.strip_prefix("#   ")) {
        if let Some(arguments) = command.strip_prefix("jarx ") {
            assert_eq!(s.jarx(arguments).ok().stderr, "");
            break;
        }
        s.sh(command).ok();
    }
    s
}

#[test]
fn the_shell_head_example_counts_words() {
    let s = example("shell-head");
    assert_eq!(s.run("./count").stdin("one two\nthree").ok().stdout, "3 words\n");
}

#[test]
fn the_service_example_logs_the_time_in_the_zone_of_its_conf() {
    let s = Service(example("service"));
    s.run("./clock.run").arg("start").ok();
    s.log_with("clock", "[Europe/Paris]", 1);
    s.run("./clock.run").arg("stop").ok().says("clock stopped");
    s.run("./clock.run").arg("systemd-unit").ok().says("Description=Writes the time to its log\n");
}
