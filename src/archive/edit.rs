//! Opens an archive of either format for a change.

use std::path::Path;

use crate::encode::Options;
use crate::error::{Problem, Result};
use crate::{jar, sh};

pub(crate) enum Editor {
    Jar(Box<jar::edit::Editor>),
    Shell(Box<sh::edit::Editor>),
}

pub(crate) fn open(path: &Path, drop_signature: bool) -> Result<Editor> {
    Ok(match sh::edit::Editor::open(path)? {
        Some(editor) => Editor::Shell(editor.into()),
        None => Editor::Jar(jar::edit::Editor::open(path, drop_signature)?.into()),
    })
}

impl Editor {
    pub(crate) fn is_encrypted(&self) -> bool {
        matches!(self, Self::Jar(editor) if editor.is_encrypted())
    }

    /// Whether removing an entry takes the password too.
    pub(crate) fn has_encrypted_blocks(&self) -> bool {
        matches!(self, Self::Jar(editor) if editor.has_encrypted_blocks())
    }

    /// Returns whether the file replaces an entry.
    pub(crate) fn add(&mut self, file: &Path, name: &str) -> Result<bool> {
        match self {
            Self::Jar(editor) => editor.add(file, name),
            Self::Shell(editor) => editor.add(file, name),
        }
    }

    /// Returns how many entries go.
    pub(crate) fn remove(&mut self, name: &str) -> Result<usize> {
        match self {
            Self::Jar(editor) => editor.remove(name),
            Self::Shell(editor) => editor.remove(name),
        }
    }

    /// Returns the warnings.
    pub(crate) fn commit(self, options: &Options) -> Result<Vec<Problem>> {
        match self {
            Self::Jar(editor) => editor.commit(options),
            Self::Shell(editor) => editor.commit(options),
        }
    }
}
