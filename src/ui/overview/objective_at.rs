//! The objective that puts the answer at a chosen place on the frontier.

use frontier_scenario::{Kind, Scenario, objective_for_place};
use scqp::{Curve, Place};

/// Towards minimum variance, the risk-free rate that picks a point falls without bound. It is sensible down to this
/// far below zero, or below the frontier's lowest return if that is negative.
const RISK_FREE_MARGIN: f64 = 0.05;

/// Sets the objective so that it picks `place`: by its own parameter where a sensible setting does, else as a target.
pub fn set_objective_at(scenario: &mut Scenario, kind: Kind, curve: &Curve, place: Place, periods_per_year: f64) {
    // A new rate would move the cash, and so the frontier itself.
    let kind = if kind == Kind::Sharpe && scenario.cash.is_some() { Kind::Markowitz } else { kind };
    let objective_of = |kind: Kind| objective_for_place(kind, curve, place, scenario.risk_free(), periods_per_year);
    let mut objective = objective_of(kind);
    if kind == Kind::Sharpe {
        objective = objective.filter(|objective| objective.risk_free >= Some(lowest_sensible_rate(curve)));
    }
    if let Some(objective) = objective.or_else(|| objective_of(Kind::TargetReturn)) {
        scenario.set_objective(objective);
        scenario.objective.estimate = scenario.view.estimate;
    }
}

fn lowest_sensible_rate(curve: &Curve) -> f64 {
    let (lowest_return, _) = curve.span();
    lowest_return.min(0.0) - RISK_FREE_MARGIN
}
