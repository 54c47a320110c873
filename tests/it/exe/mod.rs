//! The heads `exe` and `exe-gui`, under wine.

mod building;
mod bundled;
mod launch4j;
mod running;
mod search;
mod signing;

use std::path::PathBuf;
use std::sync::LazyLock;

use crate::harness::{Run, Scratch, project};
use crate::windows::{java_exe, windows_path, wine};

/// These only make short runs cheaper.
const QUICK: &str = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

static WITNESS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let scratch = Scratch::new();
    let manifest = "Main-Class: Witness\nAdd-Opens: java.base/java.lang\nImplementation-Title: Witness\n\
                    Implementation-Version: 2.10.3-rc1\nImplementation-Vendor: Größe & 日本\n";
    scratch.write("manifest", manifest);
    scratch
        .sh("javac --release 8 -d classes \"$0\" && jar cfm witness.jar manifest -C classes .")
        .arg(project("tests/fixtures/windows/Witness.java"))
        .ok();
    scratch.bytes("witness.jar")
});

fn with_witness() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("witness.jar", &*WITNESS);
    scratch
}

fn java_home() -> PathBuf {
    java_exe().ancestors().nth(2).unwrap().to_owned()
}

/// wine, for a user who has set `JAVA_HOME`.
fn with_java(scratch: &Scratch) -> Run {
    wine(scratch).env("JAVA_HOME", windows_path(&java_home())).env("JAVA_OPTS", QUICK)
}

fn write_icon(scratch: &Scratch, name: &str) {
    let mut png = Vec::new();
    ico::IconImage::from_rgba_data(40, 40, [0, 90, 200, 255].repeat(1600)).write_png(&mut png).unwrap();
    scratch.write(name, png);
}

/// What pefile finds in a program, a fact to a line.
fn inspect(scratch: &Scratch, program: &str) -> String {
    let script = project("tests/fixtures/windows/inspect_program.py");
    scratch
        .run("python3")
        .arg(script)
        .arg(program)
        .env("PYTHONPATH", crate::harness::tool("pefile"))
        .ok()
        .stdout
}
