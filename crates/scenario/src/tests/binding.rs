//! What is said of the constraints that bind is true.

use super::{scenario, solve};
use crate::{Example, Scenario, Session, Side, answer, pose};
use scqp::Stat;

#[test]
fn a_multiplier_in_words_is_the_true_rate() {
    let rate = |fields: &dyn Fn(f64) -> String, at: f64| {
        let mean = |value: f64| solve(&scenario(&fields(value))).unwrap().solution.stats[Stat::mean(0)];
        (
            frontier_text::significant((mean(at + 1e-6) - mean(at - 1e-6)) / 2e-6, 2),
            solve(&scenario(&fields(at))).unwrap().binding.join(" "),
        )
    };
    let target = |value: f64| format!(r#""objective": {{"kind": "target-volatility", "volatility": {value}}}"#);
    let (slope, words) = rate(&target, 0.1);
    assert!(words.contains(&format!("1 point more volatility buys {slope} points of return")), "{words}");
    let (slope, words) = rate(&|cap| format!(r#"{}, "weights": {{"max": {cap}}}"#, target(0.13)), 0.5);
    assert!(
        words
            .contains(&format!("The cap of 50% binds on 1 weight: easing it by 1 point buys {slope} points of return")),
        "{words}"
    );
}

#[test]
fn no_rate_is_claimed_at_zero_risk() {
    let cash = r#""added": [{"name": "Cash", "mean": 0.01, "volatility": 0}]"#;
    let answer =
        solve(&scenario(&format!(r#"{cash}, "objective": {{"kind": "target-volatility", "volatility": 0}}"#))).unwrap();
    assert_eq!(
        (answer.solution.weights[3], &answer.binding[..]),
        (1.0, &["The volatility target of 0% binds.".to_owned()][..])
    );
}

#[test]
fn a_floor_on_return_is_priced_in_volatility() {
    let mut scenario = Scenario::of(Example::Textbook);
    scenario.set_limit(0, Side::Floor, Some(0.085));
    let posed = pose(&scenario, &Session::default().market(&scenario).unwrap()).unwrap();
    let words = answer(&scenario, &posed).unwrap().binding.join(" ");
    assert!(words.contains("easing it by 1 point is as good as") && words.ends_with("less volatility."), "{words}");
}
