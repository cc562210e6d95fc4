//! The settings that carry over to other data.

use frontier_scenario::{Kind, Scenario};

/// The risk-free rate and the units that are on show, and the objective if it suits any market.
pub fn portable_settings(current: &Scenario) -> Scenario {
    let mut settings = Scenario::default();

    let kind = current.objective.kind;
    let is_target = matches!(kind, Kind::TargetReturn | Kind::TargetVolatility) || kind.is_by_outcome();
    let suits_any_market = !is_target && !kind.needs_benchmark() && current.estimates.len() == 1;
    if suits_any_market {
        settings.objective = current.objective.clone();
    }
    if settings.risk_free() != current.risk_free() {
        settings.set_risk_free(current.risk_free());
    }
    settings.view.units = current.view.units;
    settings
}
