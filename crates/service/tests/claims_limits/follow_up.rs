//! What the page is sent at once, and what follows when the slider rests.

use crate::parse;
use frontier_scenario::Scenario;
use frontier_service::{FollowUp, Service, SolveOptions};

fn industries(fields: &str) -> Scenario {
    parse(&format!(r#"{{"version": 1, "example": "industries", {fields}}}"#))
}

fn at_rest(service: &mut Service) -> FollowUp {
    loop {
        let follow_up = service.grow_follow_up();
        if !follow_up.is_due {
            return follow_up;
        }
    }
}

#[test]
fn a_figure_follows_its_answer_and_never_outlives_it() {
    let mut service = Service::default();
    let options = SolveOptions::default();
    let mut figures = Vec::new();
    for target in [0.125, 0.127] {
        let scenario = industries(&format!(r#""objective": {{"kind": "target-return", "return": {target}}}"#));
        let first = service.solve(&scenario, &options).follow_up;
        assert!(first.is_due && first.binding[0].text.ends_with("% binds."), "{:?}", first.binding);
        let last = at_rest(&mut service).binding;
        assert!(last[0].text.contains("saves") && last[0].text.len() <= first.binding[0].widest.len(), "{last:?}");
        assert_eq!(last[0].widest, first.binding[0].widest);
        // Opening a view solves the same problem again.
        let again = service.solve(&scenario, &SolveOptions { wants_working: true, ..options.clone() }).follow_up;
        assert!(!again.is_due && again.binding == last);
        figures.push(last);
    }
    assert_ne!(figures[0], figures[1]);
}

#[test]
fn an_offer_that_takes_a_search_waits_until_it_is_asked_for() {
    let mut service = Service::default();
    let options = SolveOptions::default();
    let mut scenario =
        industries(r#""objective": {"kind": "target-volatility", "volatility": 0.05}, "weights": {"max_holdings": 2}"#);
    let update = service.solve(&scenario, &options);
    assert!(update.follow_up.is_due && update.outcome.unwrap_err().offers.is_empty());
    let (_, fix) = at_rest(&mut service).failure.unwrap().offers.remove(0);
    scenario.apply(fix);
    assert!(crate::solve(&scenario).is_ok());
}
