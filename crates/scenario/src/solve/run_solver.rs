//! Running the solver on a posed problem, for its answer or its frontier.

use super::answer::Answer;
use super::holdings_search::HoldingsSearch;
use crate::explain::errors;
use crate::failure::Failure;
use crate::format::Scenario;
use crate::pose::problem::Posed;
use scqp::Curve;
use web_time::Instant;

pub fn answer(scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
    answer_within(scenario, posed, f64::INFINITY)
}

/// A search over holdings stops after so many seconds, if its own limit is longer.
pub fn answer_within(scenario: &Scenario, posed: &Posed, seconds: f64) -> Result<Answer, Failure> {
    if scenario.weights.is_sparse() {
        let mut search = HoldingsSearch::start(scenario, posed)?;
        search.advance(seconds);
        return search.answer(scenario, posed);
    }
    let start = Instant::now();
    let outcome = posed.problem.solve();
    let seconds = start.elapsed().as_secs_f64();
    let solution = outcome.map_err(|error| errors::explain(scenario, posed, error))?;
    Ok(Answer::of(scenario, posed, solution, seconds))
}

/// The frontier of the weight set under one estimate.
pub fn curve(scenario: &Scenario, posed: &Posed, estimate: usize) -> Result<Curve, Failure> {
    posed.problem.frontier(estimate).map_err(|error| errors::explain(scenario, posed, error))
}
