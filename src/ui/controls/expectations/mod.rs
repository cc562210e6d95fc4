//! "What do I expect?": views, figures typed over the data's, and the estimates with their goals.

mod estimate_card;
mod estimates;
mod market_views;
mod view_cards;
mod what_if;

pub use estimates::{EstimateSelect, Estimates};
pub use market_views::MarketViews;
pub use what_if::WhatIf;

use frontier_scenario::Scenario;

pub fn count_settings(scenario: &Scenario) -> usize {
    estimates::count_settings(scenario) + what_if::count_settings(scenario)
}
