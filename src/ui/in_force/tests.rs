//! Removing a setting takes that one away, and with none left the answer is that of the objective alone.

use super::settings;
use frontier_scenario::{Example, Scenario, Session, answer, pose};

fn weights(scenario: &Scenario) -> Option<Vec<f64>> {
    let market = Session::default().market(scenario).ok()?;
    Some(answer(scenario, &pose(scenario, &market).ok()?).ok()?.solution.weights)
}

fn words(scenario: &Scenario) -> Vec<String> {
    settings(scenario).into_iter().map(|setting| setting.words).collect()
}

#[test]
fn the_first_screen_has_none() {
    assert_eq!(words(&Scenario::of(Example::Industries)), [""; 0]);
}

#[test]
fn each_is_named_with_its_figure() {
    let json = r#"{"version": 1, "example": "textbook", "cash": {"lend": 0.02, "borrow": 0.05, "max_borrow": 0.5},
        "weights": {"min": -0.2, "max": 0.7, "bounds": {"Bonds": [0.1, 0.4]}, "max_holdings": 2},
        "estimates": [{"means": {"Shares": 0.1}}], "limits": [{"max_volatility": 0.12}]}"#;
    let expected = [
        "Short selling down to −20% each",
        "Each weight at most 70%",
        "At most 2 holdings",
        "Lending at 2%",
        "Borrowing up to 50% at 5%",
        "Bonds from 10% to 40%",
        "Your own figures for Shares",
        "Volatility at most 12%",
    ];
    assert_eq!(words(&Scenario::parse(json.as_bytes()).unwrap()), expected);
}

#[test]
fn nothing_that_shapes_an_answer_is_missing_from_the_line() {
    let mut removals = 0;
    let mut compared = 0;
    for seed in 0..120 {
        let mut scenario = frontier_test_problems::scenario(seed);
        while let Some(setting) = settings(&scenario).pop() {
            let before = words(&scenario).len();
            (setting.remove)(&mut scenario);
            assert!(words(&scenario).len() < before, "seed {seed}: {}", setting.words);
            removals += 1;
        }
        let mut plain = Scenario { objective: scenario.objective.clone(), ..scenario.market_alone() };
        plain.view = scenario.view.clone();
        let (found, expected) = (weights(&scenario), weights(&plain));
        assert_eq!(found.is_some(), expected.is_some(), "seed {seed}");
        if let Some((found, expected)) = found.zip(expected) {
            assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-7), "seed {seed}");
            compared += 1;
        }
    }
    assert!(removals > 200 && compared > 80, "{removals} {compared}");
}
