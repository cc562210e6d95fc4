//! What the Reset button leaves of a scenario.

use frontier_scenario::{Example, Scenario};

/// Keeps the data, how it is read and the units, and clears everything else.
pub fn without_settings(scenario: Scenario) -> Scenario {
    let Scenario { example, files, data, added, market, estimates, view, .. } = scenario;
    let first_estimate = estimates.into_iter().next().unwrap_or_default();
    let mut plain = match example {
        Some(Example::Blank) => Scenario { added, estimates: vec![first_estimate], ..Scenario::of(Example::Blank) },
        Some(example) => Scenario::of(example),
        None => {
            // Carried moments can stand only for the recipe that they were taken by.
            let recipe = if market.is_some() { first_estimate.recipe() } else { Default::default() };
            Scenario { files, data, market, estimates: vec![recipe], ..Scenario::default() }
        }
    };
    plain.view.units = view.units;
    plain
}
