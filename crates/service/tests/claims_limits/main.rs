//! What is said of constraints that bind, and of problems with no answer. Each test reads the sentence as a user
//! would, does what it says, and looks.

mod easing;
mod failures;
mod follow_up;
mod notes;
mod offers;
mod reading;

use frontier_scenario::{Answer, Failure, Scenario, Session};

fn solve(scenario: &Scenario) -> Result<Answer, Failure> {
    let market = Session::default().market(scenario)?;
    frontier_scenario::answer(scenario, &frontier_scenario::pose(scenario, &market)?)
}

fn parse(json: &str) -> Scenario {
    Scenario::parse(json.as_bytes()).unwrap()
}

/// Fails unless each kind of case came up at least so many times.
#[track_caller]
fn assert_exercised(seen: &[String], kinds: &[&str], least: usize) {
    for kind in kinds {
        let count = seen.iter().filter(|text| text.contains(kind)).count();
        assert!(count >= least, "only {count} cases of “{kind}”");
    }
}
