//! SCQP's verdicts, judged by Clarabel, an interior-point solver that shares none of its algorithm.
//!
//! Both sides' weights are measured by `Problem::stats_of`, `slope` and `violation`, which have tests of their own.

mod frontier;
mod judge;
mod ranges;
mod reference;
mod surveys;
