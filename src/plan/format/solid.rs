//! What a solid archive can be asked for.

/// How the blocks of a solid archive are compressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Deflate,
    Xz,
}
