//! Following the QP's solution as the weight t on return grows: min −t·x + y is piecewise linear in t.

use super::state::{Qp, Screen};
use crate::error::Error;
use crate::linalg::{axpy, combine_columns, max_abs};
use crate::stats::{Stat, Stats};
use crate::tolerance::STILL;

/// The gradient is updated along the way, and computed afresh after this many turns.
const TURNS_BETWEEN_MEASURES: usize = 16;

/// A half of the curve of least variance.
#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    Rising,
    Falling,
}

impl Qp<'_> {
    /// Walks from minimum variance to the highest or the lowest return under estimate `e`.
    /// `visit` gets t, the weights and Σw at the start and wherever the path may turn.
    pub fn walk(&mut self, e: usize, branch: Branch, mut visit: impl FnMut(f64, &[f64], &[f64])) -> Result<(), Error> {
        let sense = if branch == Branch::Rising { 1.0 } else { -1.0 };
        self.solve(&Stats::of([(Stat::variance(e), 1.0)]))?;
        let (problem, assets) = (self.problem, self.assets);
        let (moments, mean_scale) = (&problem.estimates[e], problem.scale[Stat::mean(e)]);
        let mut pull: Vec<f64> = moments.mean.iter().map(|mean| -sense * mean / mean_scale).collect();
        pull.resize(self.point.len(), 0.0);
        let (mut step, mut moving, mut falling) = (Vec::new(), Vec::new(), Screen::default());
        let mut multiplier_rate = vec![0.0; self.rows.len()];
        let (mut exposure_rate, mut gradient_rate) = (vec![0.0; assets], pull.clone());
        let (mut t, unit) = (0.0, self.unit / mean_scale);
        visit(t, self.weights(), &self.exposure[e]);
        for turn in 1..=1000 + 100 * self.point.len() {
            step.clear();
            step.extend(self.free.iter().map(|free| pull[free.index]));
            self.face.newton(&mut step, &mut multiplier_rate)?;
            moving.clear();
            moving
                .extend(self.free.iter().map(|free| free.index).zip(step.iter().copied()).filter(|(i, _)| *i < assets));
            // Where the free assets' means are equal, the step is rounding alone.
            if moving.iter().map(|&(i, rate)| -pull[i] * rate).sum::<f64>() <= STILL * max_abs(&step)
                || max_abs(&step) < STILL
            {
                step.fill(0.0);
                moving.clear();
            }
            combine_columns(&mut exposure_rate, &moments.covariance, &moving);
            gradient_rate.copy_from_slice(&pull);
            axpy(&mut gradient_rate, self.mix[e], &exposure_rate);

            let still = STILL * (1.0 + 0.01 * max_abs(&step));
            self.screen(&gradient_rate, &multiplier_rate, -still, &mut falling);
            let entering = self.next_to_enter(&falling.suspects, &gradient_rate, &multiplier_rate, still);
            let (length, blocker) = self.ratio_test(&step, entering.map_or(f64::INFINITY, |(length, ..)| length));
            if !length.is_finite() {
                return Ok(());
            }
            t += length;
            self.advance(&step, length);
            axpy(&mut self.exposure[e], length, &exposure_rate);
            axpy(&mut self.gradient, length, &gradient_rate);
            axpy(&mut self.multipliers, length, &multiplier_rate);
            let mut slid = false;
            if let Some(position) = blocker {
                self.fix(position, step[position]);
            } else if let Some((_, index, side)) = entering {
                slid = self.enter(index, side)? > 0.0;
            }
            self.released.clear();
            self.tidy()?;
            if slid || turn % TURNS_BETWEEN_MEASURES == 0 {
                self.cost.iter_mut().zip(&pull).for_each(|(cost, pull)| *cost = t * pull);
                self.measure();
            }
            visit(t * unit, self.weights(), &self.exposure[e]);
        }
        Err(Error::NotConverged)
    }

    /// The fixed variable whose reduced cost first falls to zero: how soon, its index, and its side.
    /// Of those that tie, the lowest index goes first.
    fn next_to_enter(
        &self,
        suspects: &[usize],
        gradient_rate: &[f64],
        multiplier_rate: &[f64],
        still: f64,
    ) -> Option<(f64, usize, f64)> {
        let mut first = (f64::INFINITY, 0, 0.0);
        let mut consider = |index: usize, side: f64| {
            let rate = if self.can_move(index, side) {
                self.reduced_cost(index, side, gradient_rate, multiplier_rate)
            } else {
                0.0
            };
            if rate < -still {
                let cost = self.reduced_cost(index, side, &self.gradient, &self.multipliers);
                let length = if cost <= self.tolerance { 0.0 } else { cost / -rate };
                if length < first.0 {
                    first = (length, index, side);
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
