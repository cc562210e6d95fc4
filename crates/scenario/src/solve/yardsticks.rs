//! Long-only portfolios that need no means, to judge an answer by.

use crate::format::{Scenario, Side, Weights};
use nalgebra::DVector;
use scqp::{Moments, Objective, Problem};

/// Risk parity is reached once each share of risk is this near its due, relatively.
const PARITY_TOLERANCE: f64 = 1e-10;
const MAX_SWEEPS: usize = 5_000;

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
    /// None if a lack of risk leaves it undefined.
    pub fn weights(self, scenario: &Scenario, assets: &[String], moments: &Moments) -> Option<Vec<f64>> {
        let allowed: Vec<usize> = (0..assets.len()).filter(|&i| cap_on(&scenario.weights, &assets[i]) > 0.0).collect();
        let amounts = if allowed.len() == assets.len() {
            self.amounts(moments)?
        } else {
            self.amounts(&frontier_estimate::select(moments, &allowed))?
        };
        let total = amounts.sum();
        if !total.is_finite() || total <= 0.0 {
            return None;
        }
        let mut weights = vec![0.0; assets.len()];
        for (&i, amount) in allowed.iter().zip(&amounts) {
            weights[i] = amount / total;
        }
        Some(weights)
    }

    /// The weights, before they are scaled to add up to 1.
    fn amounts(self, moments: &Moments) -> Option<DVector<f64>> {
        let volatility = moments.covariance.diagonal().map(f64::sqrt);
        match self {
            Self::EqualWeights => Some(volatility.map(|_| 1.0)),
            Self::InverseVolatility => Some(volatility.map(f64::recip)),
            Self::RiskParity => risk_parity(moments, volatility.map(f64::recip)),
            // It is the best Sharpe ratio of a market whose means are its volatilities.
            Self::MaxDiversification => {
                let market = Moments { mean: volatility, covariance: moments.covariance.clone() };
                let problem = Problem::builder(market).objective(Objective::sharpe(0.0)).build().ok()?;
                let solution = problem.solve().ok()?;
                Some(solution.weights.into())
            }
        }
    }
}

fn cap_on(weights: &Weights, asset: &str) -> f64 {
    match weights.bounds.get(asset) {
        Some(&[_, Some(cap)]) => cap,
        _ => weights.shared(Side::Cap),
    }
}

/// Minimises ½wᵀΣw − Σ log wᵢ one weight at a time. At the minimum each wᵢ(Σw)ᵢ is 1.
fn risk_parity(moments: &Moments, mut amounts: DVector<f64>) -> Option<DVector<f64>> {
    let n = moments.assets();
    for _ in 0..MAX_SWEEPS {
        // The best scale is known, and is the direction in which single steps are slowest.
        let (_, variance) = moments.of_portfolio(amounts.as_slice());
        let scale = (n as f64 / variance).sqrt();
        if !scale.is_finite() || scale <= 0.0 {
            return None;
        }
        amounts *= scale;
        let mut error: f64 = 0.0;
        for i in 0..n {
            let own = moments.covariance[(i, i)];
            let exposure = moments.covariance_with(i, amounts.as_slice());
            let others = exposure - own * amounts[i];
            error = error.max((amounts[i] * exposure - 1.0).abs());
            // The positive root of own·w² + others·w − 1.
            amounts[i] = 2.0 / (others + (others * others + 4.0 * own).sqrt());
        }
        if error < PARITY_TOLERANCE {
            return Some(amounts);
        }
    }
    None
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
    let defined = Yardstick::ALL.map(|yardstick| yardstick.weights(&Scenario::default(), &names[..2], &cash).is_some());
    assert_eq!(defined[..3], [true, false, false]);
}
