//! From what is owned now to the answer.

use super::run_solver::answer_within;
use crate::format::Scenario;
use crate::market::moments::Market;
use crate::pose::problem::{Posed, pose};
use scqp::Solution;
use serde::{Deserialize, Serialize};
use std::cell::LazyCell;

/// A change in a weight below this is rounding.
const NEGLIGIBLE: f64 = 1e-9;
/// What a search over holdings may take to find the answer without costs.
const SEARCH_SECONDS: f64 = 0.02;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trade {
    pub asset: String,
    /// The asset's place in the market.
    pub index: usize,
    pub now: f64,
    pub target: f64,
    /// Whether it is kept as it is, but would be traded if trading were free.
    pub is_not_worth_cost: bool,
}

impl Trade {
    pub fn change(&self) -> f64 {
        let change = self.target - self.now;
        if change.abs() > NEGLIGIBLE { change } else { 0.0 }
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

/// One for each asset that is held now or in the answer: sales, then purchases, the largest first.
/// There are none without an account.
pub fn trades(scenario: &Scenario, market: &Market, posed: &Posed, solution: &Solution) -> Vec<Trade> {
    let current = &scenario.weights.current;
    if !scenario.has_account() {
        return Vec::new();
    }
    let costs = posed.problem.weights().costs.as_ref();
    let free_weights = LazyCell::new(|| weights_without_costs(scenario, market));
    let mut trades = Vec::new();
    for (i, asset) in market.assets.iter().enumerate() {
        let now = current.get(asset).copied().unwrap_or(0.0);
        let target = solution.weights[i];
        if now == 0.0 && target == 0.0 {
            continue;
        }
        let has_cost = costs.is_some_and(|costs| costs.rates[i] > 0.0);
        let is_kept = |weight: f64| (weight - now).abs() <= NEGLIGIBLE;
        let is_not_worth_cost =
            has_cost && is_kept(target) && free_weights.as_ref().is_some_and(|weights| !is_kept(weights[i]));
        trades.push(Trade { asset: asset.clone(), index: i, now, target, is_not_worth_cost });
    }
    trades.sort_by(|a, b| {
        let larger_first = b.change().abs().total_cmp(&a.change().abs());
        Direction::of(a).cmp(&Direction::of(b)).then(larger_first)
    });
    trades
}

/// None if there is then no answer, or no proved one.
fn weights_without_costs(scenario: &Scenario, market: &Market) -> Option<Vec<f64>> {
    let mut free = scenario.clone();
    free.weights.cost = None;
    free.weights.costs.clear();
    let posed = pose(&free, market).ok()?;
    if !free.weights.is_sparse() {
        return Some(posed.problem.solve().ok()?.weights);
    }
    let solution = answer_within(&free, &posed, SEARCH_SECONDS).ok()?.solution;
    solution.is_global.then_some(solution.weights)
}

/// In the order in which trades are listed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Direction {
    Sell,
    Buy,
    Keep,
}

impl Direction {
    fn of(trade: &Trade) -> Self {
        match trade.change() {
            0.0 => Self::Keep,
            ..0.0 => Self::Sell,
            _ => Self::Buy,
        }
    }
}
