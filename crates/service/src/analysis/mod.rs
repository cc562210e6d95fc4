//! What the views ask for beside the answer: estimation error, the backtest, and the study of a limit on holdings.

pub mod backtest;
pub mod bootstrap;
pub mod holdings_study;
pub mod holdout;
mod holdout_notes;
pub mod limited_optima;
pub mod paired_returns;
pub mod ranges;
pub mod simulation;
