//! Shortcuts and commands on Linux and macOS, and the Java that they name.

use super::{AWKWARD, at_home, real, script};
use crate::harness::{Run, Scratch, java, project, wait_until};

const MENU: &str = "home/.local/share/applications";
/// Would break out of a careless shortcut.
const FOLDER: &str = "a 'b' \"c\" $d `e` \\ %f = é";

/// Builds app.jar, whose program writes its directory and arguments to `report`.
fn product(main: &str) -> Scratch {
    let scratch = Scratch::new();
    script(
        &scratch,
        "bin/tool.sh",
        "printf '%s|' \"$(pwd -P)\" \"$@\" > \"$HOME/part\"; mv \"$HOME/part\" report",
    );
    scratch.write("bin/tool.cmd", "").build(&format!(
        "_JarX_Label: Tool 1.2\n_JarX_Icon: {}\n_JarX_Ask_v: Value; default=v\n{main}\n\n\
         Name: bin/*\n_JarX_Permissions: 0755\n",
        project("manifests/desktop/icon.png").display()
    ));
    scratch
}

fn install(scratch: &Scratch, options: &str) -> Run {
    at_home(scratch, scratch.java(options)).args(["-jar", "app.jar", "--yes", "--target", FOLDER])
}

fn report(scratch: &Scratch) -> String {
    let report = format!("{FOLDER}/report");
    wait_until("the program has run", || scratch.has(&report));
    let text = scratch.text(&report);
    std::fs::remove_file(scratch.path(&report)).unwrap();
    text
}

#[test]
fn a_desktop_entry_starts_the_program_with_its_words_as_they_are() {
    let scratch =
        product(r#"_JarX_Shortcut_tool: "Tool ${v}"; command="bin/tool.sh ${v} '' %u"; desktop=true"#);
    scratch.write("home/.config/user-dirs.dirs", "XDG_DESKTOP_DIR=\"$HOME/Área\"\n").mkdir("home/Área");
    let before = scratch.tree("home");
    let listed = install(&scratch, "").arg("--dry-run").ok();
    listed.says("applications/jarx-tool-tool.desktop\n").says("Área/jarx-tool-tool.desktop\n");
    assert_eq!(scratch.tree("home"), before);

    let value = format!("{}\nExec=touch pwned", AWKWARD.replace('\u{1b}', ""));
    install(&scratch, "").arg(format!("--set=v={value}")).ok();
    let entry = format!("{MENU}/jarx-tool-tool.desktop");
    assert_eq!(scratch.text(&entry), scratch.text("home/Área/jarx-tool-tool.desktop"));
    assert_eq!(scratch.mode("home/Área/jarx-tool-tool.desktop") & 0o100, 0o100);
    assert!(
        scratch.text(&entry).contains("/.jarx-tool.png\n")
            && scratch.has(&format!("{FOLDER}/.jarx-tool.png"))
    );
    at_home(&scratch, scratch.run("gio")).arg("launch").arg(scratch.path(&entry)).ok();
    assert_eq!(report(&scratch), format!("{}|{value}||%u|", real(&scratch, FOLDER)));

    at_home(&scratch, scratch.java("-jar app.jar --set v=x --target 'plain $x'")).ok();
    assert_eq!(scratch.run("desktop-file-validate").arg(&entry).ok().stdout, "");
    // The later copy has taken the shortcuts over.
    install(&scratch, "").arg("--uninstall").ok();
    assert!(scratch.has(&entry) && !scratch.has(FOLDER));
    at_home(&scratch, scratch.java("-jar 'plain $x/uninstall-tool.jar'")).ok();
    assert_eq!([scratch.names(MENU), scratch.names("home/Área")], [[""; 0]; 2]);
}

#[test]
fn a_command_is_found_by_its_name_and_the_users_own_comes_back() {
    let scratch = product("_JarX_Commands: bin/tool.*");
    let before = scratch.write("home/.local/bin/tool", "mine").tree("home");
    install(&scratch, "").ok().says(".local/bin to your PATH to call tool");
    let path = format!("{}:{}", real(&scratch, "home/.local/bin"), std::env::var("PATH").unwrap());
    at_home(&scratch, scratch.sh("tool \"$0\" ''")).arg(AWKWARD).env("PATH", &path).within(FOLDER).ok();
    assert_eq!(report(&scratch), format!("{}|{AWKWARD}||", real(&scratch, FOLDER)));
    assert!(!install(&scratch, "").env("PATH", &path).ok().stderr.contains("PATH"));
    install(&scratch, "").arg("--uninstall").ok();
    assert_eq!(scratch.tree("home"), before);
}

#[test]
fn an_upgrade_removes_the_shortcuts_that_it_no_longer_has() {
    let scratch =
        product("_JarX_Shortcut_old: Old; command=true\n_JarX_Commands: bin/tool.sh\n_JarX_Register: true");
    install(&scratch, "").ok();
    scratch.build(
        "_JarX_Label: Tool 2\n_JarX_Shortcut_new: New; command=true\n_JarX_Shortcut_new_Linux: New; command=false\n\
         _JarX_Shortcut_doc: Manual; command=\"xdg-open bin/tool.cmd\"\n_JarX_Shortcut_win: Win; command=bin/tool.cmd\n\n\
         Name: bin/tool.cmd\n_JarX_Condition: false\n",
    );
    install(&scratch, "").ok();
    let left = [".local/", ".local/share/", ".local/share/applications/"];
    assert_eq!(scratch.names("home")[..3], left);
    assert_eq!(scratch.names("home")[3..], [".local/share/applications/jarx-tool-new_Linux.desktop"]);
}

/// This Java is told that it runs on a Mac, which shows the files but not what a Mac makes of them.
#[test]
fn on_macos_a_shortcut_is_an_application_bundle() {
    let scratch = product(
        "_JarX_Shortcut_tool: \"../<A & B>: é\"; command=\"bin/tool.sh ${v}\"; desktop=true\n_JarX_Register: true",
    );
    let before = scratch.mkdir("home/Desktop").tree("home");
    let on_mac = || install(&scratch, "'-Dos.name=Mac OS X'");
    on_mac().arg(format!("--set=v={AWKWARD}")).ok();
    let contents = "home/Desktop/A & B é.app/Contents";
    let read = "import plistlib, sys; p = plistlib.load(open(sys.argv[1] + '/Info.plist', 'rb')); \
                print(*(p['CFBundle' + key] for key in ['Name', 'Executable', 'IconFile', 'ShortVersionString']))";
    assert_eq!(
        scratch.run("python3").args(["-c", read, contents]).ok().stdout,
        "../<A & B>: é start icon.icns 1.2\n"
    );
    let icon = scratch.bytes("home/Applications/A & B é.app/Contents/Resources/icon.icns");
    assert_eq!(icon[..12], [&b"icns"[..], &(icon.len() as u32).to_be_bytes(), b"ic08"].concat());
    at_home(&scratch, scratch.run(scratch.path(&format!("{contents}/MacOS/start")))).ok();
    assert_eq!(report(&scratch), format!("{}|{AWKWARD}|", real(&scratch, FOLDER)));
    assert!(scratch.has("home/Library/Application Support/jarx/installed/tool"));
    on_mac().arg("--uninstall").ok();
    assert_eq!(scratch.tree("home"), before);
}

#[test]
fn a_bundled_java_is_installed_too_and_works_when_the_cache_is_gone() {
    let scratch = Scratch::new();
    scratch.write("in/hello", "").jarx("pack in hello.jar").ok();
    scratch.write("java.txt", "${java}").write(
        "MANIFEST.MF",
        format!(
            "_JarX_Label: Tool\n_JarX_Head: shell\n_JarX_BundledRuntime: {}\n_JarX_Target: ~/tool\n\
             _JarX_Commands: hello.jar\n_JarX_Shortcut_hello: Hello; command=\"${{java}} -jar hello.jar\"\n\n\
             Name: hello.jar\n\nName: java.txt\n_JarX_Template: true\n",
            java(11).ancestors().nth(2).unwrap().display()
        ),
    );
    scratch.jarx("build setup MANIFEST.MF --level 0").ok();
    let sh = |command: &str| at_home(&scratch, scratch.sh(command)).ok();
    sh("./setup && rm -r cache");
    let lasting = real(&scratch, "home/tool/jre-tool/bin/java");
    assert_eq!(scratch.text("home/tool/java.txt"), lasting);
    assert!(
        scratch.text(&format!("{MENU}/jarx-tool-hello.desktop")).contains(&format!("Exec={lasting} -jar"))
    );
    assert_eq!(sh("home/.local/bin/hello --list").stdout, "hello\n");
    sh(&format!("{lasting} -jar setup && {lasting} -jar home/tool/uninstall-tool.jar"));
    assert_eq!(scratch.names("home"), [""; 0]);
}
