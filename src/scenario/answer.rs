//! Solving a posed problem, with the outcome in the scenario's terms.

use super::failure::Failure;
use super::format::Scenario;
use super::pose::Posed;
use super::{binding, explain};
use scqp::{Curve, Objective, Solution};
use web_time::Instant;

pub struct Answer {
    pub solution: Solution,
    /// From the posed problem to the certified answer.
    pub seconds: f64,
    /// The constraints that bind and what they cost, in words.
    pub binding: Vec<String>,
    /// What else there is to know about it.
    pub notes: Vec<String>,
}

pub fn answer(scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
    let start = Instant::now();
    let outcome = posed.problem.solve();
    let seconds = start.elapsed().as_secs_f64();
    let solution = outcome.map_err(|error| explain::stop(scenario, posed, error))?;
    let notes =
        binding::slack_target(scenario, posed, &solution).into_iter().chain(why_local(posed, &solution)).collect();
    Ok(Answer { binding: binding::describe(scenario, posed, &solution), notes, solution, seconds })
}

fn why_local(posed: &Posed, solution: &Solution) -> Option<String> {
    let (&Objective::Power { estimate, .. } | &Objective::Exponential { estimate, .. }) = posed.problem.objective()
    else {
        return None;
    };
    let is_endless = || posed.problem.frontier(estimate).is_ok_and(|frontier| frontier.ray().is_some());
    (!solution.is_global && is_endless()).then(|| {
        "This utility is an expansion for small returns. At extreme leverage it improves again and means nothing, so this is its first optimum from the calm end.".into()
    })
}

/// The frontier of the weight set under one estimate.
pub fn curve(scenario: &Scenario, posed: &Posed, estimate: usize) -> Result<Curve, Failure> {
    posed.problem.frontier(estimate).map_err(|error| explain::stop(scenario, posed, error))
}
