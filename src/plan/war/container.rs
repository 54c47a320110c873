//! Finds the servlet container among the jars on the class path, and what it lacks.

use super::members::Members;
use super::{Api, Application};
use crate::error::{Problem, Problems};
use crate::manifest::Header;
use crate::plan::{Entry, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Product {
    Tomcat,
    Jetty,
}

#[derive(Debug)]
pub(crate) struct Container {
    pub product: Product,
    pub api: Api,
    /// The container's class for a web application.
    pub context_class: String,
}

/// A jar, and a class that gives it away. `{api}` is `javax` or `jakarta`; `{ee}` is the environment
/// of Jetty 12, such as `ee10`, and vanishes for earlier versions.
type Part = (&'static str, &'static str);

const TOMCAT_CONTEXT: &str = "org/apache/catalina/core/StandardContext";
const TOMCAT: &[Part] = &[
    ("tomcat-catalina 9.0.14 or later", "org/apache/catalina/startup/CatalinaBaseConfigurationSource"),
    ("tomcat-coyote", "org/apache/coyote/ProtocolHandler"),
    ("tomcat-api", "org/apache/tomcat/InstanceManager"),
    ("tomcat-juli", "org/apache/juli/logging/Log"),
    ("tomcat-util", "org/apache/tomcat/util/res/StringManager"),
    ("tomcat-util-scan", "org/apache/tomcat/util/scan/StandardJarScanner"),
    ("tomcat-servlet-api", "{api}/servlet/Servlet"),
    ("tomcat-jaspic-api", "{api}/security/auth/message/config/AuthConfigFactory"),
    ("tomcat-annotations-api", "{api}/annotation/Resource"),
];

const JETTY_SERVER: &str = "org/eclipse/jetty/server/Server";
const JETTY_CONTEXT: &str = "org/eclipse/jetty/{ee}/webapp/WebAppContext";
/// Newest first.
const JETTY_ENVIRONMENTS: [(&str, Option<Api>); 5] = [
    ("ee11", Some(Api::Jakarta)),
    ("ee10", Some(Api::Jakarta)),
    ("ee9", Some(Api::Jakarta)),
    ("ee8", Some(Api::Javax)),
    ("", None),
];
const JETTY: &[Part] = &[
    ("jetty-server 9 or later", "org/eclipse/jetty/server/ServerConnector"),
    ("jetty-http", "org/eclipse/jetty/http/HttpParser"),
    ("jetty-io", "org/eclipse/jetty/io/EndPoint"),
    ("jetty-util", "org/eclipse/jetty/util/component/LifeCycle"),
    ("jetty-xml", "org/eclipse/jetty/xml/XmlParser"),
    ("jetty-security", "org/eclipse/jetty/security/LoginService"),
    ("jetty-{ee}-servlet", "org/eclipse/jetty/{ee}/servlet/ServletHolder"),
    ("{api}.servlet-api", "{api}/servlet/Servlet"),
];
const JETTY_9_ONLY: &str = "org/eclipse/jetty/webapp/Configuration$ClassList";
/// From Jetty 10 on.
const JETTY_LOGGING: Part = ("slf4j-api", "org/slf4j/Logger");
const JETTY_ANNOTATIONS: Part =
    ("jetty-{ee}-annotations", "org/eclipse/jetty/{ee}/annotations/AnnotationConfiguration");
const JETTY_ANNOTATIONS_NEED: &[Part] = &[
    ("jetty-{ee}-plus", "org/eclipse/jetty/{ee}/plus/webapp/PlusConfiguration"),
    ("asm", "org/objectweb/asm/ClassReader"),
    ("{api}.annotation-api", "{api}/annotation/Resource"),
];
const JETTY_JSP: Part = ("Jetty's apache-jsp", "org/eclipse/jetty/{ee}/jsp/JettyJspServlet");

const JASPER: Part = ("Jasper (tomcat-embed-jasper)", "org/apache/jasper/servlet/JspServlet");
const JASPER_NEEDS: &[Part] = &[
    ("the JSP API", "{api}/servlet/jsp/JspFactory"),
    ("the EL API (tomcat-embed-el)", "{api}/el/ExpressionFactory"),
];
const COMPILER: Part = ("the Eclipse compiler (ecj)", "org/eclipse/jdt/internal/compiler/Compiler");

impl Container {
    /// `header` is the class path's, for messages.
    pub(super) fn choose<'a>(
        class_path: impl Iterator<Item = &'a Entry>,
        application: &Application,
        header: &Header,
        problems: &mut Problems,
    ) -> Option<Self> {
        let files = class_path.filter(|entry| matches!(entry.handling.kind, Kind::File(_)));
        // The launch plan reports a file that is no jar.
        let mut jars = Jars(files.filter_map(|entry| Members::of(entry).ok()).collect());
        let found =
            problems.take(jars.find(application.api()).map_err(|problem| problem.at(&header.place)))?;
        for problem in found.shortcomings(&jars, application) {
            problems.push(problem.at(&header.place));
        }
        let context_class = found.spell(found.context).replace('/', ".");
        Some(Self { product: found.product, api: found.api, context_class })
    }
}

struct Jars(Vec<Members>);

impl Jars {
    fn has(&self, class: &str) -> bool {
        let name = format!("{class}.class");
        self.0.iter().any(|jar| jar.position(&name).is_some())
    }

    /// The API that the first class of this name is compiled against.
    fn api_of(&mut self, class: &str) -> Option<Api> {
        let name = format!("{class}.class");
        let class = self.0.iter_mut().find_map(|jar| jar.class(jar.position(&name)?).ok())?;
        Api::ALL.into_iter().find(|api| api.is_used_by(&class))
    }

    /// Of several environments of Jetty, the newest that provides `wanted`.
    fn find(&mut self, wanted: Option<Api>) -> Result<Found, Problem> {
        let mut jetties = Vec::new();
        for (environment, api) in JETTY_ENVIRONMENTS {
            let class = in_environment(JETTY_CONTEXT, environment);
            if let Some(api) = api.filter(|_| self.has(&class)).or_else(|| self.api_of(&class)) {
                jetties.push(Found { product: Product::Jetty, api, environment, context: JETTY_CONTEXT });
            }
        }
        let jetty = jetties.into_iter().min_by_key(|jetty| Some(jetty.api) != wanted);
        let fault = |message: &str, help: &str| Err(Problem::error(message).help(help));
        match (self.api_of(TOMCAT_CONTEXT), jetty) {
            (Some(_), Some(_)) => fault("the class path has both Tomcat and Jetty", "keep one of the two"),
            (Some(api), None) => {
                Ok(Found { product: Product::Tomcat, api, environment: "", context: TOMCAT_CONTEXT })
            }
            (None, Some(jetty)) => Ok(jetty),
            (None, None) if self.has(JETTY_SERVER) => fault(
                "the Jetty on the class path cannot deploy a WAR",
                "add jetty-webapp; for Jetty 12, one of jetty-ee8-webapp to jetty-ee11-webapp",
            ),
            (None, None) => fault(
                "there is no Tomcat or Jetty on the class path",
                &format!(
                    "add the jars of {} as entries, and list them in `_JarX_ClassPath`",
                    wanted.map_or("one", Api::containers)
                ),
            ),
        }
    }
}

struct Found {
    product: Product,
    api: Api,
    environment: &'static str,
    context: &'static str,
}

impl Found {
    fn spell(&self, template: &str) -> String {
        in_environment(template, self.environment).replace("{api}", &self.api.to_string())
    }

    fn shortcomings(&self, jars: &Jars, application: &Application) -> Vec<Problem> {
        let has = |(_, class): &Part| jars.has(&self.spell(class));
        let missing = |parts: &[Part]| {
            let names: Vec<String> =
                parts.iter().filter(|part| !has(part)).map(|(jar, _)| self.spell(jar)).collect();
            (!names.is_empty()).then(|| names.join(", "))
        };
        let (mut needed, mut for_jsps, mut for_annotations) =
            (Vec::new(), vec![JASPER, COMPILER], Vec::new());
        if self.product == Product::Tomcat {
            needed.extend(TOMCAT);
        } else {
            needed.extend(JETTY);
            needed.extend((!jars.has(JETTY_9_ONLY)).then_some(JETTY_LOGGING));
            needed.extend(JETTY_ANNOTATIONS_NEED.iter().filter(|_| has(&JETTY_ANNOTATIONS)));
            for_jsps.extend([JETTY_JSP, JETTY_ANNOTATIONS]);
            for_annotations.push(JETTY_ANNOTATIONS);
        }
        needed.extend(JASPER_NEEDS.iter().filter(|_| has(&JASPER)));

        let add = |jars: String| format!("add {jars} to the class path");
        let mut problems = Vec::new();
        if let Some(jars) = missing(&needed) {
            problems.push(
                Problem::error(format!("{:?} cannot start without {jars}", self.product)).help(add(jars)),
            );
        }
        if let (Some(jsp), Some(jars)) = (&application.jsp, missing(&for_jsps)) {
            problems.push(Problem::warning(format!("JSPs such as {jsp} will not be served")).help(add(jars)));
        }
        if let (Some(class), Some(jars)) = (&application.annotated, missing(&for_annotations)) {
            problems.push(
                Problem::warning(format!("Jetty will ignore the annotations of {class}")).help(add(jars)),
            );
        }
        problems
    }
}

fn in_environment(template: &str, environment: &str) -> String {
    match environment {
        "" => template.replace("{ee}/", "").replace("{ee}-", ""),
        _ => template.replace("{ee}", environment),
    }
}
