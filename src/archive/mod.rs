//! The archive as a file: writing it, reading it, and changing it.

pub(crate) mod edit;
pub(crate) mod index;
pub(crate) mod jar;
pub(crate) mod output;
pub(crate) mod pathing;
mod payload;
pub(crate) mod read;
pub(crate) mod write;
pub(crate) mod zip_writer;

pub(crate) const MANIFEST: &str = "META-INF/MANIFEST.MF";
/// Holds the runtime, the index and other files of jarx's own.
pub(crate) const OWN_DIRECTORY: &str = "META-INF/jarx/";
pub(crate) const INDEX: &str = "META-INF/jarx/index";
/// Goes before the name of an entry that is stored aside.
pub(crate) const ASIDE: &str = "META-INF/jarx/files/";
