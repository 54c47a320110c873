//! Compiles Rhai scripts for the evaluator in the Java runtime.
