//! The backtest as the page shows it.

mod csv;
mod job;
mod own_mixes;
mod rebalancing;
mod report;

pub use csv::to_csv;
pub use job::BacktestJob;
pub use rebalancing::Rebalancing;
pub use report::{BacktestReport, Performance, RebalancingDate, WeightBand};
