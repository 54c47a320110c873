//! The command that makes a JRE for an application.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::files::Files;
use super::jar::{Jar, children, is_jar};
use super::modular::is_of_java;

/// jdeps sees only what classes name. The launcher reaches the first two by reflection; the others are
/// services: the elliptic curves of TLS, and the file system in a JAR.
const UNSEEN: [&str; 4] = ["java.management", "jdk.unsupported", "jdk.crypto.ec", "jdk.zipfs"];
/// Nor does jdeps look into a JAR within a JAR.
const FOR_INNER_JARS: [&str; 3] = ["java.se", "jdk.management", "jdk.net"];

pub(super) fn command(files: &Files) -> String {
    let mut modules: BTreeSet<String> = UNSEEN.map(String::from).into();
    let mut places = files.places();
    for (position, path) in places.iter().enumerate().filter(|(at, path)| *at == 0 || files.is_module(path)) {
        let Ok(jar) = Jar::open(path) else { continue };
        if position == 0 && jar.has_inner_jars {
            modules.extend(FOR_INNER_JARS.map(String::from));
        }
        // Java resolves what a module requires, whether or not its classes use it.
        let required = jar.module.into_iter().flat_map(|module| module.requires);
        modules
            .extend(required.filter(|name| is_of_java(name) && name != "java.base" && files.is_module(path)));
    }
    // An application may load more of its directory than is on its class path.
    if files.carries_all() {
        places.retain(|path| !is_jar(path) || !path.starts_with(files.home()));
        directories_with_jars(files.home(), 8, &mut places);
    }

    // jdeps takes a JAR for a module unless it is on the class path, and then misses what it requires.
    let class_path: Vec<String> = places.iter().map(|path| files.shown(path)).collect();
    let class_path = class_path.join(if cfg!(windows) { ";" } else { ":" });
    let jdeps = format!(
        "jdeps --print-module-deps --ignore-missing-deps --multi-release base -include '.*' -cp {}",
        shell_words::quote(&class_path)
    );
    format!(
        "jlink --add-modules \"$({jdeps}),{}\" --strip-debug --no-header-files --no-man-pages --output {}",
        Vec::from_iter(modules).join(","),
        shell_words::quote(&files.shown(&files.home().join(files.runtime())))
    )
}

fn directories_with_jars(directory: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    let children = children(directory);
    if children.iter().any(|path| is_jar(path)) {
        found.push(directory.join("*"));
    }
    for child in children.iter().filter(|path| depth > 0 && path.is_dir() && !path.is_symlink()) {
        directories_with_jars(child, depth - 1, found);
    }
}
