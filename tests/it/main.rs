//! Drives the real `jarx` binary, and real JVMs and shells on what it builds.
//! `scripts/test` installs what these tests need.
#![cfg(unix)]

mod harness;

mod bundled;
mod heads;
mod installer;
mod launch;
mod scripts;
mod sh;
mod unpack;
mod war;
