//! `jarx pack` and its options.
