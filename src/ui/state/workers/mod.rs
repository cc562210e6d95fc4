//! The clients of the workers that solve, and what those last said.

pub mod answers;
pub mod backtest_run;
pub mod bootstrap;
pub mod engine;
pub mod rivals;
