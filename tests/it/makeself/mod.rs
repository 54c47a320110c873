//! `jarx makeself`.

mod differences;
mod oracle;

use std::fs;

use crate::harness::{Run, Scratch, project};

/// A project with a directory `app` to pack, and `jarx` linked as `bin/makeself`.
fn project_to_pack() -> Scratch {
    let scratch = Scratch::new();
    let probe = fs::read(project("tests/fixtures/sh/probe.sh")).unwrap();
    for name in ["app/setup.sh", "app/bin/tidy up.sh"] {
        scratch.write(name, &probe).chmod(name, 0o755);
    }
    let files = ".git/HEAD .gitignore README.md notes.txt~ make.log docs/a.md docs/api/b.md src/docs/c.ts \
        log/today lib/libz.so.1 lib/{odd}[1] etc/key";
    for name in files.split(' ') {
        scratch.write(&format!("app/{name}"), name);
    }
    scratch.chmod("app/etc/key", 0o600).chmod("app/etc", 0o750).mkdir("app/empty").chmod("app/empty", 0o770);
    scratch.link("app/lib/libz.so", "libz.so.1").link("app/manual", "docs");
    scratch.write("app/plain", "echo \">no first line: $*\"\n").chmod("app/plain", 0o755);
    scratch.write("LICENSE", ">Use it \"$(kindly)\".\n").write("help.txt", ">It's help\n");
    scratch.write("app.lsm", ">Begin3\n>End\n").write("skipped", "*.md\n./lib\n").write("more/extra", "");
    scratch.link("bin/makeself", env!("CARGO_BIN_EXE_jarx")).mkdir("tmp");
    scratch
}

/// A command line in the empty directory `here`.
fn recipient(scratch: &Scratch, script: &str) -> Run {
    let temporary = scratch.path("tmp").canonicalize().unwrap();
    scratch.sh(&format!("rm -rf here; mkdir here; cd here; umask 022; {script}")).env("TMPDIR", temporary)
}
