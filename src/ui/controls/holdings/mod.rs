//! "What do I own now?": the user's own portfolio, and what it costs to change it.

mod budget_warning;
mod costs;
mod frontier_gap;
mod portfolio;

pub use budget_warning::BudgetWarning;
pub use costs::TradingCosts;
pub use portfolio::CurrentPortfolio;

use frontier_scenario::Scenario;

/// How many holdings there are, and terms of trade.
pub fn count_settings(scenario: &Scenario) -> usize {
    let weights = &scenario.weights;
    let mut count = weights.current.len();
    if weights.has_costs() {
        count += 1;
    }
    if weights.max_turnover.is_some() {
        count += 1;
    }
    count
}
