//! The words for the constraints that bind. The service's `claims_easing` tests their figures.

use super::scenario;
use crate::{Easings, Scenario, Session, answer, pose};

fn lines(scenario: &Scenario) -> Vec<String> {
    let market = Session::default().market(scenario).unwrap();
    let posed = pose(scenario, &market).unwrap();
    let mut easings = Easings::new(scenario, &market, &posed, &answer(scenario, &posed).unwrap());
    easings.advance(&market, f64::INFINITY);
    easings.lines().iter().map(|line| line.text.clone()).collect()
}

#[test]
fn a_target_of_no_risk_has_a_figure_though_its_multiplier_has_no_bound() {
    let cash = r#""added": [{"name": "Cash", "mean": 0.01, "volatility": 0}]"#;
    let lines = lines(&scenario(&format!(r#"{cash}, "objective": {{"kind": "target-volatility", "volatility": 0}}"#)));
    assert!(lines[0].starts_with("The volatility target of 0% binds: 1 point more volatility buys 0."), "{lines:?}");
}

#[test]
fn a_small_floor_is_not_eased_into_short_selling() {
    let lines = lines(&scenario(r#""objective": {"kind": "markowitz", "alpha": 0}, "weights": {"min": 0.005}"#));
    assert!(lines[0].starts_with("The floor of 0.5% binds on Bonds and Property: easing it to 0% buys"), "{lines:?}");
}
