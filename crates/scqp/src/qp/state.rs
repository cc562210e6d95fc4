//! The state that one QP hands to the next, and what can be read off it.

use super::kkt::KktSystem;
use crate::error::Error;
use crate::linalg::{axpy, column, combine_columns, dot, max_abs};
use crate::problem::{Holdings, Problem, Row, Settings, nonzero};
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;
use nalgebra::DMatrix;

/// In the size of a reduced cost's terms: the share of the offset that is left in the costs as rounding, and the least
/// that the size may be.
const OFFSET_SHARE: f64 = 0.05;
const LEAST_SIZE: f64 = 1e-2;

/// A free variable, and the cell that it may move in.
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
    pub(super) free: Vec<FreeVariable>,
    pub(super) is_free: Vec<bool>,
    pub(super) face: KktSystem,
    /// The objective is `unit` × (cost·w + ½wᵀHw) with H = Σₑ mix[e] Σₑ of size 1. So with one covariance, H and
    /// its factor survive every change of λ.
    pub(super) unit: f64,
    pub(super) cost: Vec<f64>,
    pub(super) mix: [f64; MAX_ESTIMATES],
    /// `mix`, gathered on the first of the estimates that share a covariance. So H also survives a change in the price
    /// of tracking error.
    pub(super) curvature: [f64; MAX_ESTIMATES],
    /// What was taken off every cost, so that equal means cancel exactly. The budget's multiplier absorbs it.
    pub(super) cost_offset: f64,
    /// Σₑ(w − bₑ) for each estimate that the problem involves.
    pub(super) exposure: Vec<Vec<f64>>,
    pub(super) held: Vec<(usize, f64)>,
    pub(super) is_measured: bool,
    pub(super) gradient: Vec<f64>,
    pub(super) multipliers: Vec<f64>,
    /// Reduced costs smaller than this are rounding.
    pub(super) tolerance: f64,
    /// The same, as far as this solve has found out by following one.
    pub(super) noise: f64,
    /// The fixed variables that the current subproblem may move.
    pub(super) released: Vec<usize>,
    /// Where a solve without a warm start begins.
    pub(super) origin: Vec<f64>,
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
    pub(super) step: Vec<f64>,
    pub(super) cross: Vec<f64>,
    pub(super) column: Vec<f64>,
    pub(super) screen: Screen,
    pub(super) violators: Vec<(f64, usize)>,
    pub(super) moves: Vec<(usize, f64)>,
    pub(super) cells: Vec<FreeVariable>,
    pub(super) panel: Vec<f64>,
}

#[derive(Clone, Default)]
pub(super) struct Screen {
    /// Each asset's reduced cost for rising, leaving out the distance rows.
    pub(super) reduced: Vec<f64>,
    pub(super) suspects: Vec<usize>,
}

impl Qp<'_> {
    /// The assets' weights, then the legs of cash, then the fee.
    pub fn weights(&self) -> &[f64] {
        &self.point[..self.positions]
    }

    /// The positions as they are reported. The QP leaves out caps that the budget implies, so rounding may overstep
    /// them; and where return does not count, it may lend and borrow at once.
    pub fn reported_weights(&self) -> Vec<f64> {
        let (set, (weights, legs)) = (
            &self.problem.polytope,
            self.point[..self.problem.polytope.budgeted_positions()].split_at(self.problem.assets()),
        );
        let mut weights = weights.iter().zip(&set.upper).map(|(weight, &cap)| weight.min(cap) + 0.0).collect();
        set.append_cash_and_fee(&mut weights, legs.iter().sum::<f64>() + 0.0);
        weights
    }

    pub fn holdings(&self) -> Holdings {
        self.problem.polytope.holdings(self.held.clone())
    }

    /// Those of [`Self::held`] that are not cash.
    pub(super) fn held_assets(&self) -> &[(usize, f64)] {
        &self.held[..self.held.partition_point(|&(index, _)| index < self.problem.assets())]
    }

    pub fn free_assets(&self) -> usize {
        self.free.iter().filter(|free| free.index < self.problem.assets()).count()
    }

    /// The rows' multipliers in the surrogate's own units: positive at a cap, negative at a floor.
    pub fn row_multipliers(&self) -> Vec<f64> {
        let is_slack = |r: usize| r > 0 && self.is_free[self.positions + r];
        let multiplier = |(r, nu): (usize, &f64)| match r {
            0 => self.unit * (nu - self.cost_offset),
            _ if is_slack(r) => 0.0,
            _ => self.unit * nu,
        };
        self.multipliers.iter().enumerate().map(multiplier).collect()
    }

    /// The current portfolio's means and variances. A variance that the problem does not involve is left 0.
    pub fn stats(&self) -> Stats {
        let mut stats = Stats::default();
        for (e, (means, exposure)) in self.problem.means.iter().zip(&self.exposure).enumerate() {
            stats[Stat::mean(e)] = dot(means, self.weights());
            stats[Stat::variance(e)] = self.problem.variance(e, self.weights(), exposure);
        }
        stats
    }

    /// `otherᵀμ` and `otherᵀΣw`.
    pub fn cross_stats(&self, other: &[f64]) -> Stats {
        let mut stats = Stats::default();
        for (e, (means, exposure)) in self.problem.means.iter().zip(&self.exposure).enumerate() {
            stats[Stat::mean(e)] = dot(means, other);
            stats[Stat::variance(e)] = self.problem.covariance(e, other, exposure);
        }
        stats
    }

    /// How fast each of `stats` worsens as the weight on another falls, while the face stays the same.
    /// This is the negated Hessian of the dual function.
    pub fn dual_curvature(&mut self, stats: &[Stat]) -> Result<DMatrix<f64>, Error> {
        let size = self.free.len();
        let mut reduced = DMatrix::zeros(size, stats.len());
        for (vector, stat) in reduced.as_mut_slice().chunks_mut(size).zip(stats) {
            let (e, factor) = (stat.estimate(), if stat.is_variance() { 2.0 } else { -1.0 });
            let source = if stat.is_variance() { &self.exposure[e] } else { &self.problem.means[e] };
            for (entry, free) in vector.iter_mut().zip(&self.free) {
                *entry = source.get(free.index).map_or(0.0, |value| factor * value);
            }
            self.face.reduce(vector, &mut self.scratch.column)?;
        }
        let entry = |i: usize, j: usize| dot(column(&reduced, i), column(&reduced, j)) / self.unit;
        Ok(DMatrix::from_fn(stats.len(), stats.len(), entry))
    }

    /// The covariances that make up H, each with its factor.
    pub(super) fn covariances(&self) -> impl Iterator<Item = (f64, &DMatrix<f64>)> {
        let parts = self.curvature.iter().zip(&self.problem.estimates).filter(|(mix, _)| **mix != 0.0);
        parts.map(|(&mix, moments)| (mix, &moments.covariance))
    }

    /// Recomputes the gradient from the held columns alone.
    pub(super) fn measure(&mut self) {
        if !self.is_measured {
            self.held.clear();
            self.held.extend(nonzero(&self.point[..self.positions]));
            let assets = self.held_assets().len();
            for (e, moments) in self.problem.estimates.iter().enumerate() {
                let (earlier, exposure) = self.exposure.split_at_mut(e);
                match earlier
                    .get(self.problem.first_with_same_moments(e))
                    .filter(|shared| shared.len() == exposure[0].len())
                {
                    Some(shared) => exposure[0].copy_from_slice(shared),
                    None if exposure[0].is_empty() => {}
                    None => combine_columns(&mut exposure[0], &moments.covariance, &self.held[..assets]),
                }
                self.problem.subtract_benchmark(e, &mut exposure[0]);
            }
            self.is_measured = true;
        }
        self.gradient.copy_from_slice(&self.cost);
        for (exposure, &mix) in self.exposure.iter().zip(&self.mix).filter(|(_, mix)| **mix != 0.0) {
            axpy(&mut self.gradient, mix, exposure);
        }
        let deviation = |i: usize| self.covariances().map(|(mix, sigma)| mix * sigma[(i, i)]).sum::<f64>().sqrt();
        let risk: f64 = self.held_assets().iter().map(|&(i, weight)| weight.abs() * deviation(i)).sum();
        let cost = self.held.iter().fold(max_abs(&self.multipliers), |most, &(i, _)| most.max(self.cost[i].abs()));
        let size = cost + OFFSET_SHARE * self.cost_offset.abs() + risk * (1.0 + risk) + LEAST_SIZE;
        self.tolerance = self.noise.max(tolerance::REDUCED_COST * size);
    }
}
