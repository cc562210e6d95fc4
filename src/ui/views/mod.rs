//! The views under the chart, and the race.

mod asset_list;
mod backtest;
mod betas;
mod compare;
mod composition;
mod data;
mod error;
mod job;
mod race;
mod risk;
mod scaling;
mod solver;
mod tabs;
mod trades;
mod working;

pub use race::Race;
pub use solver::Pseudocode;
pub use tabs::Tabs;
