//! What an answer is judged beside: the benchmark, the frontier within reach of it, and the yardsticks.

use super::tracking_frontier::tracking_frontier;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{gross_point, net_point, trading_cost};
use frontier_estimate::index_models::betas;
use frontier_scenario::{Market, Scenario, Yardstick, benchmark};
use scqp::{Moments, WeightSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A named portfolio, and where it is drawn.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NamedPortfolio {
    pub name: String,
    pub point: [f64; 2],
    /// The cost of trading to it that the point is net of.
    pub cost: f64,
    /// Only of the assets that it holds.
    pub weights: BTreeMap<String, f64>,
}

impl NamedPortfolio {
    fn new(name: &str, point: [f64; 2], assets: &[String], weights: &[f64]) -> Self {
        let mut held = BTreeMap::new();
        for (asset, &weight) in assets.iter().zip(weights) {
            if weight != 0.0 {
                held.insert(asset.clone(), weight);
            }
        }
        Self { name: name.into(), point, cost: 0.0, weights: held }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct References {
    pub benchmark: Option<NamedPortfolio>,
    /// The efficient portfolios within the tracking limit.
    pub tracking: Vec<Mix>,
    pub yardsticks: Vec<NamedPortfolio>,
    /// Why each of the others has no weights in this market.
    pub missing_yardsticks: Vec<String>,
    /// On the benchmark, or without one on equal weights. Empty if that has no risk.
    pub betas: Vec<f64>,
    /// The return of what the betas are on.
    pub index_mean: f64,
    /// With views, the means that they start from.
    pub implied: Vec<f64>,
}

impl References {
    /// `set` is None if the limits on the weights are invalid.
    pub(crate) fn of(scenario: &Scenario, market: &Market, set: Option<&Arc<WeightSet>>, has_yardsticks: bool) -> Self {
        let viewed = scenario.viewed();
        let assets = &market.assets;
        let moments = market.moments(viewed);
        let mut references = Self::default();
        if let Some(implied) = &market.implied[viewed] {
            references.implied = implied.as_slice().to_vec();
        }
        let Ok(index_weights) = benchmark::or_equal_weights(scenario, assets) else { return references };

        let index_point = gross_point(&moments, &index_weights);
        references.index_mean = index_point[1];
        if let Some((betas, _)) = betas(&moments, &index_weights) {
            references.betas = betas.as_slice().to_vec();
        }
        if !scenario.benchmark.is_empty() {
            references.benchmark = Some(NamedPortfolio::new("Benchmark", index_point, assets, &index_weights));
            if let (Some(limit), Some(set)) = (scenario.tracking_limit(viewed), set) {
                references.tracking = tracking_frontier(&moments, set, &index_weights, limit).unwrap_or_default();
            }
        }
        if has_yardsticks && let Some(set) = set {
            references.add_yardsticks(scenario, assets, &moments, set);
        }
        references
    }

    fn add_yardsticks(&mut self, scenario: &Scenario, assets: &[String], moments: &Moments, set: &WeightSet) {
        for yardstick in Yardstick::ALL {
            match yardstick.weights(scenario, assets, moments) {
                Ok(weights) => {
                    let point = net_point(set, moments, &weights);
                    let portfolio = NamedPortfolio::new(yardstick.label(), point, assets, &weights);
                    self.yardsticks.push(NamedPortfolio { cost: trading_cost(set, &weights), ..portfolio });
                }
                Err(failure) => self.missing_yardsticks.push(failure.message),
            }
        }
    }
}
