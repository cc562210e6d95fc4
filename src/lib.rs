//! Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
//!
//! This library's public surface is [`run`], which is the `frontier` command. The solver itself is the `scqp` crate.
//! docs/architecture.md maps the rest.

mod backtest;
#[cfg(feature = "site")]
mod chart;
mod command;
mod estimate;
#[cfg(all(fuzzing, feature = "site"))]
pub mod fuzzing;
mod import;
#[cfg(feature = "site")]
mod lessons;
mod median;
mod rivals;
mod scenario;
#[cfg(feature = "site")]
mod service;
mod text;
#[cfg(feature = "site")]
mod ui;
#[cfg(feature = "site")]
mod web;

pub use command::run;

/// The entry points of the site's own binaries. They are not for other programs, and may change.
#[doc(hidden)]
#[cfg(feature = "site")]
pub mod site {
    pub use crate::ui::start as page;
    pub use crate::web::{engine::start as engine, race::start as race, reader::start as reader};
}
