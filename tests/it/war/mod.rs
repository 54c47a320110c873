//! Web applications, on real containers and over HTTP on loopback.

mod checks;
mod deployable;
mod examples;
mod https;
mod production;
pub mod server;
mod serving;
mod site;
