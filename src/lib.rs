//! Turns a JAR manifest into one file that unpacks, installs or launches itself wherever Java runs.
//!
//! [`Builder`] makes such a file, from a manifest or from files, bytes and readers. [`Archive`]
//! lists and reads one without running it. The attributes are those of the
//! manifest reference, `docs/reference/manifest.md`.
//!
//! ```
//! use jarx::{Archive, Builder, Item};
//!
//! # let directory = tempfile::tempdir()?;
//! # let path = directory.path().join("hello.jar");
//! Builder::new().item(Item::bytes("hello.txt", "Hello")).build(&path)?;
//!
//! let mut content = Vec::new();
//! Archive::open(&path)?.copy("hello.txt", &mut content)?;
//! assert_eq!(content, b"Hello");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod archive;
mod builder;
mod charset;
/// The `jarx` command itself. Not part of the library's interface.
#[doc(hidden)]
pub mod cli;
mod encode;
mod error;
mod format;
mod head;
mod incremental;
mod init;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod invariants;
mod jar;
mod manifest;
mod output;
mod plan;
mod script;
mod sh;
mod source;
mod steps;
mod text_file;
mod xml;

pub use archive::read::Archive;
pub use builder::{Builder, Item, Summary};
pub use error::{Error, Problem, Result};
pub use format::listing::{Entry, EntryKind};
