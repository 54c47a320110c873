//! Writes a JAR that holds nothing but a class path.
