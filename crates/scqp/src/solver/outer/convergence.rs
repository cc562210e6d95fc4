//! The outer loop's test of convergence.

use super::iterate::SurrogateOptimum;
use crate::problem::Problem;
use crate::stats::Stat;
use crate::tolerance;

/// A disagreement that falls to this share of the least so far is progress.
const PROGRESS: f64 = 0.9;
/// Iterations without progress that are put up with, once the disagreement is down to rounding.
const MAX_IDLE: usize = 4;

pub struct Convergence {
    least_gap: f64,
    idle: usize,
}

impl Default for Convergence {
    fn default() -> Self {
        Self { least_gap: f64::INFINITY, idle: 0 }
    }
}

impl Convergence {
    /// Whether the λ that gave ŵ is F's own λ at ŵ. Rounding can keep the two from ever agreeing; the loop then stops
    /// too, and the certificate judges what was reached.
    pub fn is_reached(&mut self, problem: &Problem, target: &SurrogateOptimum) -> bool {
        let Some(wanted) = target.wanted(problem) else { return false };
        let used = &target.lambda;
        let size = |stat: Stat| used[stat].max(wanted[stat]) + tolerance::FIXED_POINT_NOISE / problem.scale[stat];
        let gap = problem.stats().map(|stat| (used[stat] - wanted[stat]).abs() / size(stat)).fold(0.0, f64::max);
        let is_stuck = gap >= PROGRESS * self.least_gap && gap <= tolerance::FIXED_POINT_NOISE;
        self.idle = if is_stuck { self.idle + 1 } else { 0 };
        self.least_gap = self.least_gap.min(gap);
        gap <= tolerance::FIXED_POINT || self.idle > MAX_IDLE
    }
}
