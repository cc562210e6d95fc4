//! From moments and a scenario's settings to the solver's problem.

pub mod formula;
mod objective;
pub mod problem;
pub mod weights;
