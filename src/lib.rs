//! Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
//!
//! The library's public surface is [`run`], which is the `frontier` command. docs/architecture.md maps the rest.

// Much of the crate is called only by the site's binaries. Their build sees every caller, and denies dead code.
#![cfg_attr(not(all(feature = "page", feature = "workers")), allow(dead_code, unused_imports))]

mod command;
mod estimate;
mod import;
mod linalg;
mod packed;
mod problem;
mod rivals;
mod scenario;
mod solver;
mod text;

pub use command::run;
