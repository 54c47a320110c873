//! The window.

use super::screen::Screen;
use super::{example, real, script};
use crate::harness::{Scratch, project, wait_until};

const ACCEPT: &str = "[I accept this licence]";

#[test]
fn a_double_click_installs_the_example_and_another_uninstalls_it() {
    let scratch = example();
    let screen = Screen::new(&scratch);
    let installer = screen.double_click("app.jar");
    screen.opens("Licence").sees("[Continue] (off)").presses(ACCEPT, "Return space");
    screen
        .sees("[Continue]\n")
        .presses(ACCEPT, "Return")
        .on("Settings")
        .sees("Space needed: up to 1 KiB     Free: ");
    screen.fills("Port", "x").presses("Port", "Return").sees("must be a whole number from 1 to 65535");
    screen.fills("Port", "8099").presses("Port", "alt+b");
    screen.on("Licence").presses(&format!("{ACCEPT} ticked"), "Return").presses("Port = 8099", "Tab");
    screen.presses("Theme", "Tab").fills("Access token", "hunter2").presses("Access token", "Tab");
    screen.presses("[Install the manual] ticked", "space").presses("[Install the manual]\n", "Return");
    screen.on("Done").sees("Acme Notes is installed.").sees("for port 8099").presses("[Finish]", "Return");
    installer.finish().has_status(0);
    let settings = scratch.text("home/acme-notes/etc/notes.conf");
    assert!(settings.starts_with("port = 8099\ntheme = light\ntoken = hunter2\n"), "{settings}");
    assert!(!scratch.has("home/acme-notes/docs"));

    let uninstaller = screen.double_click("home/acme-notes/uninstall-acme-notes.jar");
    screen.opens("Uninstall").presses("[Uninstall]", "Return").on("Done").presses("[Finish]", "Return");
    uninstaller.finish().has_status(0);
    assert!(!scratch.has("home/acme-notes"));
}

#[test]
fn the_window_asks_for_the_password_until_it_is_right_and_shows_a_failure() {
    let scratch = Scratch::new();
    let main = "_JarX_Window: true\n_JarX_License: a\n_JarX_Ask_n: Name; default=x\n_JarX_Target: out-${n}";
    scratch
        .write("a", "Terms")
        .write("MANIFEST.MF", format!("{main}\n_JarX_Run: sh -c 'exit 5'\n\nName: a\n"));
    scratch
        .mkdir("downloads")
        .jarx("build downloads/app.jar MANIFEST.MF --encrypt")
        .env("JARX_PASSWORD", "sesame")
        .ok();
    let screen = Screen::new(&scratch);
    let installer = screen.double_click("downloads/app.jar");
    screen.opens("Password").fills("Password", "wrong").presses("Password", "Return");
    screen.on("Try again").fills("Password", "sesame").presses("Password", "Return");
    screen.presses(ACCEPT, "space").sees("[Continue]\n").presses(ACCEPT, "Return");
    screen.fills("Name", "xy").sees("downloads/out-xy\n").presses("Name", "Return");
    screen.on("Failed").sees("ended with status 5").presses("[Close]", "Return");
    installer.finish().has_status(5);
    assert_eq!(scratch.text("downloads/out-xy/a"), "Terms");
}

#[test]
fn an_unwritable_folder_is_chosen_again_and_what_was_started_outlives_the_window() {
    let scratch = Scratch::new();
    // Each waits for the window to close, and then writes to the output that it was given.
    let outlive = "until [ -e closed ] || [ ! -e setup.sh ]; do sleep 0.1; done; echo on && echo \"$1\" >";
    script(&scratch, "setup.sh", &format!("({outlive} daemon) &"));
    script(&scratch, "app.sh", &format!("{outlive} started"));
    let icon = project("manifests/desktop/icon.png");
    scratch.mkdir("locked").chmod("locked", 0o555).build(&format!(
        "_JarX_Label: Tool 1\n_JarX_Uninstaller: true\n_JarX_Window: true\n_JarX_Icon: {}\n_JarX_Target: locked/tool\n\
         _JarX_Run: ./setup.sh\n_JarX_Start: app.sh ${{target}}\n_JarX_Permissions: 0755\n\nName: *.sh\n",
        icon.display()
    ));
    let screen = Screen::new(&scratch);
    let installer = screen.double_clicking("app.jar").unprivileged().start();
    screen.opens("Settings").sees("icons: 4").presses("Folder", "Return");
    screen.sees(&format!("You may not write to {}; choose another folder.", real(&scratch, "locked")));
    screen.fills("Folder", "app.jar/tool").presses("Folder", "Return").sees("There can be no folder");
    screen.fills("Folder", "~/tool").presses("Folder", "Return");
    screen.on("Done").sees("[Start Tool] ticked").presses("[Finish]", "Return");
    installer.finish().has_status(0);
    scratch.write("home/tool/closed", "");
    let started =
        || scratch.has("home/tool/started") && scratch.text("home/tool/started").ends_with("home/tool\n");
    wait_until("both have gone on", || scratch.has("home/tool/daemon") && started());
}

#[test]
fn the_window_offers_the_earlier_folder_and_answers_and_asks_before_a_downgrade() {
    let scratch = Scratch::new();
    for version in ["1.9", "1.10"] {
        scratch.write("a", version).write(
            "MANIFEST.MF",
            format!(
                "_JarX_Label: Tool {version}\n_JarX_Register: true\n_JarX_Window: true\n_JarX_Target: ~/tool\n\
                 _JarX_Ask_port: Port; default=80\n_JarX_Start: touch started\n\nName: a\n"
            ),
        );
        scratch.jarx(&format!("build {version}.jar MANIFEST.MF")).ok();
    }
    let screen = Screen::new(&scratch);
    screen.sh("\"$0\" -jar 1.10.jar --target chosen --set port=9000").ok();
    let installer = screen.double_click("1.9.jar");
    screen.opens("Settings").sees(&format!("Folder = {}\n", real(&scratch, "chosen")));
    screen.sees("This will replace version 1.10.").presses("Port = 9000", "Return");
    screen.on("Older version").presses("[Install anyway]", "alt+b").presses("Port = 9000", "Return");
    assert_eq!(scratch.text("chosen/a"), "1.10");
    screen.presses("[Install anyway]", "Return").on("Done").presses("[Finish]", "Escape");
    installer.finish().has_status(0);
    assert_eq!(scratch.text("chosen/a"), "1.9");
    assert!(!scratch.has("chosen/started"));
}

#[test]
fn cancelling_ends_the_command_and_removes_the_temporary_target() {
    let scratch = Scratch::new();
    script(&scratch, "wait.sh", "echo waiting; exec sleep 600");
    scratch.build("_JarX_Window: true\n_JarX_Target: temp\n_JarX_Run: sh wait.sh\n\nName: wait.sh\n");
    let screen = Screen::new(scratch.mkdir("tmp"));
    let installer = screen.sh("exec \"$0\" -Djava.io.tmpdir=tmp -jar app.jar --window").start();
    screen
        .opens("Settings")
        .presses("[Install]", "Return")
        .on("Working")
        .sees("progress bar")
        .sees("waiting");
    screen.sh("xdotool key Escape").ok();
    installer.finish().has_status(1);
    assert_eq!(scratch.names("tmp"), [""; 0]);
}

#[test]
fn piped_and_scripted_runs_and_a_java_without_a_desktop_open_no_window() {
    let scratch = Scratch::new();
    scratch.write("a", "a").build("_JarX_Window: true\n_JarX_Target: out\n\nName: a\n");
    let screen = Screen::new(&scratch);
    for command in [
        "\"$0\" -jar app.jar < /dev/null | cat",
        "\"$0\" -jar app.jar > /dev/null 2>&1; true",
        "exec \"$0\" -jar app.jar > log 2>&1",
        "exec \"$0\" -jar app.jar < a > /dev/null 2>&1",
        "exec \"$0\" -jar app.jar --quiet > /dev/null 2>&1",
        "CI=true exec \"$0\" -jar app.jar > /dev/null 2>&1",
        "DISPLAY= exec \"$0\" -jar app.jar > /dev/null 2>&1",
        "exec \"$0\" --limit-modules java.base -jar app.jar > /dev/null 2>&1",
    ] {
        screen.sh(command).ok();
        assert!(scratch.has("out/a"), "{command}");
        scratch.sh("rm -r out").ok();
    }
    scratch.build("_JarX_Target: out\n\nName: a\n");
    screen.double_click("app.jar").finish().has_status(0);
}
