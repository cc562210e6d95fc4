//! Narrowing the bounds of a solved QP, so that the next solve starts warm.

use super::state::Qp;
use crate::error::Error;
use crate::linalg::max_abs;
use crate::stats::Stats;
use crate::tolerance::FEASIBLE_SUM;

/// A weight outside its new bounds is pushed in by a cost of this many times the others'.
const PUSH: f64 = 1e3;

/// New bounds on an asset.
#[derive(Clone, Copy)]
pub struct AssetBounds {
    pub asset: usize,
    pub low: f64,
    pub high: f64,
}

/// A weight that is above its new bounds (`side` = 1) or below them (−1).
struct Stray {
    to: AssetBounds,
    side: f64,
}

impl Qp<'_> {
    /// Returns false if no point of W is within the new bounds.
    pub fn tighten_bounds(&mut self, wanted: impl Iterator<Item = AssetBounds>) -> Result<bool, Error> {
        let mut strays = Vec::new();
        for to @ AssetBounds { asset, low, high } in wanted {
            // On its way in, the nearer of its new bounds stops it.
            match self.point[asset] {
                value if value > high => self.narrow(asset, high, f64::INFINITY),
                value if value < low => self.narrow(asset, f64::NEG_INFINITY, low),
                _ => {
                    self.narrow(asset, low, high);
                    continue;
                }
            }
            strays.push(Stray { to, side: (self.point[asset] - low).signum() });
        }
        while !strays.is_empty() {
            if !self.push_in(&mut strays, PUSH * (1.0 + max_abs(&self.cost)))? {
                // Only a linear program can prove that none of them ever arrives.
                self.set_objective(&Stats::default());
                if !self.push_in(&mut strays, 1.0)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Those that arrive get their new bounds, and are strays no more. Returns whether any did.
    fn push_in(&mut self, strays: &mut Vec<Stray>, push: f64) -> Result<bool, Error> {
        strays.iter().for_each(|stray| self.cost[stray.to.asset] += stray.side * push);
        self.minimise_with_retry()?;
        strays.iter().for_each(|stray| self.cost[stray.to.asset] -= stray.side * push);
        let before = strays.len();
        strays.retain(|&Stray { to: AssetBounds { asset, low, high }, side }| {
            let goal = if side > 0.0 { high } else { low };
            let is_astray = (self.point[asset] - goal).abs() > FEASIBLE_SUM;
            if !is_astray {
                self.is_measured &= self.point[asset] == goal;
                self.point[asset] = goal;
                // A free one keeps to its cell, on whose slopes the face was built.
                self.narrow(asset, goal, goal);
                (self.lower[asset], self.upper[asset]) = (low, high);
            }
            is_astray
        });
        Ok(strays.len() < before)
    }

    fn narrow(&mut self, asset: usize, low: f64, high: f64) {
        (self.lower[asset], self.upper[asset]) = (self.lower[asset].max(low), self.upper[asset].min(high));
        if let Some(free) = self.is_free[asset].then(|| self.free.iter_mut().find(|free| free.index == asset)).flatten()
        {
            (free.low, free.high) = (free.low.max(low), free.high.min(high));
        }
    }

    /// How fast the surrogate, with its rows priced in, rises as an asset's weight falls and as it rises.
    pub fn one_sided_slopes(&self, asset: usize) -> [f64; 2] {
        [-1.0, 1.0].map(|side| match self.is_free[asset] {
            true => 0.0,
            false => self.unit * self.reduced_cost(asset, side, &self.gradient, &self.multipliers),
        })
    }

    /// The surrogate's weight on an estimate's covariance.
    pub fn covariance_weight(&self, estimate: usize) -> f64 {
        self.unit * self.curvature[estimate] / 2.0
    }

    /// Roughly, what a copy takes.
    pub fn bytes(&self) -> usize {
        size_of::<f64>() * (self.free.len().pow(2) / 2 + 16 * self.point.len())
    }
}
