//! The outlook: its fan against simulation, its record against the rows, and what it says that it assumes.

mod assumptions;
mod history;
mod lognormal;

use crate::{Outlook, Scenario, Session, answer, pose};

fn parsed(example: &str, fields: &str) -> Scenario {
    Scenario::parse(format!(r#"{{"version": 1, "example": "{example}", {fields}}}"#).as_bytes()).unwrap()
}

fn outlook_of(scenario: &Scenario, optimism: Option<f64>) -> Result<Outlook, String> {
    let market = Session::default().market(scenario).unwrap();
    let posed = pose(scenario, &market).unwrap();
    let solution = answer(scenario, &posed).unwrap().solution;
    Outlook::of(scenario, scenario.outlook.unwrap_or_default(), &market, &posed, &solution, optimism)
}

/// All in the shares of the US history, with these further fields.
fn shares(fields: &str) -> Scenario {
    let all_in =
        r#""objective": {"kind": "min-variance"}, "weights": {"bounds": {"Shares": [1, 1]}, "current": {"Shares": 1}}"#;
    parsed("us-history", &format!("{all_in}, {fields}"))
}

fn is_near(found: f64, expected: f64, share: f64) -> bool {
    (found - expected).abs() <= share * expected.abs()
}
