//! Which limits cannot be met, and the nearest value that can.

use crate::problem::{Cash, Limit, Objective, Problem};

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
        for limit in 0..self.limits.len() {
            if let Some(conflict) = self.out_of_reach(limit, &[]) {
                return Some(conflict);
            }
            if let Some(conflict) = self.below_lowest_mean(limit) {
                return Some(conflict);
            }
        }
        (1..self.limits.len()).find_map(|limit| self.out_of_reach(limit, &self.limits[..limit]))
    }

    /// The conflict, if a limit's statistic falls short of it even at its best within the `earlier` limits.
    fn out_of_reach(&self, limit: usize, earlier: &[Limit]) -> Option<Conflict> {
        let Limit { stat, bound, .. } = self.limits[limit];
        let best = self.with_goal(Objective::best(stat), earlier.to_vec()).solve().ok()?;
        let is_missed = self.excess(Limit::new(stat, bound), &best.stats) > 0.0;
        if !is_missed {
            return None;
        }
        let against = (0..earlier.len()).filter(|&k| best.multipliers.limits[k] != 0.0).collect();
        Some(Conflict { limit, nearest: best.stats[stat], against })
    }

    /// The conflict, if a limit is an exact mean that every portfolio of W exceeds.
    fn below_lowest_mean(&self, limit: usize) -> Option<Conflict> {
        let Limit { stat, bound, is_exact } = self.limits[limit];
        if !is_exact {
            return None;
        }
        let lowest_mean = |cash: Cash| {
            let curve = self.with_cash(cash).ok()?.lower_branch(stat.estimate()).ok()?;
            let (lowest, _) = curve.span();
            Some(lowest)
        };
        let nearest = self.weights().cash.regimes().into_iter().filter_map(lowest_mean).reduce(f64::min)?;
        if nearest > bound { Some(Conflict { limit, nearest, against: Vec::new() }) } else { None }
    }
}
