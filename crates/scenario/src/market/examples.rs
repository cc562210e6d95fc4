//! The data of the built-in markets, and the scenario that each opens with.

use super::shipped_histories::{industries, us_history};
use super::simulation::simulated_market;
use crate::format::{Example, Kind, Scenario};
use frontier_data::{Content, Dataset, StatedMoments};
use std::collections::BTreeMap;

const SIMULATED_ASSETS: usize = 500;
/// Ten years of trading days.
const SIMULATED_DAYS: usize = 2520;

impl Scenario {
    pub fn of(example: Example) -> Self {
        Self {
            example: Some(example),
            objective: Kind::Sharpe.with(example.risk_free()),
            benchmark: example.benchmark(),
            ..Self::default()
        }
    }
}

impl Example {
    fn risk_free(self) -> f64 {
        match self {
            Self::Industries => 0.04,
            // The mean of its bills.
            Self::UsHistory => 0.0342,
            _ => 0.02,
        }
    }

    fn benchmark(self) -> BTreeMap<String, f64> {
        if self != Self::AssetClasses {
            return BTreeMap::new();
        }
        ASSET_CLASSES.iter().map(|class| (class.name.into(), class.market_weight / 100.0)).collect()
    }

    pub fn dataset(self) -> Dataset {
        let dataset = match self {
            Self::Industries => industries(),
            Self::UsHistory => us_history(),
            Self::AssetClasses => asset_classes(),
            Self::Textbook => textbook(),
            Self::Simulated => simulated_market(SIMULATED_ASSETS, SIMULATED_DAYS),
            Self::Blank => Dataset::new(Vec::new(), Content::Moments(StatedMoments::default())),
        };
        Dataset { name: self.label().into(), ..dataset }
    }
}

fn textbook() -> Dataset {
    let assets = ["Bonds", "Property", "Shares"].map(String::from);
    let mean = vec![0.035, 0.06, 0.09];
    let volatility = [0.07, 0.14, 0.19];
    let correlation = [[1.0, 0.2, 0.0], [0.2, 1.0, 0.45], [0.0, 0.45, 1.0]];
    Dataset::new(assets.into(), stated_moments(mean, &volatility, |i, j| correlation[i][j]))
}

/// The mean, the volatility and the market weight are in percent.
struct AssetClass {
    name: &'static str,
    mean: f64,
    volatility: f64,
    market_weight: f64,
    /// With each of the classes before it.
    correlations: &'static [f64],
}

const ASSET_CLASSES: [AssetClass; 8] = [
    AssetClass { name: "US shares", mean: 7.0, volatility: 16.0, market_weight: 30.0, correlations: &[] },
    AssetClass { name: "European shares", mean: 6.5, volatility: 17.0, market_weight: 14.0, correlations: &[0.8] },
    AssetClass {
        name: "Emerging shares",
        mean: 9.0,
        volatility: 22.0,
        market_weight: 6.0,
        correlations: &[0.65, 0.75],
    },
    AssetClass {
        name: "Government bonds",
        mean: 2.5,
        volatility: 6.0,
        market_weight: 25.0,
        correlations: &[0.0, 0.0, -0.05],
    },
    AssetClass {
        name: "Corporate bonds",
        mean: 3.5,
        volatility: 7.0,
        market_weight: 13.0,
        correlations: &[0.35, 0.35, 0.35, 0.7],
    },
    AssetClass {
        name: "High-yield bonds",
        mean: 4.5,
        volatility: 10.0,
        market_weight: 3.0,
        correlations: &[0.65, 0.65, 0.6, 0.1, 0.55],
    },
    AssetClass {
        name: "Property",
        mean: 7.0,
        volatility: 18.0,
        market_weight: 5.0,
        correlations: &[0.65, 0.6, 0.5, 0.15, 0.4, 0.55],
    },
    AssetClass {
        name: "Gold",
        mean: 4.0,
        volatility: 15.0,
        market_weight: 4.0,
        correlations: &[0.05, 0.15, 0.25, 0.25, 0.25, 0.1, 0.1],
    },
];

fn asset_classes() -> Dataset {
    let assets = ASSET_CLASSES.map(|class| class.name.to_owned());
    let mean = ASSET_CLASSES.map(|class| class.mean / 100.0);
    let volatility = ASSET_CLASSES.map(|class| class.volatility / 100.0);
    let correlation = |i: usize, j: usize| if i == j { 1.0 } else { ASSET_CLASSES[i.max(j)].correlations[i.min(j)] };
    Dataset::new(assets.into(), stated_moments(mean.into(), &volatility, correlation))
}

fn stated_moments(mean: Vec<f64>, volatility: &[f64], correlation: impl Fn(usize, usize) -> f64) -> Content {
    let mut covariance = Vec::new();
    for i in 0..volatility.len() {
        for j in 0..volatility.len() {
            covariance.push(correlation(i, j) * (volatility[i] * volatility[j]));
        }
    }
    Content::Moments(StatedMoments { mean, covariance, seems_percent: false })
}
