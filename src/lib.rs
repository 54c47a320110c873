//! Turns a JAR manifest into one file that unpacks, installs or launches itself.

mod charset;
mod script;
