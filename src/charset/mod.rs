//! Charsets under their Java names, with the results of Java's coders.
