//! Joins the resolver and the conditions to the runtime.

use super::{Runtime, Stage, classes, keys};
use crate::plan::Plan;

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(scripts) = &plan.scripts else { return };
    runtime.step(Stage::Resolve, classes::script::RESOLVE);
    runtime.resource("scripts", scripts.program.clone());
    if let Some(number) = scripts.resolver() {
        runtime.settings.set_number(keys::script::RESOLVER, number);
        runtime.info("Path resolver", "yes; --dry-run runs it, and shows where the files would go");
    }
}
