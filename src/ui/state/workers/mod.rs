//! The clients of the workers that solve, and what those last said.

pub mod answers;
pub mod backtest_run;
mod connection;
pub mod engine;
pub mod resamples;
pub mod rivals;
mod watchdog;
