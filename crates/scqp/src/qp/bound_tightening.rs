//! Tightening the bounds of a solved QP, so that the next solve starts warm.

use super::state::Qp;
use crate::error::Error;
use crate::linalg::max_abs;
use crate::stats::Stats;
use crate::tolerance::FEASIBLE_SUM;

/// A weight outside its new bounds is driven in by a cost of this many times the others'.
const PENALTY_FACTOR: f64 = 1e3;

/// New bounds on an asset.
#[derive(Clone, Copy)]
pub struct AssetBounds {
    pub asset: usize,
    pub low: f64,
    pub high: f64,
}

/// A weight that is above its new bounds (`side` = 1) or below them (−1).
struct Violation {
    bounds: AssetBounds,
    side: f64,
}

impl Qp<'_> {
    /// Returns false if no point of W is within the new bounds.
    pub fn tighten_bounds(&mut self, new_bounds: impl Iterator<Item = AssetBounds>) -> Result<bool, Error> {
        let mut violations = Vec::new();
        for bounds in new_bounds {
            let AssetBounds { asset, low, high } = bounds;
            let weight = self.point[asset];
            // On its way in, the nearer of its new bounds stops it.
            if weight > high {
                self.intersect_bounds(asset, high, f64::INFINITY);
            } else if weight < low {
                self.intersect_bounds(asset, f64::NEG_INFINITY, low);
            } else {
                self.intersect_bounds(asset, low, high);
                continue;
            }
            violations.push(Violation { bounds, side: (weight - low).signum() });
        }
        while !violations.is_empty() {
            let penalty = PENALTY_FACTOR * (1.0 + max_abs(&self.cost));
            if self.penalise(&mut violations, penalty)? {
                continue;
            }
            // Only a linear program can prove that none of them ever arrives.
            self.set_objective(&Stats::default());
            if !self.penalise(&mut violations, 1.0)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Solves with a penalty on each violation. The weights that arrive get their new bounds, and leave the list.
    /// Returns whether any did.
    fn penalise(&mut self, violations: &mut Vec<Violation>, penalty: f64) -> Result<bool, Error> {
        for violation in violations.iter() {
            self.cost[violation.bounds.asset] += violation.side * penalty;
        }
        self.minimise_with_retry()?;
        for violation in violations.iter() {
            self.cost[violation.bounds.asset] -= violation.side * penalty;
        }
        let before = violations.len();
        violations.retain(|violation| !self.impose_if_reached(violation));
        Ok(violations.len() < before)
    }

    /// Gives a weight its new bounds if it has reached the nearer of them. Returns whether it has.
    fn impose_if_reached(&mut self, violation: &Violation) -> bool {
        let AssetBounds { asset, low, high } = violation.bounds;
        let goal = if violation.side > 0.0 { high } else { low };
        if (self.point[asset] - goal).abs() > FEASIBLE_SUM {
            return false;
        }
        if self.point[asset] != goal {
            self.is_sigma_w_current = false;
        }
        self.point[asset] = goal;
        // A free one keeps to its interval, on whose slopes the KKT system was built.
        self.intersect_bounds(asset, goal, goal);
        self.lower[asset] = low;
        self.upper[asset] = high;
        true
    }

    fn intersect_bounds(&mut self, asset: usize, low: f64, high: f64) {
        self.lower[asset] = self.lower[asset].max(low);
        self.upper[asset] = self.upper[asset].min(high);
        if self.is_free[asset]
            && let Some(free) = self.free.iter_mut().find(|free| free.index == asset)
        {
            free.low = free.low.max(low);
            free.high = free.high.min(high);
        }
    }
}
