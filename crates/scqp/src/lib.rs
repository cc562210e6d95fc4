#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod error;
mod frontier;
mod linalg;
mod problem;
mod qp;
mod solver;
mod sparse;
mod stats;
#[cfg(test)]
mod tests;
mod tolerance;

pub use error::{EmptySet, Error};
pub use frontier::{Corner, Curve, Place};
pub use linalg::scatter;
pub use nalgebra;
pub use problem::{
    Builder, Cash, Costs, Function, Holdings, Limit, Moments, Objective, Problem, Row, Settings, Slope, Terms,
    WeightSet,
};
pub use qp::Round;
pub use solver::{Certificate, Conflict, Ending, Move, Multipliers, Solution, Step, StepRule, Trace, Walk};
pub use sparse::{Improvement, Search, Sparsity};
pub use stats::{MAX_ESTIMATES, Stat, Stats};
