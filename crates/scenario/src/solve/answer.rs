//! A solution, with what there is to say of it in the scenario's terms.

use crate::explain::notes;
use crate::explain::search_verdict::SearchVerdict;
use crate::format::Scenario;
use crate::pose::problem::Posed;
use scqp::{Improvement, Solution, Trace};

pub struct Answer {
    pub solution: Solution,
    /// From the posed problem to the certified answer.
    pub seconds: f64,
    /// What the limit on holdings costs, if it binds. [`Easings`](crate::Easings) adds the other constraints.
    pub binding: Vec<String>,
    /// What else there is to know about it.
    pub notes: Vec<String>,
    pub search: Option<SearchSummary>,
}

/// How a search over holdings went.
pub struct SearchSummary {
    pub verdict: SearchVerdict,
    /// The most by which any choice betters F, as a share of the answer's. It is 0 if the answer is proved, and
    /// infinite if no such share is.
    pub gap: f64,
    pub branches: usize,
    /// Of the problem without the limit.
    pub trace: Trace,
    pub improvements: Vec<Improvement>,
}

impl Answer {
    pub(crate) fn of(scenario: &Scenario, posed: &Posed, solution: Solution, seconds: f64) -> Self {
        let notes = notes::describe(scenario, posed, &solution);
        Self { solution, seconds: posed.seconds + seconds, binding: Vec::new(), notes, search: None }
    }
}
