//! Weights that are bought again at every rebalancing, whatever the window says.

use crate::ledger::Target;
use frontier_scenario::Market;
use scqp::Cash;
use std::collections::BTreeMap;

pub struct FixedMix {
    pub weights: BTreeMap<String, f64>,
    /// What the weights leave of it is cash.
    pub budget: f64,
    pub cash_terms: Cash,
}

impl FixedMix {
    /// The weight of an asset that the market lacks stays in cash.
    pub(crate) fn target(&self, market: &Market) -> Target {
        let weights: Vec<f64> =
            market.assets.iter().map(|name| self.weights.get(name).copied().unwrap_or(0.0)).collect();
        let cash = self.budget - weights.iter().sum::<f64>();
        let (mean, variance) = market.moments(0).of_portfolio(&weights);
        let promised = [variance.sqrt(), mean + self.cash_terms.interest(cash)];
        Target { weights, cash, cash_terms: self.cash_terms, promised }
    }
}
