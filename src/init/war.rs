//! Drafts a manifest for a file.

use std::path::Path;

use super::Draft;
use crate::error::{Problem, Result};

pub(super) fn draft(path: &Path) -> Result<Draft> {
    Err(Problem::error(format!("{} is not a directory", path.display())).into())
}
