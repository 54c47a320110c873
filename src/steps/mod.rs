//! Decides what the recipient's JVM will do: which steps, with which settings and classes.

pub(crate) mod classes;
mod install;
mod launch;
mod scripts;
mod war;

use crate::format::index::Settings;
use crate::format::{OWN_DIRECTORY, info, keys};
use crate::plan::{Kind, Plan, names};

/// The runtime puts the archive's file name in place of this.
pub(crate) const FILE_NAME: &str = "\0";

/// Where a step stands in the sequence. Each step wraps all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// Replaces the terminal, or the whole job.
    Front,
    /// May skip all the rest, when the cache is warm.
    Launch,
    Decrypt,
    /// Sets variables and the target.
    Ask,
    /// Sets destinations, and drops entries.
    Resolve,
    /// Acts around the writing.
    Install,
    Unpack,
}

pub(crate) struct Runtime {
    steps: Vec<(Stage, &'static str)>,
    /// Classes that the runtime loads by a name from the settings.
    loaded_by_name: Vec<&'static str>,
    resources: Vec<(String, Vec<u8>)>,
    settings: Settings,
    /// The attributes that the shipped manifest starts with.
    pub manifest: Vec<(String, String)>,
    pub help: Help,
}

/// The parts of `--help`.
pub(crate) struct Help {
    /// The lines before the options.
    pub opening: Vec<String>,
    /// Each without its dashes, and what it does.
    pub options: Vec<(String, String)>,
    /// What goes before each option.
    pub dashes: &'static str,
    /// The lines after the options.
    pub closing: Vec<String>,
}

impl Runtime {
    /// `encryption` is what the recipient needs to derive the key.
    pub(crate) fn for_plan(plan: &Plan, encryption: Option<Vec<String>>) -> Self {
        let mut runtime = Self::plain();
        install::join(plan, &mut runtime);
        scripts::join(plan, &mut runtime);
        runtime.guard_windows(plan);
        if let Some(parameters) = encryption {
            runtime.step(Stage::Decrypt, "crypt.Decrypt");
            runtime.set(keys::ENCRYPTION, parameters);
            runtime.option(
                "password-file FILE",
                "read the password from FILE, not JARX_PASSWORD or the terminal",
            );
            runtime.info("Encrypted", "AES-256-GCM");
        }
        launch::join(plan, &mut runtime);
        war::join(plan, &mut runtime);
        if plan.entries.iter().any(|entry| entry.handling.kind == Kind::Link) {
            runtime.step(Stage::Unpack, "Links");
        }
        // The linker has merged `Unpack` into `Main`.
        runtime.step(Stage::Unpack, "Main");
        runtime.steps.sort_by_key(|&(stage, _)| stage);
        if plan.source_modes {
            runtime.set(keys::SOURCE_MODES, [""; 0]);
        }
        runtime.set(keys::INFO, [info::BUILT_BY]);
        runtime
    }

    fn plain() -> Self {
        let opening =
            [&format!("Usage: java -jar {FILE_NAME} [options]"), "", "Unpacks the files in this archive."];
        let mut runtime = Self {
            steps: Vec::new(),
            loaded_by_name: Vec::new(),
            resources: Vec::new(),
            settings: Settings::new(),
            manifest: vec![
                ("Manifest-Version".into(), "1.0".into()),
                ("Main-Class".into(), classes::loaded_name("Main")),
            ],
            help: Help {
                opening: opening.map(String::from).into(),
                options: Vec::new(),
                dashes: "--",
                closing: Vec::new(),
            },
        };
        runtime.option("target DIR", "unpack into DIR");
        runtime.option("list", "list the entries");
        runtime.option("info", "describe the archive");
        runtime.option("check", "verify every entry");
        runtime.option("dry-run", "show where each entry would go, and write nothing");
        runtime.option("quiet", "print only errors");
        runtime.option("verbose", "print each destination");
        runtime
    }

    fn guard_windows(&mut self, plan: &Plan) {
        let unfit =
            plan.entries.iter().filter_map(|it| Some([&*it.name, names::windows_objection(&it.name)?]));
        let pairs: Vec<&str> = unfit.flatten().collect();
        if !pairs.is_empty() {
            self.step(Stage::Resolve, "WindowsNames");
            self.set("not-on-windows", pairs);
        }
    }

    /// Adds a subclass of `Step`, named without `jarx.`. Steps of one stage keep their order.
    pub(crate) fn step(&mut self, stage: Stage, class: &'static str) {
        self.steps.push((stage, class));
    }

    /// Carries a class that no other refers to, and returns the name to load it by.
    pub(crate) fn load_by_name(&mut self, class: &'static str) -> String {
        self.loaded_by_name.push(class);
        classes::loaded_name(class)
    }

    /// Adds to what `archive.list(key)` returns.
    pub(crate) fn set(&mut self, key: &str, values: impl IntoIterator<Item = impl Into<String>>) {
        self.settings.entry(key.to_owned()).or_default().extend(values.into_iter().map(Into::into));
    }

    /// Adds what `archive.resource(name)` returns.
    pub(crate) fn resource(&mut self, name: &str, bytes: Vec<u8>) {
        self.resources.push((format!("{OWN_DIRECTORY}{name}"), bytes));
    }

    /// Adds a line to `--help`.
    pub(crate) fn option(&mut self, option: &str, effect: &str) {
        self.help.options.push((option.to_owned(), effect.to_owned()));
    }

    /// Adds a line to `--info` and `jarx info`.
    pub(crate) fn info(&mut self, name: &str, value: &str) {
        self.set(keys::INFO, [format!("{name}: {value}")]);
    }

    /// The classes and resources, by their names in the ZIP.
    pub(crate) fn files(&self) -> impl Iterator<Item = (String, &[u8])> {
        let roots: Vec<&str> =
            self.steps.iter().map(|&(_, class)| class).chain(self.loaded_by_name.clone()).collect();
        let classes = classes::needed_by(&roots)
            .into_iter()
            .map(|class| (format!("{}.class", class.name), class.bytes));
        classes.chain(self.resources.iter().map(|(name, bytes)| (name.clone(), &bytes[..])))
    }

    pub(crate) fn into_settings(mut self) -> Settings {
        self.option("help", "show this text");
        let steps: Vec<String> = self.steps.iter().map(|(_, class)| classes::loaded_name(class)).collect();
        self.set("steps", steps);
        self.set("--help", self.help.lines());
        self.set("--list", [""; 0]);
        self.set("--check", [""; 0]);
        self.settings
    }
}

impl Help {
    fn lines(&self) -> Vec<String> {
        let width = self.options.iter().map(|(option, _)| option.len()).max().unwrap_or(0);
        let options =
            self.options.iter().map(|(option, effect)| format!("  {}{option:width$}  {effect}", self.dashes));
        let heading = [String::new(), "Options:".to_owned()];
        self.opening
            .iter()
            .cloned()
            .chain(heading)
            .chain(options)
            .chain(self.closing.iter().cloned())
            .collect()
    }
}
