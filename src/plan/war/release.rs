//! A release of Tomcat or Jetty, and the jars that it consists of.

use super::Api;

const JARS: &str = include_str!("jars.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Product {
    Tomcat,
    Jetty,
}

/// A section of `jars.txt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Module {
    Server,
    Log,
    Annotations,
    Jsp,
    Expressions,
    Compiler,
    WebSocket,
    Pool,
}

#[derive(Debug)]
pub(super) struct Release {
    pub product: Product,
    pub api: Api,
    /// The first number of the version; the nearest that `jars.txt` knows.
    pub generation: u32,
    /// Of Jetty 12, such as `ee10`; else empty.
    pub environment: &'static str,
    pub version: String,
}

#[derive(Debug)]
pub(super) struct Jar {
    /// `group:artifact:version`.
    pub coordinates: String,
    /// It is there if the name of a member on the class path starts with one of these.
    pub signs: Vec<String>,
    /// It is needed only if the container's classes refer to it.
    pub if_used: bool,
}

impl Jar {
    pub(super) fn artifact(&self) -> &str {
        self.coordinates.split(':').nth(1).unwrap_or_default()
    }
}

impl Release {
    /// The one to suggest to an author who has none.
    pub(super) fn usual(api: Option<Api>) -> Self {
        let (api, generation, version) = match api {
            Some(Api::Javax) => (Api::Javax, 9, "9.0.111"),
            Some(Api::Jakarta) | None => (Api::Jakarta, 10, "10.1.55"),
        };
        Self { product: Product::Tomcat, api, generation, environment: "", version: version.to_owned() }
    }

    /// The first is the module's own, and the others are those that it needs.
    pub(super) fn jars(&self, module: Module) -> Vec<Jar> {
        let heading = format!("[{module:?}]");
        let rows = JARS.lines().skip_while(|line| !line.eq_ignore_ascii_case(&heading)).skip(1);
        rows.take_while(|row| !row.is_empty()).filter_map(|row| self.jar(row)).collect()
    }

    fn jar(&self, row: &str) -> Option<Jar> {
        let [tags, coordinates, signs] = row.split_whitespace().collect::<Vec<_>>()[..] else {
            unreachable!("each row has three columns")
        };
        if !tags.split(',').any(|tag| self.answers_to(tag)) {
            return None;
        }
        let mut coordinates = self.spell(coordinates);
        if coordinates.split(':').count() == 2 {
            coordinates = format!("{coordinates}:{}", self.version);
        }
        let signs = signs.split('|').map(|sign| self.spell(sign)).collect();
        Some(Jar { coordinates, signs, if_used: tags == "used" })
    }

    fn answers_to(&self, tag: &str) -> bool {
        let (name, initial) = match self.product {
            Product::Tomcat => ("tomcat", 't'),
            Product::Jetty => ("jetty", 'j'),
        };
        let is_used = tag == "used" && !self.environment.is_empty();
        is_used || [name, &format!("{initial}{}", self.generation), self.environment].contains(&tag)
    }

    /// Fills in `{api}` and `{ee}`.
    pub(super) fn spell(&self, template: &str) -> String {
        let text = in_environment(template, self.environment);
        text.replace("{api}", &self.api.to_string())
    }
}

pub(super) fn in_environment(template: &str, environment: &str) -> String {
    match environment {
        "" => template
            .replace(".{ee}.websocket:jetty-{ee}-", ".websocket:")
            .replace(".{ee}", "")
            .replace("{ee}/", "")
            .replace("{ee}-", ""),
        _ => template.replace("{ee}", environment),
    }
}

/// For a message. One jar may hold several of the things that are looked for.
pub(super) fn list<'a>(jars: &'a [Jar], name: impl Fn(&'a Jar) -> &'a str) -> String {
    let mut names: Vec<&str> = Vec::new();
    for name in jars.iter().map(name) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.join(", ")
}
