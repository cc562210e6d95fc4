//! The QP surrogate, min −vₓ·x(w) + vᵧ·y(w) over W, and the state that one solve hands to the next.
//!
//! W is put in the paper's form Aw = b, l ≤ w ≤ u by a slack variable for each row. A distance row is linear between
//! its kinks, so a kink acts as one more bound: a variable is either fixed, or free within one cell between bounds.

mod active_set;
mod face;
mod parametric;
mod pivot;
mod start;

pub use start::EmptySet;

use super::Settings;
use crate::linalg::{axpy, column, combine_columns, dot, max_abs};
use crate::problem::{MAX_ESTIMATES, Problem, Row, Stat, Stats, Terms};
use face::{Face, RankLost};
use nalgebra::DMatrix;

/// A loop reached its bound, or rounding broke an invariant.
#[derive(Debug)]
pub struct Stalled;

impl From<RankLost> for Stalled {
    fn from(_: RankLost) -> Self {
        Self
    }
}

/// A free variable, and the cell that it may move in.
#[derive(Clone, Copy)]
struct Free {
    index: usize,
    low: f64,
    high: f64,
}

pub struct Qp<'a> {
    problem: &'a Problem,
    rows: &'a [Row],
    settings: Settings,
    assets: usize,
    /// The weights, then one slack for each row.
    point: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    free: Vec<Free>,
    is_free: Vec<bool>,
    face: Face,
    /// The objective is `unit` × (cost·w + ½wᵀHw) with H = Σₑ mix[e] Σₑ of size 1. So with one covariance, H and
    /// its factor survive every change of λ.
    unit: f64,
    cost: Vec<f64>,
    mix: [f64; MAX_ESTIMATES],
    /// What was taken off every cost, so that equal means cancel exactly. The budget's multiplier absorbs it.
    cost_offset: f64,
    /// Σₑw for each estimate that the problem involves.
    exposure: Vec<Vec<f64>>,
    held: Vec<(usize, f64)>,
    is_measured: bool,
    gradient: Vec<f64>,
    multipliers: Vec<f64>,
    /// Reduced costs smaller than this are rounding.
    tolerance: f64,
    /// The fixed variables that the current subproblem may move.
    released: Vec<usize>,
    /// Where a solve without a warm start begins.
    origin: Vec<f64>,
    scratch: Scratch,
    /// The QP's objective after each round of the last solve.
    #[cfg(test)]
    pub descent: Vec<f64>,
}

/// Buffers that are kept so that the loops do not allocate.
#[derive(Default)]
struct Scratch {
    step: Vec<f64>,
    cross: Vec<f64>,
    column: Vec<f64>,
    screen: Screen,
    violators: Vec<(f64, usize)>,
    cells: Vec<Free>,
}

#[derive(Default)]
struct Screen {
    /// Each asset's reduced cost for rising, leaving out the distance rows.
    reduced: Vec<f64>,
    suspects: Vec<usize>,
}

impl Qp<'_> {
    pub fn weights(&self) -> &[f64] {
        &self.point[..self.assets]
    }

    /// The assets with a weight other than 0.
    pub fn held(&self) -> &[(usize, f64)] {
        &self.held
    }

    pub fn free_assets(&self) -> usize {
        self.free.iter().filter(|free| free.index < self.assets).count()
    }

    /// The rows' multipliers in the surrogate's own units: positive at a cap, negative at a floor.
    pub fn row_multipliers(&self) -> Vec<f64> {
        let is_slack = |r: usize| r > 0 && self.is_free[self.assets + r];
        let multiplier = |(r, nu): (usize, &f64)| match r {
            0 => self.unit * (nu - self.cost_offset),
            _ if is_slack(r) => 0.0,
            _ => self.unit * nu,
        };
        self.multipliers.iter().enumerate().map(multiplier).collect()
    }

    /// The current portfolio's means and variances. A variance that the problem does not involve is left 0.
    pub fn stats(&self) -> Stats {
        self.cross_stats(self.weights())
    }

    /// `otherᵀμ` and `otherᵀΣw`.
    pub fn cross_stats(&self, other: &[f64]) -> Stats {
        let mut stats = Stats::default();
        for (e, (moments, exposure)) in self.problem.estimates.iter().zip(&self.exposure).enumerate() {
            stats[Stat::mean(e)] = dot(moments.mean.as_slice(), other);
            stats[Stat::variance(e)] = dot(exposure, other);
        }
        stats
    }

    /// How fast each of `stats` worsens as the weight on another falls, while the face stays the same.
    /// This is the negated Hessian of the dual function.
    pub fn response(&mut self, stats: &[Stat]) -> Result<DMatrix<f64>, Stalled> {
        let size = self.free.len();
        let mut reduced = DMatrix::zeros(size, stats.len());
        for (vector, stat) in reduced.as_mut_slice().chunks_mut(size).zip(stats) {
            let (e, factor) = (stat.estimate(), if stat.is_variance() { 2.0 } else { -1.0 });
            let source = if stat.is_variance() { &self.exposure[e] } else { self.problem.estimates[e].mean.as_slice() };
            for (entry, free) in vector.iter_mut().zip(&self.free) {
                *entry = source.get(free.index).map_or(0.0, |value| factor * value);
            }
            self.face.reduce(vector, &mut self.scratch.column)?;
        }
        let entry = |i: usize, j: usize| dot(column(&reduced, i), column(&reduced, j)) / self.unit;
        Ok(DMatrix::from_fn(stats.len(), stats.len(), entry))
    }

    /// Takes the weights v = λ + η, and refactors the face only if H changed.
    fn set_objective(&mut self, weights: &Stats) {
        let (problem, scale) = (self.problem, &self.problem.scale);
        let size = |wanted: bool| -> f64 {
            problem.stats().filter(|stat| stat.is_variance() == wanted).map(|stat| weights[stat] * scale[stat]).sum()
        };
        let curvature = 2.0 * size(true);
        self.unit = if curvature > 0.0 { curvature } else { size(false).max(f64::MIN_POSITIVE) };
        let mut mix = [0.0; MAX_ESTIMATES];
        self.cost.fill(0.0);
        for (e, moments) in problem.estimates.iter().enumerate() {
            let stat = Stat::variance(e);
            // Written so that a lone covariance gets the very same number whatever its weight.
            mix[e] = 2.0 * (weights[stat] * scale[stat]) / self.unit / scale[stat];
            if weights[Stat::mean(e)] != 0.0 {
                axpy(&mut self.cost, -weights[Stat::mean(e)] / self.unit, moments.mean.as_slice());
            }
        }
        let anchor = self.free.iter().find(|free| free.index < self.assets);
        self.cost_offset = anchor.map_or(0.0, |free| self.cost[free.index]);
        self.cost[..self.assets].iter_mut().for_each(|cost| *cost -= self.cost_offset);
        if mix != self.mix {
            self.mix = mix;
            self.refactor();
        }
    }

    /// The covariances that make up H, each with its factor.
    fn covariances(&self) -> impl Iterator<Item = (f64, &DMatrix<f64>)> {
        let parts = self.mix.iter().zip(&self.problem.estimates).filter(|(mix, _)| **mix != 0.0);
        parts.map(|(&mix, moments)| (mix, &moments.covariance))
    }

    /// Recomputes the gradient from the held columns alone.
    fn measure(&mut self) {
        if !self.is_measured {
            self.held.clear();
            self.held.extend(self.point[..self.assets].iter().copied().enumerate().filter(|(_, w)| *w != 0.0));
            for (exposure, moments) in self.exposure.iter_mut().zip(&self.problem.estimates) {
                if !exposure.is_empty() {
                    combine_columns(exposure, &moments.covariance, &self.held);
                }
            }
            self.is_measured = true;
        }
        self.gradient.copy_from_slice(&self.cost);
        for (exposure, &mix) in self.exposure.iter().zip(&self.mix).filter(|(_, mix)| **mix != 0.0) {
            axpy(&mut self.gradient, mix, exposure);
        }
        let deviation = |i: usize| self.covariances().map(|(mix, sigma)| mix * sigma[(i, i)]).sum::<f64>().sqrt();
        let risk: f64 = self.held.iter().map(|&(i, weight)| weight.abs() * deviation(i)).sum();
        let cost = self.held.iter().fold(max_abs(&self.multipliers), |most, &(i, _)| most.max(self.cost[i].abs()));
        self.tolerance = 2e-14 * (cost + 0.05 * self.cost_offset.abs() + risk * (1.0 + risk) + 1e-2);
    }

    /// An entry of A, on one side of the variable's present value.
    fn entry(&self, row: usize, index: usize, side: f64) -> f64 {
        match index.checked_sub(self.assets) {
            None => self.rows[row].slope(index, self.point[index], side),
            Some(own) => -f64::from(own == row),
        }
    }

    fn can_move(&self, index: usize, side: f64) -> bool {
        if side > 0.0 { self.point[index] < self.upper[index] } else { self.point[index] > self.lower[index] }
    }

    /// The paper's β: the rate at which the objective rises as a fixed variable moves to one side.
    fn reduced_cost(&self, index: usize, side: f64, gradient: &[f64], multipliers: &[f64]) -> f64 {
        let (mut cost, mut row) = (gradient[index], 0);
        while row < multipliers.len() {
            cost += multipliers[row] * self.entry(row, index, side);
            row += 1;
        }
        side * cost
    }

    /// Screens the variables at once, so that few need their exact reduced cost: `suspects` gets each fixed variable
    /// whose reduced cost could be below `threshold` on a side that it can move to.
    fn screen(&self, gradient: &[f64], multipliers: &[f64], threshold: f64, screen: &mut Screen) {
        let Screen { reduced, suspects } = screen;
        reduced.clear();
        reduced.extend_from_slice(&gradient[..self.assets]);
        // A distance row changes a reduced cost by its multiplier, one way or the other.
        let mut reach = threshold;
        for (row, &multiplier) in self.rows.iter().zip(multipliers) {
            match &row.terms {
                Terms::Linear(coefficients) => axpy(reduced, multiplier, coefficients),
                Terms::Distance(_) => reach += multiplier.abs(),
            }
        }
        suspects.clear();
        let (reduced, point, lower, upper, is_free) =
            (&reduced[..], &self.point[..], &self.lower[..], &self.upper[..], &self.is_free[..]);
        let mut i = 0;
        while i < point.len() {
            let is_suspect = i >= reduced.len()
                || (reduced[i] < reach && point[i] < upper[i])
                || (-reduced[i] < reach && point[i] > lower[i]);
            if is_suspect && !is_free[i] {
                suspects.push(i);
            }
            i += 1;
        }
    }

    /// The better side for a fixed variable to move to, and its reduced cost. Infinite if it cannot move.
    fn price(&self, index: usize) -> (f64, f64) {
        let cost = |side: f64| match self.can_move(index, side) {
            true => self.reduced_cost(index, side, &self.gradient, &self.multipliers),
            false => f64::INFINITY,
        };
        let (up, down) = (cost(1.0), cost(-1.0));
        if up <= down { (1.0, up) } else { (-1.0, down) }
    }

    /// Whether a fixed variable could move at no cost, so that the optimum may not be unique.
    pub fn has_ties(&self) -> bool {
        (0..self.point.len()).any(|index| !self.is_free[index] && self.price(index).1 <= self.tolerance)
    }
}
