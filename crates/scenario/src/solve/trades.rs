//! From what is owned now to the answer.

use crate::format::scenario::Scenario;
use crate::market::estimated::Market;
use crate::pose::problem::Posed;
use scqp::Solution;
use serde::{Deserialize, Serialize};

/// A change in a weight below this is rounding.
const NEGLIGIBLE: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trade {
    pub asset: String,
    pub now: f64,
    pub target: f64,
    /// Whether its cost is all that keeps it from being traded.
    pub is_not_worth_cost: bool,
    /// The last one, if the data holds prices.
    pub price: Option<f64>,
}

impl Trade {
    pub fn change(&self) -> f64 {
        Some(self.target - self.now).filter(|change| change.abs() > NEGLIGIBLE).unwrap_or(0.0)
    }

    /// Whole shares: a purchase is rounded down, so that it can be paid for.
    pub fn shares(&self, wealth: f64) -> Option<f64> {
        let shares = self.change() * wealth / self.price?;
        Some(if shares > 0.0 { (shares + NEGLIGIBLE).floor() } else { shares.round() } + 0.0)
    }

    pub fn action(&self) -> &'static str {
        match self.change() {
            0.0 if self.is_not_worth_cost => "Not worth trading",
            0.0 => "Keep",
            ..0.0 if self.target == 0.0 => "Sell all",
            ..0.0 => "Sell",
            _ => "Buy",
        }
    }
}

/// One for each asset that is held now or in the answer: sales, then purchases, the largest first. None without holdings.
pub fn trades(scenario: &Scenario, market: &Market, posed: &Posed, solution: &Solution) -> Vec<Trade> {
    let (current, set) = (&scenario.weights.current, posed.problem.weights());
    let prices = market.history.as_ref().map_or(&[][..], |history| &history.prices);
    let is_rationed = posed.limits_turnover(solution);
    let trade = |(i, asset): (usize, &String)| {
        let (now, target) = (*current.get(asset).unwrap_or(&0.0), solution.weights[i]);
        let has_cost = set.costs.as_ref().is_some_and(|costs| costs.rates[i] > 0.0);
        let is_not_worth_cost = has_cost && !is_rationed && solution.multipliers.bounds[i] == 0.0;
        (now != 0.0 || target != 0.0).then(|| Trade {
            asset: asset.clone(),
            now,
            target,
            is_not_worth_cost,
            price: prices.get(i).copied(),
        })
    };
    let mut trades: Vec<Trade> =
        market.assets.iter().enumerate().filter(|_| !current.is_empty()).filter_map(trade).collect();
    let rank = |trade: &Trade| (trade.change() == 0.0, trade.change() > 0.0);
    trades.sort_by(|a, b| rank(a).cmp(&rank(b)).then(b.change().abs().total_cmp(&a.change().abs())));
    trades
}
