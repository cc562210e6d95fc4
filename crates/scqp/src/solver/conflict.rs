//! Which limits cannot be met, and the nearest value that can.

use crate::problem::{Limit, Objective, Problem};

/// A limit that cannot be met.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// The index of the limit to loosen.
    pub limit: usize,
    /// The best value of its statistic that can be reached.
    pub nearest: f64,
    /// The limits that stand in its way. Empty if W alone does.
    pub against: Vec<usize>,
}

impl Problem {
    /// After [`Error::Limits`](crate::Error::Limits), the limit to loosen. It optimises each limit's statistic: first
    /// over W alone, then within the limits before it.
    pub fn conflict(&self) -> Option<Conflict> {
        let attempt = |limit: usize, earlier: usize| {
            let wanted = self.limits[limit];
            let best = self.with_goal(Objective::best(wanted.stat), self.limits[..earlier].to_vec()).solve().ok()?;
            let against = (0..earlier).filter(|&k| best.multipliers.limits[k] != 0.0).collect();
            let is_missed = self.excess(Limit::new(wanted.stat, wanted.bound), &best.stats) > 0.0;
            is_missed.then(|| Conflict { limit, nearest: best.stats[wanted.stat], against })
        };
        let too_low = |limit: usize| {
            let wanted = Some(self.limits[limit]).filter(|limit| limit.is_exact)?;
            let lowest = |cash| Some(self.with_cash(cash).ok()?.lower_branch(wanted.stat.estimate()).ok()?.span().0);
            let nearest = self.weights().cash.regimes().into_iter().filter_map(lowest).reduce(f64::min)?;
            (nearest > wanted.bound).then(|| Conflict { limit, nearest, against: Vec::new() })
        };
        let count = self.limits.len();
        (0..count)
            .find_map(|limit| attempt(limit, 0).or_else(|| too_low(limit)))
            .or_else(|| (1..count).find_map(|limit| attempt(limit, limit)))
    }
}
