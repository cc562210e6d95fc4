//! Following the QP's solution as the weight t on return grows: min −t·x + y is piecewise linear in t.

use super::state::{Qp, Screening};
use crate::error::Error;
use crate::linalg::{axpy, combine_columns, max_abs};
use crate::stats::{Stat, Stats};
use crate::tolerance::ZERO_RATE;

/// The gradient is updated along the way, and computed afresh after this many pivots.
const PIVOTS_BETWEEN_REFRESHES: usize = 16;
/// More pivots than this that go nowhere may be a cycle.
const MAX_DEGENERATE_PIVOTS: usize = 50;
/// A breakpoint takes two products with Σ, which cost about as much as this many pivots.
const PIVOTS_PER_BREAKPOINT: f64 = 4.0;
/// The share of a step's size that its rounding adds to that of the rates.
const STEP_SHARE: f64 = 0.01;

/// A half of the curve of least variance.
#[derive(Clone, Copy, PartialEq)]
pub enum FrontierHalf {
    Upper,
    Lower,
}

/// The rates at which everything changes with t, on the present face.
pub(super) struct Rates {
    cost: Vec<f64>,
    /// The free variables', by slot.
    pub(super) step: Vec<f64>,
    /// The same by position, for those that move: assets first.
    pub(super) moving: Vec<(usize, f64)>,
    multipliers: Vec<f64>,
    pub(super) sigma_w: Vec<f64>,
    gradient: Vec<f64>,
    /// The fixed variables whose reduced costs may be falling.
    screening: Screening,
    /// How many pivots in a row have gone nowhere.
    degenerate_pivots: usize,
}

/// Where a straight segment of the path ends.
pub(super) struct Breakpoint {
    /// How far off it is, in t.
    pub(super) length: f64,
    pivot: Pivot,
}

enum Pivot {
    /// A free variable reaches a bound.
    Fix { slot: usize },
    /// A fixed variable starts to move.
    Enter { index: usize, side: f64 },
}

impl Qp<'_> {
    /// Goes from minimum variance to the highest or the lowest return under an estimate. `visit` gets t, the positions
    /// and Σw at the start and at each breakpoint. Returns the direction of the last segment, if it has no end.
    pub fn trace_frontier(
        &mut self,
        estimate: usize,
        half: FrontierHalf,
        mut visit: impl FnMut(f64, &[f64], &[f64]),
    ) -> Result<Option<Vec<f64>>, Error> {
        self.solve(&Stats::of([(Stat::variance(estimate), 1.0)]))?;
        let mut rates = self.first_rates(estimate, half);
        // Here t is in the QP's units. This turns it into the problem's.
        let t_unit = self.unit / self.problem.scale[Stat::mean(estimate)];
        let mut t = 0.0;
        visit(t, self.weights(), &self.sigma_w[estimate]);
        for pivots in 1..=self.max_pivots() {
            self.update_rates(estimate, &mut rates)?;
            let Some(breakpoint) = self.next_breakpoint(&mut rates) else {
                return Ok(self.final_direction(&rates));
            };
            t += breakpoint.length;
            self.pass(estimate, breakpoint, &mut rates, t, pivots)?;
            visit(t * t_unit, self.weights(), &self.sigma_w[estimate]);
        }
        Err(Error::NotConverged)
    }

    /// Moves to a breakpoint, which is at `t`, and makes its pivot, which is the last of so many.
    pub(super) fn pass(
        &mut self,
        estimate: usize,
        breakpoint: Breakpoint,
        rates: &mut Rates,
        t: f64,
        pivots: usize,
    ) -> Result<(), Error> {
        let length = breakpoint.length;
        self.move_free_variables(&rates.step, length);
        axpy(&mut self.sigma_w[estimate], length, &rates.sigma_w);
        axpy(&mut self.gradient, length, &rates.gradient);
        axpy(&mut self.multipliers, length, &rates.multipliers);
        let has_jumped = self.pivot_at(breakpoint, rates)?;
        if has_jumped || pivots.is_multiple_of(PIVOTS_BETWEEN_REFRESHES) {
            for (cost, rate) in self.cost.iter_mut().zip(&rates.cost) {
                *cost = t * rate;
            }
            self.refresh_gradient();
        }
        Ok(())
    }

    /// Of the portfolios that tie with the last solution, whose only variance is this estimate's, goes to the one with
    /// the highest return. That is the frontier's path, for as long as t stays 0.
    pub fn break_ties_by_return(&mut self, estimate: usize) -> Result<(), Error> {
        let mut rates = self.first_rates(estimate, FrontierHalf::Upper);
        for _ in 0..self.max_pivots() {
            self.update_rates(estimate, &mut rates)?;
            let Some(breakpoint) = self.next_breakpoint(&mut rates) else { return Ok(()) };
            if breakpoint.length != 0.0 {
                return Ok(());
            }
            self.count_pivots(PIVOTS_PER_BREAKPOINT);
            if self.work.is_exhausted {
                break;
            }
            self.pivot_at(breakpoint, &mut rates)?;
            self.refresh_gradient();
        }
        Err(Error::NotConverged)
    }

    pub(super) fn max_pivots(&self) -> usize {
        1000 + 100 * self.point.len()
    }

    fn first_rates(&self, estimate: usize, half: FrontierHalf) -> Rates {
        let sign = if half == FrontierHalf::Upper { -1.0 } else { 1.0 };
        let factor = sign / self.problem.scale[Stat::mean(estimate)];
        let mut cost: Vec<f64> = self.problem.means[estimate].iter().map(|mean| factor * mean).collect();
        cost.resize(self.point.len(), 0.0);
        self.rates_for(cost)
    }

    /// The cost's rate, which is constant, and room for the others.
    pub(super) fn rates_for(&self, cost: Vec<f64>) -> Rates {
        Rates {
            gradient: cost.clone(),
            cost,
            step: Vec::new(),
            moving: Vec::new(),
            multipliers: vec![0.0; self.rows.len()],
            sigma_w: vec![0.0; self.problem.assets()],
            screening: Screening::default(),
            degenerate_pivots: 0,
        }
    }

    pub(super) fn update_rates(&mut self, estimate: usize, rates: &mut Rates) -> Result<(), Error> {
        let Rates { cost, step, moving, multipliers, sigma_w, gradient, .. } = rates;
        step.clear();
        step.extend(self.free.iter().map(|free| cost[free.index]));
        self.kkt.newton_direction(step, multipliers)?;

        let assets = self.problem.assets();
        let free_rates = self.free.iter().map(|free| free.index).zip(step.iter().copied());
        moving.clear();
        moving.extend(free_rates.clone().filter(|&(index, _)| index < assets));
        let mut moving_assets = moving.len();
        moving.extend(free_rates.filter(|(index, _)| (assets..self.positions).contains(index)));

        // Where the free assets' means are equal, the step is rounding alone.
        let speed = max_abs(step);
        let gain: f64 = moving.iter().map(|&(index, rate)| -cost[index] * rate).sum();
        if speed < ZERO_RATE || gain <= ZERO_RATE * speed {
            step.fill(0.0);
            moving.clear();
            moving_assets = 0;
        }
        combine_columns(sigma_w, &self.problem.estimates[estimate].covariance, &moving[..moving_assets]);
        gradient.copy_from_slice(cost);
        axpy(gradient, self.variance_factors[estimate], sigma_w);
        Ok(())
    }

    pub(super) fn next_breakpoint(&self, rates: &mut Rates) -> Option<Breakpoint> {
        let rate_tolerance = ZERO_RATE * (1.0 + STEP_SHARE * max_abs(&rates.step));
        self.screen(&rates.gradient, &rates.multipliers, -rate_tolerance, &mut rates.screening);
        let entry = self.next_entry(rates, rate_tolerance);
        let limit = entry.as_ref().map_or(f64::INFINITY, |entry| entry.length);
        let step = self.ratio_test(&rates.step, limit);
        match step.blocking_slot {
            Some(slot) => Some(Breakpoint { length: step.length, pivot: Pivot::Fix { slot } }),
            None => entry,
        }
    }

    /// Where a fixed variable's reduced cost first falls to zero. Of those that tie the steepest goes first, or after
    /// many degenerate pivots the lowest index, which cannot cycle.
    fn next_entry(&self, rates: &Rates, rate_tolerance: f64) -> Option<Breakpoint> {
        let prefers_steepest = rates.degenerate_pivots <= MAX_DEGENERATE_PIVOTS;
        let mut pivot = None;
        let mut shortest = f64::INFINITY;
        let mut steepest = 0.0;
        let mut consider = |index: usize, side: f64| {
            if !self.can_move(index, side) {
                return;
            }
            let rate = self.reduced_cost_under(index, side, &rates.gradient, &rates.multipliers);
            if rate < -rate_tolerance {
                let cost = self.reduced_cost(index, side);
                let length = if cost <= self.cost_tolerance { 0.0 } else { cost / -rate };
                if length < shortest || (length == shortest && rate < steepest && prefers_steepest) {
                    pivot = Some(Pivot::Enter { index, side });
                    shortest = length;
                    steepest = rate;
                }
            }
        };
        for &index in &rates.screening.candidates {
            consider(index, 1.0);
            consider(index, -1.0);
        }
        if !shortest.is_finite() {
            return None;
        }
        Some(Breakpoint { length: shortest, pivot: pivot? })
    }

    /// Returns whether the weights jumped, as they do between portfolios that tie.
    fn pivot_at(&mut self, breakpoint: Breakpoint, rates: &mut Rates) -> Result<bool, Error> {
        let jump = match breakpoint.pivot {
            Pivot::Fix { slot } => {
                self.fix(slot, rates.step[slot]);
                0.0
            }
            Pivot::Enter { index, side } => self.enter(index, side).ok_or(Error::Arbitrage)?,
        };
        if breakpoint.length + jump > 0.0 {
            rates.degenerate_pivots = 0;
        } else {
            rates.degenerate_pivots += 1;
        }
        self.working_set.clear();
        self.remove_drift()?;
        Ok(jump > 0.0)
    }

    /// The positions' rates beyond the last breakpoint. None if nothing moves.
    fn final_direction(&self, rates: &Rates) -> Option<Vec<f64>> {
        if rates.moving.is_empty() {
            return None;
        }
        let mut direction = vec![0.0; self.positions];
        for &(index, rate) in &rates.moving {
            direction[index] = rate;
        }
        Some(direction)
    }
}
