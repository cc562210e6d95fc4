//! A crash start for large, dense answers: Markowitz's critical line, followed on a [`Tableau`].
//!
//! With thousands of free assets, each pivot of the active-set method waits for memory, and a nearly singular Σ needs
//! thousands of them. This follows the minimum of y/2 − t·x from the top of the frontier down to the optimum, at a
//! small part of that cost for each corner. It only proposes a face: Algorithm 1 starts there, and certifies as ever.

use crate::linalg::{Tableau, axpy, column, combine_columns, dot};
use crate::problem::{Problem, Row, nonzero};
use crate::stats::{Stat, Stats};
use crate::tolerance;
use nalgebra::DMatrix;

/// In a smaller market, the active-set method is always quick.
const MIN_ASSETS: usize = 1000;
/// A path has one or two corners for each asset. This many means that rounding has made it cycle.
const MAX_CORNERS_PER_ASSET: usize = 8;
/// So many assets that prove to be mixes of the free ones mean that all the rest are too.
const MAX_DEPENDENT: usize = 50;

/// A point of the frontier, next to the optimum.
pub struct CrashStart {
    pub positions: Vec<f64>,
    /// The positions that are free there.
    pub free: Vec<usize>,
    pub stats: Stats,
    /// The ratio λₓ/λᵧ that picks it.
    pub tradeoff: f64,
}

/// The estimate whose frontier has the optimum, if the market is large, every floor is finite, and the QP's only row is
/// the budget.
pub fn estimate_for_crash_start(problem: &Problem, rows: &[Row]) -> Option<usize> {
    let has_floors = || problem.polytope.lower.iter().all(|floor| floor.is_finite());
    if problem.assets() >= MIN_ASSETS && rows.len() == 1 && has_floors() { problem.sole_estimate() } else { None }
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Free,
    AtFloor,
    AtCap,
    /// It stays where it is: its bounds are equal, or it is a mix of the free ones.
    Barred,
}

/// Means and variances are in units of their typical sizes.
pub struct CriticalLine<'a> {
    problem: &'a Problem,
    estimate: usize,
    means: Vec<f64>,
    /// Of the KKT matrix, with the budget's multiplier last. The free positions and the multiplier are swept in.
    tableau: Tableau,
    /// `intercepts` + t·`slopes` is a fixed position's reduced cost, and the negative of a free one's weight.
    intercepts: Vec<f64>,
    slopes: Vec<f64>,
    statuses: Vec<Status>,
    t: f64,
    positions: Vec<f64>,
    variance: f64,
}

impl<'a> CriticalLine<'a> {
    /// At the top of the frontier.
    pub fn new(problem: &'a Problem, estimate: usize) -> Self {
        let polytope = &problem.polytope;
        let mean_unit = problem.scale[Stat::mean(estimate)];
        let variance_unit = problem.scale[Stat::variance(estimate)];
        let distinct = |(i, mean): (usize, &f64)| mean / mean_unit + tolerance::DISTINCT_MEANS * (i as f64).sin();
        let means: Vec<f64> = problem.means[estimate].iter().enumerate().map(distinct).collect();
        let (positions, marginal) = highest_return(problem, &means);

        let covariance = &problem.estimates[estimate].covariance;
        let mut sigma_w = vec![0.0; problem.assets()];
        combine_columns(&mut sigma_w, covariance, &nonzero(&positions[..problem.assets()]).collect::<Vec<_>>());
        problem.subtract_benchmark(estimate, &mut sigma_w);
        let multiplier = positions.len();
        let mut intercepts = vec![0.0; multiplier + 1];
        axpy(&mut intercepts, 1.0 / variance_unit, &sigma_w);
        let mut slopes = vec![0.0; multiplier + 1];
        axpy(&mut slopes, -1.0, &means);

        let status = |i: usize| match positions[i] {
            _ if polytope.lower[i] == polytope.upper[i] => Status::Barred,
            weight if weight == polytope.upper[i] => Status::AtCap,
            _ => Status::AtFloor,
        };
        let mut line = Self {
            problem,
            estimate,
            tableau: Tableau::new(kkt_matrix(covariance, variance_unit, multiplier)),
            intercepts,
            slopes,
            statuses: (0..multiplier).map(status).collect(),
            t: f64::INFINITY,
            variance: problem.variance(estimate, &positions, &sigma_w) / variance_unit,
            means,
            positions,
        };
        line.free(marginal, line.tableau.column(marginal));
        line.sweep(multiplier, line.tableau.column(multiplier), 1.0);
        line
    }

    /// Goes down to the last corner above the optimum.
    pub fn descend(mut self) -> CrashStart {
        let mut dependent = 0;
        for _ in 0..MAX_CORNERS_PER_ASSET * self.positions.len() {
            let Some((index, t)) = self.next_corner() else { break };
            let positions = self.positions_at(t);
            // Along the frontier dy = 2t·dx.
            let loss = dot(&self.means, &self.positions) - dot(&self.means, &positions);
            let variance = if self.t.is_finite() { self.variance - (self.t + t) * loss } else { self.variance };
            if self.t.is_finite() && self.is_past_optimum(t, &self.stats(&positions, variance)) {
                break;
            }
            self.t = t;
            self.positions = positions;
            self.variance = variance;

            let column = self.tableau.column(index);
            if self.statuses[index] == Status::Free {
                self.fix(index, column);
            } else if column[index] > tolerance::TABLEAU_PIVOT {
                self.free(index, column);
            } else if dependent < MAX_DEPENDENT {
                self.statuses[index] = Status::Barred;
                dependent += 1;
            } else {
                break;
            }
        }
        CrashStart {
            free: (0..self.positions.len()).filter(|&i| self.statuses[i] == Status::Free).collect(),
            stats: self.stats(&self.positions, self.variance),
            tradeoff: self.tradeoff(self.t),
            positions: self.positions,
        }
    }

    /// The position that changes its status next as t falls, and the t at which it does.
    fn next_corner(&self) -> Option<(usize, f64)> {
        let mut next = None;
        let mut highest = 0.0;
        for (i, (status, &slope)) in self.statuses.iter().zip(&self.slopes).enumerate() {
            let at_corner = match status {
                Status::Free if slope != 0.0 => -self.bound_ahead(i),
                Status::AtFloor if slope > 0.0 => 0.0,
                Status::AtCap if slope < 0.0 => 0.0,
                _ => continue,
            };
            let t = (at_corner - self.intercepts[i]) / slope;
            if t > highest && !self.is_only_free(i) {
                next = Some(i);
                highest = t;
            }
        }
        Some((next?, highest.min(self.t)))
    }

    /// The budget holds a lone free position still, whatever rounding has left in its slope.
    fn is_only_free(&self, index: usize) -> bool {
        let is_free = |i: usize| self.statuses[i] == Status::Free;
        is_free(index) && !(0..self.statuses.len()).any(|other| other != index && is_free(other))
    }

    /// The bound that a free position moves towards.
    fn bound_ahead(&self, index: usize) -> f64 {
        let polytope = &self.problem.polytope;
        if self.slopes[index] > 0.0 { polytope.upper[index] } else { polytope.lower[index] }
    }

    fn positions_at(&self, t: f64) -> Vec<f64> {
        let position = |(i, status): (usize, &Status)| match status {
            Status::Free => -(self.intercepts[i] + t * self.slopes[i]),
            _ => self.positions[i],
        };
        self.statuses.iter().enumerate().map(position).collect()
    }

    fn free(&mut self, index: usize, column: Vec<f64>) {
        self.sweep(index, column, 1.0);
        self.intercepts[index] -= self.positions[index];
        self.statuses[index] = Status::Free;
    }

    fn fix(&mut self, index: usize, column: Vec<f64>) {
        self.statuses[index] = if self.slopes[index] > 0.0 { Status::AtCap } else { Status::AtFloor };
        self.positions[index] = self.bound_ahead(index);
        self.intercepts[index] += self.positions[index];
        self.sweep(index, column, -1.0);
    }

    fn sweep(&mut self, index: usize, column: Vec<f64>, sign: f64) {
        let change = self.tableau.sweep(index, column, sign);
        for vector in [&mut self.intercepts, &mut self.slopes] {
            let own = vector[index];
            axpy(vector, own, &change);
        }
    }

    /// Whether a floor on return is broken, or else any cap on risk is met and F wants more return than t gives.
    fn is_past_optimum(&self, t: f64, at: &Stats) -> bool {
        let Self { problem, estimate, .. } = *self;
        let broken = || problem.limits.iter().filter(|&&limit| problem.excess(limit, at) > 0.0);
        let slope = problem.slope(at);
        let wants_more_return =
            slope.lambda[Stat::mean(estimate)] > self.tradeoff(t) * slope.lambda[Stat::variance(estimate)];
        broken().any(|limit| !limit.stat.is_variance()) || (wants_more_return && broken().next().is_none())
    }

    /// λₓ/λᵧ, in the problem's units.
    fn tradeoff(&self, t: f64) -> f64 {
        let scale = &self.problem.scale;
        2.0 * t * scale[Stat::variance(self.estimate)] / scale[Stat::mean(self.estimate)]
    }

    fn stats(&self, positions: &[f64], variance: f64) -> Stats {
        let y = Stat::variance(self.estimate);
        let mean = dot(&self.problem.means[self.estimate], positions);
        Stats::of([(Stat::mean(self.estimate), mean), (y, variance.max(0.0) * self.problem.scale[y])])
    }
}

/// The vertex with the highest return, and the position that took the last of the budget.
fn highest_return(problem: &Problem, means: &[f64]) -> (Vec<f64>, usize) {
    let polytope = &problem.polytope;
    let mut positions = polytope.lower.clone();
    let mut unspent = polytope.budget - positions.iter().sum::<f64>();
    let mut best_first: Vec<usize> = (0..means.len()).collect();
    best_first.sort_by(|&a, &b| means[b].total_cmp(&means[a]));
    let mut marginal = 0;
    for i in best_first {
        marginal = i;
        let room = polytope.upper[i] - polytope.lower[i];
        if room >= unspent {
            positions[i] += unspent;
            break;
        }
        positions[i] = polytope.upper[i];
        unspent -= room;
    }
    (positions, marginal)
}

/// The upper triangle of Σ/`unit` + 11ᵀ, bordered by the budget. The added term is constant within the budget, and
/// gives even cash a pivot.
fn kkt_matrix(covariance: &DMatrix<f64>, unit: f64, positions: usize) -> DMatrix<f64> {
    let size = positions + 1;
    let mut entries = vec![0.0; size * size];
    for (j, entries) in entries.chunks_exact_mut(size).enumerate() {
        let upper_part = &mut entries[..positions.min(j + 1)];
        upper_part.fill(1.0);
        if j < covariance.ncols() {
            axpy(upper_part, 1.0 / unit, column(covariance, j));
        }
    }
    DMatrix::from_vec(size, size, entries)
}
