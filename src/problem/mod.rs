//! The paper's problem P: minimise F(x(w), y(w)) over the weight set W, within limits on means and variances.

mod formula;
mod objective;
mod stats;
mod weight_set;

pub use formula::Formula;
pub use objective::{Objective, Slope};
pub use stats::{MAX_ESTIMATES, Stat, Stats};
pub use weight_set::{Row, Terms, WeightSet};

use crate::estimate::Moments;
use crate::linalg::max_abs;
use std::rc::Rc;

/// A floor on a mean or a cap on a variance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub stat: Stat,
    pub bound: f64,
}

/// Variances below this share of a typical asset's count as zero.
const RISKLESS: f64 = 1e-12;

#[derive(Clone)]
pub struct Problem {
    pub estimates: Vec<Rc<Moments>>,
    pub objective: Objective,
    pub limits: Vec<Limit>,
    pub set: Rc<WeightSet>,
    /// The typical size of each statistic. Every tolerance is relative to it, so units do not matter.
    pub scale: Stats,
}

impl Problem {
    pub fn new(estimates: Vec<Rc<Moments>>, objective: Objective, limits: Vec<Limit>, set: Rc<WeightSet>) -> Self {
        let mut scale = Stats::default();
        let or_one = |size: f64| if size > 0.0 { size } else { 1.0 };
        for (e, moments) in estimates.iter().enumerate() {
            let volatility = (0..moments.len()).map(|i| moments.volatility(i)).sum::<f64>() / moments.len() as f64;
            scale[Stat::mean(e)] = or_one(max_abs(moments.mean.as_slice()));
            scale[Stat::variance(e)] = or_one(volatility * volatility);
        }
        Self { estimates, objective, limits, set, scale }
    }

    /// The same market and weight set, with another question.
    pub fn asking(&self, objective: Objective, limits: Vec<Limit>) -> Self {
        Self { estimates: self.estimates.clone(), objective, limits, set: self.set.clone(), scale: self.scale }
    }

    pub fn assets(&self) -> usize {
        self.set.lower.len()
    }

    /// Every mean and variance of the market.
    pub fn stats(&self) -> impl Iterator<Item = Stat> + use<> {
        Stat::all(self.estimates.len())
    }

    pub fn involves(&self, stat: Stat) -> bool {
        self.objective.uses(stat) || self.limits.iter().any(|limit| limit.stat == stat)
    }

    pub fn stats_of(&self, weights: &[f64]) -> Stats {
        let mut stats = Stats::default();
        for (e, moments) in self.estimates.iter().enumerate() {
            (stats[Stat::mean(e)], stats[Stat::variance(e)]) = moments.of_portfolio(weights);
        }
        stats
    }

    /// Whether `stat` is a variance that is zero for all purposes.
    pub fn is_riskless(&self, stat: Stat, at: &Stats) -> bool {
        stat.is_variance() && at[stat] <= RISKLESS * self.scale[stat]
    }

    /// F and λ. Next to zero variance F is continued along its tangent, because √y has no gradient at 0.
    pub fn slope(&self, at: &Stats) -> Slope {
        let mut lifted = *at;
        for stat in self.stats().filter(|&stat| self.is_riskless(stat, at)) {
            lifted[stat] = RISKLESS * self.scale[stat];
        }
        let mut slope = self.objective.slope(&lifted);
        slope.value += self.stats().map(|stat| slope.lambda[stat] * (at[stat] - lifted[stat])).sum::<f64>();
        slope
    }

    /// The size that a limit's violation is measured against.
    pub fn limit_scale(&self, limit: Limit) -> f64 {
        let typical = self.scale[limit.stat];
        if limit.stat.is_variance() { limit.bound.max(1e-4 * typical) } else { typical }
    }

    /// The paper's g(w) for one limit, scaled: positive when the limit is broken.
    pub fn excess(&self, limit: Limit, at: &Stats) -> f64 {
        limit.stat.sign() * (at[limit.stat] - limit.bound) / self.limit_scale(limit)
    }

    /// The worst breach of any constraint by weights with these statistics.
    pub fn violation(&self, weights: &[f64], at: &Stats) -> f64 {
        self.limits.iter().map(|&limit| self.excess(limit, at)).fold(self.set.violation(weights), f64::max)
    }

    /// Whether every stationary point is known to be a global optimum.
    pub fn has_one_optimum(&self) -> bool {
        self.objective.is_pseudoconvex(|e| {
            let moments = &self.estimates[e];
            let gross = self.set.largest_gross();
            let volatility = (0..moments.len()).map(|i| moments.volatility(i)).fold(0.0, f64::max);
            (-gross * self.scale[Stat::mean(e)], (gross * volatility).powi(2))
        })
    }
}
