//! From a posed problem to its answer, and what follows from that.

pub mod answer;
pub mod easings;
pub mod equivalents;
pub mod holdings_search;
pub mod ranges;
pub mod resampling;
mod risk_parity;
pub mod run_solver;
pub mod trades;
pub mod yardsticks;
