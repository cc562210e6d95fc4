//! Scenarios as JSON and as links.

use super::{scenario, solve};
use crate::{Example, Scenario, from_fragment, to_fragment};

const VERSION_1: &str = include_str!("../../fixtures/scenario-v1.json");

#[test]
fn version_1_opens_whole_and_solves() {
    let opened = Scenario::parse(VERSION_1.as_bytes()).unwrap();
    assert_eq!(serde_json::to_value(&opened).unwrap(), serde_json::from_str::<serde_json::Value>(VERSION_1).unwrap());
    assert_eq!(solve(&opened).unwrap().solution.weights.len(), 3);
    assert_eq!(from_fragment(&to_fragment(&opened)), Some(Ok(opened)));
    assert_eq!(
        from_fragment("s1.e07cc838.eyJ2ZXJzaW9uIjoxLCJleGFtcGxlIjoiYmxhbmsifQ").unwrap().unwrap().example,
        Some(Example::Blank)
    );
}

#[test]
fn a_damaged_link_is_never_another_scenario() {
    let link = to_fragment(&scenario(r#""weights": {"max": 0.5}"#));
    for at in 3..link.len() {
        let changed = format!("{}{}{}", &link[..at], if &link[at..=at] == "0" { 1 } else { 0 }, &link[at + 1..]);
        assert!(
            [&link[..at], &changed].iter().all(|text| from_fragment(text)
                .unwrap()
                .unwrap_err()
                .message
                .contains("damaged"))
        );
    }
    assert!(
        from_fragment("lesson/scqp").is_none()
            && from_fragment("s2.x.y").unwrap().unwrap_err().message.contains("newer")
    );
}

#[test]
fn the_reader_refuses_by_name() {
    for (text, word) in [
        (r#"{"version": 2, "hedges": []}"#, "version 2"),
        (r#"{"objective": {}}"#, "version"),
        (r#"{"version": 1, "weights": {"maxx": 1}}"#, "maxx"),
        (r#"{"version": 1, "objective": {"kind": "sharp"}}"#, "sharp"),
        (r#"{"version": 1, "weights": {"max": "half"}}"#, "\"half\", expected a number at line 1"),
    ] {
        assert!(Scenario::parse(text.as_bytes()).unwrap_err().message.contains(word), "{text}");
    }
}
