//! Joins an installer's steps to the runtime.

mod questions;
mod uninstaller;

use super::{Runtime, Stage, keys};
use crate::format::info;
use crate::plan::catalog::{PerSystem, System};
use crate::plan::install::{Command, Installer, Target, Text};
use crate::plan::{Handling, Overwrite, Plan};

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let installer = &plan.installer;
    runtime.set(keys::INFO, info::of_installer(installer, |_| true));
    if plan.launch.is_none() && plan.war.is_none() {
        steps(plan, runtime);
    }
    let title = installer.label.iter().flat_map(|label| [label.clone(), String::new()]);
    runtime.help.opening.splice(..0, title);
}

fn steps(plan: &Plan, runtime: &mut Runtime) {
    let installer = &plan.installer;
    let any = |test: fn(&Handling) -> bool| {
        test(&plan.defaults) || plan.entries.iter().any(|entry| test(&entry.handling))
    };
    let templates = any(|handling| handling.template);
    let overwrite = any(|handling| handling.overwrite != Overwrite::Always);
    if installer.is_empty() && !templates && !overwrite {
        return;
    }

    front(installer, runtime);
    if installer.window {
        runtime.step(Stage::Ask, "window.Pages");
    }
    if let Some(license) = &installer.license {
        runtime.step(Stage::Ask, "install.License");
        runtime.set("license", [license]);
        runtime.set(keys::REQUIRED, [license]);
        runtime.option("accept-license", &format!("accept the licence in {license}"));
    }
    questions::join(installer, runtime);
    target(installer, runtime);
    commands(plan, runtime);
    if let Some(product) = &installer.uninstaller {
        uninstaller::join(installer, product, runtime);
    }
    if overwrite {
        runtime.step(Stage::Install, "install.Overwrite");
    }
    runtime.step(Stage::Install, "install.Space");
    if templates {
        runtime.step(Stage::Install, "install.Template");
    }
}

/// What an installer and its uninstaller both begin with.
fn front(installer: &Installer, runtime: &mut Runtime) {
    runtime.step(Stage::Front, "install.Setup");
    if let Some(label) = &installer.label {
        runtime.set("label", [label]);
    }
    if installer.window {
        runtime.step(Stage::Front, "window.Window");
        runtime.option("window", "open the window, as a double click does");
    }
}

fn target(installer: &Installer, runtime: &mut Runtime) {
    let path = |target: &Target| match target {
        Target::Temp => None,
        Target::Path(path) => Some(vec![path.to_string()]),
    };
    if set_per_system(runtime, "target", &installer.target, path) {
        runtime.step(Stage::Ask, "install.Target");
    }
}

fn commands(plan: &Plan, runtime: &mut Runtime) {
    let installer = &plan.installer;
    let temp = set_per_system(runtime, "temp", &installer.target, |it| (*it == Target::Temp).then(Vec::new));
    let mut any = false;
    for (name, commands) in
        [("Before", &installer.before), ("Run", &installer.run), ("Cleanup", &installer.cleanup)]
    {
        let words = |command: &Command| Some(command.words.iter().map(Text::to_string).collect());
        any |= set_per_system(runtime, &name.to_lowercase(), commands, words);
        let programs = commands.values.iter().filter_map(|(_, command)| command.entry(0, &plan.entries));
        for program in programs {
            runtime.set(keys::REQUIRED, [&program.name]);
        }
    }
    if any || temp {
        runtime.step(Stage::Ask, "install.Run");
    }
    if any {
        runtime.option("noexec", "unpack, and run no command");
    }
    if temp {
        runtime.option("keep", "keep the temporary directory");
    }
    if !installer.run.values.is_empty() {
        for line in &mut runtime.help.opening {
            if line.ends_with("[options]") {
                line.push_str(" [-- arguments for the command]");
            } else if line.starts_with("Unpacks ") {
                *line = line.replace('.', ", and runs a command there; --info shows which.");
            }
        }
    }
}

/// Sets `key.System` for each system that has a value, and returns whether any has.
fn set_per_system<T>(
    runtime: &mut Runtime,
    key: &str,
    values: &PerSystem<T>,
    setting: impl Fn(&T) -> Option<Vec<String>>,
) -> bool {
    let mut any = false;
    for system in System::ALL {
        if let Some(setting) = values.on(system).and_then(&setting) {
            runtime.set(&format!("{key}.{}", system.name()), setting);
            any = true;
        }
    }
    any
}
