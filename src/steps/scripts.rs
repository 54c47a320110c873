//! Joins the resolver and the conditions to the runtime.

use super::{Runtime, Stage, classes, keys};
use crate::plan::Plan;
use crate::script::Host;

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(scripts) = &plan.scripts else { return };
    runtime.step(Stage::Resolve, classes::script::RESOLVE);
    runtime.resource("scripts", scripts.program.code.clone());
    for (operation, host) in &scripts.program.hosts {
        let class = runtime.load_by_name(match host {
            Host::Environment => classes::script::ENVIRONMENT,
            Host::Lookup => classes::script::LOOKUP,
            Host::Commands => classes::script::COMMANDS,
            Host::Listing => classes::script::LISTING,
            Host::Reading => classes::script::READING,
            Host::VersionOrder => classes::script::VERSION_ORDER,
        });
        runtime.settings.set_text(keys::script::HOST.member(operation), class);
    }
    if let Some(number) = scripts.resolver() {
        runtime.settings.set_number(keys::script::RESOLVER, number);
        runtime.info("Path resolver", "yes; --dry-run runs it, and shows where the files would go");
    }
}
