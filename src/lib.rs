//! Mean-variance portfolios by the SCQP algorithm of Xiu, Wang and Palomar.
//!
//! This library's public surface is [`run`], which is the `frontier` command. The solver itself is the `scqp` crate.
//! The modules here are the page; docs/architecture.md maps them and the other crates.

#[cfg(feature = "site")]
mod chart;
#[cfg(feature = "site")]
mod lessons;
#[cfg(feature = "site")]
mod ui;

#[cfg(any(feature = "command", not(target_arch = "wasm32")))]
pub use frontier_command::run;

/// For the page's own binary, and its fuzzer. It is not for other programs, and may change.
#[doc(hidden)]
#[cfg(feature = "site")]
pub mod site {
    pub use crate::chart::plane_as_svg;
    pub use crate::ui::start as page;
}
