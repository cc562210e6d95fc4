//! Algorithm 2: solve the QP over a few variables, price the rest, release the worst, and repeat.

use super::{Qp, Stalled};
use crate::problem::Stats;

/// A round releases this many violators, or as many as are free if that is more. Releasing all of them, as the paper
/// does, makes the second subproblem nearly as large as the whole problem.
const FEWEST_RELEASED: usize = 12;

impl Qp<'_> {
    /// Minimises the surrogate with the weights v = λ + η. Returns the number of rounds.
    pub fn solve(&mut self, weights: &Stats) -> Result<usize, Stalled> {
        if !self.settings.warm_start {
            self.point.copy_from_slice(&self.origin);
            self.rebuild_face();
        }
        self.set_objective(weights);
        self.minimise().or_else(|Stalled| {
            self.rebuild_face();
            self.minimise()
        })
    }

    pub(super) fn minimise(&mut self) -> Result<usize, Stalled> {
        self.released.clear();
        if !self.settings.working_set {
            self.released.extend((0..self.point.len()).filter(|&index| !self.is_free[index]));
        }
        #[cfg(test)]
        self.descent.clear();
        self.measure();
        let mut refinements = 0;
        for round in 1..=100 + 4 * self.point.len() {
            let moved = self.solve_subproblem()?;
            self.tidy()?;
            self.measure();
            #[cfg(test)]
            self.record_descent();
            // Releasing afresh after a round that went nowhere could cycle, so the subproblem then only grows.
            if moved && self.settings.working_set {
                self.released.clear();
            }
            if !self.release_violators() {
                if refinements == 2 || self.is_stationary_on_face() {
                    return Ok(round);
                }
                refinements += 1;
            }
        }
        Err(Stalled)
    }

    /// Minimises over the free and the released variables. Returns whether the point moved.
    fn solve_subproblem(&mut self) -> Result<bool, Stalled> {
        let (mut distance, mut idle) = (0.0, 0);
        for _ in 0..200 + 20 * (self.free.len() + self.released.len()) {
            let (length, is_blocked) = self.newton_step()?;
            distance += length;
            if is_blocked {
                idle = if length > 0.0 { 0 } else { idle + 1 };
                continue;
            }
            let prices = self.released.iter().enumerate().map(|(slot, &index)| (slot, self.price(index)));
            let violators = prices.filter(|(_, (_, cost))| *cost < -self.tolerance);
            // After many pivots that go nowhere, varying the choice breaks any cycle.
            let choice = match idle > 4 * self.rows.len() {
                false => violators.min_by(|a, b| a.1.1.total_cmp(&b.1.1)),
                true => {
                    violators.min_by_key(|&(slot, _)| (self.released[slot] + 1).wrapping_mul(40_503 * idle) % 65_537)
                }
            };
            let Some((slot, (side, _))) = choice else { return Ok(distance > 1e-13) };
            let index = self.released.swap_remove(slot);
            let length = self.enter(index, side)?;
            distance += length;
            idle = if length > 0.0 { 0 } else { idle + usize::from(self.free.len() == self.rows.len()) };
        }
        Err(Stalled)
    }

    /// Prices every fixed variable, and releases the worst violators. Returns whether there were any.
    fn release_violators(&mut self) -> bool {
        let mut violators = std::mem::take(&mut self.scratch.violators);
        violators.clear();
        let mut screen = std::mem::take(&mut self.scratch.screen);
        self.screen(&self.gradient, &self.multipliers, -self.tolerance, &mut screen);
        let prices = screen.suspects.iter().map(|&index| (self.price(index).1, index));
        violators.extend(prices.filter(|(cost, _)| *cost < -self.tolerance));
        let found = !violators.is_empty();
        violators.retain(|(_, index)| !self.released.contains(index));
        let most = FEWEST_RELEASED.max(self.free.len());
        if violators.len() > most {
            violators.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
        }
        self.released.extend(violators.iter().take(most).map(|(_, index)| index));
        (self.scratch.violators, self.scratch.screen) = (violators, screen);
        found
    }

    fn is_stationary_on_face(&mut self) -> bool {
        let residual = &mut self.scratch.step;
        residual.clear();
        residual.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.face.add_rows(residual, 1.0, &self.multipliers);
        residual.iter().all(|value| value.abs() <= 4.0 * self.tolerance)
    }

    #[cfg(test)]
    fn record_descent(&mut self) {
        let value = self.held.iter().map(|&(i, weight)| weight * (self.cost[i] + self.gradient[i]) / 2.0).sum();
        self.descent.push(value);
    }
}
