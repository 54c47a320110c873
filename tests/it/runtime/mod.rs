//! The compiled Java runtime: its size, and its contract with the builder.
