//! The outer loop's test of convergence.

use super::iterate::SurrogateOptimum;
use crate::problem::Problem;
use crate::tolerance;

/// A gap between the two λ that falls to this share of the least so far is progress.
const PROGRESS_SHARE: f64 = 0.9;
/// Iterations without progress that are put up with, once the gap is down to rounding.
const MAX_STALLED: usize = 4;

pub struct Convergence {
    least_gap: f64,
    stalled_iterations: usize,
}

impl Default for Convergence {
    fn default() -> Self {
        Self { least_gap: f64::INFINITY, stalled_iterations: 0 }
    }
}

impl Convergence {
    /// Whether the λ that gave ŵ is F's own λ at ŵ. Rounding can keep the two from ever agreeing; the loop then stops
    /// too, and the certificate judges what was reached.
    pub fn is_reached(&mut self, problem: &Problem, optimum: &SurrogateOptimum) -> bool {
        let Some(own) = optimum.own_lambda(problem) else { return false };
        let used = &optimum.lambda;
        let mut gap: f64 = 0.0;
        for stat in problem.stats() {
            let size = used[stat].max(own[stat]) + tolerance::FIXED_POINT_NOISE / problem.scale[stat];
            gap = gap.max((used[stat] - own[stat]).abs() / size);
        }
        let is_stalled = gap >= PROGRESS_SHARE * self.least_gap && gap <= tolerance::FIXED_POINT_NOISE;
        self.stalled_iterations = if is_stalled { self.stalled_iterations + 1 } else { 0 };
        self.least_gap = self.least_gap.min(gap);
        gap <= tolerance::FIXED_POINT || self.stalled_iterations > MAX_STALLED
    }
}
