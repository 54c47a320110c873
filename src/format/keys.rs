//! The settings that the builder reads back.

/// "Name: value" lines.
pub(crate) const INFO: &str = "--info";
pub(crate) const ENCRYPTION: &str = "encryption";
/// Entries that must not be removed.
pub(crate) const REQUIRED: &str = "required";
/// Present if added files keep their modes.
pub(crate) const SOURCE_MODES: &str = "source-modes";
