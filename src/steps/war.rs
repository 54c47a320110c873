//! Gives the program that serves a WAR its container and its settings.

use super::{Runtime, keys};
use crate::plan::Plan;
use crate::plan::war::{Layout, Product};

/// Of the resource that `Settings.java` reads.
const VERSION: &str = "1";

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(war) = &plan.war else { return };
    runtime.load_by_name(war.main_class());
    let driver = runtime.load_by_name(match war.container.product {
        Product::Tomcat => "war.Tomcat",
        Product::Jetty => "war.Jetty",
    });
    let mut fields = vec![VERSION, &driver, &war.container.context_class];
    match &war.layout {
        Layout::Nested => {
            fields.push(&war.name);
            runtime.set(keys::REQUIRED, [&war.name]);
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
