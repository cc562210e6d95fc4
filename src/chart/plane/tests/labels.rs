//! Labels over seeded scenarios, and over the built-in markets.

use super::label_check::LabelCheck;
use super::{SIZES, Solved, answered};
use crate::chart::plane::Plane;
use frontier_scenario::{Example, Kind, Layer, Scenario};
use frontier_service::{HoldingsStudy, Service};

fn finished_study(scenario: &Scenario) -> HoldingsStudy {
    let mut service = Service::default();
    loop {
        let study = service.grow_holdings_study(scenario);
        if !study.is_growing {
            return study;
        }
    }
}

#[test]
fn every_label_is_nearest_to_what_it_names_or_has_a_leader_to_it() {
    let mut check = LabelCheck::default();
    for (seed, solved) in answered(240) {
        let study = solved.scenario.weights.is_sparse().then(|| finished_study(&solved.scenario));
        let plane = Plane { study: study.as_ref(), ..solved.plane() };
        check.add(&plane, SIZES[seed as usize % SIZES.len()], &format!("seed {seed}"));
    }
    check.assert_true_and_labelled(&[
        ("answer", 1.0),
        ("asset", 0.98),
        ("portfolio", 0.98),
        ("frontier", 0.95),
        ("limit", 0.95),
        ("comparison", 0.85),
        ("without cash", 0.9),
        ("market line", 0.85),
        ("level curve", 0.9),
        ("holdings frontier", 0.9),
    ]);
}

#[test]
fn so_is_every_label_of_the_examples_with_the_solvers_steps_and_the_yardsticks() {
    let mut check = LabelCheck::default();
    for example in [Example::Industries, Example::AssetClasses, Example::Textbook, Example::Simulated] {
        for (k, objective) in [Kind::Sharpe.with(0.04), Kind::Markowitz.with(4.0), Kind::TargetVolatility.with(0.15)]
            .into_iter()
            .enumerate()
        {
            let mut scenario = Scenario::of(example);
            scenario.set_objective(objective);
            if k == 1 {
                scenario.view.layers.push(Layer::Yardsticks);
                scenario.weights.max = Some(if example == Example::Simulated { 0.005 } else { 0.4 });
            }
            let solved = Solved::new(scenario).unwrap();
            for size in SIZES {
                check.add(&Plane { playhead: Some(f64::MAX), ..solved.plane() }, size, &format!("{example:?} {k}"));
            }
        }
    }
    check.assert_true_and_labelled(&[("answer", 1.0), ("asset", 0.95), ("portfolio", 0.95), ("frontier", 0.9)]);
}

#[test]
fn the_risk_free_label_is_shortened_only_in_a_crowded_chart() {
    let json = r#"{"version": 1, "example": "us-history", "objective": {"kind": "sharpe", "risk_free": 0.0342},
        "weights": {"max": 0.5, "current": {"Shares": 0.6, "Homes": 0.4}, "cost": 0.002, "bounds": {"Bills": [null, 0.1]}}}"#;
    let solved = Solved::new(Scenario::parse(json.as_bytes()).unwrap()).unwrap();
    for (size, text) in [([350.0, 310.0], "Risk-free"), (SIZES[3], "Risk-free 3.42%")] {
        let (recording, _) = super::record(&Plane { playhead: Some(f64::MAX), ..solved.plane() }, size);
        assert_eq!(recording.text_starting("Risk-free").unwrap().text, text);
    }
}
