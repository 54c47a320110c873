//! A file with several names is stored once.

use std::fs;
use std::os::unix::fs::MetadataExt;

use super::{Recipient, Site, everything, shells};
use crate::harness::noise;

fn inode(site: &Site, path: &str) -> u64 {
    fs::metadata(site.path(path)).unwrap().ino()
}

fn with_three_names(site: &Site) -> &Site {
    site.write("src/a", noise(100_000, 1)).mkdir("src/dir");
    site.sh(&format!("ln src/a src/dir/b && ln src/a src/{}", "c".repeat(120))).ok();
    site
}

#[test]
fn the_names_of_one_file_are_stored_once_and_arrive_linked() {
    for site in shells() {
        assert!(with_three_names(&site).build(&everything("")).bytes("app").len() < 115_000);
        for _ in 0..2 {
            site.app("--target out").ok();
            assert!(site.tree("out") == site.tree("src"));
            assert_eq!(inode(&site, "out/a"), inode(&site, "out/dir/b"));
        }
        site.jarx("list app").ok().says("100000 dir/b");
        assert!(site.jarx("cat app dir/b").ok().bytes == site.bytes("src/a"));
    }
}

#[test]
fn names_that_are_unpacked_differently_and_a_path_that_is_packed_twice_get_copies() {
    let site = Site::new(Recipient::Dash);
    let manifest = "Name: a\n\nName: dir/b\n_JarX_Permissions: 0600\n\nName: again\n_JarX_Source: a\n";
    with_three_names(&site).build(manifest).app("--target out").ok();
    assert_eq!(["out/a", "out/dir/b"].map(|path| site.mode(path)), [0o644, 0o600]);
    assert_ne!(inode(&site, "out/a"), inode(&site, "out/again"));
}

#[test]
fn a_file_system_without_hard_links_gets_copies() {
    for site in [Recipient::Dash, Recipient::Busybox].map(Site::new) {
        with_three_names(&site).build(&everything(""));
        site.traced("-e inject=link,linkat:error=EPERM", "--target out").ok();
        assert!(site.tree("out") == site.tree("src"));
        assert_ne!(inode(&site, "out/a"), inode(&site, "out/dir/b"));
    }
}

#[test]
fn removing_or_replacing_one_name_leaves_the_others_linked() {
    let site = Site::new(Recipient::Dash);
    with_three_names(&site).sh("ln src/a src/z").ok();
    site.build(&everything("")).jarx("remove app a").ok();
    site.write("z", "new").jarx("add app z").ok();
    site.app("--target out").ok();
    assert_eq!(inode(&site, "out/dir/b"), inode(&site, &format!("out/{}", "c".repeat(120))));
    assert!(site.bytes("out/dir/b") == site.bytes("src/a") && site.text("out/z") == "new");
}
