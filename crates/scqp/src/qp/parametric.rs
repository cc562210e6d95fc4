//! Following the QP's solution as the weight t on return grows: min −t·x + y is piecewise linear in t.

use super::state::{Qp, Screen};
use crate::error::Error;
use crate::linalg::{axpy, combine_columns, max_abs};
use crate::stats::{Stat, Stats};
use crate::tolerance::ZERO_RATE;

/// The gradient is updated along the way, and computed afresh after this many turns.
const TURNS_BETWEEN_MEASURES: usize = 16;
/// More turns than this that go nowhere may be a cycle.
const MOST_IDLE: usize = 50;
/// The share of a step's size that its rounding adds to that of the rates.
const STEP_SHARE: f64 = 0.01;

/// A half of the curve of least variance.
#[derive(Clone, Copy, PartialEq)]
pub enum FrontierHalf {
    Upper,
    Lower,
}

/// The rates at which everything changes with t, on the present face.
struct Rates {
    /// The cost's.
    pull: Vec<f64>,
    /// The free variables'.
    step: Vec<f64>,
    /// The same by position, for those that move: assets first.
    moving: Vec<(usize, f64)>,
    multipliers: Vec<f64>,
    exposure: Vec<f64>,
    gradient: Vec<f64>,
    falling: Screen,
    /// How many turns in a row have gone nowhere.
    idle: usize,
}

/// What ends a straight stretch of the path.
enum Turn {
    /// A free variable, by its place in the face, reaches a bound.
    Fix(usize),
    /// A fixed variable starts to move to one side.
    Enter(usize, f64),
}

impl Qp<'_> {
    /// Walks from minimum variance to the highest or the lowest return under estimate `e`. `visit` gets t, the positions
    /// and Σw at the start and wherever the path may turn. Returns the direction of the last stretch, if it has no end.
    pub fn trace_frontier(
        &mut self,
        e: usize,
        branch: FrontierHalf,
        mut visit: impl FnMut(f64, &[f64], &[f64]),
    ) -> Result<Option<Vec<f64>>, Error> {
        self.solve(&Stats::of([(Stat::variance(e), 1.0)]))?;
        let mut rates = self.rates(e, branch);
        let (mut t, unit) = (0.0, self.unit / self.problem.scale[Stat::mean(e)]);
        visit(t, self.weights(), &self.exposure[e]);
        for turns in 1..=self.most_turns() {
            let Some((length, turn)) = self.next_turn(e, &mut rates)? else {
                let mut ray = vec![0.0; self.positions];
                rates.moving.iter().for_each(|&(index, rate)| ray[index] = rate);
                return Ok((!rates.moving.is_empty()).then_some(ray));
            };
            t += length;
            self.advance(&rates.step, length);
            axpy(&mut self.exposure[e], length, &rates.exposure);
            axpy(&mut self.gradient, length, &rates.gradient);
            axpy(&mut self.multipliers, length, &rates.multipliers);
            if self.take_turn(length, turn, &mut rates)? || turns % TURNS_BETWEEN_MEASURES == 0 {
                self.cost.iter_mut().zip(&rates.pull).for_each(|(cost, pull)| *cost = t * pull);
                self.measure();
            }
            visit(t * unit, self.weights(), &self.exposure[e]);
        }
        Err(Error::NotConverged)
    }

    /// Of the portfolios that tie with the last solution, whose only variance is estimate `e`'s, goes to the one with
    /// the highest return. That is the walk, for as long as t stays 0.
    pub fn break_ties_by_return(&mut self, e: usize) -> Result<(), Error> {
        let mut rates = self.rates(e, FrontierHalf::Upper);
        for _ in 0..self.most_turns() {
            match self.next_turn(e, &mut rates)? {
                Some((0.0, turn)) => self.take_turn(0.0, turn, &mut rates)?,
                _ => return Ok(()),
            };
            self.measure();
        }
        Err(Error::NotConverged)
    }

    fn most_turns(&self) -> usize {
        1000 + 100 * self.point.len()
    }

    fn rates(&self, e: usize, branch: FrontierHalf) -> Rates {
        let factor = if branch == FrontierHalf::Upper { -1.0 } else { 1.0 } / self.problem.scale[Stat::mean(e)];
        let mut pull: Vec<f64> = self.problem.means[e].iter().map(|mean| factor * mean).collect();
        pull.resize(self.point.len(), 0.0);
        let (multipliers, exposure) = (vec![0.0; self.rows.len()], vec![0.0; self.problem.assets()]);
        Rates {
            gradient: pull.clone(),
            pull,
            step: Vec::new(),
            moving: Vec::new(),
            multipliers,
            exposure,
            falling: Screen::default(),
            idle: 0,
        }
    }

    /// Brings `rates` up to date. Returns the next turn and how far off it is in t, if there is one.
    fn next_turn(&mut self, e: usize, rates: &mut Rates) -> Result<Option<(f64, Turn)>, Error> {
        let Rates { pull, step, moving, multipliers, exposure, gradient, falling, idle } = rates;
        step.clear();
        step.extend(self.free.iter().map(|free| pull[free.index]));
        self.face.newton(step, multipliers)?;
        let moves = || self.free.iter().map(|free| free.index).zip(step.iter().copied());
        moving.clear();
        moving.extend(moves().filter(|&(index, _)| index < exposure.len()));
        let mut assets = moving.len();
        moving.extend(moves().filter(|(index, _)| (exposure.len()..self.positions).contains(index)));
        // Where the free assets' means are equal, the step is rounding alone.
        let speed = max_abs(step);
        if speed < ZERO_RATE
            || moving.iter().map(|&(index, rate)| -pull[index] * rate).sum::<f64>() <= ZERO_RATE * speed
        {
            step.fill(0.0);
            moving.clear();
            assets = 0;
        }
        combine_columns(exposure, &self.problem.estimates[e].covariance, &moving[..assets]);
        gradient.copy_from_slice(pull);
        axpy(gradient, self.mix[e], exposure);

        let still = ZERO_RATE * (1.0 + STEP_SHARE * max_abs(step));
        self.screen(gradient, multipliers, -still, falling);
        let entering = self.next_to_enter(&falling.suspects, gradient, multipliers, still, *idle);
        Ok(match self.ratio_test(step, entering.map_or(f64::INFINITY, |(length, ..)| length)) {
            (length, Some(place)) => Some((length, Turn::Fix(place))),
            (_, None) => entering.map(|(length, index, side)| (length, Turn::Enter(index, side))),
        })
    }

    /// Returns whether the weights slid, as they do between portfolios that tie.
    fn take_turn(&mut self, length: f64, turn: Turn, rates: &mut Rates) -> Result<bool, Error> {
        let distance = match turn {
            Turn::Fix(place) => {
                self.fix(place, rates.step[place]);
                0.0
            }
            Turn::Enter(index, side) => self.enter(index, side).ok_or(Error::Arbitrage)?,
        };
        rates.idle = if length + distance > 0.0 { 0 } else { rates.idle + 1 };
        self.released.clear();
        self.tidy()?;
        Ok(distance > 0.0)
    }

    /// The fixed variable whose reduced cost first falls to zero: how soon, its index, and its side.
    /// Of those that tie the steepest goes first, or after many `idle` turns the lowest index, which cannot cycle.
    fn next_to_enter(
        &self,
        suspects: &[usize],
        gradient_rate: &[f64],
        multiplier_rate: &[f64],
        still: f64,
        idle: usize,
    ) -> Option<(f64, usize, f64)> {
        let (mut first, mut steepest) = ((f64::INFINITY, 0, 0.0), 0.0);
        let mut consider = |index: usize, side: f64| {
            let rate = if self.can_move(index, side) {
                self.reduced_cost(index, side, gradient_rate, multiplier_rate)
            } else {
                0.0
            };
            if rate < -still {
                let cost = self.reduced_cost(index, side, &self.gradient, &self.multipliers);
                let length = if cost <= self.tolerance { 0.0 } else { cost / -rate };
                if length < first.0 || (length == first.0 && rate < steepest && idle <= MOST_IDLE) {
                    (first, steepest) = ((length, index, side), rate);
                }
            }
        };
        for &index in suspects {
            consider(index, 1.0);
            consider(index, -1.0);
        }
        Some(first).filter(|first| first.0.is_finite())
    }
}
