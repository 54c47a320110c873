//! Gives the program that serves a WAR its container and its settings.

use super::{Runtime, classes, keys, options};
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
    runtime.resource("web-help.txt", help().into_bytes());
    runtime.info("Serves", &format!("{} on {:?}", war.name, war.container.product));
}

/// What the server's `--help` says below its first line.
fn help() -> String {
    use options::war::{CERT, CONTEXT, HOST, HTTPS_PORT, KEY, MAX_HEADER_SIZE, PORT, TRUST_PROXY};

    let offered = [PORT, HOST, CONTEXT, HTTPS_PORT, CERT, KEY, TRUST_PROXY, MAX_HEADER_SIZE, options::HELP];
    let mut rows: Vec<(String, &str)> =
        offered.iter().map(|option| (option.synopsis(), &*option.help)).collect();
    rows.push(("jarx-help".to_owned(), "show the options of the archive itself"));
    let width = rows.iter().map(|(synopsis, _)| synopsis.len()).max().unwrap_or(0);
    let rows: String =
        rows.iter().map(|(synopsis, help)| format!("  --{synopsis:width$}  {help}\n")).collect();
    format!(
        "\nServes this web application, until it is told to stop.\n\nOptions:\n{rows}\n\
         -Dport=, -Dhost= and -Dcontext= before -jar stand for the first three.\n"
    )
}
