//! Opens an archive for a change.

use std::fs::File;
use std::path::Path;

use crate::error::{IoContext, Problem, Result};
use crate::jar::edit::Editor;
use crate::sh;

pub(crate) fn open(path: &Path, drop_signature: bool) -> Result<Editor> {
    if sh::open(path, &mut File::open(path).cannot("read", path)?)?.is_some() {
        let message = format!("{} is a shell script, whose payload is compressed as a whole", path.display());
        return Err(Problem::error(message).help("build it again").into());
    }
    Editor::open(path, drop_signature)
}
