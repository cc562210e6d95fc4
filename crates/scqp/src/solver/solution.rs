//! What a solve gives.

use super::trace::Trace;
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// A portfolio whose certificate passes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// One for each asset. A weight on its bound is exactly the bound.
    pub weights: Vec<f64>,
    /// What is lent, or if negative borrowed.
    pub cash: f64,
    /// What the trades to it cost. The means are net of this.
    pub cost: f64,
    /// Its means and variances.
    pub stats: Stats,
    /// F.
    pub value: f64,
    /// Whether it is proved the best portfolio of all. If not, it is the best stationary point that was found.
    pub is_global: bool,
    /// F's λ there, scaled so that its dot product with [`Problem::scale`](crate::Problem::scale) is 1.
    pub lambda: Stats,
    /// What each constraint costs.
    pub multipliers: Multipliers,
    /// The proof that it is stationary.
    pub certificate: Certificate,
    /// The way to it.
    pub trace: Trace,
}

impl Solution {
    /// Its expected return under the first estimate, with any interest on cash and net of any costs.
    /// [`stats`](Self::stats) has the other estimates'.
    pub fn mean(&self) -> f64 {
        self.stats[Stat::mean(0)]
    }

    /// The standard deviation of its return under the first estimate.
    pub fn volatility(&self) -> f64 {
        self.stats[Stat::variance(0)].sqrt()
    }
}

/// Lagrange multipliers, for F scaled as [`Solution::lambda`] is. Each is 0 where its constraint does not bind.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Multipliers {
    /// The budget's: positive if a larger one would help.
    pub budget: f64,
    /// One for each asset: positive at its cap, negative at its floor.
    pub bounds: Vec<f64>,
    /// Positive if lending would help but is forbidden; negative if more borrowing would.
    pub cash: f64,
    /// One for each row of W: positive at its cap, negative at its floor.
    pub rows: Vec<f64>,
    /// The η of each limit. That of an exact mean is negative on the lower branch.
    pub limits: Vec<f64>,
}

/// The residuals of the Karush-Kuhn-Tucker conditions, each relative to the size of its terms, and at most 10⁻⁹.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Certificate {
    /// The worst breach of a bound, a row or a limit.
    pub feasibility: f64,
    /// The steepest descent of the Lagrangian that the bounds allow.
    pub stationarity: f64,
    /// The worst multiplier on a constraint that does not bind.
    pub complementarity: f64,
}

impl Certificate {
    pub(crate) fn passes(&self) -> bool {
        let residuals = [self.feasibility, self.stationarity, self.complementarity];
        residuals.iter().all(|&residual| residual <= tolerance::CERTIFICATE)
    }
}
