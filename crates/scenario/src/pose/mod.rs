//! From moments and a scenario's settings to the solver's problem.

pub mod formula;
mod limits;
mod objective;
pub mod problem;
pub mod rows;
mod tracking;
pub mod weights;
