//! Web applications, on real containers and over HTTP on loopback.

mod checks;
mod deployable;
mod examples;
mod server;
mod serving;
mod site;
