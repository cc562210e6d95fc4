#![doc = include_str!("../README.md")]

mod fixed_mix;
mod ledger;
mod listing;
mod look_ahead;
mod notes;
mod rule;
mod run;
mod statistics;
#[cfg(test)]
mod tests;
mod windows;

pub use fixed_mix::FixedMix;
pub use ledger::{Ledger, Wealth};
pub use listing::Listing;
pub use look_ahead::{look_ahead_notes, without_look_ahead};
pub use rule::{Rule, Strategy};
pub use run::{Backtest, SEARCH_SECONDS};
pub use statistics::{SharpeRatio, Statistics};
pub use windows::RollingWindows;
