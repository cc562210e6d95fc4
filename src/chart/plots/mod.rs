//! The charts other than the risk-return plane.

pub mod asset_states;
pub mod backtest;
mod band;
pub mod bars;
pub mod composition;
mod dots;
pub mod gaps;
pub mod heat_map;
pub mod holdings_study;
pub mod lines;
pub mod race;
pub mod security_line;
#[cfg(test)]
mod tests;
pub mod wealth_fan;
