//! Tests of the whole pipeline, by subject.

mod answers;
mod binding;
mod edit;
mod examples;
mod failures;
mod format;
mod market;
mod no_selling;
mod orders;
mod outcomes;
mod outlook;
mod rounding;

use crate::{Answer, Failure, Scenario, Session, answer, pose};

/// The textbook example with these further fields.
fn scenario(fields: &str) -> Scenario {
    Scenario::parse(format!("{{\"version\": 1, \"example\": \"textbook\", {fields}}}").as_bytes()).unwrap()
}

fn solve(scenario: &Scenario) -> Result<Answer, Failure> {
    answer(scenario, &pose(scenario, &*Session::default().market(scenario)?)?)
}
