//! Drives the real `jarx` binary, and real JVMs and shells on what it builds.
//! `scripts/test` installs what these tests need.
#![cfg(unix)]

mod harness;

mod build;
mod bundled;
mod heads;
mod init;
mod installer;
mod launch;
mod messages;
mod scripts;
mod sh;
mod text;
mod unpack;
mod war;
