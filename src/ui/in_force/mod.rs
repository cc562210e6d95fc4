//! The settings that are in force, in words, each with a way to change and to remove it.

mod expectations;
mod limits;
mod line;
mod setting;
#[cfg(test)]
mod tests;

pub use line::InForce;

use frontier_scenario::Scenario;
use setting::Setting;

/// All but the data and the objective, which are always on show. They are in the order of the controls.
pub fn settings(scenario: &Scenario) -> Vec<Setting> {
    let mut settings = Vec::new();
    limits::on_all_weights(scenario, &mut settings);
    limits::cash(scenario, &mut settings);
    limits::on_some_weights(scenario, &mut settings);
    expectations::typed_figures(scenario, &mut settings);
    for estimate in 0..scenario.estimates.len() {
        expectations::methods(scenario, estimate, &mut settings);
        expectations::views_and_goals(scenario, estimate, &mut settings);
    }
    limits::trading(scenario, &mut settings);
    limits::benchmark(scenario, &mut settings);
    settings
}

/// Those that say where the market's figures come from.
pub fn market_settings(scenario: &Scenario) -> Vec<Setting> {
    let mut settings = Vec::new();
    for estimate in 0..scenario.estimates.len() {
        expectations::methods(scenario, estimate, &mut settings);
    }
    expectations::typed_figures(scenario, &mut settings);
    settings
}
