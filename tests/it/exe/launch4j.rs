//! What a Launch4j file says of the program itself.

use std::fs;

use super::{inspect, with_witness, write_icon};
use crate::windows::java_exe;

fn configuration(settings: &str) -> String {
    format!(
        r"<launch4jConfig><jar>witness.jar</jar><outfile>out\Notes.exe</outfile>{settings}</launch4jConfig>"
    )
}

#[test]
fn the_icon_the_version_and_the_runtime_are_carried_over() {
    let scratch = with_witness();
    write_icon(&scratch, "art/notes.ico");
    scratch.write("out/jre/bin/java.exe", fs::read(java_exe()).unwrap());
    let settings = r"<icon>C:\Work\art\notes.ico</icon><jre><path>%EXEDIR%\jre;%JAVA_HOME%;%PATH%</path></jre>
        <versionInfo><fileVersion>1.4.0.7</fileVersion><txtFileVersion>Winter</txtFileVersion>
        <productName>Notes</productName><fileDescription>Notes</fileDescription>
        <companyName>Acme &amp; Sons</companyName><language>ENGLISH_US</language></versionInfo>";
    let draft = scratch.write("notes.xml", configuration(settings)).jarx("init notes.xml").ok();
    assert_eq!(draft.stderr, "");
    assert!(draft.stdout.contains("_JarX_BundledRuntime: out/jre\n"), "{}", draft.stdout);

    let command = draft.stdout.lines().next().unwrap().strip_prefix("# Build with: jarx ").unwrap();
    scratch.write("MANIFEST.MF", &draft.stdout).jarx(command).ok();
    let facts = inspect(&scratch, "Notes.exe");
    for fact in
        ["WINDOWS_GUI", "icon: 16", "number: 1 4 0 7", "ProductName: Notes", "CompanyName: Acme & Sons"]
    {
        assert!(facts.contains(fact), "{facts}");
    }
}

#[test]
fn each_header_type_has_its_head() {
    let scratch = with_witness();
    for (kind, head) in
        [("gui", "exe-gui"), ("console", "exe"), ("jniGui32", "exe-gui"), ("jniConsole32", "exe")]
    {
        scratch.write("notes.xml", configuration(&format!("<headerType>{kind}</headerType>")));
        scratch.jarx("init notes.xml").ok().says(&format!("_JarX_Head: {head}\n"));
    }
}

#[test]
fn variables_of_the_environment_are_carried_over_and_those_of_launch4j_are_named() {
    let scratch = with_witness();
    let settings =
        r"<jre><opt>-Ddata=%Data_1%</opt><opt>-Da=%OLDPWD%</opt><opt>-Db=%HKEY_USERS\b%</opt></jre>";
    let draft = scratch.write("notes.xml", configuration(settings)).jarx("init notes.xml").ok();
    assert_eq!(draft.stderr.matches("not carried over: <jre> <opt>").count(), 2, "{}", draft.stderr);
    scratch.build(&draft.stdout);
    assert_eq!(scratch.java("-jar app.jar properties data").env("DATA_1", "here").ok().stdout, "here\n");
}
