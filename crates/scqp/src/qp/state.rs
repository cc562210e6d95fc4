//! The state that one QP hands to the next, and what can be read off it.

use super::crash::PivotWork;
use super::kkt::KktSystem;
use super::round::Round;
use crate::error::Error;
use crate::linalg::{column, dot};
use crate::problem::{Holdings, Problem, Row, Settings};
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance::SNAP_TO_BOUND;
use nalgebra::DMatrix;

/// A free variable, and the interval between bounds and kinks that it may move in.
#[derive(Clone, Copy)]
pub(super) struct FreeVariable {
    pub(super) index: usize,
    pub(super) low: f64,
    pub(super) high: f64,
}

#[derive(Clone)]
pub struct Qp<'a> {
    pub(super) problem: &'a Problem,
    pub(super) rows: &'a [Row],
    pub(super) settings: Settings,
    /// How many assets, legs of cash and fees there are.
    pub(super) positions: usize,
    /// The positions, then one slack for each row.
    pub(super) point: Vec<f64>,
    pub(super) lower: Vec<f64>,
    pub(super) upper: Vec<f64>,
    /// In the order of the KKT system. An index into this is a `slot`.
    pub(super) free: Vec<FreeVariable>,
    pub(super) is_free: Vec<bool>,
    pub(super) kkt: KktSystem,
    /// The objective is `unit` × (cost·w + ½wᵀHw) with H of size 1. So with one covariance, H and its factor survive
    /// every change of λ.
    pub(super) unit: f64,
    pub(super) cost: Vec<f64>,
    /// H is the sum of each estimate's Σ times this.
    pub(super) variance_factors: [f64; MAX_ESTIMATES],
    /// The same, gathered on the first of the estimates that share a covariance. So H also survives a change in the
    /// price of tracking error.
    pub(super) hessian_factors: [f64; MAX_ESTIMATES],
    /// What was taken off every cost, so that equal means cancel exactly. The budget's multiplier absorbs it.
    pub(super) cost_offset: f64,
    /// Σₑ(w − bₑ) for each estimate. It is empty for one that the problem does not involve.
    pub(super) sigma_w: Vec<Vec<f64>>,
    /// The positions that are not 0.
    pub(super) held: Vec<(usize, f64)>,
    /// Whether `sigma_w` and `held` are those of `point`.
    pub(super) is_sigma_w_current: bool,
    pub(super) gradient: Vec<f64>,
    /// One for each row.
    pub(super) multipliers: Vec<f64>,
    /// Reduced costs smaller than this are rounding.
    pub(super) cost_tolerance: f64,
    /// The same, as far as this solve has found out by following one.
    pub(super) observed_noise: f64,
    /// The fixed variables that the current subproblem may move.
    pub(super) working_set: Vec<usize>,
    /// Where a solve without a warm start begins.
    pub(super) cold_start: Vec<f64>,
    pub work: PivotWork,
    /// Those of the last solve. None unless they are being recorded.
    pub rounds: Option<Vec<Round>>,
    pub(super) scratch: Scratch,
    /// The QP's objective after each round of the last solve.
    #[cfg(test)]
    pub objective_by_round: Vec<f64>,
    /// The most variables that a block has left free.
    #[cfg(test)]
    pub most_free: usize,
}

/// Buffers that are kept so that the loops do not allocate.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// A rate for each free variable.
    pub(super) step: Vec<f64>,
    /// An entry for each free variable.
    pub(super) per_free: Vec<f64>,
    /// An entry for each row.
    pub(super) per_row: Vec<f64>,
    pub(super) screening: Screening,
    pub(super) violators: Vec<Violator>,
    /// The free assets, each with its rate.
    pub(super) asset_rates: Vec<(usize, f64)>,
    pub(super) spare_free_list: Vec<FreeVariable>,
    /// Several columns of K, which are factored together.
    pub(super) panel: Vec<f64>,
}

/// A first, cheap pass of pricing.
#[derive(Clone, Default)]
pub(super) struct Screening {
    /// Each position's reduced cost for rising, leaving out the distance rows.
    pub(super) linear_costs: Vec<f64>,
    /// The fixed variables that need their exact reduced cost.
    pub(super) candidates: Vec<usize>,
}

/// A fixed variable whose reduced cost is negative.
#[derive(Clone, Copy)]
pub(super) struct Violator {
    pub(super) reduced_cost: f64,
    pub(super) index: usize,
}

impl Qp<'_> {
    /// The assets' weights, then the legs of cash, then the fee.
    pub fn weights(&self) -> &[f64] {
        &self.point[..self.positions]
    }

    /// The positions as they are reported. The QP leaves out caps that the budget implies, so rounding may overstep
    /// them; and where return does not count, it may lend and borrow at once.
    pub fn reported_weights(&self) -> Vec<f64> {
        let polytope = &self.problem.polytope;
        let (assets, cash_legs) = self.point[..polytope.budgeted_positions()].split_at(self.problem.assets());
        let mut weights: Vec<f64> = assets.iter().zip(&polytope.upper).map(|(weight, &cap)| weight.min(cap)).collect();
        for (index, weight) in weights.iter_mut().enumerate() {
            // This also turns −0 into 0.
            if *weight == 0.0 || self.is_dust(index) {
                *weight = 0.0;
            }
        }
        let cash: f64 = cash_legs.iter().sum();
        let cash = if cash.abs() <= SNAP_TO_BOUND { 0.0 } else { cash };
        polytope.append_cash_and_fee(&mut weights, cash);
        weights
    }

    pub fn holdings(&self) -> Holdings {
        let mut held = self.held.clone();
        held.retain(|&(index, _)| !self.is_dust(index));
        self.problem.polytope.holdings(held)
    }

    /// Where short selling or borrowing is allowed, 0 is no bound, and rounding leaves a free position beside it.
    fn is_dust(&self, index: usize) -> bool {
        let value = self.point[index];
        value.abs() <= SNAP_TO_BOUND
            && self.free.iter().any(|free| free.index == index && free.low < value && value < free.high)
    }

    /// Those of [`Self::held`] that are not cash.
    pub(super) fn held_assets(&self) -> &[(usize, f64)] {
        let count = self.held.partition_point(|&(index, _)| index < self.problem.assets());
        &self.held[..count]
    }

    pub fn free_assets(&self) -> usize {
        self.free.iter().filter(|free| free.index < self.problem.assets()).count()
    }

    /// The index of a row's slack variable.
    pub(super) fn slack(&self, row: usize) -> usize {
        self.positions + row
    }

    /// The rows' multipliers in the surrogate's own units: positive at a cap, negative at a floor.
    pub fn row_multipliers(&self) -> Vec<f64> {
        let unscaled = |(row, multiplier): (usize, &f64)| {
            let is_budget = row == 0;
            if is_budget {
                self.unit * (multiplier - self.cost_offset)
            } else if self.is_free[self.slack(row)] {
                0.0
            } else {
                self.unit * multiplier
            }
        };
        self.multipliers.iter().enumerate().map(unscaled).collect()
    }

    /// The current portfolio's means and variances. A variance that the problem does not involve is left 0.
    pub fn stats(&self) -> Stats {
        let mut stats = Stats::default();
        for (e, (means, sigma_w)) in self.problem.means.iter().zip(&self.sigma_w).enumerate() {
            stats[Stat::mean(e)] = dot(means, self.weights());
            stats[Stat::variance(e)] =
                self.problem.variance_of_held(e, self.weights(), self.held.iter().copied(), sigma_w);
        }
        stats
    }

    /// `otherᵀμ` and `otherᵀΣw`.
    pub fn cross_stats(&self, other: &[f64]) -> Stats {
        let mut stats = Stats::default();
        for (e, (means, sigma_w)) in self.problem.means.iter().zip(&self.sigma_w).enumerate() {
            stats[Stat::mean(e)] = dot(means, other);
            stats[Stat::variance(e)] = self.problem.covariance(e, other, sigma_w);
        }
        stats
    }

    /// How fast each of `stats` worsens as the weight on another falls, while the face stays the same.
    /// This is the negated Hessian of the dual function.
    pub fn dual_curvature(&mut self, stats: &[Stat]) -> Result<DMatrix<f64>, Error> {
        let size = self.free.len();
        let mut projected = DMatrix::zeros(size, stats.len());
        for (gradient, stat) in projected.as_mut_slice().chunks_mut(size).zip(stats) {
            // The gradient of y is 2Σw, and that of −x is −μ.
            let factor = if stat.is_variance() { 2.0 } else { -1.0 };
            let e = stat.estimate();
            let source = if stat.is_variance() { &self.sigma_w[e] } else { &self.problem.means[e] };
            for (entry, free) in gradient.iter_mut().zip(&self.free) {
                *entry = source.get(free.index).map_or(0.0, |value| factor * value);
            }
            self.kkt.project(gradient, &mut self.scratch.per_row)?;
        }
        let entry = |i: usize, j: usize| dot(column(&projected, i), column(&projected, j)) / self.unit;
        Ok(DMatrix::from_fn(stats.len(), stats.len(), entry))
    }

    /// The surrogate's weight on an estimate's covariance.
    pub fn covariance_weight(&self, estimate: usize) -> f64 {
        self.unit * self.hessian_factors[estimate] / 2.0
    }

    /// Roughly, what a copy takes.
    pub fn bytes(&self) -> usize {
        size_of::<f64>() * (self.free.len().pow(2) / 2 + 16 * self.point.len())
    }
}
