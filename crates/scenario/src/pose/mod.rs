//! From moments and a scenario's settings to the solver's problem.

mod by_outcome;
pub mod formula;
pub mod goal;
mod limits;
mod objective;
pub mod problem;
pub mod rows;
mod tracking;
pub mod weights;
