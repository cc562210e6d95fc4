//! Objectives. Each is F and its gradient, no more.

use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;
use std::fmt;
use std::sync::Arc;

/// The F that is minimised.
///
/// The constructors take x and y under the first estimate. For another, write out the variant. Parameters are checked
/// when the problem is [built](crate::Builder::build).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Objective {
    /// −λₓ·x + λᵧ·y with this constant λ: Markowitz and its constrained forms.
    Linear(Stats),
    /// −(x − r)/y^β.
    Ratio {
        /// The estimate that x and y are taken under.
        estimate: usize,
        /// r.
        risk_free: f64,
        /// β, at least ½, which is the Sharpe ratio.
        beta: f64,
    },
    /// −x + α√y.
    Robust {
        /// The estimate that x and y are taken under.
        estimate: usize,
        /// α.
        alpha: f64,
    },
    /// −U − U″y/2 over one period, with U = −exp(−ax). The value reported is its logarithm.
    Exponential {
        /// The estimate that x and y are taken under.
        estimate: usize,
        /// a.
        aversion: f64,
        /// The periods that the moments span: x and y are divided by it.
        periods: f64,
    },
    /// −U − U″y/2 over one period, with U = (1 + x)^(1−γ)/(1 − γ).
    Power {
        /// The estimate that x and y are taken under.
        estimate: usize,
        /// γ. Kelly's is 1.
        aversion: f64,
        /// The periods that the moments span: x and y are divided by it.
        periods: f64,
    },
    /// Any other F.
    Custom(Arc<dyn Function>),
}

/// An F of your own. It must be smooth, and meet the paper's Assumption 1 near its optimum: it falls as a mean grows,
/// and rises as a variance does.
pub trait Function: Send + Sync {
    /// F and its gradient. Outside F's domain the value is NaN.
    fn slope(&self, at: &Stats) -> Slope;

    /// Whether F depends on this statistic.
    fn uses(&self, stat: Stat) -> bool;

    /// A lower and an upper bound on F and on each entry of λ, over all points between `low` and `high`, as interval
    /// arithmetic gives them. F's bounds are for the points within its domain. Those of λ are infinite unless F is
    /// smooth at every point.
    ///
    /// Only with these can an optimum be proved [global](crate::Solution::is_global). The default gives none.
    fn enclose(&self, _low: &Stats, _high: &Stats) -> Option<[Slope; 2]> {
        None
    }
}

impl fmt::Debug for dyn Function {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("F")
    }
}

/// F at a point, and the paper's λ there.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Slope {
    /// F.
    pub value: f64,
    /// −∂F/∂x and ∂F/∂y.
    pub lambda: Stats,
}

impl Slope {
    /// From F and its partial derivatives.
    pub fn from_gradient(value: f64, gradient: &Stats) -> Self {
        let lambda = Stats::of(Stat::all(MAX_ESTIMATES).map(|stat| (stat, stat.sign() * gradient[stat])));
        Self { value, lambda }
    }

    /// From F, −∂F/∂x and ∂F/∂y under one estimate.
    fn of_estimate(estimate: usize, value: f64, on_mean: f64, on_variance: f64) -> Self {
        Self { value, lambda: Stats::of([(Stat::mean(estimate), on_mean), (Stat::variance(estimate), on_variance)]) }
    }

    /// The first variable at which Assumption 1 (more return is better, more risk is worse) fails.
    pub(crate) fn wrong_sign(&self) -> Option<Stat> {
        Stat::all(MAX_ESTIMATES).find(|&stat| self.lambda[stat] < 0.0)
    }

    /// Whether the surrogate built here is a convex QP.
    pub(crate) fn is_usable(&self) -> bool {
        self.value.is_finite() && Stat::all(MAX_ESTIMATES).all(|stat| (0.0..f64::INFINITY).contains(&self.lambda[stat]))
    }
}

/// Bounds on one estimate's statistics over W.
pub struct Extremes {
    pub lowest_mean: f64,
    pub highest_variance: f64,
}

impl Objective {
    /// The objective that improves one statistic alone.
    pub fn best(stat: Stat) -> Self {
        Self::Linear(Stats::of([(stat, 1.0)]))
    }

    /// The least variance, under the first estimate.
    pub fn min_variance() -> Self {
        Self::best(Stat::variance(0))
    }

    /// The highest expected return, under the first estimate.
    pub fn max_return() -> Self {
        Self::best(Stat::mean(0))
    }

    /// −x + αy/2, under the first estimate.
    pub fn markowitz(alpha: f64) -> Self {
        Self::Linear(Stats::of([(Stat::mean(0), 1.0), (Stat::variance(0), alpha / 2.0)]))
    }

    /// The best Sharpe ratio, under the first estimate.
    pub fn sharpe(risk_free: f64) -> Self {
        Self::ratio(risk_free, 0.5)
    }

    /// The generalised Sharpe ratio −(x − r)/y^β, under the first estimate. `beta` is at least ½.
    pub fn ratio(risk_free: f64, beta: f64) -> Self {
        Self::Ratio { estimate: 0, risk_free, beta }
    }

    /// The worst-case return −x + α√y, under the first estimate. `alpha` is at least 0.
    pub fn robust(alpha: f64) -> Self {
        Self::Robust { estimate: 0, alpha }
    }

    /// Expected [exponential](Self::Exponential) utility with this absolute risk aversion, under the first estimate.
    /// `periods` is how many the moments span: 12 for yearly moments and monthly rebalancing.
    pub fn exponential(aversion: f64, periods: f64) -> Self {
        Self::Exponential { estimate: 0, aversion, periods }
    }

    /// Expected [power](Self::Power) utility with this relative risk aversion, under the first estimate.
    /// `periods` is how many the moments span: 12 for yearly moments and monthly rebalancing.
    pub fn power(aversion: f64, periods: f64) -> Self {
        Self::Power { estimate: 0, aversion, periods }
    }

    /// Kelly's expected growth, which is [`power`](Self::power) utility with an aversion of 1.
    pub fn kelly(periods: f64) -> Self {
        Self::power(1.0, periods)
    }

    /// An F of your own.
    pub fn custom(function: impl Function + 'static) -> Self {
        Self::Custom(Arc::new(function))
    }

    /// Outside F's domain the value is NaN.
    pub(crate) fn slope(&self, at: &Stats) -> Slope {
        let mean_and_variance = |estimate: usize| (at[Stat::mean(estimate)], at[Stat::variance(estimate)]);
        match *self {
            Self::Linear(lambda) => {
                let value = Stat::all(MAX_ESTIMATES).map(|stat| stat.sign() * lambda[stat] * at[stat]).sum();
                Slope { value, lambda }
            }
            Self::Ratio { estimate, risk_free, beta } => {
                let (x, y) = mean_and_variance(estimate);
                let excess = x - risk_free;
                let inverse_risk = y.powf(-beta);
                let beats_risk_free = excess > tolerance::NO_EXCESS * risk_free.abs();
                let value = if beats_risk_free { -excess * inverse_risk } else { f64::NAN };
                Slope::of_estimate(estimate, value, inverse_risk, beta * excess * inverse_risk / y)
            }
            Self::Robust { estimate, alpha } => {
                let (x, y) = mean_and_variance(estimate);
                Slope::of_estimate(estimate, -x + alpha * y.sqrt(), 1.0, alpha / (2.0 * y.sqrt()))
            }
            Self::Exponential { estimate, aversion, periods } => {
                // The logarithm of F: it has the same minimiser and direction of λ, and cannot overflow.
                let (x, y) = mean_and_variance(estimate);
                let risk_price = aversion * aversion / (2.0 * periods);
                let value = -aversion * x / periods + (risk_price * y).ln_1p();
                Slope::of_estimate(estimate, value, aversion / periods, risk_price / (1.0 + risk_price * y))
            }
            Self::Power { estimate, aversion, periods } => {
                let (x, y) = mean_and_variance(estimate);
                let wealth = 1.0 + x / periods;
                let log_wealth = (x / periods).ln_1p();
                let variance = y / periods;
                // U′, U and −U″/2.
                let marginal_utility = (-aversion * log_wealth).exp();
                let utility = if aversion == 1.0 { log_wealth } else { marginal_utility * wealth / (1.0 - aversion) };
                let risk_price = aversion * marginal_utility / (2.0 * wealth);
                let value = -utility + risk_price * variance;
                let on_mean = marginal_utility + (aversion + 1.0) * risk_price * variance / wealth;
                Slope::of_estimate(estimate, value, on_mean / periods, risk_price / periods)
            }
            Self::Custom(ref function) => function.slope(at),
        }
    }

    /// As [`Function::enclose`].
    pub(crate) fn enclose(&self, low: &Stats, high: &Stats) -> Option<[Slope; 2]> {
        match *self {
            Self::Custom(ref function) => function.enclose(low, high),
            Self::Exponential { estimate, .. } | Self::Power { estimate, .. } => {
                Some(self.enclose_utility(estimate, low, high))
            }
            // Their certificate is their proof.
            Self::Linear(_) | Self::Ratio { .. } | Self::Robust { .. } => None,
        }
    }

    /// A utility meets Assumption 1 throughout its domain, which is all means above some least.
    fn enclose_utility(&self, estimate: usize, low: &Stats, high: &Stats) -> [Slope; 2] {
        let x = Stat::mean(estimate);
        let y = Stat::variance(estimate);
        let at_best_corner = self.slope(&Stats::of([(x, high[x]), (y, low[y])])).value;
        let least = if at_best_corner.is_nan() { f64::INFINITY } else { at_best_corner };
        let least_lambda = if self.slope(low).value.is_nan() { f64::NEG_INFINITY } else { 0.0 };
        [
            Slope::of_estimate(estimate, least, least_lambda, least_lambda),
            Slope::of_estimate(estimate, f64::INFINITY, f64::INFINITY, f64::INFINITY),
        ]
    }

    /// Whether F depends on this statistic.
    pub fn uses(&self, stat: Stat) -> bool {
        match self {
            Self::Linear(lambda) => lambda[stat] != 0.0,
            Self::Custom(function) => function.uses(stat),
            Self::Ratio { estimate, .. }
            | Self::Robust { estimate, .. }
            | Self::Exponential { estimate, .. }
            | Self::Power { estimate, .. } => stat.estimate() == *estimate,
        }
    }

    /// Whether F(x(w), y(w)) is known to be pseudoconvex, given an estimate's lowest mean and highest variance.
    /// For the utilities, the test is that F's Hessian in (x, √y) is semidefinite over that whole range.
    pub(crate) fn is_pseudoconvex(&self, extremes: impl Fn(usize) -> Extremes) -> bool {
        match *self {
            Self::Linear(_) | Self::Ratio { .. } | Self::Robust { .. } => true,
            Self::Exponential { estimate, aversion, periods } => {
                aversion * aversion * extremes(estimate).highest_variance / periods <= 2.0
            }
            Self::Power { estimate, aversion, periods } => {
                let Extremes { lowest_mean, highest_variance } = extremes(estimate);
                let wealth = 1.0 + lowest_mean / periods;
                wealth > 0.0 && aversion * (aversion + 1.0) * highest_variance / periods <= 2.0 * wealth * wealth
            }
            Self::Custom(_) => false,
        }
    }

    /// Whether its parameters are numbers of the right sign, and it uses none but the first `estimates`.
    pub(crate) fn is_valid(&self, estimates: usize) -> bool {
        let is_at_least = |least: f64, value: f64| (least..f64::INFINITY).contains(&value);
        let uses_missing_estimate = || Stat::all(MAX_ESTIMATES).skip(2 * estimates).any(|stat| self.uses(stat));
        match *self {
            Self::Linear(lambda) => {
                Stat::all(MAX_ESTIMATES).all(|stat| is_at_least(0.0, lambda[stat])) && !uses_missing_estimate()
            }
            Self::Ratio { estimate, risk_free, beta } => {
                estimate < estimates && risk_free.is_finite() && is_at_least(0.5, beta)
            }
            Self::Robust { estimate, alpha } => estimate < estimates && is_at_least(0.0, alpha),
            Self::Exponential { estimate, aversion, periods } | Self::Power { estimate, aversion, periods } => {
                estimate < estimates && is_at_least(0.0, aversion) && is_at_least(f64::MIN_POSITIVE, periods)
            }
            Self::Custom(_) => !uses_missing_estimate(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lambda_is_the_signed_gradient() {
        let x = Stat::mean(1);
        let y = Stat::variance(1);
        let at = Stats::of([(x, 0.11), (y, 0.05)]);
        for objective in [
            Objective::Linear(Stats::of([(x, 1.0), (y, 3.0)])),
            Objective::Ratio { estimate: 1, risk_free: 0.02, beta: 0.8 },
            Objective::Robust { estimate: 1, alpha: 2.0 },
            Objective::Exponential { estimate: 1, aversion: 7.0, periods: 12.0 },
            Objective::Power { estimate: 1, aversion: 1.0, periods: 12.0 },
            Objective::Power { estimate: 1, aversion: 5.0, periods: 4.0 },
        ] {
            for stat in [x, y] {
                let value = |h: f64| objective.slope(&(at + Stats::of([(stat, h)]))).value;
                let difference = stat.sign() * (value(1e-6) - value(-1e-6)) / 2e-6;
                assert!((difference / objective.slope(&at).lambda[stat] - 1.0).abs() < 1e-7, "{objective:?} in {stat}");
            }
        }
    }
}
