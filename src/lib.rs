//! Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
//!
//! The library's public surface is [`run`], which is the `frontier` command. docs/architecture.md maps the rest.

// Much of the crate is called only by the site's binaries. Their build sees every caller, and denies dead code.
#![cfg_attr(not(all(feature = "page", feature = "workers")), allow(dead_code, unused_imports))]

mod chart;
mod command;
mod estimate;
#[cfg(fuzzing)]
pub mod fuzzing;
mod import;
mod lessons;
mod linalg;
mod order;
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
    /// The page and its engine are one binary, which is a fifth smaller to download than two.
    #[cfg(feature = "page")]
    pub fn page() {
        if web_sys::window().is_some() { crate::ui::start() } else { crate::web::engine::start() }
    }

    #[cfg(feature = "workers")]
    pub use crate::web::{race::start as race, reader::start as reader};
}
