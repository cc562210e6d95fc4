//! What there is to know about a holdout, beside its figures.

use super::holdout::HeldOutPortfolio;
use frontier_scenario::{Answer, Failure, Scenario};

/// `answer` is the scenario's on the earlier rows.
pub fn describe(scenario: &Scenario, answer: &Result<Answer, Failure>, portfolios: &[HeldOutPortfolio]) -> Vec<String> {
    let mut notes = Vec::new();
    match answer {
        Err(failure) => notes.push(format!("Your objective has no answer on the earlier rows. {}", failure.message)),
        Ok(answer) if scenario.weights.is_sparse() && !answer.solution.is_global => {
            notes.push("The search over holdings ended unproved, and the best found was taken.".into());
        }
        Ok(_) => {}
    }
    if let Some(limits) = scenario.limits_beyond_frontier() {
        notes.push(format!("The frontier and its minimum variance are without {limits}."));
    }
    if scenario.weights.has_costs() {
        notes.push("Returns are after the cost of buying each portfolio once. Growth is before it.".into());
    }
    for HeldOutPortfolio { name, ruined_on, .. } in portfolios {
        if let Some(date) = ruined_on {
            notes.push(format!("{name} lost everything on {date}, and its growth ends there."));
        }
    }
    notes
}
