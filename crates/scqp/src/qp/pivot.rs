//! The moves of the active-set method: freeing a variable, fixing one, and stepping across a face.

use super::state::{FreeVariable, Qp};
use crate::error::Error;
use crate::linalg::{add_rows_of_product, max_abs};
use crate::tolerance::{NEGLIGIBLE_RATE, NO_GAIN, OVERSHOOT, SNAP_TO_BOUND, UNBOUNDED_STEP};

impl Qp<'_> {
    /// The stretch between bounds and kinks on one side of a variable's value.
    pub(super) fn cell(&self, index: usize, side: f64) -> FreeVariable {
        let value = self.point[index];
        let mut cell = FreeVariable { index, low: self.lower[index], high: self.upper[index] };
        for &kink in self.rows.iter().filter_map(|row| row.kinks()?.get(index)) {
            if kink > value || (kink == value && side < 0.0) {
                cell.high = cell.high.min(kink);
            } else {
                cell.low = cell.low.max(kink);
            }
        }
        cell
    }

    /// Fixes a free variable at the end of its cell that `direction` points to.
    pub(super) fn fix(&mut self, position: usize, direction: f64) {
        let cell = self.free.remove(position);
        self.face.remove(position);
        self.point[cell.index] = if direction > 0.0 { cell.high } else { cell.low };
        self.is_free[cell.index] = false;
        self.is_measured = false;
        self.released.push(cell.index);
    }

    /// Lets a fixed variable move to one side. If that has no curvature, as with twin assets or a linear objective,
    /// it slides until something reaches a bound. Returns the distance slid. If nothing would ever stop it, nothing
    /// moves, and `scratch.step` holds the rates of the free variables.
    pub(super) fn enter(&mut self, index: usize, side: f64) -> Option<f64> {
        let cell = self.cell(index, side);
        if self.try_free(cell) {
            return Some(0.0);
        }
        let mut step = std::mem::take(&mut self.scratch.step);
        step.clear();
        step.extend(self.scratch.cross.iter().map(|rate| side * rate));
        let end = if side > 0.0 { cell.high } else { cell.low };
        let (length, blocker) = self.ratio_test(&step, (end - self.point[index]).abs());
        let size = || (1.0 + max_abs(self.weights())) * UNBOUNDED_STEP;
        if end.is_infinite() && (length.is_infinite() || length > size()) {
            self.scratch.step = step;
            return None;
        }
        self.advance(&step, length);
        self.point[index] = (self.point[index] + side * length).max(cell.low).min(cell.high);
        match blocker {
            Some(position) => self.fix(position, step[position]),
            None => self.point[index] = end,
        }
        if blocker.is_none() || !self.try_free(cell) {
            self.released.push(index);
        }
        self.scratch.step = step;
        Some(length)
    }

    /// A slide has no end. If it lowers the cost, the QP has no minimum. If not, the reduced cost that led to it was
    /// rounding, and so is any other of that size.
    pub(super) fn judge_endless(&mut self, index: usize, side: f64) -> Result<(), Error> {
        let moves =
            || self.free.iter().map(|free| free.index).zip(self.scratch.step.iter().copied()).chain([(index, side)]);
        let gain: f64 = moves().map(|(index, rate)| -self.cost[index] * rate).sum();
        let terms: f64 =
            moves().map(|(index, rate)| (self.cost[index].abs() + self.cost_offset.abs()) * rate.abs()).sum();
        if gain > NO_GAIN * terms {
            return Err(if self.covariances().next().is_some() { Error::Arbitrage } else { Error::Runaway });
        }
        self.noise = 2.0 * self.price(index).1.abs().max(self.noise);
        self.tolerance = self.tolerance.max(self.noise);
        Ok(())
    }

    /// Steps towards the minimum of the face. Returns the distance, and whether a bound cut the step short.
    pub(super) fn newton_step(&mut self) -> Result<(f64, bool), Error> {
        let mut step = std::mem::take(&mut self.scratch.step);
        step.clear();
        step.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.face.newton(&mut step, &mut self.multipliers)?;
        let (length, blocker) = self.ratio_test(&step, 1.0);
        let distance = length * max_abs(&step);
        if distance > 0.0 {
            self.advance(&step, length);
            self.follow_gradient(&step, length);
        }
        if let Some(position) = blocker {
            self.fix(position, step[position]);
        }
        self.scratch.step = step;
        Ok((distance, blocker.is_some()))
    }

    /// Updates the gradient of the subproblem's variables after a Newton step.
    fn follow_gradient(&mut self, step: &[f64], length: f64) {
        // For the free variables Hp = −g − Aᵀν is known already.
        let change = &mut self.scratch.cross;
        change.clear();
        change.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.face.add_rows(change, 1.0, &self.multipliers);
        for (free, change) in self.free.iter().zip(change) {
            self.gradient[free.index] -= length * *change;
        }
        let assets = self.problem.assets();
        let moves = &mut self.scratch.moves;
        moves.clear();
        moves.extend(self.free.iter().map(|free| free.index).zip(step.iter().copied()).filter(|&(i, _)| i < assets));
        for (&mix, moments) in self.curvature.iter().zip(&self.problem.estimates).filter(|(mix, _)| **mix != 0.0) {
            add_rows_of_product(&mut self.gradient, &self.released, mix * length, &moments.covariance, moves);
        }
    }

    /// How far the free variables can follow `step`, up to `limit`, and which of them stops it (Harris's test).
    pub(super) fn ratio_test(&self, step: &[f64], limit: f64) -> (f64, Option<usize>) {
        let negligible = NEGLIGIBLE_RATE * max_abs(step);
        let moving = self.free.iter().zip(step).enumerate().filter(|(_, (_, rate))| rate.abs() > negligible);
        let rooms = moving.map(|(position, (free, &rate))| {
            let value = self.point[free.index];
            (position, if rate > 0.0 { free.high - value } else { value - free.low }, rate.abs())
        });
        let reach = rooms.clone().map(|(_, room, speed)| (room + OVERSHOOT) / speed).fold(f64::INFINITY, f64::min);
        if reach >= limit {
            return (limit, None);
        }
        let blocker = rooms.filter(|&(_, room, speed)| room / speed <= reach).max_by(|a, b| a.2.total_cmp(&b.2));
        blocker.map_or((limit, None), |(position, room, speed)| (room / speed, Some(position)))
    }

    pub(super) fn advance(&mut self, step: &[f64], length: f64) {
        for (free, rate) in self.free.iter().zip(step) {
            let value = &mut self.point[free.index];
            *value = (*value + length * rate).max(free.low).min(free.high);
        }
        self.is_measured = false;
    }

    /// Removes the drift that rounding leaves in the rows, and puts weights that are all but on a bound on it.
    pub(super) fn tidy(&mut self) -> Result<(), Error> {
        let (weights, slacks) = self.point.split_at(self.positions);
        for ((residual, row), slack) in self.scratch.column.iter_mut().zip(self.rows).zip(slacks) {
            *residual = slack - row.value(weights);
        }
        if max_abs(&self.scratch.column) > SNAP_TO_BOUND / 2.0 {
            let mut step = std::mem::take(&mut self.scratch.step);
            step.resize(self.free.len(), 0.0);
            self.face.restore(&self.scratch.column, &mut step)?;
            self.advance(&step, 1.0);
            self.scratch.step = step;
        }
        for free in self.free.iter().filter(|free| free.index < self.positions) {
            let value = &mut self.point[free.index];
            let ends = [free.low, free.high, self.problem.polytope.upper[free.index]];
            if let Some(end) = ends.into_iter().find(|end| end != value && (end - *value).abs() <= SNAP_TO_BOUND) {
                *value = end.max(free.low).min(free.high);
                self.is_measured = false;
            }
        }
        Ok(())
    }
}
