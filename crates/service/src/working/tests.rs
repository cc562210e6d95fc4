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

/// The usual lecture example of Treynor and Black's model.
fn lecture() -> Scenario {
    let json = r#"{"version": 1, "example": "blank", "weights": {"unbounded": true},
        "objective": {"kind": "sharpe", "risk_free": 0.03},
        "added": [{"name": "M", "volatility": 0.2}, {"name": "A"}, {"name": "B"}, {"name": "C"}],
        "index_model": {"market": "M", "premium": 0.08, "alphas": {"A": 0.07, "B": -0.05, "C": 0.03},
            "betas": {"A": 1.6, "B": 1, "C": 0.5}, "residuals": {"A": 0.45, "B": 0.32, "C": 0.26}}}"#;
    Scenario::parse(json.as_bytes()).unwrap()
}

/// The weights by Treynor and Black's steps, which must be the solver's, as must their Sharpe ratio.
fn treynor_black(scenario: &Scenario) -> Vec<f64> {
    let steps = steps(scenario);
    let [alphas, active, _, weights, ratios, ..] = &steps[..] else { panic!("{steps:?}") };
    assert!(weights.rows.iter().all(|row| (row.figures[0] - row.figures[1]).abs() < 1e-9), "{weights:?}");
    assert!(!weights.text.contains("differs") && (ratios.rows[2].figures[0] - ratios.rows[3].figures[0]).abs() < 1e-12);
    let squares: f64 =
        alphas.rows.iter().zip(&active.rows).map(|(stock, share)| stock.figures[2] * share.figures[0]).sum();
    assert!((squares.sqrt() - ratios.rows[1].figures[0]).abs() < 1e-12);
    weights.rows.iter().map(|row| row.figures[0]).collect()
}

#[test]
fn treynor_and_blacks_steps_give_the_published_weights_however_the_model_is_edited() {
    let edits: [fn(&mut Scenario); 8] = [
        |_| {},
        |scenario| scenario.set_risk_free(0.0),
        |scenario| scenario.set_alphas_given(false),
        |scenario| scenario.view.units.monthly = true,
        |scenario| scenario.rename_asset("M", "World"),
        |scenario| scenario.rename_asset("A", "Z"),
        |scenario| scenario.end_index_model(),
        |scenario| *scenario = Scenario::parse(scenario.to_json().as_bytes()).unwrap(),
    ];
    for edit in edits {
        let mut scenario = lecture();
        edit(&mut scenario);
        let weights = treynor_black(&scenario);
        assert!(
            weights.iter().zip([0.8505, 0.1716, -0.2424, 0.2203]).all(|(a, b)| (a - b).abs() < 5e-5),
            "{weights:?}"
        );
    }
    // Without A and C, the active portfolio is held short.
    let mut scenario = lecture();
    scenario.retain_assets(|name| name == "M" || name == "B");
    assert!(treynor_black(&scenario)[1] < 0.0);
}

#[test]
fn an_index_model_says_where_the_steps_end_and_outlives_its_market() {
    let mut scenario = lecture();
    scenario.weights.unbounded = false;
    assert!(steps(&scenario)[3].text.contains("Your answer differs"));
    scenario.index_model.as_mut().unwrap().residuals.insert("A".into(), 0.0);
    assert!(steps(&scenario)[1].text.contains("no residual risk"));

    let market_of = |scenario: &Scenario| frontier_scenario::Session::default().market(scenario).unwrap().moments(0);
    let mut scenario = lecture();
    scenario.set_asset("A", Some(0.2), Some(0.4));
    let before = market_of(&scenario);
    assert!((before.mean[1] - 0.2).abs() < 1e-15 && (before.volatility(1) - 0.4).abs() < 1e-15);
    scenario.retain_assets(|name| name != "M");
    let after = market_of(&scenario);
    assert!((&after.covariance - before.covariance.view((1, 1), (3, 3))).amax() < 1e-15);
    assert!((&after.mean - before.mean.rows(1, 3)).amax() < 1e-15);
}
