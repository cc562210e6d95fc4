//! What the Reset button leaves of a scenario.

use frontier_scenario::{Estimate, Example, Kind, Scenario};

/// Keeps the data, how it is read and the units, and clears everything else. An example goes back to its own risk-free
/// rate. The user's data has none to go back to, and keeps the one that it has.
pub fn without_settings(scenario: Scenario) -> Scenario {
    let rate = scenario.risk_free();
    let Scenario { example, files, data, added, index_model, market, estimates, view, .. } = scenario;
    let first_estimate = estimates.into_iter().next().unwrap_or_default();
    let mut plain = match example {
        Some(Example::Blank) => {
            Scenario { added, index_model, estimates: vec![first_estimate], ..Scenario::of(Example::Blank) }
        }
        Some(example) => Scenario::of(example),
        None => {
            // Carried moments can stand only for the recipe that they were taken by.
            let usual = Estimate { history: first_estimate.history, ..Estimate::default() };
            let recipe = if market.is_some() { first_estimate.recipe() } else { usual };
            let objective = Kind::Sharpe.with(rate);
            Scenario { files, data, market, estimates: vec![recipe], objective, ..Scenario::default() }
        }
    };
    plain.view.units = view.units;
    plain
}
