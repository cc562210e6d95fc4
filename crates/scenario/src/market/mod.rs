//! From data and a scenario's estimates to moments.

pub mod benchmark;
mod examples;
pub mod histories;
pub mod index_model;
pub mod lookup;
pub mod memo;
mod model_warnings;
pub mod models;
pub mod moments;
pub mod opening;
pub mod resampled;
pub mod session;
mod shipped_histories;
pub mod simulation;
mod source;
mod typed_figures;
mod whole_warnings;
