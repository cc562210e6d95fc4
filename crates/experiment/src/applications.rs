//! The paper's four applications.

use crate::methods::Method;
use frontier_data::Returns;
use frontier_estimate::sample_moments;
use scqp::{Error, Limit, Objective, Problem, Stat};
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
        match self {
            Self::I => "I: robust",
            Self::II => "II: Kelly",
            Self::III => "III: risk-constrained",
            Self::IV => "IV: Sharpe with short-term goals",
        }
    }

    /// The methods that the paper runs on it, SCQP's own variants, and Clarabel on the Sharpe ratio as one program.
    pub fn methods(self) -> Vec<Method> {
        let specialised: &[Method] = match self {
            Self::I | Self::III => &[Method::InteriorPoint],
            Self::II => &[Method::Mm],
            Self::IV => &[Method::InteriorPoint, Method::Dinkelbach, Method::QuadraticTransform],
        };
        let mut methods = vec![Method::Scqp, Method::NoWarmStart, Method::NoWorkingSet];
        methods.extend(specialised);
        methods.extend([Method::Sqp, Method::Evolution, Method::Genetic]);
        methods
    }

    /// The exponent of N in the paper's Table III, with the paper's method where it is another one.
    pub fn published_exponent(self, method: Method) -> Option<&'static str> {
        Some(match (method, self) {
            (Method::Scqp, Self::I) => "1.155",
            (Method::Scqp, Self::II) => "0.944",
            (Method::Scqp, Self::III) => "1.137",
            (Method::Scqp, Self::IV) => "0.768",
            (Method::Sqp, Self::I) => "3.134",
            (Method::Sqp, Self::II) => "3.241",
            (Method::Sqp, Self::III) => "3.140",
            (Method::Sqp, Self::IV) => "3.085",
            (Method::InteriorPoint, Self::I) => "2.453 (ECOS), 1.691 (MOSEK)",
            (Method::InteriorPoint, Self::III) => "2.365 (ECOS), 1.615 (MOSEK)",
            (Method::Mm, _) => "1.620",
            (Method::Dinkelbach, _) => "1.786",
            (Method::QuadraticTransform, _) => "1.853",
            _ => return None,
        })
    }

    /// The application on these returns.
    pub fn pose(self, returns: Returns, periods: f64) -> Result<Problem, Error> {
        let n = returns.assets;
        let equal_weights = vec![1.0 / n as f64; n];
        let market = sample_moments(returns, periods);
        let builder = match self {
            Self::I => Problem::builder(market).objective(Objective::Robust { estimate: 0, alpha: periods.sqrt() }),
            Self::II => Problem::builder(market).objective(Objective::Power { estimate: 0, aversion: 1.0, periods }),
            Self::III => {
                let (_, variance) = market.of_portfolio(&equal_weights);
                let cap = Limit::new(Stat::variance(0), variance);
                Problem::builder(market).objective(Objective::best(Stat::mean(0))).limits([cap])
            }
            Self::IV => {
                // Over the last 2N periods, the goals are to beat equal weights by a fifth in both mean and variance.
                let recent = sample_moments(returns.window(returns.len() - 2 * n..returns.len()), periods);
                let (mean, variance) = recent.of_portfolio(&equal_weights);
                let goals = [Limit::new(Stat::mean(1), 1.2 * mean), Limit::new(Stat::variance(1), 0.8 * variance)];
                let sharpe = Objective::Ratio { estimate: 0, risk_free: 0.0, beta: 0.5 };
                Problem::builder(market).estimates([recent]).objective(sharpe).limits(goals)
            }
        };
        builder.build()
    }
}
