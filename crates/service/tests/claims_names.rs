//! "Names of more than 200 characters are shortened": wherever they come from, and without changing the answer.

use frontier_data::Selection;
use frontier_reader::File;
use frontier_scenario::{Asked, Exercise, Pin, Scenario, Session, answer, from_fragment, pose, to_fragment};
use serde_json::Value;

/// With the number of a repeat.
const LONGEST_NAME: usize = 210;

fn longest_text(value: &Value) -> usize {
    match value {
        Value::String(text) => text.chars().count(),
        Value::Array(items) => items.iter().map(longest_text).max().unwrap_or(0),
        Value::Object(fields) => {
            fields.iter().map(|(key, field)| key.chars().count().max(longest_text(field))).max().unwrap_or(0)
        }
        _ => 0,
    }
}

fn weights(scenario: &Scenario, session: &mut Session) -> Option<Vec<f64>> {
    let market = session.market(scenario).ok()?;
    let answer = answer(scenario, &pose(scenario, &market).ok()?).ok()?;
    Some(answer.solution.weights.to_vec())
}

fn is_told(scenario: &Scenario, session: &mut Session) -> bool {
    session.remarks(scenario, None).iter().filter(|remark| remark.text.contains("are shortened")).count() == 1
}

#[test]
fn a_link_with_long_names_opens_with_short_ones_and_the_same_answer() {
    // The names differ only in their last characters.
    let stem = "é".repeat(1_000);
    let mut solved = 0;
    for seed in 0..120 {
        let mut plain = frontier_test_problems::scenario(seed);
        let settings = Some(Box::new(plain.problem_settings()));
        let held = [("A1".to_owned(), 1.0)].into();
        plain.view.pins.push(Pin {
            own: false,
            name: "A pin".into(),
            mean: 0.1,
            volatility: 0.1,
            weights: held,
            scenario: settings,
        });
        plain.view.exercise = Some(Exercise {
            question: "Why?".into(),
            find: vec![Asked::Weight("A1".into())],
            parts: vec![plain.to_part("How?", vec![Asked::Covariance("A1".into(), "A2".into())])],
            ..Exercise::default()
        });
        plain.estimates[0].name = "An estimate".into();
        let mut json = plain.to_json();
        for start in ["A", "Half", "Beta"] {
            json = json.replace(&format!("\"{start}"), &format!("\"{stem}{start}"));
        }
        let long: Scenario = serde_json::from_str(&json).unwrap();

        let opened = from_fragment(&to_fragment(&long)).unwrap().unwrap();

        assert!(longest_text(&serde_json::to_value(&opened).unwrap()) <= LONGEST_NAME, "seed {seed}");
        assert_eq!(Scenario::parse(opened.to_json().as_bytes()).unwrap(), opened, "seed {seed}");
        assert!(opened.view.pins[0].weights.contains_key(&opened.added[1].name), "seed {seed}");
        assert!(is_told(&opened, &mut Session::default()), "seed {seed}");
        assert!(!is_told(&plain, &mut Session::default()), "seed {seed}");
        let expected = weights(&plain, &mut Session::default());
        let found = weights(&opened, &mut Session::default());
        assert_eq!(found.is_some(), expected.is_some(), "seed {seed}");
        if let Some((found, expected)) = found.zip(expected) {
            assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-9), "seed {seed}");
            solved += 1;
        }
    }
    assert!(solved > 40, "{solved}");
}

#[test]
fn a_long_name_in_a_scenario_still_names_its_column() {
    let [bonds, shares] = ["Bonds", "Shares"].map(|name| format!("{name}  {}", "x".repeat(48_000)));
    let text = format!("asset,mean,volatility,{bonds},{shares}\n{bonds},0.04,0.06,1,0\n{shares},0.09,0.18,0,1\n");
    let file = File { name: "moments.csv".into(), bytes: text.into_bytes() };
    let mut session = Session::default();
    session.load(Some(frontier_reader::read(vec![file], &Selection::default(), &|_| {}).unwrap()));
    let json = format!(r#"{{"version": 1, "weights": {{"bounds": {{"{shares}": [0.75, 0.75]}}}}}}"#);
    let scenario = Scenario::parse(json.as_bytes()).unwrap();
    assert_eq!(weights(&scenario, &mut session).unwrap()[1], 0.75);
    assert!(is_told(&scenario, &mut session));
}

#[test]
fn no_other_text_of_a_scenario_is_unlimited() {
    let long = "x".repeat(100_000);
    let json = r#"{"version": 1, "files": ["@"], "objective": {"kind": "formula", "formula": "@"},
        "estimates": [{"from": "@", "to": "@"}], "view": {"exercise": {"question": "@"}},
        "data": {"assets": ["@"], "from": "@", "to": "@", "table": "@", "column": "@", "encoding": "@", "sheet": "@",
                 "range": "@", "dates": "@", "names": "@"},
        "market": {"assets": ["@"], "periods_per_year": 1, "estimates": []}}"#;
    let scenario = Scenario::parse(json.replace('@', &long).as_bytes()).unwrap();
    assert!(scenario.to_json().len() < 50_000);
    let failure = Scenario::parse(format!(r#"{{"version": 1, "{long}": 1}}"#).as_bytes()).unwrap_err();
    assert!(failure.message.len() < 1_000 && failure.message.contains("unknown field"));
}
