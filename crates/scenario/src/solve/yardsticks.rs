//! Long-only portfolios that need no means, to judge an answer by.

use super::risk_parity;
use crate::failure::{Failure, Section, Status};
use crate::format::{Scenario, Side};
use nalgebra::DVector;
use scqp::{Moments, Objective, Problem, Stat};

/// Why a yardstick has no weights.
pub(super) enum NoYardstick {
    NoAssets,
    /// With its position among the assets that may be held.
    RisklessAsset(usize),
    RisklessMix,
    NotConverged,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Yardstick {
    EqualWeights,
    InverseVolatility,
    RiskParity,
    MaxDiversification,
}

impl Yardstick {
    pub const ALL: [Self; 4] =
        [Self::EqualWeights, Self::InverseVolatility, Self::RiskParity, Self::MaxDiversification];

    pub fn key(self) -> &'static str {
        match self {
            Self::EqualWeights => "equal-weights",
            Self::InverseVolatility => "inverse-volatility",
            Self::RiskParity => "risk-parity",
            Self::MaxDiversification => "max-diversification",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::EqualWeights => "Equal weights",
            Self::InverseVolatility => "Inverse volatility",
            Self::RiskParity => "Risk parity",
            Self::MaxDiversification => "Maximum diversification",
        }
    }

    /// Of the assets that may be held at all, whatever the other constraints.
    pub fn weights(self, scenario: &Scenario, assets: &[String], moments: &Moments) -> Result<Vec<f64>, Failure> {
        let may_be_bought = |&i: &usize| scenario.weights.bound(&assets[i], Side::Cap) > 0.0;
        let allowed: Vec<usize> = (0..assets.len()).filter(may_be_bought).collect();
        let amounts = if allowed.len() == assets.len() {
            self.amounts(moments)
        } else {
            self.amounts(&frontier_estimate::select(moments, &allowed))
        };
        let amounts = amounts.map_err(|cause| self.explain(&cause, assets, &allowed))?;
        let total = amounts.sum();
        let mut weights = vec![0.0; assets.len()];
        for (&i, amount) in allowed.iter().zip(&amounts) {
            weights[i] = amount / total;
        }
        Ok(weights)
    }

    /// The weights, before they are scaled to add up to 1.
    fn amounts(self, moments: &Moments) -> Result<DVector<f64>, NoYardstick> {
        if moments.assets() == 0 {
            return Err(NoYardstick::NoAssets);
        }
        let volatility = moments.covariance.diagonal().map(f64::sqrt);
        let riskless_asset = volatility.iter().position(|&own| own == 0.0);
        match (self, riskless_asset) {
            (Self::EqualWeights, _) => Ok(volatility.map(|_| 1.0)),
            (Self::MaxDiversification, _) if volatility.max() > 0.0 => max_diversification(moments, volatility),
            (Self::InverseVolatility, None) => Ok(volatility.map(f64::recip)),
            (_, None) => risk_parity::amounts(moments),
            (_, Some(position)) => Err(NoYardstick::RisklessAsset(position)),
        }
    }

    fn explain(self, cause: &NoYardstick, assets: &[String], allowed: &[usize]) -> Failure {
        let label = self.label();
        let reason = match *cause {
            NoYardstick::NoAssets => "no asset may be bought".into(),
            NoYardstick::RisklessAsset(position) => format!("{} has no risk", assets[allowed[position]]),
            NoYardstick::RisklessMix => "some mix of the assets has no risk".into(),
            NoYardstick::NotConverged => {
                let message = format!("{label} was not found: its solver stopped short of the answer.");
                return Failure::new(Status::NotConverged, Section::Objective, message);
            }
        };
        Failure::undefined(format!("{label} is undefined, since {reason}."))
    }
}

/// It is the best Sharpe ratio of a market whose means are its volatilities.
fn max_diversification(moments: &Moments, volatility: DVector<f64>) -> Result<DVector<f64>, NoYardstick> {
    let market = Moments { mean: volatility, covariance: moments.covariance.clone() };
    let problem = Problem::builder(market).objective(Objective::sharpe(0.0)).build();
    if let Ok(solution) = problem.and_then(|problem| problem.solve()) {
        return Ok(solution.weights.into());
    }
    Err(if has_riskless_mix(moments) { NoYardstick::RisklessMix } else { NoYardstick::NotConverged })
}

/// Whether the calmest long portfolio has no risk.
fn has_riskless_mix(moments: &Moments) -> bool {
    let variance = Stat::variance(0);
    let Ok(problem) = Problem::builder(moments.clone()).objective(Objective::best(variance)).build() else {
        return false;
    };
    problem.solve().is_ok_and(|calmest| problem.is_riskless(variance, &calmest.stats))
}

#[test]
fn yardsticks_meet_their_definitions() {
    let moments = Moments::new(&[0.1; 3], &[0.04, -0.01, 0.03, -0.01, 0.01, 0.0, 0.03, 0.0, 0.09]).unwrap();
    let names = ["A", "B", "C"].map(String::from);
    let mut scenario = Scenario::default();
    let weights = Yardstick::RiskParity.weights(&scenario, &names, &moments).unwrap();
    let variance = moments.of_portfolio(&weights).1;
    assert!((0..3).all(|i| (3.0 * weights[i] * moments.covariance_with(i, &weights) / variance - 1.0).abs() < 1e-9));
    // With two assets, all but equal weights are inverse volatility.
    scenario.weights.bounds.insert("B".into(), [Some(0.0); 2]);
    for yardstick in &Yardstick::ALL[1..] {
        let weights = DVector::from_vec(yardstick.weights(&scenario, &names, &moments).unwrap());
        assert!((weights - DVector::from_vec(vec![0.6, 0.0, 0.4])).amax() < 1e-9);
    }
    let cash = Moments::new(&[0.1; 2], &[0.04, 0.0, 0.0, 0.0]).unwrap();
    let defined = Yardstick::ALL.map(|yardstick| yardstick.weights(&Scenario::default(), &names[..2], &cash).is_ok());
    assert_eq!(defined[..3], [true, false, false]);
}
