//! What is stored: the index, ZIP records, and the listing that both formats give.

pub(crate) mod blocks;
pub(crate) mod directory;
pub(crate) mod index;
pub(crate) mod info;
pub(crate) mod keys;
pub(crate) mod listing;
pub(crate) mod zip_writer;

/// In a 32-bit field of a ZIP, this says that the value is in a ZIP64 field.
const ZIP64_MARK: u64 = 0xffff_ffff;

/// Holds the runtime, the index and other files of jarx's own.
pub(crate) const OWN_DIRECTORY: &str = "META-INF/jarx/";
pub(crate) const INDEX: &str = "META-INF/jarx/index";
/// Goes before the name of an entry that is stored aside.
pub(crate) const ASIDE: &str = "META-INF/jarx/files/";
/// What `jarx add` and `jarx remove` check a change against.
pub(crate) const RECIPE: &str = "META-INF/jarx/recipe";
