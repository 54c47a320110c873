//! Solid archives, xz and repacked JARs.
