//! The Windows heads, under wine.
