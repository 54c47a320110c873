//! The main classes that can be started in place of the usual one.

use super::modules::Modules;
use super::survey::Survey;
use super::{Word, class_name, words};
use crate::error::{Problem, Problems};
use crate::manifest::Header;
use crate::plan::catalog::Attribute;
use crate::plan::section::Attributes;

#[derive(Debug)]
pub(crate) struct EntryPoint {
    pub name: String,
    pub module: Option<String>,
    pub class: String,
    pub arguments: Vec<Word>,
}

/// Each with its header. The module is known only where the author has named it.
pub(super) fn parse<'a>(
    main: &Attributes<'a>,
    modules: &Modules,
    problems: &mut Problems,
) -> Vec<(EntryPoint, &'a Header)> {
    let parse = |(name, header)| Some((problems.take(EntryPoint::parse(name, header, modules))?, header));
    main.all(Attribute::Entry).filter_map(parse).collect()
}

impl EntryPoint {
    fn parse(name: &str, header: &Header, modules: &Modules) -> Result<Self, Problem> {
        let Some(first) = header.words()?.into_iter().next() else {
            let problem = header.error(format!("{} names no class", header.name));
            return Err(problem.help("write the main class, and then its arguments"));
        };
        let (module, class) = match first.split_once('/') {
            Some((module, class)) if modules.named(module).is_some() => (Some(module.to_owned()), class),
            _ => (None, &*first),
        };
        let arguments = words::arguments(header)?.split_off(1);
        Ok(Self { name: name.to_owned(), module, class: class_name(class, header)?, arguments })
    }

    /// Makes sure that the class is there, and finds its module.
    pub(super) fn locate(
        &mut self,
        header: &Header,
        survey: &Survey,
        modules: &Modules,
    ) -> Result<(), Problem> {
        let holder = survey.holder(&self.class, header)?;
        let found = holder.and_then(|entry| modules.holding(entry)).map(|module| &module.descriptor.name);
        match &self.module {
            Some(named) if holder.is_some() && found != Some(named) => {
                return Err(super::not_in_module(&self.class, named, header));
            }
            Some(_) => {}
            None => self.module = found.cloned(),
        }
        Ok(())
    }
}
