//! Gives the program that serves a WAR its container and its settings.

use super::{Runtime, classes, keys};
use crate::plan::Plan;
use crate::plan::war::{Layout, Product};

/// Of the resource that `Settings.java` reads.
const VERSION: &str = "1";

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(war) = &plan.war else { return };
    runtime.load_by_name(classes::war::SERVE);
    let driver = runtime.load_by_name(match war.container.product {
        Product::Tomcat => classes::war::TOMCAT,
        Product::Jetty => classes::war::JETTY,
    });
    let mut fields = vec![VERSION, &driver, &war.container.context_class];
    match &war.layout {
        Layout::Nested => {
            fields.push(&war.name);
            runtime.settings.extend(keys::REQUIRED, [&war.name]);
        }
        Layout::AtRoot { members, attributes } => {
            fields.push("");
            fields.extend(members.iter().map(String::as_str));
            for (name, value) in attributes {
                let mut taken = runtime.manifest.iter().chain(&plan.shipped.main);
                if !taken.any(|(other, _)| other.eq_ignore_ascii_case(name)) {
                    runtime.manifest.push((name.clone(), value.clone()));
                }
            }
        }
    }
    runtime.resource("web-application", fields.join("\0").into_bytes());
    runtime.info("Serves", &format!("{} on {:?}", war.name, war.container.product));
}
