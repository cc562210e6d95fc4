//! Solving a posed problem, with the outcome in the scenario's terms.

use super::failure::Failure;
use super::format::Scenario;
use super::pose::Posed;
use super::{binding, explain};
use scqp::{Curve, Solution};
use web_time::Instant;

pub struct Answer {
    pub solution: Solution,
    /// From the posed problem to the certified answer.
    pub seconds: f64,
    /// The constraints that bind and what they cost, in words.
    pub binding: Vec<String>,
}

pub fn answer(scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
    let start = Instant::now();
    let outcome = posed.problem.solve();
    let seconds = start.elapsed().as_secs_f64();
    let solution = outcome.map_err(|error| explain::stop(scenario, posed, error))?;
    Ok(Answer { binding: binding::describe(scenario, posed, &solution), solution, seconds })
}

/// The frontier of the weight set under one estimate.
pub fn curve(scenario: &Scenario, posed: &Posed, estimate: usize) -> Result<Curve, Failure> {
    posed.problem.frontier(estimate).map_err(|error| explain::stop(scenario, posed, error))
}
