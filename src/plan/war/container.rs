//! Chooses the servlet container, and says what it lacks for the application.

use super::class_path::{ClassPath, JETTY_CONTEXT, TOMCAT_CONTEXT};
use super::release::{self, Jar, Module, Product, Release};
use super::{Api, Application};
use crate::error::{Problem, Problems};
use crate::manifest::Header;
use crate::plan::Entry;

#[derive(Debug)]
pub(crate) struct Container {
    pub product: Product,
    pub api: Api,
    /// The container's class for a web application.
    pub context_class: String,
}

impl Container {
    /// `header` is the class path's, for messages.
    pub(super) fn choose<'a>(
        class_path: impl Iterator<Item = &'a Entry>,
        application: &Application,
        header: &Header,
        problems: &mut Problems,
    ) -> Option<Self> {
        let mut class_path = ClassPath::open(class_path);
        let release =
            problems.take(class_path.container(application).map_err(|problem| problem.at(&header.place)))?;
        let fatal = unable_to_start(&release, &mut class_path);
        for problem in fatal.into_iter().chain(left_unserved(&release, &mut class_path, application)) {
            problems.push(problem.at(&header.place));
        }
        let context = match release.product {
            Product::Tomcat => TOMCAT_CONTEXT,
            Product::Jetty => JETTY_CONTEXT,
        };
        let context_class = release.spell(context).replace('/', ".");
        Some(Self { product: release.product, api: release.api, context_class })
    }
}

/// A container starts every module that it finds, wanted or not.
fn unable_to_start(release: &Release, class_path: &mut ClassPath) -> Option<Problem> {
    let runs_initializers =
        release.product == Product::Tomcat || class_path.has_module(release, Module::Annotations);
    let mut started = vec![Module::Server, Module::Annotations, Module::Jsp];
    started.extend(runs_initializers.then_some(Module::WebSocket));
    started.retain(|&module| class_path.has_module(release, module));

    let missing: Vec<Jar> = started.into_iter().flat_map(|it| class_path.missing(release, it)).collect();
    let names = release::list(&missing, Jar::artifact);
    let problem = Problem::error(format!("{:?} cannot start without {names}", release.product));
    (!missing.is_empty()).then(|| problem.help(advice(&missing)))
}

fn left_unserved(release: &Release, class_path: &mut ClassPath, application: &Application) -> Vec<Problem> {
    let mut problems = Vec::new();
    for wish in application.wishes() {
        let mut modules = wish.modules.to_vec();
        // What a module that is there lacks has been an error.
        modules.retain(|&module| !class_path.has_module(release, module));
        let missing: Vec<Jar> = modules.into_iter().flat_map(|it| class_path.missing(release, it)).collect();
        if !missing.is_empty() {
            problems.push(Problem::warning(wish.otherwise).help(advice(&missing)));
        }
    }
    problems
}

fn advice(missing: &[Jar]) -> String {
    format!("add {} to the class path", release::list(missing, |jar| &jar.coordinates))
}
