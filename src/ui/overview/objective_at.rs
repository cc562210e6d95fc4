//! The objective that puts the answer at a chosen place on the frontier.

use frontier_scenario::{Kind, Scenario, objective_for_place};
use scqp::{Curve, Place};

/// Sets the objective so that it picks `place`: by its own preference where a setting of that does, else as a target.
pub fn set_objective_at(scenario: &mut Scenario, kind: Kind, curve: &Curve, place: Place, periods_per_year: f64) {
    // The Sharpe ratio's only parameter is the risk-free rate, which is a fact of the market and no preference.
    let kind = match kind {
        Kind::Sharpe if scenario.cash.is_some() => Kind::Markowitz,
        Kind::Sharpe => Kind::TargetReturn,
        other => other,
    };
    let objective_of = |kind: Kind| objective_for_place(kind, curve, place, scenario.risk_free(), periods_per_year);
    if let Some(objective) = objective_of(kind).or_else(|| objective_of(Kind::TargetReturn)) {
        scenario.set_objective(objective);
        scenario.objective.estimate = scenario.view.estimate;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use frontier_service::{Service, SolveOptions};

    #[test]
    fn a_drag_moves_the_answer_there_and_changes_nothing_but_the_objective() {
        let mut drags = 0;
        let mut drags_from_sharpe = 0;
        for seed in 0..240 {
            let mut before = frontier_test_problems::scenario(seed);
            // The frontier is drawn without these, so they can keep the answer off it.
            before.limits.clear();
            before.weights.max_holdings = None;
            before.weights.min_holding = None;
            if seed % 3 == 0 {
                before.set_objective(Kind::Sharpe.with(before.risk_free()));
            }
            let mut service = Service::default();
            let Some(scene) = service.solve(&before, &SolveOptions::default()).scene else { continue };
            let Some((curve, (low, high))) = scene.frontier.as_ref().zip(scene.displayed_span()) else { continue };
            let mean = low + (high - low) * [0.15, 0.5, 0.9, 0.7][seed as usize % 4];

            let mut after = before.clone();
            set_objective_at(&mut after, before.objective.kind, curve, curve.at_mean(mean), scene.periods_per_year);

            assert_eq!(after.risk_free(), before.risk_free(), "seed {seed}");
            let mut rest = Scenario { objective: before.objective.clone(), ..after.clone() };
            rest.view.risk_free = before.view.risk_free;
            assert_eq!(rest, before, "seed {seed}");
            let outcome = service.solve(&after, &SolveOptions::default()).outcome;
            let [_, reached] = outcome.unwrap_or_else(|failure| panic!("seed {seed}: {}", failure.message)).point;
            assert!((reached - mean).abs() < 1e-5, "seed {seed}: {reached} for {mean}");
            drags += 1;
            if before.objective.kind == Kind::Sharpe && before.cash.is_none() {
                drags_from_sharpe += 1;
            }
        }
        assert!(drags > 120 && drags_from_sharpe > 30, "{drags}, {drags_from_sharpe}");
    }
}
