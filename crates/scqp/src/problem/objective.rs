//! Objectives. Each is F and its gradient, no more.

use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;
use std::fmt;
use std::sync::Arc;

/// The F that is minimised.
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
        Self { value, lambda: Stats::of(Stat::all(MAX_ESTIMATES).map(|stat| (stat, stat.sign() * gradient[stat]))) }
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

impl Objective {
    /// The objective that improves one statistic alone.
    pub fn best(stat: Stat) -> Self {
        Self::Linear(Stats::of([(stat, 1.0)]))
    }

    /// −x + αy/2, under the first estimate.
    pub fn markowitz(alpha: f64) -> Self {
        Self::Linear(Stats::of([(Stat::mean(0), 1.0), (Stat::variance(0), alpha / 2.0)]))
    }

    /// The best Sharpe ratio, under the first estimate.
    pub fn sharpe(risk_free: f64) -> Self {
        Self::Ratio { estimate: 0, risk_free, beta: 0.5 }
    }

    /// An F of your own.
    pub fn custom(function: impl Function + 'static) -> Self {
        Self::Custom(Arc::new(function))
    }

    /// Outside F's domain the value is NaN.
    pub(crate) fn slope(&self, at: &Stats) -> Slope {
        let point = |e: usize| (at[Stat::mean(e)], at[Stat::variance(e)]);
        let slope = |e: usize, value: f64, x: f64, y: f64| Slope {
            value,
            lambda: Stats::of([(Stat::mean(e), x), (Stat::variance(e), y)]),
        };
        match *self {
            Self::Linear(lambda) => {
                Slope { value: Stat::all(MAX_ESTIMATES).map(|s| s.sign() * lambda[s] * at[s]).sum(), lambda }
            }
            Self::Ratio { estimate, risk_free, beta } => {
                let (x, y) = point(estimate);
                let (excess, inverse) = (x - risk_free, y.powf(-beta));
                let value = if excess > tolerance::NO_EXCESS * risk_free.abs() { -excess * inverse } else { f64::NAN };
                slope(estimate, value, inverse, beta * excess * inverse / y)
            }
            Self::Robust { estimate, alpha } => {
                let (x, y) = point(estimate);
                slope(estimate, -x + alpha * y.sqrt(), 1.0, alpha / (2.0 * y.sqrt()))
            }
            Self::Exponential { estimate, aversion: a, periods } => {
                // The logarithm of F: it has the same minimiser and direction of λ, and cannot overflow.
                let (x, y) = point(estimate);
                let curve = a * a / (2.0 * periods);
                slope(estimate, -a * x / periods + (curve * y).ln_1p(), a / periods, curve / (1.0 + curve * y))
            }
            Self::Power { estimate, aversion: g, periods } => {
                let (x, y) = point(estimate);
                let (wealth, risk, log) = (1.0 + x / periods, y / periods, (x / periods).ln_1p());
                let marginal = (-g * log).exp();
                let utility = if g == 1.0 { log } else { marginal * wealth / (1.0 - g) };
                let penalty = g * marginal / (2.0 * wealth);
                let on_mean = marginal + (g + 1.0) * penalty * risk / wealth;
                slope(estimate, -utility + penalty * risk, on_mean / periods, penalty / periods)
            }
            Self::Custom(ref function) => function.slope(at),
        }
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
    pub(crate) fn is_pseudoconvex(&self, extremes: impl Fn(usize) -> (f64, f64)) -> bool {
        match *self {
            Self::Linear(_) | Self::Ratio { .. } | Self::Robust { .. } => true,
            Self::Exponential { estimate, aversion, periods } => {
                aversion * aversion * extremes(estimate).1 / periods <= 2.0
            }
            Self::Power { estimate, aversion, periods } => {
                let (mean, variance) = extremes(estimate);
                let wealth = 1.0 + mean / periods;
                wealth > 0.0 && aversion * (aversion + 1.0) * variance / periods <= 2.0 * wealth * wealth
            }
            Self::Custom(_) => false,
        }
    }

    /// Whether its parameters are numbers of the right sign, and it uses none but the first `estimates`.
    pub(crate) fn is_valid(&self, estimates: usize) -> bool {
        let is_from = |least: f64, value: f64| (least..f64::INFINITY).contains(&value);
        let mut beyond = Stat::all(MAX_ESTIMATES).skip(2 * estimates);
        match *self {
            Self::Linear(lambda) => {
                Stat::all(MAX_ESTIMATES).all(|stat| is_from(0.0, lambda[stat])) && !beyond.any(|stat| self.uses(stat))
            }
            Self::Ratio { estimate, risk_free, beta } => {
                estimate < estimates && risk_free.is_finite() && is_from(0.5, beta)
            }
            Self::Robust { estimate, alpha } => estimate < estimates && is_from(0.0, alpha),
            Self::Exponential { estimate, aversion, periods } | Self::Power { estimate, aversion, periods } => {
                estimate < estimates && is_from(0.0, aversion) && is_from(f64::MIN_POSITIVE, periods)
            }
            Self::Custom(_) => !beyond.any(|stat| self.uses(stat)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lambda_is_the_signed_gradient() {
        let (x, y) = (Stat::mean(1), Stat::variance(1));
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
