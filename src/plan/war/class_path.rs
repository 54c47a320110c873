//! Looks into the jars on the class path, and finds the container among them.

use memchr::memmem;

use super::members::Members;
use super::release::{Jar, Module, Product, Release, in_environment};
use super::{Api, Application};
use crate::error::Problem;
use crate::plan::{Entry, Kind};

pub(super) const TOMCAT_CONTEXT: &str = "org/apache/catalina/core/StandardContext";
const TOMCAT_INFO: &str = "org/apache/catalina/util/ServerInfo.properties";
const TOMCAT_9_0_14: &str = "org/apache/catalina/startup/CatalinaBaseConfigurationSource";

pub(super) const JETTY_CONTEXT: &str = "org/eclipse/jetty/{ee}/webapp/WebAppContext";
const JETTY_SERVER: &str = "org/eclipse/jetty/server/Server";
const JETTY_9_ONLY: &str = "org/eclipse/jetty/webapp/Configuration$ClassList";
/// Newest first.
const JETTY_ENVIRONMENTS: [(&str, Api); 4] =
    [("ee11", Api::Jakarta), ("ee10", Api::Jakarta), ("ee9", Api::Jakarta), ("ee8", Api::Javax)];

/// Stands in coordinates for a version that the jars do not give.
const UNKNOWN_VERSION: &str = "VERSION";

pub(super) struct ClassPath(Vec<Members>);

impl ClassPath {
    pub(super) fn open<'a>(entries: impl Iterator<Item = &'a Entry>) -> Self {
        let files = entries.filter(|entry| matches!(entry.handling.kind, Kind::File(_)));
        // The launch plan reports a file that is no jar.
        Self(files.filter_map(|entry| Members::of(entry).ok()).collect())
    }

    pub(super) fn container(&mut self, application: &Application) -> Result<Release, Problem> {
        let fault = |message: &str, help: &str| Err(Problem::error(message).help(help));
        match (self.tomcat(), self.jetty(application.api())) {
            (Some(_), Some(_)) => fault("the class path has both Tomcat and Jetty", "keep one of the two"),
            (Some(_), None) if self.find(TOMCAT_9_0_14).is_none() => {
                fault("the Tomcat on the class path is too old", "take Tomcat 9.0.14 or later")
            }
            (Some(release), None) | (None, Some(release)) => Ok(release),
            (None, None) if self.find(JETTY_SERVER).is_some() => {
                let jars = self.jetty_to_be(application.api()).jars(Module::Server);
                let help = format!("add {} to the class path", jars[0].coordinates);
                fault("the Jetty on the class path cannot deploy a WAR", &help)
            }
            (None, None) => fault(
                "there is no Tomcat or Jetty on the class path",
                &format!("add entries for `_JarX_ClassPath`, such as {}", application.usual_container()),
            ),
        }
    }

    fn tomcat(&mut self) -> Option<Release> {
        let api = self.api_of(TOMCAT_CONTEXT)?;
        let version = self.tomcat_version().unwrap_or(UNKNOWN_VERSION.to_owned());
        let generation = if api == Api::Javax { 9 } else { major(&version).clamp(10, 11) };
        Some(Release { product: Product::Tomcat, api, generation, environment: "", version })
    }

    fn tomcat_version(&mut self) -> Option<String> {
        let bytes = self.0.iter_mut().find_map(|jar| jar.opening(jar.position(TOMCAT_INFO)?).ok())?;
        let info = String::from_utf8_lossy(&bytes);
        let name = info.lines().find_map(|line| line.strip_prefix("server.info=Apache Tomcat/"))?;
        name.split_whitespace().next().map(String::from)
    }

    /// Of several environments, the newest that provides `wanted`.
    fn jetty(&mut self, wanted: Option<Api>) -> Option<Release> {
        let context = |environment| in_environment(JETTY_CONTEXT, environment);
        let mut found = JETTY_ENVIRONMENTS.to_vec();
        found.retain(|(environment, _)| self.find(&context(environment)).is_some());
        found.extend(self.api_of(&context("")).map(|api| ("", api)));
        let (environment, api) = found.into_iter().min_by_key(|&(_, api)| Some(api) != wanted)?;
        let generation = match (environment, api) {
            ("", Api::Javax) if self.find(JETTY_9_ONLY).is_some() => 9,
            ("", Api::Javax) => 10,
            ("", Api::Jakarta) => 11,
            _ => 12,
        };
        let version = self.version_of(&context(environment));
        Some(Release { product: Product::Jetty, api, generation, environment, version })
    }

    /// What a Jetty that has only its server would become for such an application.
    fn jetty_to_be(&mut self, wanted: Option<Api>) -> Release {
        let (api, version) = (wanted.unwrap_or(Api::Jakarta), self.version_of(JETTY_SERVER));
        let generation = major(&version).clamp(9, 12);
        let environment = match (generation, api) {
            (12, Api::Javax) => "ee8",
            (12, Api::Jakarta) => "ee10",
            _ => "",
        };
        Release { product: Product::Jetty, api, generation, environment, version }
    }

    /// The jars of a module that are needed and not there.
    pub(super) fn missing(&mut self, release: &Release, module: Module) -> Vec<Jar> {
        let mut jars = release.jars(module);
        jars.retain(|jar| !self.has(jar) && (!jar.if_used || self.is_used(jar, release)));
        jars
    }

    /// Whether the module's own jar is there.
    pub(super) fn has_module(&self, release: &Release, module: Module) -> bool {
        release.jars(module).first().is_some_and(|jar| self.has(jar))
    }

    fn has(&self, jar: &Jar) -> bool {
        let mut names = self.0.iter().flat_map(|members| &members.names);
        names.any(|name| !name.ends_with('/') && jar.signs.iter().any(|sign| name.starts_with(sign)))
    }

    fn is_used(&mut self, jar: &Jar, release: &Release) -> bool {
        let packages =
            ["webapp", "annotations"].map(|name| release.spell(&format!("org/eclipse/jetty/{{ee}}/{name}/")));
        let refers =
            |class: Vec<u8>| jar.signs.iter().any(|sign| memmem::find(&class, sign.as_bytes()).is_some());
        self.0.iter_mut().any(|members| {
            (0..members.names.len()).any(|position| {
                let name = &members.names[position];
                let is_candidate = name.ends_with(".class") && packages.iter().any(|it| name.starts_with(it));
                is_candidate && members.opening(position).is_ok_and(refers)
            })
        })
    }

    /// The first jar with this class, and its position there.
    fn find(&mut self, class: &str) -> Option<(&mut Members, usize)> {
        let name = format!("{class}.class");
        self.0.iter_mut().find_map(|jar| jar.position(&name).map(|position| (jar, position)))
    }

    /// The API that a class is compiled against.
    fn api_of(&mut self, class: &str) -> Option<Api> {
        let (jar, position) = self.find(class)?;
        let class = jar.opening(position).ok()?;
        Api::ALL.into_iter().find(|api| api.is_used_by(&class))
    }

    fn version_of(&mut self, class: &str) -> String {
        let manifest = self.find(class).and_then(|(jar, _)| jar.manifest().ok()).unwrap_or_default();
        manifest.get("Implementation-Version").unwrap_or(UNKNOWN_VERSION).to_owned()
    }
}

fn major(version: &str) -> u32 {
    version.split('.').next().and_then(|number| number.parse().ok()).unwrap_or(0)
}
