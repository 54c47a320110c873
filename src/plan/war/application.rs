//! What a WAR asks of its container.

use std::path::Path;

use memchr::memmem;

use super::members::Members;
use super::release::{self, Module, Release};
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
    jsp: Option<String>,
    /// Code that only a container that reads annotations and runs initializers would find.
    annotated: Option<String>,
    /// A class that serves a WebSocket.
    web_socket: Option<String>,
    /// Whether it leaves a pool of database connections to Tomcat.
    pool: bool,
}

/// Modules of a container that the application calls for.
pub(super) struct Wish {
    pub modules: &'static [Module],
    /// What happens without them.
    pub otherwise: String,
}

const TOMCAT_SETTINGS: &str = "META-INF/context.xml";

impl Application {
    pub(crate) fn at(path: &Path) -> Result<Self, Problem> {
        Self::read(&mut Members::open(&Source::Path(path.to_owned()), path)?)
    }

    pub(super) fn read(war: &mut Members) -> Result<Self, Problem> {
        check_names(war)?;
        let mut application = Self { declared: descriptor::api(war)?, ..Self::default() };
        let has_descriptor = war.position(descriptor::NAME).is_some();
        let mut libraries = Vec::new();
        for (position, name) in war.names.clone().into_iter().enumerate() {
            if name.starts_with("WEB-INF/classes/") && name.ends_with(".class") {
                application.read_class(&war.opening(position)?, name);
            } else if name.starts_with("WEB-INF/lib/") && name.ends_with(".jar") {
                libraries.push(position);
            } else if name.ends_with(".jsp") || name.ends_with(".jspx") {
                application.jsp.get_or_insert(name);
            } else if name == TOMCAT_SETTINGS {
                let text = war.opening(position)?;
                application.pool = mentions(&text, "javax.sql.DataSource") && !mentions(&text, "factory=");
            }
        }
        if !has_descriptor && !libraries.is_empty() {
            // Nothing else could start them.
            application.annotated.get_or_insert("WEB-INF/lib".to_owned());
        }
        if application.classes.is_empty() && application.declared != Some(Api::Jakarta) {
            for position in libraries {
                application.read_library(war, position)?;
            }
        }
        Ok(application)
    }

    fn read_class(&mut self, class: &[u8], name: String) {
        note_uses(class, &name, &mut self.classes);
        if !name.contains("/META-INF/") && !name.ends_with("/module-info.class") {
            self.java = self.java.max(class_version(class).unwrap_or(0));
        }
        if mentions(class, "/websocket/server/") || mentions(class, "org/springframework/web/socket/config/")
        {
            self.web_socket.get_or_insert(name);
        } else if mentions(class, "/servlet/annotation/Web")
            || mentions(class, "/ServletContainerInitializer")
        {
            self.annotated.get_or_insert(name);
        }
    }

    fn read_library(&mut self, war: &mut Members, position: usize) -> Result<(), Problem> {
        let name = war.names[position].clone();
        let mut jar = Members::open(&war.spool(position)?, Path::new(&name))?;
        for position in 0..jar.names.len() {
            if jar.names[position].ends_with(".class") && self.libraries.len() < Api::ALL.len() {
                note_uses(&jar.opening(position)?, &name, &mut self.libraries);
            }
        }
        Ok(())
    }

    /// The API to choose a container by, if there is a sign of one.
    pub(super) fn api(&self) -> Option<Api> {
        match (&self.classes[..], &self.libraries[..]) {
            ([(api, _)], _) | ([], [(api @ Api::Jakarta, _)]) => Some(*api),
            (_, [(api, _)]) => self.declared.or(Some(*api)),
            _ => self.declared,
        }
    }

    pub(super) fn wishes(&self) -> Vec<Wish> {
        use Module::{Annotations, Compiler, Expressions, Jsp, Log, Pool, WebSocket};

        let mut wishes = Vec::new();
        let mut wish = |modules, otherwise| wishes.push(Wish { modules, otherwise });
        if let Some(jsp) = &self.jsp {
            wish(
                &[Jsp, Expressions, Compiler, Annotations][..],
                format!("JSPs such as {jsp} will not be served"),
            );
        }
        if let Some(code) = &self.annotated {
            wish(&[Annotations], format!("Jetty will ignore the annotations and initializers in {code}"));
        }
        if let Some(class) = &self.web_socket {
            wish(&[WebSocket, Annotations], format!("WebSockets such as that of {class} will not be served"));
        }
        if self.pool {
            wish(&[Pool], format!("Tomcat cannot make the data source in {TOMCAT_SETTINGS}"));
        }
        wish(&[Log], "Jetty will keep no log".to_owned());
        wishes
    }

    /// The coordinates of the smallest usual container that serves all of the application.
    pub(crate) fn usual_container(&self) -> String {
        let release = Release::usual(self.api());
        // The embedded Tomcat has all that a server needs in one jar, but for the annotations.
        let mut jars = release.jars(Module::Server);
        jars.retain(|jar| matches!(jar.artifact(), "tomcat-embed-core" | "tomcat-annotations-api"));
        jars.extend(self.wishes().iter().flat_map(|wish| wish.modules).flat_map(|&it| release.jars(it)));
        release::list(&jars, |jar| &jar.coordinates)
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
            // With no code for the old API, only a JSP could still ask for it.
            (Some(Api::Javax), []) if provided == Api::Jakarta => self.jsp.as_ref().map(|jsp| {
                let sign = format!("or so it seems: {} says so", descriptor::NAME);
                let help = format!("if JSPs such as {jsp} use it, {}", help(Api::Javax));
                Problem::warning(message(Api::Javax, &sign)).help(help)
            }),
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

fn mentions(bytes: &[u8], text: &str) -> bool {
    memmem::find(bytes, text.as_bytes()).is_some()
}

fn note_uses(class: &[u8], name: &str, uses: &mut Vec<(Api, String)>) {
    for api in Api::ALL {
        if uses.iter().all(|(known, _)| *known != api) && api.is_used_by(class) {
            uses.push((api, name.to_owned()));
        }
    }
}
