//! Where applications are unpacked, and how that place looks after itself.

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::time::{Duration, SystemTime};

use super::*;
use crate::harness::{noise, wait_until};

fn directory(scratch: &Scratch) -> String {
    answers(start(scratch, "property jarx.app")).remove(0)
}

fn inode(path: &str) -> u64 {
    fs::metadata(path).unwrap().ino()
}

fn without_own_cache(mut run: Run) -> Run {
    run.0.env_remove("JARX_CACHE").env_remove("XDG_CACHE_HOME");
    run
}

#[test]
fn it_is_unpacked_once_into_a_private_directory() {
    let scratch = application("");
    let app = directory(&scratch);
    let before = inode(&format!("{app}/probe.jar"));
    assert_eq!(directory(&scratch), app);
    assert_eq!(inode(&format!("{app}/probe.jar")), before);
    assert_eq!(scratch.mode("cache/apps-1"), 0o700);
}

#[test]
fn the_layout_is_the_documented_one() {
    let scratch = application("");
    let app = directory(&scratch);
    let name = app.rsplit('/').next().unwrap();
    assert!(name.len() == 32 && name.bytes().all(|byte| byte.is_ascii_hexdigit()), "{name}");
    let expected = [".lock", ".ready", "/", "/lib/", "/lib/library.jar", "/probe.jar"];
    assert_eq!(scratch.names("cache/apps-1"), expected.map(|ending| format!("{name}{ending}")));

    let archive = scratch.path("app.jar").display().to_string();
    let mut record = [&(archive.len() as u16).to_be_bytes(), archive.as_bytes()].concat();
    for number in [scratch.bytes("probe.jar").len(), scratch.bytes("lib/library.jar").len(), 2] {
        record.extend((number as u64).to_be_bytes());
    }
    assert_eq!(scratch.bytes(&format!("{app}.ready")), record);
}

#[test]
fn twenty_first_starts_at_once_all_succeed() {
    let scratch = sources("");
    scratch.write("data", noise(4 << 20, 1)).build(&manifest("\nName: data"));
    let all: Vec<_> = (0..20).map(|_| start(&scratch, "service property jarx.app").start()).collect();
    let printed: Vec<String> = all.into_iter().map(|running| running.finish().has_status(0).stdout).collect();
    assert_eq!(printed, vec![format!("library\n{}\n", directory(&scratch)); 20]);
}

#[test]
fn what_is_deleted_or_cut_off_is_unpacked_again_and_nothing_else() {
    let scratch = application("");
    let app = directory(&scratch);
    let (whole, untouched) = (scratch.tree(&app), inode(&format!("{app}/probe.jar")));
    for (harm, keeps_the_rest) in [
        ("rm $APP/lib/library.jar", true),
        (": > $APP/lib/library.jar", true),
        ("rm -r $APP/lib $APP.lock", true),
        ("rm $APP/lib/library.jar; mkdir $APP/lib/library.jar", true),
        ("rm -r $APP/lib; echo > $APP/lib", true),
        ("echo damage > $APP.ready; echo damage > $APP.lock", false),
        ("rm -r $APP", false),
    ] {
        scratch.sh(harm).env("APP", &app).ok();
        assert_eq!(answers(start(&scratch, "service property jarx.app")), ["library", &app], "{harm}");
        assert!(scratch.tree(&app) == whole, "{harm}");
        assert!(!keeps_the_rest || inode(&format!("{app}/probe.jar")) == untouched, "{harm}");
    }
}

#[test]
fn a_first_start_that_is_killed_at_any_point_leaves_a_cache_that_heals() {
    fn count(directory: &std::path::Path) -> usize {
        fs::read_dir(directory).into_iter().flatten().flatten().map(|child| 1 + count(&child.path())).sum()
    }
    let scratch = sources("");
    for number in 0..40 {
        scratch.write(&format!("{number}.bin"), noise(100_000, number));
    }
    scratch.build(&manifest("\nName: *.bin"));
    let app = directory(&scratch);
    let (whole, files) = (scratch.tree(&app), count(&scratch.path("cache")));

    let mut random = fastrand::Rng::with_seed(4);
    let mut unfinished = 0;
    for point in [1, 2, 3, files].into_iter().chain((0..10).map(|_| random.usize(4..files))) {
        fs::remove_dir_all(scratch.path("cache")).unwrap();
        let running = start(&scratch, "await never").start();
        wait_until("the start has come that far", || count(&scratch.path("cache")) >= point);
        drop(running);
        unfinished += usize::from(!scratch.has(&format!("{app}.ready")));
        assert_eq!(answers(start(&scratch, "service")), ["library"]);
        assert!(scratch.tree(&app) == whole, "killed at {point} files");
    }
    assert!(unfinished > 0);
}

#[test]
fn it_lies_in_the_usual_place() {
    let scratch = application("");
    let run = || without_own_cache(start(&scratch, "jvm")).env("HOME", scratch.mkdir("home").path("home"));
    run().env("XDG_CACHE_HOME", scratch.path("xdg")).ok();
    assert!(scratch.has("xdg/jarx/apps-1") && !scratch.has("home/.cache"));
    run().env("XDG_CACHE_HOME", "relative").ok();
    assert!(scratch.has("home/.cache/jarx/apps-1") && !scratch.has("relative"));
}

#[test]
fn without_a_usable_home_it_runs_from_a_private_directory_that_goes_away() {
    for (_, setting) in BOTH_JVMS {
        let scratch = application(setting);
        scratch.mkdir("tmp").mkdir("read-only").chmod("read-only", 0o555).mkdir("a:b");
        for home in ["missing", "read-only", "a:b"] {
            let run = scratch.java("-Djava.io.tmpdir=tmp -jar app.jar hook await go");
            let running = without_own_cache(run).env("HOME", scratch.path(home)).unprivileged().start();
            wait_until("the application waits", || running.printed().contains("waiting"));
            assert_eq!(scratch.mode(&format!("tmp/{}", scratch.names("tmp")[0])), 0o700);
            running.signal("TERM");
            running.finish().has_status(143).says("library");
            assert_eq!(scratch.names("tmp"), [""; 0]);
        }
        assert!(!scratch.has("missing"));
    }
}

#[test]
fn the_temporary_directory_of_a_killed_start_is_removed_by_the_next() {
    let scratch = application("");
    scratch.mkdir("tmp").write("cache", "a file");
    let run = |arguments| scratch.java(&format!("-Djava.io.tmpdir=tmp -jar app.jar {arguments}"));
    let running = run("await never").start();
    wait_until("the application waits", || running.printed().contains("waiting"));
    let in_use = scratch.names("tmp");
    run("jvm").ok();
    assert_eq!(scratch.names("tmp"), in_use);
    drop(running);
    run("jvm").ok();
    assert_eq!(scratch.names("tmp"), [""; 0]);
    scratch.java("-Djava.io.tmpdir=missing -jar app.jar").fails(1).says("set JARX_CACHE");
}

#[test]
fn a_full_cache_serves_when_it_is_read_only() {
    let scratch = application("");
    let app = directory(&scratch);
    scratch.sh("chmod -R a-w cache").ok();
    assert_eq!(answers(start(&scratch, "property jarx.app").unprivileged()), [app]);
    scratch.sh("chmod -R u+w cache").ok();
}

#[test]
fn old_versions_are_removed_unless_they_are_in_use() {
    let scratch = application("");
    let release =
        |number: u32| directory(scratch.build(&manifest(&format!("_JarX_JvmOptions: -Dv={number}"))));
    let first = directory(&scratch);
    let running = start(&scratch, "await go service").start();
    wait_until("the application waits", || running.printed().contains("waiting"));
    let second = release(2);
    assert!(scratch.has(&first));
    scratch.write("go", "");
    running.finish().has_status(0).says("library");

    let third = release(3);
    assert!(!scratch.has(&first) && !scratch.has(&second));
    assert_eq!(fs::read_dir(scratch.path("cache/apps-1")).unwrap().count(), 3);

    // Another file's application stays for a month after its last start.
    scratch.build(&manifest("")).sh("mv app.jar other.jar").ok();
    scratch.java("-jar other.jar").ok();
    assert!(scratch.has(&third));
    let long_ago = SystemTime::now() - Duration::from_secs(31 * 24 * 3600);
    File::open(format!("{first}.lock")).unwrap().set_modified(long_ago).unwrap();
    release(4);
    assert!(!scratch.has(&first));
}

#[test]
fn conditions_and_charsets_that_differ_get_directories_of_their_own() {
    let scratch = sources("");
    scratch.write("lib/extra.jar", jar("", texts(&[("extra", "")]))).write("text", "é\n");
    scratch.build(&manifest(
        "\nName: lib/extra.jar\n_JarX_Condition: env(\"EXTRA\") == \"yes\"\n\nName: text\nContent-Type: text/plain",
    ));
    for (extra, count) in [("yes", "1"), ("no", "0"), ("yes", "1")] {
        assert_eq!(answers(start(&scratch, "resources extra").env("EXTRA", extra)), [count]);
    }
    for (charset, bytes) in [("UTF-8", "é\n".as_bytes()), ("ISO-8859-1", b"\xe9\n")] {
        let app = answers(scratch.java(&format!("-Dfile.encoding={charset} -jar app.jar property jarx.app")));
        assert_eq!(scratch.bytes(&format!("{}/text", app[0])), bytes);
    }
}
