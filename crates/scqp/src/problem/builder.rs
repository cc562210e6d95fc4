//! Putting a problem together, and checking that its parts fit.

use super::benchmark::Benchmark;
use super::cash::Cash;
use super::definition::Problem;
use super::limit::Limit;
use super::moments::Moments;
use super::objective::Objective;
use super::polytope::Polytope;
use super::weight_set::WeightSet;
use crate::error::Error;
use crate::linalg::max_abs;
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use std::sync::Arc;

/// Collects the parts of a [`Problem`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    estimates: Vec<Arc<Moments>>,
    benchmarks: Vec<Option<Arc<Benchmark>>>,
    /// What was wrong with a part, where it cannot be seen later.
    flaw: Option<&'static str>,
    objective: Objective,
    limits: Vec<Limit>,
    set: Option<Arc<WeightSet>>,
}

impl Builder {
    /// Adds further estimates of the same assets.
    pub fn estimates(mut self, estimates: impl IntoIterator<Item = impl Into<Arc<Moments>>>) -> Self {
        self.estimates.extend(estimates.into_iter().map(Into::into));
        self.benchmarks.resize(self.estimates.len(), None);
        self
    }

    /// Adds an estimate with the x of an earlier one, whose y is the tracking variance (w − b)ᵀΣ(w − b).
    /// The information ratio is its Sharpe ratio, with the benchmark's return as the rate.
    pub fn tracking(mut self, estimate: usize, benchmark: Vec<f64>) -> Self {
        let fits = |moments: &&Arc<Moments>| {
            moments.covariance.shape() == (benchmark.len(), moments.assets()) && moments.covariance.is_square()
        };
        match self.estimates.get(estimate).filter(fits).filter(|_| benchmark.iter().all(|b| b.is_finite())).cloned() {
            Some(moments) => {
                self.benchmarks.push(Some(Arc::new(Benchmark::new(&moments, benchmark))));
                self.estimates.push(moments);
            }
            None => self.flaw = Some("a benchmark needs an earlier estimate, and a finite weight for each asset"),
        }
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
        if let Some(flaw) = self.flaw.or_else(|| self.misfit(assets)).or_else(|| set.flaw(assets)) {
            return Err(Error::Malformed(flaw));
        }
        let polytope = Arc::new(Polytope::of(&set));
        if polytope.fee.is_some() && self.limits.iter().any(|limit| limit.is_exact) {
            return Err(Error::Malformed("with costs, the portfolios that have an exact mean are not a convex set"));
        }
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
        let Self { estimates, benchmarks, objective, limits, .. } = self;
        Ok(Problem { estimates, benchmarks, objective, limits, means, polytope, set, scale })
    }

    fn misfit(&self, assets: usize) -> Option<&'static str> {
        let count = self.estimates.len();
        let fits =
            |moments: &Arc<Moments>| moments.assets() == assets && moments.covariance.shape() == (assets, assets);
        if assets == 0 || !self.estimates.iter().all(fits) {
            Some("every estimate needs the same assets, and at least one")
        } else if count > MAX_ESTIMATES {
            Some("there are more estimates than MAX_ESTIMATES")
        } else if !self.objective.is_valid(count) {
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

impl Problem {
    /// Starts a problem on a market, which is its first estimate.
    pub fn builder(market: impl Into<Arc<Moments>>) -> Builder {
        let objective = Objective::best(Stat::variance(0));
        Builder {
            estimates: vec![market.into()],
            benchmarks: vec![None],
            flaw: None,
            objective,
            limits: Vec::new(),
            set: None,
        }
    }

    /// Starts a problem that differs from this one.
    pub fn to_builder(&self) -> Builder {
        let Self { estimates, benchmarks, objective, limits, set, .. } = self.clone();
        Builder { estimates, benchmarks, flaw: None, objective, limits, set: Some(set) }
    }

    /// The same question, with other terms for cash.
    pub(crate) fn with_cash(&self, cash: Cash) -> Result<Self, Error> {
        self.to_builder().weights(WeightSet { cash, ..WeightSet::clone(&self.set) }).build()
    }
}
