//! The moves of the active-set method: freeing a variable, fixing one, and stepping across a face.

use super::state::{FreeVariable, Qp};
use crate::error::Error;
use crate::linalg::{add_rows_of_product, max_abs};
use crate::tolerance::{NEGLIGIBLE_RATE, NO_GAIN, OVERSHOOT, SNAP_TO_BOUND, UNBOUNDED_STEP};

pub(super) struct NewtonStep {
    /// The most that any variable moved.
    pub(super) distance: f64,
    /// Whether a bound cut it short.
    pub(super) is_blocked: bool,
}

/// What the ratio test finds.
pub(super) struct FeasibleStep {
    /// As a multiple of the direction.
    pub(super) length: f64,
    /// The free variable that reaches a bound there, if any does.
    pub(super) blocking_slot: Option<usize>,
}

/// A free variable on its way to a bound.
struct Approach {
    slot: usize,
    /// How far off the bound is.
    room: f64,
    speed: f64,
}

impl Qp<'_> {
    /// The interval between bounds and kinks on one side of a variable's value.
    pub(super) fn interval(&self, index: usize, side: f64) -> FreeVariable {
        let value = self.point[index];
        let mut variable = FreeVariable { index, low: self.lower[index], high: self.upper[index] };
        for row in self.rows {
            let Some(&kink) = row.kinks().and_then(|kinks| kinks.get(index)) else { continue };
            if kink > value || (kink == value && side < 0.0) {
                variable.high = variable.high.min(kink);
            } else {
                variable.low = variable.low.max(kink);
            }
        }
        variable
    }

    /// Fixes a free variable at the end of its interval that `direction` points to.
    pub(super) fn fix(&mut self, slot: usize, direction: f64) {
        self.count_pivots(1.0);
        let variable = self.free.remove(slot);
        self.kkt.remove(slot);
        self.point[variable.index] = if direction > 0.0 { variable.high } else { variable.low };
        self.is_free[variable.index] = false;
        self.is_sigma_w_current = false;
        self.working_set.push(variable.index);
    }

    /// Lets a fixed variable move to one side. If that has no curvature, as with identical assets or a linear
    /// objective, it takes a simplex step: it moves until something reaches a bound. Returns the distance moved. If
    /// nothing would ever stop it, nothing moves, and `scratch.step` holds the rates of the free variables.
    pub(super) fn enter(&mut self, index: usize, side: f64) -> Option<f64> {
        let variable = self.interval(index, side);
        if self.try_free(variable) {
            return Some(0.0);
        }
        let mut step = std::mem::take(&mut self.scratch.step);
        step.clear();
        step.extend(self.scratch.per_free.iter().map(|rate| side * rate));
        let own_bound = if side > 0.0 { variable.high } else { variable.low };
        let FeasibleStep { length, blocking_slot } = self.ratio_test(&step, (own_bound - self.point[index]).abs());
        let is_unbounded = own_bound.is_infinite()
            && (length.is_infinite() || length > (1.0 + max_abs(self.weights())) * UNBOUNDED_STEP);
        if is_unbounded {
            self.scratch.step = step;
            return None;
        }
        self.move_free_variables(&step, length);
        if let Some(slot) = blocking_slot {
            // It takes the place of the variable that stopped it.
            self.point[index] = (self.point[index] + side * length).max(variable.low).min(variable.high);
            self.fix(slot, step[slot]);
            if !self.try_free(variable) {
                self.working_set.push(index);
            }
        } else {
            self.point[index] = own_bound;
            self.working_set.push(index);
        }
        self.scratch.step = step;
        Some(length)
    }

    /// After [`Self::enter`] has found a direction without end. If it lowers the cost, the QP has no minimum. If not,
    /// the reduced cost that led to it was rounding, and so is any other of that size.
    pub(super) fn check_unbounded_direction(&mut self, entering: usize, side: f64) -> Result<(), Error> {
        let free_rates = self.free.iter().map(|free| free.index).zip(self.scratch.step.iter().copied());
        let mut gain = 0.0;
        let mut term_size = 0.0;
        for (index, rate) in free_rates.chain([(entering, side)]) {
            gain += -self.cost[index] * rate;
            term_size += (self.cost[index].abs() + self.cost_offset.abs()) * rate.abs();
        }
        if gain > NO_GAIN * term_size {
            let is_risk_priced = self.hessian_terms().next().is_some();
            return Err(if is_risk_priced { Error::Arbitrage } else { Error::Runaway });
        }
        self.observed_noise = 2.0 * self.price(entering).reduced_cost.abs().max(self.observed_noise);
        self.cost_tolerance = self.cost_tolerance.max(self.observed_noise);
        Ok(())
    }

    /// Steps towards the minimum of the face.
    pub(super) fn newton_step(&mut self) -> Result<NewtonStep, Error> {
        if self.work.is_exhausted {
            return Err(Error::NotConverged);
        }
        let mut step = std::mem::take(&mut self.scratch.step);
        step.clear();
        step.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.kkt.newton_direction(&mut step, &mut self.multipliers)?;
        let FeasibleStep { length, blocking_slot } = self.ratio_test(&step, 1.0);
        let distance = length * max_abs(&step);
        if distance > 0.0 {
            self.move_free_variables(&step, length);
            self.update_gradient(&step, length);
        }
        if let Some(slot) = blocking_slot {
            self.fix(slot, step[slot]);
        }
        self.scratch.step = step;
        Ok(NewtonStep { distance, is_blocked: blocking_slot.is_some() })
    }

    /// Updates the gradient of the subproblem's variables after a Newton step.
    fn update_gradient(&mut self, step: &[f64], length: f64) {
        // For the free variables Hp = −(g + Aᵀν) is known already.
        let residual = &mut self.scratch.per_free;
        residual.clear();
        residual.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.kkt.add_rows(residual, &self.multipliers);
        for (free, residual) in self.free.iter().zip(residual) {
            self.gradient[free.index] -= length * *residual;
        }
        // The working set needs its rows of Hp.
        let assets = self.problem.assets();
        let free_rates = self.free.iter().map(|free| free.index).zip(step.iter().copied());
        let asset_rates = &mut self.scratch.asset_rates;
        asset_rates.clear();
        asset_rates.extend(free_rates.filter(|&(index, _)| index < assets));
        for (&factor, moments) in self.hessian_factors.iter().zip(&self.problem.estimates) {
            if factor != 0.0 {
                let sigma = &moments.covariance;
                add_rows_of_product(&mut self.gradient, &self.working_set, factor * length, sigma, asset_rates);
            }
        }
    }

    /// Harris's ratio test: how far the free variables can follow `step`, up to `limit`, and which of them stops it.
    pub(super) fn ratio_test(&self, step: &[f64], limit: f64) -> FeasibleStep {
        let negligible = NEGLIGIBLE_RATE * max_abs(step);
        let moving = self.free.iter().zip(step).enumerate().filter(|(_, (_, rate))| rate.abs() > negligible);
        let approaches = moving.map(|(slot, (free, &rate))| {
            let value = self.point[free.index];
            let room = if rate > 0.0 { free.high - value } else { value - free.low };
            Approach { slot, room, speed: rate.abs() }
        });
        let unblocked = FeasibleStep { length: limit, blocking_slot: None };

        // The first pass finds the longest step if each bound may be overshot a little.
        let mut longest = f64::INFINITY;
        for approach in approaches.clone() {
            longest = longest.min((approach.room + OVERSHOOT) / approach.speed);
        }
        if longest >= limit {
            return unblocked;
        }
        // Of the variables that reach a bound within it, the second takes the fastest, which has the largest pivot.
        let arriving = approaches.filter(|approach| approach.room / approach.speed <= longest);
        match arriving.max_by(|a, b| a.speed.total_cmp(&b.speed)) {
            Some(fastest) => FeasibleStep { length: fastest.room / fastest.speed, blocking_slot: Some(fastest.slot) },
            None => unblocked,
        }
    }

    pub(super) fn move_free_variables(&mut self, step: &[f64], length: f64) {
        for (free, rate) in self.free.iter().zip(step) {
            let value = &mut self.point[free.index];
            *value = (*value + length * rate).max(free.low).min(free.high);
        }
        self.is_sigma_w_current = false;
    }

    /// Removes the drift that rounding leaves in the rows, and puts weights that are all but on a bound on it.
    pub(super) fn remove_drift(&mut self) -> Result<(), Error> {
        let (weights, slacks) = self.point.split_at(self.positions);
        for ((residual, row), slack) in self.scratch.per_row.iter_mut().zip(self.rows).zip(slacks) {
            *residual = slack - row.value(weights);
        }
        if max_abs(&self.scratch.per_row) > SNAP_TO_BOUND / 2.0 {
            let mut step = std::mem::take(&mut self.scratch.step);
            step.resize(self.free.len(), 0.0);
            self.kkt.least_norm_step(&self.scratch.per_row, &mut step)?;
            self.move_free_variables(&step, 1.0);
            self.scratch.step = step;
        }
        for free in self.free.iter().filter(|free| free.index < self.positions) {
            let value = &mut self.point[free.index];
            // The QP may have left out the stated cap, as one that the budget implies.
            let bounds = [free.low, free.high, self.problem.polytope.upper[free.index]];
            let is_all_but_reached = |&bound: &f64| bound != *value && (bound - *value).abs() <= SNAP_TO_BOUND;
            if let Some(bound) = bounds.into_iter().find(is_all_but_reached) {
                *value = bound.max(free.low).min(free.high);
                self.is_sigma_w_current = false;
            }
        }
        Ok(())
    }
}
