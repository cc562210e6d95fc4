//! A whole problem: building it, and judging any portfolio by it.

use super::cash::Cash;
use super::limit::Limit;
use super::moments::Moments;
use super::objective::{Objective, Slope};
use super::polytope::Polytope;
use super::weight_set::WeightSet;
use crate::error::Error;
use crate::linalg::{dot, max_abs};
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;
use std::sync::Arc;

/// Collects the parts of a [`Problem`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    estimates: Vec<Arc<Moments>>,
    objective: Objective,
    limits: Vec<Limit>,
    set: Option<Arc<WeightSet>>,
}

impl Builder {
    /// Adds further estimates of the same assets.
    pub fn estimates(mut self, estimates: impl IntoIterator<Item = impl Into<Arc<Moments>>>) -> Self {
        self.estimates.extend(estimates.into_iter().map(Into::into));
        self
    }

    /// Sets F. The default is the variance under the first estimate.
    pub fn objective(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    /// Sets W. The default is long only.
    pub fn weights(self, set: impl Into<Arc<WeightSet>>) -> Self {
        Self { set: Some(set.into()), ..self }
    }

    /// Sets the limits on means and variances. The default is none.
    pub fn limits(self, limits: impl IntoIterator<Item = Limit>) -> Self {
        Self { limits: limits.into_iter().collect(), ..self }
    }

    /// Checks that the parts fit together.
    pub fn build(self) -> Result<Problem, Error> {
        let assets = self.estimates[0].assets();
        let set = self.set.clone().unwrap_or_else(|| Arc::new(WeightSet::long_only(assets)));
        if let Some(flaw) = self.flaw(assets).or_else(|| set.flaw(assets)) {
            return Err(Error::Malformed(flaw));
        }
        let polytope = Arc::new(Polytope::of(&set));
        let with_rates = |moments: &Arc<Moments>| [moments.mean.as_slice(), &polytope.rates].concat();
        let (means, mut scale): (Arc<[Vec<f64>]>, _) =
            (self.estimates.iter().map(with_rates).collect(), Stats::default());
        for (e, moments) in self.estimates.iter().enumerate() {
            let volatility = (0..assets).map(|i| moments.volatility(i)).sum::<f64>() / assets as f64;
            if !(volatility.is_finite() && moments.mean.iter().all(|mean| mean.is_finite())) {
                return Err(Error::Malformed("a mean or a variance is not a finite number"));
            }
            let or_one = |size: f64| if size > 0.0 { size } else { 1.0 };
            scale[Stat::mean(e)] = or_one(max_abs(&means[e]));
            scale[Stat::variance(e)] = or_one(volatility * volatility);
        }
        let Self { estimates, objective, limits, .. } = self;
        Ok(Problem { estimates, objective, limits, means, polytope, set, scale })
    }

    fn flaw(&self, assets: usize) -> Option<&'static str> {
        let count = self.estimates.len();
        let fits =
            |moments: &Arc<Moments>| moments.assets() == assets && moments.covariance.shape() == (assets, assets);
        if assets == 0 || !self.estimates.iter().all(fits) {
            Some("every estimate needs the same assets, and at least one")
        } else if count > MAX_ESTIMATES {
            Some("there are more estimates than MAX_ESTIMATES")
        } else if !self.objective.is_sound(count) {
            Some("the objective has a parameter out of range, or uses a missing estimate")
        } else if !self.limits.iter().all(|limit| {
            limit.stat.estimate() < count && limit.bound.is_finite() && !(limit.is_exact && limit.stat.is_variance())
        }) {
            Some("a limit is not a finite number, is on a missing estimate, or is an exact variance")
        } else {
            None
        }
    }
}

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
    set: Arc<WeightSet>,
    pub(crate) polytope: Arc<Polytope>,
    pub(crate) scale: Stats,
}

impl Problem {
    /// Starts a problem on a market, which is its first estimate.
    pub fn builder(market: impl Into<Arc<Moments>>) -> Builder {
        let objective = Objective::best(Stat::variance(0));
        Builder { estimates: vec![market.into()], objective, limits: Vec::new(), set: None }
    }

    /// Starts a problem that differs from this one.
    pub fn to_builder(&self) -> Builder {
        let Self { estimates, objective, limits, set, .. } = self.clone();
        Builder { estimates, objective, limits, set: Some(set) }
    }

    /// The same market and weight set, with another question.
    pub(crate) fn asking(&self, objective: Objective, limits: Vec<Limit>) -> Self {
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
    pub fn stats_of(&self, weights: &[f64]) -> Stats {
        let (mut stats, positions) = (Stats::default(), self.polytope.positions(weights));
        for (e, moments) in self.estimates.iter().enumerate() {
            stats[Stat::mean(e)] = dot(&self.means[e], &positions);
            stats[Stat::variance(e)] = moments.of_portfolio(weights).1;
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
    pub(crate) fn blur(&self, limit: Limit, held: impl Iterator<Item = (usize, f64)>) -> f64 {
        let gross = if limit.stat.is_variance() { self.estimates[limit.stat.estimate()].gross_risk(held) } else { 0.0 };
        tolerance::BLUR * gross * gross / self.limit_scale(limit)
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

    /// The same question, with other terms for cash.
    pub(crate) fn with_cash(&self, cash: Cash) -> Result<Self, Error> {
        self.to_builder().weights(WeightSet { cash, ..WeightSet::clone(&self.set) }).build()
    }

    /// Whether risk or return at a point is beyond some multiple of what W leads one to expect. Never if W is bounded.
    pub(crate) fn is_beyond(&self, multiple: f64, at: &Stats) -> bool {
        let relative = |stat: Stat| (at[stat] / self.scale[stat]).abs();
        let size = self.stats().map(|stat| if stat.is_variance() { relative(stat).sqrt() } else { relative(stat) });
        let size = size.fold(0.0, f64::max);
        size > multiple && size > multiple * self.polytope.size() && self.polytope.largest_gross().is_infinite()
    }

    /// The estimate that F and the limits all use, if there is one such and no mean is held exactly. Under Assumption 1
    /// every optimum is then on that estimate's frontier.
    pub(crate) fn sole_estimate(&self) -> Option<usize> {
        let mut involved = self.stats().filter(|&stat| self.involves(stat)).map(Stat::estimate);
        let first = involved.next()?;
        (involved.all(|other| other == first) && !self.limits.iter().any(|limit| limit.is_exact)).then_some(first)
    }

    /// Whether every stationary point is known to be a global optimum.
    pub(crate) fn has_one_optimum(&self) -> bool {
        self.objective.is_pseudoconvex(|e| {
            let moments = &self.estimates[e];
            let gross = self.polytope.largest_gross();
            let volatility = (0..moments.assets()).map(|i| moments.volatility(i)).fold(0.0, f64::max);
            (-gross * self.scale[Stat::mean(e)], (gross * volatility).powi(2))
        })
    }
}
