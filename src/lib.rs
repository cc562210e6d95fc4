//! Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
//!
//! The library's public surface is [`run`], which is the `frontier` command. docs/architecture.md maps the rest.

// Much of the crate is called only by the site's binaries. Their build sees every caller, and denies dead code.
#![cfg_attr(not(all(feature = "page", feature = "workers")), allow(dead_code, unused_imports))]

mod chart;
mod command;
mod estimate;
mod import;
mod lessons;
mod linalg;
mod packed;
mod problem;
mod rivals;
mod scenario;
mod service;
mod solver;
mod text;
#[cfg(feature = "page")]
mod ui;
#[cfg(any(feature = "page", feature = "workers"))]
mod web;

pub use command::run;

/// The entry points of the site's own binaries. They are not for other programs, and may change.
#[doc(hidden)]
#[cfg(any(feature = "page", feature = "workers"))]
pub mod site {
    #[cfg(feature = "page")]
    pub use crate::ui::start as page;
    #[cfg(feature = "workers")]
    pub use crate::web::{engine::start as engine, race::start as race, reader::start as reader};
}
