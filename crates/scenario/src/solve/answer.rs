//! A solution, with what there is to say of it in the scenario's terms.

use crate::explain::binding;
use crate::format::objectives::Kind;
use crate::format::scenario::Scenario;
use crate::pose::problem::Posed;
use scqp::{Improvement, Objective, Solution, Trace};

pub struct Answer {
    pub solution: Solution,
    /// From the posed problem to the certified answer.
    pub seconds: f64,
    /// The constraints that bind and what they cost, in words.
    pub binding: Vec<String>,
    /// What else there is to know about it.
    pub notes: Vec<String>,
    pub search: Option<SearchSummary>,
}

/// How a search over holdings went.
pub struct SearchSummary {
    /// 0 if the answer is proved.
    pub gap: f64,
    pub branches: usize,
    /// Of the problem without the limit.
    pub trace: Trace,
    pub improvements: Vec<Improvement>,
}

impl Answer {
    pub(crate) fn of(scenario: &Scenario, posed: &Posed, solution: Solution, seconds: f64) -> Self {
        let notes = [
            binding::slack_target(scenario, posed, &solution),
            why_local(posed, &solution).filter(|_| !scenario.weights.is_sparse()),
            ignored_costs(posed, &solution),
            tied_ratio(scenario, &solution),
        ];
        let (binding, notes) = (binding::describe(scenario, posed, &solution), notes.into_iter().flatten().collect());
        Self { binding, notes, solution, seconds, search: None }
    }
}

fn ignored_costs(posed: &Posed, solution: &Solution) -> Option<String> {
    let counts_return = posed.problem.stats().any(|stat| !stat.is_variance() && posed.problem.involves(stat));
    (solution.cost > 0.0 && !counts_return)
        .then(|| "Costs come off the return, which this objective ignores, so they do not hold any trade back.".into())
}

/// The ratio is the same all along a line from the benchmark.
fn tied_ratio(scenario: &Scenario, solution: &Solution) -> Option<String> {
    let multipliers = &solution.multipliers;
    let is_free = multipliers.bounds.iter().chain(&multipliers.rows).all(|price| price.abs() < 1e-9);
    (scenario.objective.kind == Kind::InformationRatio && is_free && !scenario.weights.has_costs())
        .then(|| "Smaller bets in the same proportions have the same information ratio. A tracking-error limit sets their size.".into())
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
