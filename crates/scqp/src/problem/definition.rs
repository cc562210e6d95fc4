//! A whole problem, and judging any portfolio by it.

use super::benchmark::Benchmark;
use super::holdings::nonzero;
use super::limit::Limit;
use super::moments::{Moments, zero_if_rounding};
use super::objective::{Objective, Slope};
use super::polytope::Polytope;
use super::weight_set::WeightSet;
use crate::linalg::{axpy, dot};
use crate::stats::{Stat, Stats};
use crate::tolerance;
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
    /// The same market and weight set, with another question.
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
        Some(&self.benchmarks.get(estimate)?.as_ref()?.weights)
    }

    /// The first estimate that has the very same moments, and no benchmark.
    pub(crate) fn first_with_same_moments(&self, estimate: usize) -> usize {
        (0..estimate).find(|&e| Arc::ptr_eq(&self.estimates[e], &self.estimates[estimate])).unwrap_or(estimate)
    }

    /// Turns Σw into an estimate's exposure, Σ(w − b).
    pub(crate) fn subtract_benchmark(&self, estimate: usize, exposure: &mut [f64]) {
        self.benchmarks[estimate].iter().for_each(|benchmark| axpy(exposure, -1.0, &benchmark.exposure));
    }

    /// (`weights` − b)·`exposure`: a covariance under one estimate.
    pub(crate) fn covariance(&self, estimate: usize, weights: &[f64], exposure: &[f64]) -> f64 {
        match self.benchmark(estimate) {
            None => dot(weights, exposure),
            Some(benchmark) => weights.iter().zip(benchmark).zip(exposure).map(|((w, b), entry)| (w - b) * entry).sum(),
        }
    }

    /// The size of the terms that cancel in an estimate's volatility.
    pub(crate) fn gross_risk(&self, estimate: usize, held: impl Iterator<Item = (usize, f64)>) -> f64 {
        self.estimates[estimate].gross_risk(held) + self.benchmarks[estimate].as_ref().map_or(0.0, |b| b.gross_risk)
    }

    /// An estimate's variance, from positions and their exposure.
    pub(crate) fn variance(&self, estimate: usize, positions: &[f64], exposure: &[f64]) -> f64 {
        zero_if_rounding(self.covariance(estimate, positions, exposure), self.gross_risk(estimate, nonzero(positions)))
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

    /// A portfolio's means and variances. Where W allows cash, what the weights leave of the budget earns its rate.
    /// The means are net of any costs.
    pub fn stats_of(&self, weights: &[f64]) -> Stats {
        let (mut stats, positions) = (Stats::default(), self.polytope.positions(weights));
        for (e, moments) in self.estimates.iter().enumerate() {
            stats[Stat::mean(e)] = dot(&self.means[e], &positions);
            let mut active = weights.to_vec();
            axpy(&mut active, -1.0, self.benchmark(e).unwrap_or_default());
            stats[Stat::variance(e)] = moments.of_portfolio(&active).1;
        }
        stats
    }

    /// Whether `stat` is a variance that is zero for all purposes.
    pub fn is_riskless(&self, stat: Stat, at: &Stats) -> bool {
        stat.is_variance() && at[stat] <= tolerance::RISKLESS * self.scale[stat]
    }

    /// F and λ. Next to zero variance F is continued along its tangent, because √y has no gradient at 0.
    pub fn slope(&self, at: &Stats) -> Slope {
        let mut lifted = *at;
        for stat in self.stats().filter(|&stat| self.is_riskless(stat, at)) {
            lifted[stat] = tolerance::RISKLESS * self.scale[stat];
        }
        let mut slope = self.objective.slope(&lifted);
        slope.value += self.stats().map(|stat| slope.lambda[stat] * (at[stat] - lifted[stat])).sum::<f64>();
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
        self.limits
            .iter()
            .map(|&limit| self.excess(limit, at))
            .fold(self.polytope.violation(&self.polytope.positions(weights)), f64::max)
    }

    /// λ scaled so that the surrogate is of size 1. Only its direction matters.
    pub(crate) fn normalised(&self, lambda: &Stats) -> Stats {
        let size = lambda.dot(&self.scale);
        lambda.map(|weight| if size > 0.0 { weight / size } else { 0.0 })
    }

    /// Whether risk or return at a point is beyond some multiple of what W leads one to expect. Never if W is bounded.
    pub(crate) fn exceeds_typical_size(&self, multiple: f64, at: &Stats) -> bool {
        let relative = |stat: Stat| (at[stat] / self.scale[stat]).abs();
        let size = self.stats().map(|stat| if stat.is_variance() { relative(stat).sqrt() } else { relative(stat) });
        let size = size.fold(0.0, f64::max);
        size > multiple && size > multiple * self.polytope.size() && self.polytope.max_gross_exposure().is_infinite()
    }

    /// The estimate that F and the limits all use, if there is one such and no mean is held exactly. Under Assumption 1
    /// every optimum is then on that estimate's frontier.
    pub(crate) fn sole_estimate(&self) -> Option<usize> {
        let mut involved = self.stats().filter(|&stat| self.involves(stat)).map(Stat::estimate);
        let first = involved.next()?;
        (involved.all(|other| other == first) && !self.limits.iter().any(|limit| limit.is_exact)).then_some(first)
    }

    /// With two rates for cash, the weights that give an exact return are not a convex set. Each side's are.
    pub(crate) fn is_nonconvex_in_cash(&self) -> bool {
        self.limits.iter().any(|limit| limit.is_exact) && self.set.cash.regimes().len() == 2
    }

    /// Whether every stationary point is known to be a global optimum.
    pub(crate) fn is_pseudoconvex(&self) -> bool {
        self.objective.is_pseudoconvex(|e| {
            let moments = &self.estimates[e];
            let gross = self.polytope.max_gross_exposure();
            let volatility = (0..moments.assets()).map(|i| moments.volatility(i)).fold(0.0, f64::max);
            let most_cost = self
                .set
                .costs
                .as_ref()
                .map_or(0.0, |costs| costs.of(&vec![0.0; self.assets()]) + gross * self.scale[Stat::mean(e)]);
            (-gross * self.scale[Stat::mean(e)] - most_cost, (gross * volatility).powi(2))
        })
    }
}
