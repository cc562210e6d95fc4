//! The paper's mean-variance constraints.

use crate::stats::Stat;

/// A floor on a mean, an exact mean, or a cap on a variance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// What is limited.
    pub stat: Stat,
    /// The least that a mean may be, or the most that a variance may.
    pub bound: f64,
    /// Whether a mean must be exactly the bound.
    pub is_exact: bool,
}

impl Limit {
    /// A mean of at least `bound`, or a variance of at most `bound`.
    pub fn new(stat: Stat, bound: f64) -> Self {
        Self { stat, bound, is_exact: false }
    }

    /// A mean of exactly this, on the frontier's lower branch if need be.
    pub fn exact_mean(estimate: usize, mean: f64) -> Self {
        Self { stat: Stat::mean(estimate), bound: mean, is_exact: true }
    }
}
