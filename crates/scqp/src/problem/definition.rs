//! A whole problem, and what can be read off it without a portfolio.

use super::benchmark::Benchmark;
use super::limit::Limit;
use super::moments::Moments;
use super::objective::{Extremes, Objective};
use super::polytope::Polytope;
use super::weight_set::WeightSet;
use crate::linalg::max_abs;
use crate::stats::{Stat, Stats};
use std::sync::Arc;

/// Minimise F(x(w), y(w)) over the weight set W, within limits on the means x and the variances y.
///
/// A clone shares the moments and the weight set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) estimates: Vec<Arc<Moments>>,
    /// For each estimate, the mean of each position.
    pub(crate) means: Arc<[Vec<f64>]>,
    pub(crate) objective: Objective,
    pub(crate) limits: Vec<Limit>,
    pub(super) set: Arc<WeightSet>,
    /// For each estimate, what its variance is measured from.
    pub(super) benchmarks: Vec<Option<Arc<Benchmark>>>,
    pub(crate) polytope: Arc<Polytope>,
    pub(crate) scale: Stats,
}

impl Problem {
    /// The same market and weight set, with another objective and other limits.
    pub(crate) fn with_goal(&self, objective: Objective, limits: Vec<Limit>) -> Self {
        Self { objective, limits, ..self.clone() }
    }

    /// N.
    pub fn assets(&self) -> usize {
        self.set.lower.len()
    }

    /// The estimates of the market.
    pub fn estimates(&self) -> &[Arc<Moments>] {
        &self.estimates
    }

    /// The weights that an estimate's variance is measured from, if it is a [tracking](super::Builder::tracking) one.
    pub fn benchmark(&self, estimate: usize) -> Option<&[f64]> {
        let benchmark = self.benchmarks.get(estimate)?.as_ref()?;
        Some(&benchmark.weights)
    }

    /// F.
    pub fn objective(&self) -> &Objective {
        &self.objective
    }

    /// The limits on means and variances.
    pub fn limits(&self) -> &[Limit] {
        &self.limits
    }

    /// W.
    pub fn weights(&self) -> &WeightSet {
        &self.set
    }

    /// The typical size of each statistic. Every tolerance is relative to it, so units do not matter.
    pub fn scale(&self) -> &Stats {
        &self.scale
    }

    /// Every mean and variance of the market.
    pub fn stats(&self) -> impl Iterator<Item = Stat> + Clone + use<> {
        Stat::all(self.estimates.len())
    }

    /// Whether F or a limit depends on a statistic.
    pub fn involves(&self, stat: Stat) -> bool {
        self.objective.uses(stat) || self.limits.iter().any(|limit| limit.stat == stat)
    }

    /// The first estimate that has the very same moments. It has no benchmark.
    pub(crate) fn first_with_same_moments(&self, estimate: usize) -> usize {
        (0..estimate).find(|&e| Arc::ptr_eq(&self.estimates[e], &self.estimates[estimate])).unwrap_or(estimate)
    }

    pub(super) fn has_exact_mean(&self) -> bool {
        self.limits.iter().any(|limit| limit.is_exact)
    }

    /// Whether the weights can grow without bound, as far as the bounds and the distance rows show.
    pub(crate) fn may_be_unbounded(&self) -> bool {
        self.polytope.max_gross_exposure().is_infinite()
    }

    /// The estimate that F and the limits all use, if there is one such and no mean is held exactly. Under Assumption 1
    /// every optimum is then on that estimate's frontier.
    pub(crate) fn sole_estimate(&self) -> Option<usize> {
        let mut involved = self.stats().filter(|&stat| self.involves(stat)).map(Stat::estimate);
        let first = involved.next()?;
        let is_sole = involved.all(|other| other == first);
        if is_sole && !self.has_exact_mean() { Some(first) } else { None }
    }

    /// With two rates for cash, the weights that give an exact return are not a convex set. Those that only lend are,
    /// and so are those that only borrow.
    pub(crate) fn is_nonconvex_in_cash(&self) -> bool {
        self.has_exact_mean() && self.set.cash.regimes().len() == 2
    }

    /// Whether every stationary point is known to be a global optimum.
    pub(crate) fn is_pseudoconvex(&self) -> bool {
        self.objective.is_pseudoconvex(|estimate| self.extremes(estimate))
    }

    /// They are exact for weights that are long only, with no other constraint.
    pub(crate) fn extremes(&self, estimate: usize) -> Extremes {
        let gross = self.polytope.max_gross_exposure();
        if gross.is_infinite() {
            return Extremes { lowest_mean: f64::NEG_INFINITY, highest_variance: f64::INFINITY };
        }
        let means = &self.means[estimate][..self.polytope.budgeted_positions()];
        let worst_mean = means.iter().copied().fold(f64::INFINITY, f64::min);
        let best_mean = means.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        // All long positions in the worst asset, and all short ones in the best.
        let short = (gross - self.polytope.budget) / 2.0;
        let lowest_mean = self.polytope.budget * worst_mean - short * (best_mean - worst_mean);
        let largest_cost = match &self.set.costs {
            // Selling everything, and then buying the largest portfolio.
            Some(costs) => costs.of(&vec![0.0; self.assets()]) + gross * max_abs(&costs.rates),
            None => 0.0,
        };
        let moments = &self.estimates[estimate];
        let largest_volatility = (0..moments.assets()).map(|i| moments.volatility(i)).fold(0.0, f64::max);
        let of_benchmark = self.gross_risk(estimate, std::iter::empty());
        Extremes {
            lowest_mean: lowest_mean - largest_cost,
            highest_variance: (gross * largest_volatility + of_benchmark).powi(2),
        }
    }
}
