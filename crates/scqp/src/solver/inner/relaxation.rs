//! The Lagrangian relaxation: the limits that the inner loop prices, and their multipliers η.

use crate::problem::{Limit, Problem, Row};
use crate::qp::Qp;
use crate::solver::solution::Multipliers;
use crate::stats::{Stat, Stats};
use crate::tolerance;
use nalgebra::DVector;
use std::borrow::Cow;

/// How the floors on returns are met. Being linear, they can be rows of the QP. An exact return always is.
#[derive(Clone, Copy, PartialEq)]
pub enum FloorMode {
    Relaxed,
    Rows,
}

impl FloorMode {
    fn is_row(self, limit: &Limit) -> bool {
        limit.is_exact || (self == Self::Rows && !limit.stat.is_variance())
    }

    /// The QP's rows: those of W, then any floors.
    pub fn rows(self, problem: &Problem) -> Cow<'_, [Row]> {
        let mut rows = Cow::from(&problem.polytope.rows);
        for limit in problem.limits.iter().filter(|limit| self.is_row(limit)) {
            let scale = problem.scale[limit.stat];
            let means = problem.means[limit.stat.estimate()].iter().map(|mean| mean / scale).collect();
            let floor = limit.bound / scale;
            let cap = if limit.is_exact { floor } else { f64::INFINITY };
            rows.to_mut().push(Row::linear(means, floor, cap));
        }
        rows
    }
}

#[derive(Clone)]
pub struct Relaxation<'a> {
    pub(super) problem: &'a Problem,
    floors: FloorMode,
    /// Those that are not rows.
    pub(super) limits: Vec<Limit>,
    /// Scaled, like the excess, to be about 1.
    pub(super) eta: DVector<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem, floors: FloorMode) -> Self {
        let limits: Vec<Limit> = problem.limits.iter().copied().filter(|limit| !floors.is_row(limit)).collect();
        Self { problem, floors, eta: DVector::zeros(limits.len()), limits }
    }

    /// Starts from the η that turns `lambda` into the ratio λₓ/λᵧ = `tradeoff`, for a problem that has one estimate.
    pub fn start_at_tradeoff(&mut self, lambda: &Stats, tradeoff: f64) {
        self.eta = self.per_limit(|limit| {
            let on_mean = lambda[Stat::mean(limit.stat.estimate())];
            let on_variance = lambda[Stat::variance(limit.stat.estimate())];
            let eta = if limit.stat.is_variance() {
                on_mean / tradeoff - on_variance
            } else {
                on_variance * tradeoff - on_mean
            };
            if eta.is_finite() { eta.max(0.0) * self.problem.limit_scale(limit) } else { 0.0 }
        });
    }

    pub(super) fn is_empty(&self) -> bool {
        self.limits.is_empty()
    }

    pub(super) fn per_limit(&self, value: impl Fn(Limit) -> f64) -> DVector<f64> {
        DVector::from_iterator(self.limits.len(), self.limits.iter().copied().map(value))
    }

    /// η as weights on the statistics.
    pub(super) fn unscaled(&self, eta: &DVector<f64>) -> Stats {
        Stats::of(self.limits.iter().zip(eta).map(|(&limit, eta)| (limit.stat, eta / self.problem.limit_scale(limit))))
    }

    /// The final η, less what only breaks ties.
    fn prices(&self) -> DVector<f64> {
        self.eta.map(|eta| if eta > tolerance::LEAST_ETA { eta } else { 0.0 })
    }

    /// The final η, as weights on the statistics.
    pub fn final_eta(&self) -> Stats {
        self.unscaled(&self.prices())
    }

    /// Those of the rows and the limits, at the QP's solution.
    pub fn multipliers(&self, qp: &Qp) -> Multipliers {
        let problem = self.problem;
        let prices = self.prices();
        let mut of_relaxed_limits = prices.iter();
        let mut rows = qp.row_multipliers();
        let mut of_limit_rows = rows.split_off(problem.polytope.rows.len()).into_iter();
        let budget = rows.remove(0);

        let mut limits = Vec::with_capacity(problem.limits.len());
        for limit in &problem.limits {
            if self.floors.is_row(limit) {
                // A row's multiplier is negative at its floor, where a limit's is positive.
                let eta = of_limit_rows.next().map_or(0.0, |multiplier| -multiplier);
                let eta = if limit.is_exact { eta } else { eta.max(0.0) };
                limits.push(eta / problem.scale[limit.stat]);
            } else {
                let eta = of_relaxed_limits.next().unwrap_or(&0.0);
                limits.push(eta / problem.limit_scale(*limit));
            }
        }
        Multipliers { budget, rows, limits, ..Multipliers::default() }
    }
}
