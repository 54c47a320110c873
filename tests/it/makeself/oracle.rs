//! The same build script, with makeself and with jarx under that name, and the same uses of the result.

use super::{project_to_pack, recipient};
use crate::harness::Scratch;

/// `$APP` is the archive. Compares the status, the lines that begin with `>`, and the files that stay.
#[track_caller]
fn alike(scratch: &Scratch, build: &str, uses: &[&str]) {
    let [theirs, ours] = ["$PATH", "$PWD/bin:$PATH"].map(|path| {
        scratch.sh(&format!("rm -f app.run; PATH={path}; {build}")).ok();
        assert_eq!(scratch.bytes("app.run").starts_with(b"#!/bin/sh\n# jarx"), path != "$PATH");
        let observe = |script: &&str| {
            let said = recipient(scratch, script)
                .env("APP", "../app.run")
                .env("HOME", scratch.path("here"))
                .outcome();
            let lines = said.stdout.lines().filter_map(|line| Some(&line[line.find('>')?..]));
            let left = (scratch.tree("here"), scratch.names("tmp"));
            (said.status, lines.collect::<Vec<_>>().join("\n"), left)
        };
        uses.iter().map(observe).collect::<Vec<_>>()
    });
    for ((theirs, ours), script) in theirs.iter().zip(&ours).zip(uses) {
        assert!(theirs.0 != 0 || !theirs.1.is_empty() || !theirs.2.0.is_empty(), "nothing shows of {script}");
        assert!(ours.1 == theirs.1, "{build}; {script}\njarx:\n{}\nmakeself:\n{}", ours.1, theirs.1);
        assert_eq!((ours.0, &ours.2), (theirs.0, &theirs.2), "{build}; {script}");
    }
}

#[test]
fn the_options_of_build_scripts_give_the_same_files_in_the_same_place() {
    let scratch = project_to_pack();
    scratch.sh("ln app/README.md app/docs/README.md").ok();
    for options in [
        "",
        "--gzip --threads 2 --nomd5 --nocrc --quiet",
        "--sha256 --nox11 --notemp --tar-quietly",
        "--xz --complevel 1 --keep-umask --noprogress --nowait",
        "--notemp --keep-umask --zstd --complevel 19 --chown",
        "--xz --pigz --complevel 4 --current --tar-format gnu",
        "--bzip2 --target '$HOME/.cache/my app' --nooverwrite",
        "--nocomp --target deep/down --export-conf --packaging-date 2020-01-01",
        "--base64 --untar-extra '--no-same-owner -m' -q",
    ] {
        alike(&scratch, &format!("makeself {options} app/ app.run 'The app' ./setup.sh"), &["sh $APP"]);
    }
    alike(&scratch, "makeself --notemp ./app app.run 'Only files'", &["$APP"]);
    alike(&scratch, "cd app && makeself --notemp . ../app.run - ./setup.sh", &["$APP"]);
    alike(&scratch, "makeself --follow app app.run Followed ./setup.sh", &["$APP"]);
}

#[test]
fn tar_options_choose_the_same_files() {
    let scratch = project_to_pack();
    for options in [
        "--exclude=.git",
        "--verbose --exclude .git --exclude=make* --exclude=*~ --exclude=docs",
        "--exclude=./docs --exclude=log/* --exclude=lib*.so --exclude=src/*.ts",
        "--exclude=docs/api --exclude=*.M[A-Z] --exclude=/app/log --exclude=ocs --exclude=e?c",
        "--exclude=docs/ --exclude={odd}* --exclude=**/today",
        "--anchored --exclude=docs --exclude=./log --no-anchored --exclude=key",
        "--exclude-backups -X ../skipped",
        "--owner=0 --group=root --numeric-owner --sort=name --no-xattrs --no-acls --no-selinux",
        "--exclude=log/* ./log ../more/extra",
    ] {
        let build = format!("makeself --tar-extra '{options}' app app.run Chosen ./setup.sh");
        alike(&scratch, &build, &["$APP", "$APP --tar tf | sed 's,^more,./&,; s/^/>/' | LC_ALL=C sort -u"]);
    }
    let times = "$APP --noexec --target . && stat -c '>%Y' README.md make.log";
    scratch.sh("touch -d @1000000000 app/make.log").ok();
    for options in
        ["--mtime=@1200000000", "--mtime=2019-03-04 --clamp-mtime", "--mtime 2019-03-04T05:06:07+01:30"]
    {
        alike(&scratch, &format!("TZ=UTC makeself --tar-extra '{options}' app app.run Dated true"), &[times]);
    }
}

#[test]
fn the_startup_command_is_read_by_a_shell() {
    let scratch = project_to_pack();
    for command in [
        "./setup.sh --prefix /opt 'two words' -- -q",
        "sh setup.sh 'doc*' '$HOME' '\\$PWD/x' '$USER_PWD'",
        "./setup.sh \"'a b'\" '\\\"c d\\\"' '`echo early`' '$(pwd)'",
        "./setup.sh first '&&' echo \"'>'\" second",
        "'./bin/tidy up.sh'",
        "./plain one",
        "./missing",
        "./README.md",
        "setup.sh",
    ] {
        let build = format!("makeself --notemp app app.run Started {command}");
        alike(&scratch, &build, &["$APP", "STATUS=7 bash $APP 'e f' '' '$x' --keep"]);
    }
}

#[test]
fn the_archive_takes_the_same_options() {
    let scratch = project_to_pack();
    let build = "makeself --cleanup './bin/tidy up.sh' --lsm app.lsm --help-header help.txt app app.run A ./setup.sh a";
    let uses = [
        "$APP b --quiet",
        "$APP -q --accept --nox11 --nochown --noprogress --nodiskspace -- --help",
        "STATUS=3 $APP --cleanup-args 'c d'",
        "$APP --keep --noexec-cleanup --chown",
        "$APP --noexec --target 'my dir'",
        "$APP --noexec && echo '>'",
        "$APP --lsm",
        "$APP --help 2>&1 | head -n 1",
        "$APP --check && $APP --info | grep -q setup.sh && $APP --list | grep -q etc/key && echo '>'",
        "$APP --tar xf ./docs/a.md ./lib",
        "printf 'y\\ny\\n' | $APP --confirm",
        "printf 'y\\nn\\n' | $APP --confirm --keep",
        "echo n | $APP --confirm --target .",
    ];
    alike(&scratch, build, &uses);
}

#[test]
fn a_licence_root_and_a_fresh_target_are_asked_for_alike() {
    let scratch = project_to_pack();
    let uses =
        ["yes | PAGER=cat $APP", "printf 'what\\nn\\n' | PAGER=cat $APP", "$APP --accept | grep -v kindly"];
    alike(&scratch, "makeself --license LICENSE app app.run Licensed ./setup.sh", &uses);
    let uses = ["mkdir app; $APP", "mkdir app; $APP --target other", "$APP --target ."];
    alike(&scratch, "makeself --notemp --nooverwrite app app.run Fresh ./setup.sh", &uses);
    for user in [0, 1000] {
        scratch.write("tools/id", format!("#!/bin/sh\necho {user}\n")).chmod("tools/id", 0o755);
        alike(
            &scratch,
            "makeself --needroot app app.run Root ./setup.sh",
            &["PATH=$PWD/../tools:$PATH $APP"],
        );
    }
}

#[test]
fn appending_adds_and_replaces_files_and_keeps_the_command() {
    let scratch = project_to_pack();
    scratch.write("more/README.md", "newer");
    let build = "makeself --xz --notemp app app.run First ./setup.sh a && makeself --append more app.run";
    alike(&scratch, build, &["$APP"]);
}
