//! Joins a feature to the runtime.

use super::Runtime;
use crate::plan::Plan;

pub(super) fn join(_plan: &Plan, _runtime: &mut Runtime) {}
