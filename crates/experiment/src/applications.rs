//! The paper's four applications.

use crate::methods::Method;
use frontier_data::Returns;
use frontier_estimate::sample_moments;
use scqp::{Error, Limit, Moments, Objective, Problem, Stat};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Application {
    I,
    II,
    III,
    IV,
}

impl Application {
    pub const ALL: [Self; 4] = [Self::I, Self::II, Self::III, Self::IV];

    pub fn label(self) -> &'static str {
        ["I: robust", "II: Kelly", "III: risk-constrained", "IV: Sharpe with short-term goals"][self as usize]
    }

    /// The methods that the paper runs on it, SCQP's own variants, and Clarabel on the Sharpe ratio as one program.
    pub fn methods(self) -> Vec<Method> {
        let own: &[Method] = match self {
            Self::I | Self::III => &[Method::InteriorPoint],
            Self::II => &[Method::Mm],
            Self::IV => &[Method::InteriorPoint, Method::Dinkelbach, Method::QuadraticTransform],
        };
        [
            &[Method::Scqp, Method::NoWarmStart, Method::NoWorkingSet],
            own,
            &[Method::Sqp, Method::Evolution, Method::Genetic],
        ]
        .concat()
    }

    /// The exponent of N in the paper's Table III, with the paper's method where it is another one.
    pub fn published_exponent(self, method: Method) -> Option<&'static str> {
        Some(match method {
            Method::Scqp => ["1.155", "0.944", "1.137", "0.768"][self as usize],
            Method::Sqp => ["3.134", "3.241", "3.140", "3.085"][self as usize],
            Method::InteriorPoint if self == Self::I => "2.453 (ECOS), 1.691 (MOSEK)",
            Method::InteriorPoint if self == Self::III => "2.365 (ECOS), 1.615 (MOSEK)",
            Method::Mm => "1.620",
            Method::Dinkelbach => "1.786",
            Method::QuadraticTransform => "1.853",
            _ => return None,
        })
    }

    /// The application on these returns.
    pub fn pose(self, returns: Returns, periods: f64) -> Result<Problem, Error> {
        let n = returns.assets;
        let (market, mut recent) = (sample_moments(returns, periods), None);
        let even = |moments: &Moments| moments.of_portfolio(&vec![1.0 / n as f64; n]);
        let (objective, limits) = match self {
            Self::I => (Objective::Robust { estimate: 0, alpha: periods.sqrt() }, Vec::new()),
            Self::II => (Objective::Power { estimate: 0, aversion: 1.0, periods }, Vec::new()),
            Self::III => (Objective::best(Stat::mean(0)), vec![Limit::new(Stat::variance(0), even(&market).1)]),
            Self::IV => {
                let (mean, variance) =
                    even(recent.insert(sample_moments(returns.window(returns.len() - 2 * n..returns.len()), periods)));
                let goals = vec![Limit::new(Stat::mean(1), 1.2 * mean), Limit::new(Stat::variance(1), 0.8 * variance)];
                (Objective::Ratio { estimate: 0, risk_free: 0.0, beta: 0.5 }, goals)
            }
        };
        Problem::builder(market).estimates(recent).objective(objective).limits(limits).build()
    }
}
