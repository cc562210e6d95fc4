//! A portfolio's statistics, its F, and its breaches of a problem's constraints.
//!
//! `sigma_w` is Σ(w − b) throughout: each asset's covariance with the portfolio, less the estimate's benchmark if any.

use super::definition::Problem;
use super::holdings::nonzero;
use super::limit::Limit;
use super::moments::zero_if_rounding;
use super::objective::Slope;
use crate::linalg::{axpy, dot};
use crate::stats::{Stat, Stats};
use crate::tolerance;

impl Problem {
    /// Turns Σw into an estimate's Σ(w − b).
    pub(crate) fn subtract_benchmark(&self, estimate: usize, sigma_w: &mut [f64]) {
        if let Some(benchmark) = &self.benchmarks[estimate] {
            axpy(sigma_w, -1.0, &benchmark.sigma_b);
        }
    }

    /// (`weights` − b)·`sigma_w`: the covariance of two portfolios under one estimate.
    pub(crate) fn covariance(&self, estimate: usize, weights: &[f64], sigma_w: &[f64]) -> f64 {
        let Some(benchmark) = self.benchmark(estimate) else { return dot(weights, sigma_w) };
        let active_weights = weights.iter().zip(benchmark).map(|(w, b)| w - b);
        active_weights.zip(sigma_w).map(|(active, entry)| active * entry).sum()
    }

    /// The size of the terms that cancel in an estimate's volatility.
    pub(crate) fn gross_risk(&self, estimate: usize, held: impl Iterator<Item = (usize, f64)>) -> f64 {
        let of_benchmark = self.benchmarks[estimate].as_ref().map_or(0.0, |benchmark| benchmark.gross_risk);
        self.estimates[estimate].gross_risk(held) + of_benchmark
    }

    /// An estimate's variance, from positions and their `sigma_w`.
    pub(crate) fn variance(&self, estimate: usize, positions: &[f64], sigma_w: &[f64]) -> f64 {
        self.variance_of_held(estimate, positions, nonzero(positions), sigma_w)
    }

    /// The same, given the positions that are not 0.
    pub(crate) fn variance_of_held(
        &self,
        estimate: usize,
        positions: &[f64],
        held: impl Iterator<Item = (usize, f64)>,
        sigma_w: &[f64],
    ) -> f64 {
        zero_if_rounding(self.covariance(estimate, positions, sigma_w), self.gross_risk(estimate, held))
    }

    /// A portfolio's means and variances. Where W allows cash, what the weights leave of the budget earns its rate.
    /// The means are net of any costs.
    pub fn stats_of(&self, weights: &[f64]) -> Stats {
        let positions = self.polytope.positions(weights);
        let mut stats = Stats::default();
        for (e, moments) in self.estimates.iter().enumerate() {
            let mut active_weights = weights.to_vec();
            if let Some(benchmark) = self.benchmark(e) {
                axpy(&mut active_weights, -1.0, benchmark);
            }
            let (_, variance) = moments.of_portfolio(&active_weights);
            stats[Stat::mean(e)] = dot(&self.means[e], &positions);
            stats[Stat::variance(e)] = variance;
        }
        stats
    }

    /// Whether `stat` is a variance that is zero for all purposes.
    pub fn is_riskless(&self, stat: Stat, at: &Stats) -> bool {
        stat.is_variance() && at[stat] <= tolerance::RISKLESS * self.scale[stat]
    }

    /// F and λ. Next to zero variance F is continued along its tangent, because √y has no gradient at 0.
    pub fn slope(&self, at: &Stats) -> Slope {
        let mut tangent_point = *at;
        for stat in self.stats() {
            if self.is_riskless(stat, at) {
                tangent_point[stat] = tolerance::RISKLESS * self.scale[stat];
            }
        }
        let mut slope = self.objective.slope(&tangent_point);
        let along_tangent: f64 = self.stats().map(|stat| slope.lambda[stat] * (at[stat] - tangent_point[stat])).sum();
        slope.value += along_tangent;
        slope
    }

    /// The size that a limit's breach is measured against.
    pub fn limit_scale(&self, limit: Limit) -> f64 {
        let typical = self.scale[limit.stat];
        if limit.stat.is_variance() { limit.bound.max(tolerance::SMALL_VARIANCE * typical) } else { typical }
    }

    /// The paper's g(w) for one limit, over its [scale](Self::limit_scale): positive when the limit is broken.
    pub fn excess(&self, limit: Limit, at: &Stats) -> f64 {
        let excess = limit.stat.sign() * (at[limit.stat] - limit.bound) / self.limit_scale(limit);
        if limit.is_exact { excess.abs() } else { excess }
    }

    /// How far rounding in wᵀΣw can move a limit's [`excess`](Self::excess), where large positions cancel.
    pub(crate) fn excess_rounding(&self, limit: Limit, held: impl Iterator<Item = (usize, f64)>) -> f64 {
        let gross = if limit.stat.is_variance() { self.gross_risk(limit.stat.estimate(), held) } else { 0.0 };
        tolerance::CANCELLATION_NOISE * gross * gross / self.limit_scale(limit)
    }

    /// The worst breach of any constraint by weights that have these statistics.
    pub fn violation(&self, weights: &[f64], at: &Stats) -> f64 {
        let mut worst = self.polytope.violation(&self.polytope.positions(weights));
        for &limit in &self.limits {
            worst = worst.max(self.excess(limit, at));
        }
        worst
    }

    /// λ scaled so that the surrogate is of size 1. Only its direction matters.
    pub(crate) fn normalised(&self, lambda: &Stats) -> Stats {
        let size = lambda.dot(&self.scale);
        lambda.map(|weight| if size > 0.0 { weight / size } else { 0.0 })
    }

    /// Whether risk or return at a point is beyond some multiple of what W leads one to expect. Never if W is bounded.
    pub(crate) fn exceeds_typical_size(&self, multiple: f64, at: &Stats) -> bool {
        let mut size: f64 = 0.0;
        for stat in self.stats() {
            let relative = (at[stat] / self.scale[stat]).abs();
            size = size.max(if stat.is_variance() { relative.sqrt() } else { relative });
        }
        // The first test follows from the second, and spares its pass over the bounds.
        size > multiple && size > multiple * self.polytope.typical_size() && self.may_be_unbounded()
    }
}
