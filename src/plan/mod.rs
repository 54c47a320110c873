//! Makes the plan: a manifest, typed and checked. Only this step knows attribute names.

pub(crate) mod catalog;
pub(crate) mod change;
mod collect;
mod content_type;
mod entry;
pub(crate) mod format;
pub(crate) mod head;
pub(crate) mod icon;
pub(crate) mod install;
pub(crate) mod launch;
pub(crate) mod names;
mod omissions;
pub(crate) mod pattern;
mod permissions;
mod quoting;
mod rule;
pub(crate) mod scripts;
pub(crate) mod section;
mod select;
mod shipped;
pub(crate) mod walk;
pub(crate) mod war;

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) use self::entry::{
    Charsets, Content, Entry, Escape, Handling, Kind, LineEndings, Overwrite, Permissions,
};
pub(crate) use self::format::Format;
use self::rule::Rules;
use self::section::Attributes;
use self::select::Selectors;
use self::shipped::Shipped;
use crate::error::{Problem, Problems, Result};
use crate::manifest::Manifest;

pub(crate) const ENTRY_LIMIT: usize = 1_000_000;

/// What a plan depends on besides its manifest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    /// What the manifest's paths are relative to; empty for the working directory.
    pub base: PathBuf,
    /// `None` when only checking.
    pub output: Option<PathBuf>,
    pub format: Format,
    /// The files and directories that were read, besides the entries' own sources.
    pub inputs: Vec<PathBuf>,
    /// Entries besides the manifest's: those of an archive that is being changed.
    pub entries: Vec<Entry>,
    pub makeself: Option<format::sh::makeself::Makeself>,
}

/// Everything that an archive will be.
#[derive(Debug)]
pub(crate) struct Plan {
    pub entries: Vec<Entry>,
    /// How a file that is added later is handled.
    pub defaults: Handling,
    /// Whether such a file keeps its own mode.
    pub source_modes: bool,
    pub shipped: Shipped,
    pub recipe: change::Recipe,
    pub installer: install::Installer,
    pub scripts: Option<scripts::Scripts>,
    pub war: Option<war::War>,
    pub launch: Option<launch::Launch>,
    pub head: Option<head::Head>,
    pub icon: Option<icon::Icon>,
    pub context: Context,
    pub warnings: Vec<Problem>,
}

impl Plan {
    /// Fails with every problem at once. Only then does `inspect` get to read the payload, to
    /// complete the list; otherwise its faults show when it is written.
    pub(crate) fn from_manifest(
        manifest: &Manifest,
        mut context: Context,
        inspect: impl FnOnce(&[Entry], &mut Problems),
    ) -> Result<Self> {
        let mut problems = manifest.problems.clone();
        let main = Attributes::of_main(&manifest.main, &mut problems);
        let mut shipped = Shipped::new(&main.foreign, &mut problems);
        let selectors = Selectors::new(main, &manifest.sections, &mut problems);
        let mut entries = collect::entries(&selectors, &mut context, &mut shipped, &mut problems);
        entries.append(&mut context.entries);
        let main = &selectors.defaults.attributes;

        let icon = icon::plan(main, &mut context, &mut problems);
        let installer = install::plan(main, &entries, context.format, &mut problems);
        let scripts =
            scripts::plan(main, &selectors.conditions, &installer.variables(), &mut context, &mut problems);
        let war = war::plan(main, &mut entries, &mut context, &mut problems);
        let launch = launch::plan(main, &mut entries, war.as_ref(), &mut problems);
        let java = launch.as_ref().map(|launch| &launch.java).or(installer.java.as_ref());
        let head = head::plan(main, java, icon.as_ref(), &mut context, &mut problems);
        let sections = || [main].into_iter().chain(selectors.all.iter().map(|it| &it.rule.attributes));
        if context.format.shell().is_some() {
            format::sh::check(sections(), &mut problems);
            context.makeself.iter().for_each(|makeself| makeself.check(&entries, &mut problems));
        } else if let Some(output) = context.output.as_ref().filter(|_| head.is_none()) {
            format::sh::check_name_of_bare_jar(output, &mut problems);
        }
        format::solid::settle_repacking(context.format, sections(), &mut entries, &mut problems);

        quoting::check(main, &mut problems);
        omissions::check(&entries, &selectors, &mut problems);
        names::check(&entries, context.format.shell().is_none(), &mut problems);
        shipped.check_size(&mut problems);
        if entries.len() > ENTRY_LIMIT {
            problems.push(Problem::error(format!("an archive may have at most {ENTRY_LIMIT} entries")));
        }
        if manifest.sections.is_empty() && entries.is_empty() && !problems.has_errors() {
            problems.push(
                Problem::warning("the manifest names no files").help("add a section such as `Name: **`"),
            );
        }
        if let Some(output) = &context.output {
            problems.take(check_output(output, &context.inputs));
        }
        if problems.has_errors() {
            inspect(&entries, &mut problems);
        }
        let warnings = problems.finish()?;

        if let Some(output) = &context.output {
            forget_time_of_output_directory(&mut entries, output);
        }
        let defaults = Rules(vec![&selectors.defaults]);
        let source_modes = selectors.defaults.takes_source_mode();
        let mut defaults = defaults.handling(Kind::File(defaults.content()), 0);
        defaults.aside = war.as_ref().is_some_and(war::War::is_deployable);
        defaults.repack &= context.format.solid().is_some();
        Ok(Self {
            entries,
            defaults,
            source_modes,
            shipped,
            recipe: change::recipe(main),
            installer,
            scripts,
            war,
            launch,
            head,
            icon,
            context,
            warnings,
        })
    }
}

fn check_output(output: &Path, inputs: &[PathBuf]) -> Result<(), Problem> {
    let Some(real) = fs::canonicalize(output).ok().filter(|real| real.is_file()) else { return Ok(()) };
    if inputs.iter().any(|input| input.is_file() && fs::canonicalize(input).is_ok_and(|input| input == real))
    {
        let message = format!("the output {} is one of the inputs", output.display());
        return Err(Problem::error(message).help("choose another output"));
    }
    Ok(())
}

/// Each build changes that time, so keeping it would make no two builds alike.
fn forget_time_of_output_directory(entries: &mut [Entry], output: &Path) {
    let Ok(home) = fs::canonicalize(output.with_file_name(".")) else { return };
    for entry in entries.iter_mut().filter(|entry| entry.handling.kind == Kind::Directory) {
        if entry.source.path().is_some_and(|path| fs::canonicalize(path).is_ok_and(|path| path == home)) {
            entry.stat.modified = None;
        }
    }
}
