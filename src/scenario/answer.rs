//! Solving a posed problem, with the outcome in the scenario's terms.

use super::{Failure, Posed, Scenario, explain};
use crate::problem::Stats;
use crate::solver::{self, Curve, Settings, Solution, Trace};
use web_time::Instant;

pub struct Answer {
    pub solution: Solution,
    pub trace: Trace,
    pub stats: Stats,
    /// From finished moments to the certified answer.
    pub seconds: f64,
    /// False where only a local optimum is known.
    pub is_global: bool,
    /// The constraints that bind and what they cost, in words.
    pub binding: Vec<String>,
}

pub fn answer(scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
    let start = Instant::now();
    let (outcome, trace) = solver::solve(&posed.problem, Settings::default());
    let seconds = start.elapsed().as_secs_f64();
    let solution = outcome.map_err(|stop| explain::stop(scenario, posed, stop))?;
    let stats = posed.problem.stats_of(&solution.weights);
    let binding = super::binding::describe(scenario, posed, &solution, &stats);
    Ok(Answer { solution, trace, stats, seconds, is_global: posed.problem.has_one_optimum(), binding })
}

/// The frontier of the weight set under one estimate.
pub fn curve(scenario: &Scenario, posed: &Posed, estimate: usize) -> Result<Curve, Failure> {
    solver::frontier(&posed.problem, estimate).map_err(|stop| explain::stop(scenario, posed, stop))
}
