//! "What may I hold?": short selling, bounds, the number of holdings, cash, groups and linear limits.

mod asset_bounds;
mod cash;
mod groups;
mod linear;
mod weights;

pub use weights::{ShortSelling, WeightLimits};

use frontier_scenario::{Scenario, Side};

/// How many limits are set.
pub fn count_settings(scenario: &Scenario) -> usize {
    let weights = &scenario.weights;
    let single_limits = [
        weights.shared(Side::Floor) != 0.0,
        weights.max.is_some(),
        weights.max_gross.is_some(),
        weights.budget.is_some(),
        weights.max_holdings.is_some(),
        weights.min_holding.is_some(),
        scenario.cash.is_some(),
    ];
    let single_count = single_limits.into_iter().filter(|&is_set| is_set).count();
    single_count + weights.bounds.len() + weights.groups.len() + weights.rows.len()
}
