//! The best portfolio so far, and those that it replaced.

use super::relaxation::Relaxed;
use super::sparsity::{Choice, SparseProblem};
use crate::problem::Holdings;
use crate::stats::Stats;
use crate::tolerance;

/// A portfolio that was the best when it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Improvement {
    /// What it holds.
    pub holdings: Holdings,
    /// Its means and variances.
    pub stats: Stats,
    /// F.
    pub value: f64,
    /// How many branches had been searched.
    pub branches: usize,
}

#[derive(Default)]
pub struct Incumbent {
    /// The last is the best.
    pub improvements: Vec<Improvement>,
    /// The best one's assets and sides.
    pub support: Vec<Choice>,
}

impl Incumbent {
    /// Its F, if there is one.
    pub fn value(&self) -> Option<f64> {
        self.improvements.last().map(|best| best.value)
    }

    /// An F that is this high does not beat it by more than rounding.
    pub fn cutoff(&self) -> f64 {
        self.value().map_or(f64::INFINITY, just_below)
    }

    pub fn replace(&mut self, sparse: &SparseProblem, better: &Relaxed, branches: usize) {
        let stats = better.stats();
        let value = sparse.problem.slope(&stats).value;
        self.support = sparse.sparsity.support(&better.weights()[..sparse.problem.assets()]);
        self.improvements.push(Improvement { holdings: better.holdings(), stats, value, branches });
    }
}

/// Lower by as much as rounding may have moved it.
pub fn just_below(value: f64) -> f64 {
    value * (1.0 - tolerance::CERTIFICATE.copysign(value))
}

/// Higher by as much.
pub fn just_above(value: f64) -> f64 {
    -just_below(-value)
}
