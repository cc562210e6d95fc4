//! The clients of the workers that solve, and what those last said.

pub mod answers;
pub mod backtest_run;
pub mod bootstrap;
mod connection;
pub mod engine;
pub mod rivals;
mod watchdog;
