//! The working agrees with the solver.

use super::{WorkingRow, WorkingStep};
use crate::{Service, SolveOptions};
use frontier_scenario::{CashSpec, Example, Kind, LinearRow, Scenario};

fn steps(scenario: &Scenario) -> Vec<WorkingStep> {
    Service::default()
        .solve(scenario, &SolveOptions { wants_working: true, ..SolveOptions::default() })
        .working
        .unwrap()
        .unwrap()
}

#[test]
fn the_closed_forms_are_the_solvers_answers() {
    let cash = CashSpec { lend: Some(0.02), borrow: Some(0.02), max_borrow: None };
    for (kind, value, cash, name) in [
        (Kind::MinVariance, 0.0, None, "Minimum variance"),
        (Kind::Sharpe, 0.02, None, "Tangency"),
        (Kind::Markowitz, 3.0, Some(cash), "Complete"),
    ] {
        for monthly in [false, true] {
            let mut scenario = Scenario { cash, ..Scenario::of(Example::Textbook) };
            scenario.weights.unbounded = true;
            scenario.view.units.monthly = monthly;
            scenario.set_objective(kind.with(value));
            let weights = steps(&scenario).pop().unwrap();
            let column = weights.headings.iter().position(|heading| heading == name).unwrap();
            assert_eq!(weights.headings.last().unwrap(), "Your answer");
            assert!(
                weights
                    .rows
                    .iter()
                    .all(|WorkingRow { figures: row, .. }| (row[column] - row[row.len() - 1]).abs() < 1e-10),
                "{weights:?}"
            );
        }
    }
}

#[test]
fn the_answer_solves_the_system_that_is_left() {
    for (objective, monthly) in
        [(Kind::Sharpe.with(0.02), false), (Kind::TargetReturn.with(0.06), true), (Kind::Markowitz.with(9.0), true)]
    {
        let mut scenario = Scenario::of(Example::Industries);
        scenario.data.assets = Some(["Durables", "Energy", "Finance", "Health", "Utilities"].map(String::from).into());
        let coefficients = [("Energy".into(), 3.0), ("Health".into(), 2.0)].into();
        scenario.weights.rows.push(LinearRow { name: "Beta".into(), coefficients, min: None, max: Some(0.7) });
        scenario.weights.max = Some(0.4);
        scenario.view.units.monthly = monthly;
        scenario.set_objective(objective);
        let WorkingStep { text, mut rows, .. } = steps(&scenario).pop().unwrap();
        assert!(text.contains("Utilities at its cap of 0.4") && text.contains("the cap of 0.7 on “Beta”"), "{text}");
        let solution = rows.pop().unwrap().figures;
        for WorkingRow { name, figures: row } in rows {
            let (right, left) = row.split_last().unwrap();
            assert!((left.iter().zip(&solution).map(|(a, b)| a * b).sum::<f64>() - right).abs() < 1e-11, "{name}");
        }
    }
}
