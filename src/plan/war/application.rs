//! What a WAR asks of its container.

use std::path::Path;

use memchr::memmem;

use super::members::Members;
use super::{Api, Container, descriptor};
use crate::error::Problem;
use crate::plan::launch::jar::class_version;
use crate::plan::names;
use crate::source::Source;

#[derive(Debug, Default)]
pub(crate) struct Application {
    /// What `web.xml` is written for.
    declared: Option<Api>,
    /// Each API that the WAR's own classes use, with one such class.
    classes: Vec<(Api, String)>,
    /// The same for its libraries, which are read only if nothing else settles the matter.
    libraries: Vec<(Api, String)>,
    pub java: u32,
    /// One of its JSPs.
    pub jsp: Option<String>,
    /// A class that only a container that reads annotations would find.
    pub annotated: Option<String>,
}

impl Application {
    pub(crate) fn at(path: &Path) -> Result<Self, Problem> {
        Self::read(&mut Members::open(&Source::Path(path.to_owned()), path)?)
    }

    pub(super) fn read(war: &mut Members) -> Result<Self, Problem> {
        check_names(war)?;
        let mut application = Self { declared: descriptor::api(war)?, ..Self::default() };
        let mut libraries = Vec::new();
        for (position, name) in war.names.clone().into_iter().enumerate() {
            if name.starts_with("WEB-INF/classes/") && name.ends_with(".class") {
                let class = war.class(position)?;
                note_uses(&class, &name, &mut application.classes);
                if !name.contains("/META-INF/") && !name.ends_with("/module-info.class") {
                    application.java = application.java.max(class_version(&class[..]).unwrap_or(0));
                }
                if memmem::find(&class, b"/servlet/annotation/Web").is_some() {
                    application.annotated.get_or_insert(name);
                }
            } else if name.starts_with("WEB-INF/lib/") && name.ends_with(".jar") {
                libraries.push(position);
            } else if name.ends_with(".jsp") || name.ends_with(".jspx") {
                application.jsp.get_or_insert(name);
            }
        }
        if application.classes.is_empty() && application.declared != Some(Api::Jakarta) {
            for position in libraries {
                application.read_library(war, position)?;
            }
        }
        Ok(application)
    }

    fn read_library(&mut self, war: &mut Members, position: usize) -> Result<(), Problem> {
        let name = war.names[position].clone();
        let mut jar = Members::open(&war.spool(position)?, Path::new(&name))?;
        for position in 0..jar.names.len() {
            if jar.names[position].ends_with(".class") && self.libraries.len() < Api::ALL.len() {
                note_uses(&jar.class(position)?, &name, &mut self.libraries);
            }
        }
        Ok(())
    }

    /// The API to choose a container by, if there is a sign of one.
    pub(crate) fn api(&self) -> Option<Api> {
        match (&self.classes[..], &self.libraries[..]) {
            ([(api, _)], _) | ([], [(api @ Api::Jakarta, _)]) => Some(*api),
            (_, [(api, _)]) => self.declared.or(Some(*api)),
            _ => self.declared,
        }
    }

    /// `name` is the WAR's.
    pub(super) fn mismatch(&self, name: &str, container: &Container) -> Option<Problem> {
        let Container { product, api: provided, .. } = *container;
        let message = |api: Api, sign: &str| {
            format!("{name} needs {api}.servlet ({sign}), but this {product:?} provides {provided}.servlet")
        };
        let help = |api: Api| format!("put {} on the class path", api.containers());
        if let [(api, class)] = &self.classes[..]
            && *api != provided
        {
            return Some(Problem::error(message(*api, &format!("{class} uses it"))).help(help(*api)));
        }
        // Jakarta containers read the old descriptors, and many ported applications still have one.
        let ported = self.classes.iter().chain(&self.libraries).any(|(api, _)| *api == Api::Jakarta);
        match (self.declared.filter(|&api| api == Api::Jakarta || !ported), &self.libraries[..]) {
            (Some(api), _) if api != provided => {
                let help = format!("{}, or declare the {provided} schema in web.xml", help(api));
                Some(Problem::error(message(api, &format!("{} says so", descriptor::NAME))).help(help))
            }
            // A library may have servlet classes that the application never loads.
            (None, [(api, jar)]) if *api != provided => Some(
                Problem::warning(message(*api, &format!("or so it seems: {jar} uses it"))).help(help(*api)),
            ),
            _ => None,
        }
    }
}

/// A container would serve a misplaced or misspelled `WEB-INF` as content.
fn check_names(war: &Members) -> Result<(), Problem> {
    let fault = |why: &str| {
        Err(Problem::error(format!("in {}, {why}", war.origin.display()))
            .help("build the WAR again, such as with `jar cf NAME.war -C DIRECTORY .`"))
    };
    let has_web_inf = war.names.iter().any(|name| name.starts_with("WEB-INF/"));
    for name in &war.names {
        if let Err(problem) = names::normalize(name) {
            return fault(problem.message());
        }
        if name.contains('\\') {
            return fault(&format!("the name `{name}` has a backslash"));
        }
        let misplaced = !has_web_inf && name.to_ascii_uppercase().split('/').any(|part| part == "WEB-INF");
        if misplaced || name != descriptor::NAME && name.eq_ignore_ascii_case(descriptor::NAME) {
            return fault(&format!("no container would find {name}; it looks for {}", descriptor::NAME));
        }
    }
    Ok(())
}

fn note_uses(class: &[u8], name: &str, uses: &mut Vec<(Api, String)>) {
    for api in Api::ALL {
        if uses.iter().all(|(known, _)| *known != api) && api.is_used_by(class) {
            uses.push((api, name.to_owned()));
        }
    }
}
