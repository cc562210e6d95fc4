//! Giving up on a QP whose pivots are too costly, and moving to a face that was found in another way.

use super::state::{FreeVariable, Qp};
use crate::stats::{Stat, Stats};

/// A run that may give up does so after the work of this many pivots on a face of at least half of the positions, and
/// never before this much work, which takes about a tenth of a second.
const MAX_COSTLY_PIVOTS: f64 = 150.0;
const MIN_WORK: f64 = 1.5e8;

/// The work of a run's pivots, in entries of a matrix that are read.
#[derive(Clone, Copy, Default)]
pub struct PivotWork {
    /// Whether the run may give up.
    pub is_limited: bool,
    /// Whether it has. Every solve then fails at once.
    pub is_exhausted: bool,
    done: f64,
}

impl Qp<'_> {
    /// Counts the work of so many pivots on the present face.
    pub(super) fn count_pivots(&mut self, pivots: f64) {
        if !self.work.is_limited {
            return;
        }
        let free = self.free.len() as f64;
        // The working set's entries lie scattered, and take twice as long as the factor's.
        self.work.done += pivots * free * (free + 2.0 * self.working_set.len() as f64);
        let large_face = free.max(self.positions as f64 / 2.0);
        self.work.is_exhausted |= self.work.done > MIN_WORK.max(MAX_COSTLY_PIVOTS * large_face * large_face);
    }

    /// Moves to these positions, which meet the budget, and frees those listed. The budget must be the only row, and
    /// `variance` the only one that counts.
    pub fn move_to(&mut self, positions: &[f64], free: &[usize], variance: Stat) {
        for (i, position) in positions.iter().enumerate() {
            self.point[i] = position.max(self.lower[i]).min(self.upper[i]);
        }
        // Those nearest a bound come last, where they cost least to fix again.
        let room =
            |free: &FreeVariable| f64::min(free.high - self.point[free.index], self.point[free.index] - free.low);
        let mut variables: Vec<_> = free.iter().map(|&index| self.interval(index, 1.0)).collect();
        variables.sort_by(|a, b| room(b).total_cmp(&room(a)));
        self.is_free.fill(false);
        self.free.clear();
        self.kkt.clear();
        self.set_objective(&Stats::of([(variance, 1.0)]));
        self.free_all(&variables);
        self.is_sigma_w_current = false;
        self.refresh_gradient();
    }
}
