//! From data and a scenario's estimates to moments.

pub mod benchmark;
pub mod estimated;
pub mod examples;
pub mod lookup;
pub mod memo;
pub mod models;
pub mod session;
mod source;
mod typed_figures;
