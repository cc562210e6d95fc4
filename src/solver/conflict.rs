//! Which limits cannot be met, and the nearest value that can.

use super::{Settings, solve};
use crate::problem::{Objective, Problem};

#[derive(Debug)]
pub struct Conflict {
    /// The limit to loosen.
    pub limit: usize,
    /// The best value of its statistic that can be reached.
    pub nearest: f64,
    /// The limits that stand in its way. Empty if W alone does.
    pub against: Vec<usize>,
}

/// Optimises each limit's statistic: first over W alone, then within the limits before it.
pub fn find_conflict(problem: &Problem) -> Option<Conflict> {
    let attempt = |limit: usize, earlier: usize| {
        let wanted = problem.limits[limit];
        let question = problem.asking(Objective::best(wanted.stat), problem.limits[..earlier].to_vec());
        let best = solve(&question, Settings::default()).0.ok()?;
        let reached = problem.stats_of(&best.weights);
        let against = (0..earlier).filter(|&k| best.multipliers.limits[k] > 0.0).collect();
        (problem.excess(wanted, &reached) > 0.0).then(|| Conflict { limit, nearest: reached[wanted.stat], against })
    };
    let count = problem.limits.len();
    (0..count).find_map(|limit| attempt(limit, 0)).or_else(|| (1..count).find_map(|limit| attempt(limit, limit)))
}
