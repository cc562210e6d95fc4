//! The record of one round of Algorithm 2.

use super::state::Qp;
use crate::problem::Holdings;

/// One round of Algorithm 2: a subproblem over the free assets and those released for it. The rest stay fixed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The fixed assets that it was allowed to move, since the round before found that moving them would help.
    pub released: Vec<usize>,
    /// The assets that were free at its end.
    pub free: Vec<usize>,
    /// Its solution.
    pub holdings: Holdings,
}

impl Qp<'_> {
    /// The assets of the working set, if rounds are being recorded.
    pub(super) fn released_assets(&self) -> Vec<usize> {
        if self.rounds.is_none() {
            return Vec::new();
        }
        self.working_set.iter().copied().filter(|&index| index < self.problem.assets()).collect()
    }

    pub(super) fn record_round(&mut self, released: Vec<usize>) {
        let Some(mut rounds) = self.rounds.take() else { return };
        let free = self.free.iter().map(|free| free.index).filter(|&index| index < self.problem.assets()).collect();
        rounds.push(Round { released, free, holdings: self.holdings() });
        self.rounds = Some(rounds);
    }
}
