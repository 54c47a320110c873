//! Sizes that do not fit in 32 bits.

use std::fs::File;
use std::os::unix::fs::FileExt;

use crate::harness::Scratch;

#[test]
fn a_file_over_4_gib_is_built_listed_and_unpacked_in_little_memory() {
    const END: u64 = (4 << 30) + 12_345;
    let scratch = Scratch::new();
    scratch.write("in/z", "after");
    File::create(scratch.path("in/huge")).unwrap().write_all_at(b"end", END).unwrap();
    scratch.jarx("pack in app.jar --level 1").ok();
    scratch.run("unzip").args(["-l", "app.jar"]).ok().says(&(END + 3).to_string());
    scratch.jarx("list app.jar --json").ok().says(&(END + 3).to_string());

    scratch.run("java").args(["-Xmx32m", "-jar", "app.jar", "--target", "out"]).ok();
    let (unpacked, mut end) = (File::open(scratch.path("out/huge")).unwrap(), [0; 3]);
    unpacked.read_exact_at(&mut end, END).unwrap();
    assert_eq!((unpacked.metadata().unwrap().len(), &end), (END + 3, b"end"));
    assert_eq!(scratch.text("out/z"), "after");
}
