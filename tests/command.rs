//! The `frontier` command, as other programs see it.

use serde_json::{Value, json};
use std::process::Command;

const INDUSTRIES: &str = "assets/industries.csv";

fn frontier(arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_frontier")).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn frontier_json(arguments: &[&str]) -> (i32, Value) {
    let (status, text) = frontier(&[arguments, &["--json"]].concat());
    (status, serde_json::from_str(&text).unwrap())
}

fn numbers(value: &Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn inspect_says_how_the_file_was_read() {
    let (status, report) = frontier_json(&["inspect", INDUSTRIES]);
    assert_eq!(status, 0);
    for (field, expected) in [
        ("status", json!("ok")),
        ("values", json!("returns")),
        ("percent", json!(true)),
        ("periods", json!(819)),
        ("periods_per_year", json!(12)),
    ] {
        assert_eq!(report[field], expected);
    }
    assert!(frontier(&["inspect", INDUSTRIES]).1.starts_with("12 assets: monthly returns"));
}

#[test]
fn the_answer_lies_on_the_curve() {
    let ((status, answer), (_, curve)) = (frontier_json(&["solve", INDUSTRIES]), frontier_json(&["curve", INDUSTRIES]));
    assert_eq!((status, &answer["status"]), (0, &json!("optimal")));
    let mean = |portfolio: &Value| portfolio["return"].as_f64().unwrap();
    let pair = curve["corners"].as_array().unwrap().windows(2).find(|pair| mean(&pair[1]) >= mean(&answer)).unwrap();
    let share = (mean(&answer) - mean(&pair[0])) / (mean(&pair[1]) - mean(&pair[0]));
    let [low, high, found] = [&pair[0], &pair[1], &answer].map(|portfolio| numbers(&portfolio["weights"]));
    assert!((0..12).all(|i| (low[i] + share * (high[i] - low[i]) - found[i]).abs() < 1e-10));
    assert_eq!(answer["trace"].as_array().unwrap().len() as u64, answer["qps"].as_u64().unwrap());
}

#[test]
fn exit_statuses() {
    let (status, report) = frontier_json(&["solve", "no-such-file.csv"]);
    assert_eq!((status, &report["status"]), (1, &json!("invalid")));
    assert!(report["message"].as_str().unwrap().contains("no-such-file.csv"));
    assert_eq!(frontier(&["solve", "--scenario", "crates/scenario/fixtures/scenario-v1.json"]).0, 0);
    assert_eq!(
        [&["solve"][..], &["dance"], &["solve", INDUSTRIES, "--fast"]].map(|arguments| frontier(arguments).0),
        [2; 3]
    );
}

#[test]
fn bench_runs_the_protocol_on_a_file() {
    let (status, text) =
        frontier(&["bench", INDUSTRIES, "--applications", "3", "--sizes", "4", "--draws", "1", "--seconds", "1"]);
    assert!(status == 0 && text.contains("Clarabel") && text.contains("SLSQP"), "{text}");
    assert_eq!(frontier(&["bench", INDUSTRIES]).0, 1);
}

#[test]
fn holdings_that_the_data_lacks_are_named_and_are_no_part_of_the_wealth() {
    let path = format!("{}/holdings.csv", env!("CARGO_TARGET_TMPDIR"));
    for (list, wealth) in [
        ("Health, 40,000\nEnergy, 30,000\nCash, 10,000\nGold bars, 20,000", json!(80_000.0)),
        ("Health 40%\nEnergy 30%\nCash 10%\nGold bars 20%", Value::Null),
    ] {
        std::fs::write(&path, list).unwrap();
        let (status, answer) = frontier_json(&["solve", INDUSTRIES, "--holdings", &path]);
        assert_eq!((status, &answer["wealth"]), (0, &wealth));
        let health = answer["trades"].as_array().unwrap().iter().find(|trade| trade["asset"] == "Health").unwrap();
        assert!((health["now"].as_f64().unwrap() - 0.5).abs() < 1e-12);
        let notes = answer["notes"].to_string();
        assert!(notes.contains("Gold bars") && !notes.contains("add up"), "{notes}");
    }
}
