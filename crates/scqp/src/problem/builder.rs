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
    deferred_error: Option<Error>,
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
        const REASON: &str = "a benchmark needs an earlier estimate, and a finite weight for each asset";
        let assets = benchmark.len();
        let Some(moments) = self.estimates.get(estimate).filter(|moments| moments.has_shape(assets)).cloned() else {
            self.deferred_error = Some(Error::Malformed(REASON));
            return self;
        };
        if let Some(asset) = benchmark.iter().position(|weight| !weight.is_finite()) {
            self.deferred_error = Some(Error::malformed_asset(REASON, asset));
            return self;
        }
        self.benchmarks.push(Some(Arc::new(Benchmark::new(&moments, benchmark))));
        self.estimates.push(moments);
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
        self.validate(assets)?;
        let Self { estimates, benchmarks, objective, limits, set, .. } = self;
        let set = set.unwrap_or_else(|| Arc::new(WeightSet::long_only(assets)));
        set.validate(assets)?;
        let polytope = Arc::new(Polytope::new(&set));
        if polytope.fee.is_some() && limits.iter().any(|limit| limit.is_exact) {
            return Err(Error::Malformed("with costs, the portfolios that have an exact mean are not a convex set"));
        }
        let position_means = |moments: &Arc<Moments>| [moments.mean.as_slice(), &polytope.rates].concat();
        let means: Arc<[Vec<f64>]> = estimates.iter().map(position_means).collect();
        let scale = typical_sizes(&estimates, &means)?;
        Ok(Problem { estimates, benchmarks, objective, limits, means, polytope, set, scale })
    }

    /// Checks all but the weight set.
    fn validate(&self, assets: usize) -> Result<(), Error> {
        if let Some(error) = &self.deferred_error {
            return Err(error.clone());
        }
        if assets == 0 || !self.estimates.iter().all(|moments| moments.has_shape(assets)) {
            return Err(Error::Malformed("every estimate needs the same assets, and at least one"));
        }
        let estimates = self.estimates.len();
        if estimates > MAX_ESTIMATES {
            return Err(Error::Malformed("there are more estimates than MAX_ESTIMATES"));
        }
        if !self.objective.is_valid(estimates) {
            return Err(Error::Malformed("the objective has a parameter out of range, or uses a missing estimate"));
        }
        for limit in &self.limits {
            let is_exact_variance = limit.is_exact && limit.stat.is_variance();
            if limit.stat.estimate() >= estimates || !limit.bound.is_finite() || is_exact_variance {
                return Err(Error::Malformed(
                    "a limit is not a finite number, is on a missing estimate, or is an exact variance",
                ));
            }
        }
        Ok(())
    }
}

/// For each estimate: the largest of its positions' `means`, and the square of its average volatility.
fn typical_sizes(estimates: &[Arc<Moments>], means: &[Vec<f64>]) -> Result<Stats, Error> {
    let or_one = |size: f64| if size > 0.0 { size } else { 1.0 };
    let mut scale = Stats::default();
    for (e, moments) in estimates.iter().enumerate() {
        let mut total_volatility = 0.0;
        for (asset, mean) in moments.mean.iter().enumerate() {
            let volatility = moments.volatility(asset);
            if !mean.is_finite() || !volatility.is_finite() {
                return Err(Error::malformed_asset("a mean or a variance is not a finite number", asset));
            }
            total_volatility += volatility;
        }
        let average_volatility = total_volatility / moments.assets() as f64;
        scale[Stat::mean(e)] = or_one(max_abs(&means[e]));
        scale[Stat::variance(e)] = or_one(average_volatility * average_volatility);
    }
    Ok(scale)
}

impl Problem {
    /// Starts a problem on a market, which is its first estimate.
    pub fn builder(market: impl Into<Arc<Moments>>) -> Builder {
        Builder {
            estimates: vec![market.into()],
            benchmarks: vec![None],
            deferred_error: None,
            objective: Objective::min_variance(),
            limits: Vec::new(),
            set: None,
        }
    }

    /// Starts a problem that differs from this one.
    pub fn to_builder(&self) -> Builder {
        let Self { estimates, benchmarks, objective, limits, set, .. } = self.clone();
        Builder { estimates, benchmarks, deferred_error: None, objective, limits, set: Some(set) }
    }

    /// The same problem, with other terms for cash.
    pub(crate) fn with_cash(&self, cash: Cash) -> Result<Self, Error> {
        self.to_builder().weights(WeightSet { cash, ..WeightSet::clone(&self.set) }).build()
    }
}
