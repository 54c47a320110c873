//! The window, on an X server of the test's own.

use super::{example, script};
use crate::harness::{Run, Running, Scratch, java, wait_until};

struct Desktop<'a> {
    scratch: &'a Scratch,
    display: String,
    server: Running,
}

impl<'a> Desktop<'a> {
    fn new(scratch: &'a Scratch) -> Self {
        let server = scratch.sh("exec Xvfb -displayfd 1 -noreset -screen 0 800x600x24 2> /dev/null").start();
        wait_until("Xvfb is ready", || server.printed().ends_with('\n'));
        Self { scratch, display: format!(":{}", server.printed().trim()), server }
    }

    /// A shell command in a session without a terminal, in which `$0` is Java.
    fn sh(&self, command: &str) -> Run {
        let mut run = self.scratch.run("setsid").args(["sh", "-c", command]).arg(java(17));
        run.0.env_remove("CI");
        run.env("DISPLAY", &self.display).env("HOME", self.scratch.path("home"))
    }

    fn double_click(&self, jar: &str) -> Running {
        self.sh(&format!("exec \"$0\" -jar {jar} > /dev/null 2>&1")).start()
    }

    fn xdotool(&self, arguments: &str) -> Run {
        self.sh(&format!("xdotool {arguments}"))
    }

    /// Waits for the page that the window's title names, and then does the actions of `xdotool` there.
    fn on(&self, page: &str, actions: &[&str]) -> &Self {
        let search = format!("search --onlyvisible --name ' - {page}$'");
        wait_until(page, || self.xdotool(&search).outcome().status == 0);
        // There is no window manager to hand out the focus.
        self.xdotool("search --name FocusProxy windowfocus --sync sleep 0.5").ok();
        for action in actions {
            // Swing moves the focus a moment after a Tab, so press keys no faster than a person.
            self.xdotool(&action.replace("key ", "key --delay 800 ")).ok();
        }
        self
    }
}

impl Drop for Desktop<'_> {
    /// Killed outright, it would leave its socket behind.
    fn drop(&mut self) {
        self.server.signal("TERM");
        wait_until("Xvfb has ended", || self.server.has_ended());
    }
}

#[test]
fn a_double_click_installs_the_example_and_another_uninstalls_it() {
    let scratch = example();
    let desktop = Desktop::new(scratch.mkdir("home"));
    let installer = desktop.double_click("app.jar");
    desktop.on("Licence", &["key Return", "key space Return"]);
    let port = ["type x", "key Return BackSpace BackSpace BackSpace", "type 99"];
    desktop.on("Settings", &port).on("Settings", &["key Tab Tab", "type hunter2", "key Tab space Return"]);
    desktop.on("Done", &["key Return"]);
    installer.finish().has_status(0);
    let settings = scratch.text("home/acme-notes/etc/notes.conf");
    assert!(settings.starts_with("port = 8099\ntheme = light\ntoken = hunter2\n"), "{settings}");
    assert!(!scratch.has("home/acme-notes/docs"));

    let uninstaller = desktop.double_click("home/acme-notes/uninstall-acme-notes.jar");
    desktop.on("Uninstall", &["key Return"]).on("Done", &["key Return"]);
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
    let desktop = Desktop::new(&scratch);
    let installer = desktop.double_click("downloads/app.jar");
    desktop.on("Password", &["type wrong", "key Return"]).on("Try again", &["type sesame", "key Return"]);
    desktop.on("Licence", &["key space Return"]).on("Settings", &["type y", "key Return"]);
    desktop.on("Failed", &["key Return"]);
    installer.finish().has_status(5);
    assert_eq!(scratch.text("downloads/out-xy/a"), "Terms");
}

#[test]
fn cancelling_ends_the_command_and_removes_the_temporary_target() {
    let scratch = Scratch::new();
    script(&scratch, "wait.sh", "touch \"$JARX_CALLER_DIR/started\"; exec sleep 600");
    scratch.build("_JarX_Window: true\n_JarX_Target: temp\n_JarX_Run: sh wait.sh\n\nName: wait.sh\n");
    let desktop = Desktop::new(scratch.mkdir("tmp"));
    let installer = desktop.sh("TMPDIR=tmp exec \"$0\" -jar app.jar --window").start();
    desktop.on("Settings", &["key Return"]);
    wait_until("the command runs", || scratch.has("started"));
    desktop.on("Working", &["key Escape"]);
    installer.finish().has_status(1);
    assert_eq!(scratch.names("tmp"), [""; 0]);
}

#[test]
fn piped_and_scripted_runs_and_a_java_without_a_desktop_open_no_window() {
    let scratch = Scratch::new();
    scratch.write("a", "a").build("_JarX_Window: true\n_JarX_Target: out\n\nName: a\n");
    let desktop = Desktop::new(&scratch);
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
        desktop.sh(command).ok();
        assert!(scratch.has("out/a"), "{command}");
        scratch.sh("rm -r out").ok();
    }
    scratch.build("_JarX_Target: out\n\nName: a\n");
    desktop.double_click("app.jar").finish().has_status(0);
}
