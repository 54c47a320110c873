//! The Maven plugin, in real `mvn` runs.
