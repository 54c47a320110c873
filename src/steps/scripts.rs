//! Joins the resolver and the conditions to the runtime.

use super::{Runtime, Stage};
use crate::plan::Plan;

pub(super) fn join(plan: &Plan, runtime: &mut Runtime) {
    let Some(scripts) = &plan.scripts else { return };
    runtime.step(Stage::Resolve, "script.Resolve");
    runtime.resource("scripts", scripts.program.clone());
    if let Some(number) = scripts.resolver() {
        runtime.set("resolver", [number.to_string()]);
        runtime.info("Path resolver", "yes; --dry-run runs it, and shows where the files would go");
    }
}
