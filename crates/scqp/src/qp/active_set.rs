//! Algorithm 2: solve the QP over a few variables, price the rest, release the worst, and repeat.

use super::state::Qp;
use crate::error::Error;
use crate::linalg::axpy;
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;

/// A round releases this many violators, or as many as are free if that is more. Releasing all of them, as the paper
/// does, makes the second subproblem nearly as large as the whole problem.
const FEWEST_RELEASED: usize = 12;
/// A variable has room if its bounds are this many times as far as it would move alone.
const CLEARANCE: f64 = 4.0;
/// Further Newton steps on the last face, to remove what rounding left of the first.
const MAX_REFINEMENTS: usize = 2;
/// A free variable's reduced cost is the sum of several terms, and may be this many tolerances off 0.
const FREE_SLACK: f64 = 4.0;

/// How a round frees the variables that were released for it.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    /// The worst first, with a step after each. It suits a sparse answer, where most are never needed.
    Singly,
    /// Together, by one blocked factorisation.
    InBlocks,
    /// Together, and as many as have room. It suits an answer that holds everything.
    AllAtOnce,
}

impl Pace {
    /// The next round's, from how many of those released for this one stayed free.
    fn after(released: usize, stayed: usize, pace: Self) -> Self {
        if released < FEWEST_RELEASED || 4 * stayed < 3 * released {
            Self::Singly
        } else if stayed >= released && pace != Self::Singly {
            Self::AllAtOnce
        } else {
            Self::InBlocks
        }
    }
}

impl Qp<'_> {
    /// Minimises the surrogate with the weights v = λ + η. Returns the number of rounds.
    pub fn solve(&mut self, weights: &Stats) -> Result<usize, Error> {
        if !self.settings.warm_start {
            self.point.copy_from_slice(&self.origin);
            self.rebuild_face();
        }
        self.set_objective(weights);
        self.minimise_with_retry()
    }

    /// Solves the linear program that maximises `direction`·w over W.
    pub fn maximise(&mut self, direction: &[f64]) -> Result<(), Error> {
        self.set_objective(&Stats::default());
        axpy(&mut self.cost, -1.0, direction);
        self.minimise_with_retry().map(drop)
    }

    /// Takes the weights v = λ + η, and refactors the face only if H changed.
    pub(super) fn set_objective(&mut self, weights: &Stats) {
        let (problem, scale) = (self.problem, &self.problem.scale);
        let size = |wanted: bool| -> f64 {
            problem.stats().filter(|stat| stat.is_variance() == wanted).map(|stat| weights[stat] * scale[stat]).sum()
        };
        let curvature = 2.0 * size(true);
        self.unit = if curvature > 0.0 { curvature } else { size(false).max(f64::MIN_POSITIVE) };
        let mut shared = [0.0; MAX_ESTIMATES];
        self.cost.fill(0.0);
        self.noise = 0.0;
        for (e, means) in problem.means.iter().enumerate() {
            let stat = Stat::variance(e);
            self.mix[e] = 2.0 * (weights[stat] * scale[stat]) / self.unit / scale[stat];
            shared[problem.first_with_same_moments(e)] += weights[stat] * scale[stat];
            if weights[Stat::mean(e)] != 0.0 {
                axpy(&mut self.cost, -weights[Stat::mean(e)] / self.unit, means);
            }
        }
        let invested = problem.polytope.budgeted_positions();
        let anchor = self.free.iter().find(|free| free.index < invested);
        self.cost_offset = anchor.map_or(0.0, |free| self.cost[free.index]);
        self.cost[..invested].iter_mut().for_each(|cost| *cost -= self.cost_offset);
        // Written so that a lone covariance gets the very same number whatever its weight.
        let factor =
            |e: usize| if shared[e] == 0.0 { 0.0 } else { 2.0 * shared[e] / self.unit / scale[Stat::variance(e)] };
        let curvature = std::array::from_fn(factor);
        if curvature != self.curvature {
            self.curvature = curvature;
            self.refactor();
        }
    }

    /// Rounding builds up in a factor that has been updated many times, so a failure is tried again on a fresh one.
    pub(super) fn minimise_with_retry(&mut self) -> Result<usize, Error> {
        self.minimise().or_else(|error| {
            if error != Error::NotConverged {
                return Err(error);
            }
            self.rebuild_face();
            self.minimise()
        })
    }

    pub(super) fn minimise(&mut self) -> Result<usize, Error> {
        self.released.clear();
        if !self.settings.working_set {
            self.released.extend((0..self.point.len()).filter(|&index| !self.is_free[index]));
        }
        #[cfg(test)]
        self.objective_by_round.clear();
        self.measure();
        let mut refinements = 0;
        let mut pace = Pace::Singly;
        for round in 1..=100 + 4 * self.point.len() {
            let (free, released) = (self.free.len(), self.released.len());
            if pace != Pace::Singly {
                self.free_released();
            }
            let moved = self.solve_subproblem()?;
            pace = Pace::after(released, self.free.len().saturating_sub(free), pace);
            self.tidy()?;
            self.measure();
            #[cfg(test)]
            self.record_descent();
            // Releasing afresh after a round that went nowhere could cycle, so the subproblem then only grows.
            if moved && self.settings.working_set {
                self.released.clear();
            }
            if !self.release_violators(pace) {
                if refinements == MAX_REFINEMENTS || self.is_stationary_on_face() {
                    return Ok(round);
                }
                refinements += 1;
            }
        }
        Err(Error::NotConverged)
    }

    /// Frees every released variable that leaves the face curved. The rest stay released.
    fn free_released(&mut self) {
        let cells: Vec<_> = self.released.iter().map(|&index| self.cell(index, self.price(index).0)).collect();
        self.free_all(&cells);
        #[cfg(test)]
        {
            self.most_free = self.most_free.max(self.free.len());
        }
        self.released.retain(|&index| !self.is_free[index]);
    }

    /// Minimises over the free and the released variables. Returns whether the point moved.
    fn solve_subproblem(&mut self) -> Result<bool, Error> {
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
            let Some((slot, (side, _))) = choice else { return Ok(distance > tolerance::NO_MOVE) };
            let index = self.released.swap_remove(slot);
            let Some(length) = self.enter(index, side) else {
                self.judge_endless(index, side)?;
                continue;
            };
            distance += length;
            idle = if length > 0.0 { 0 } else { idle + usize::from(self.free.len() == self.rows.len()) };
        }
        Err(Error::NotConverged)
    }

    /// Prices every fixed variable, and releases the worst violators. Returns whether there were any.
    fn release_violators(&mut self, pace: Pace) -> bool {
        let mut violators = std::mem::take(&mut self.scratch.violators);
        violators.clear();
        let mut screen = std::mem::take(&mut self.scratch.screen);
        self.screen(&self.gradient, &self.multipliers, -self.tolerance, &mut screen);
        let prices = screen.suspects.iter().map(|&index| (self.price(index).1, index));
        violators.extend(prices.filter(|(cost, _)| *cost < -self.tolerance));
        let found = !violators.is_empty();
        violators.retain(|(_, index)| !self.released.contains(index));
        let roomy = if pace == Pace::AllAtOnce {
            violators.iter().filter(|(_, index)| self.has_room(*index)).count()
        } else {
            0
        };
        let most = FEWEST_RELEASED.max(self.free.len()).max(roomy);
        if violators.len() > most {
            violators.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
        }
        self.released.extend(violators.iter().take(most).map(|(_, index)| index));
        (self.scratch.violators, self.scratch.screen) = (violators, screen);
        found
    }

    /// Whether a violator is well clear of every bound and kink, for the move that it would make alone. One that is not may well
    /// end on one, and to fix it again costs as much as a whole step.
    fn has_room(&self, index: usize) -> bool {
        let own = self.covariances().filter(|_| index < self.problem.assets());
        let curvature: f64 = own.map(|(mix, sigma)| mix * sigma[(index, index)]).sum();
        let (side, cost) = self.price(index);
        let (cell, value) = (self.cell(index, side), self.point[index]);
        (cell.high - value).min(value - cell.low) * curvature > CLEARANCE * -cost
    }

    fn is_stationary_on_face(&mut self) -> bool {
        let residual = &mut self.scratch.step;
        residual.clear();
        residual.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.face.add_rows(residual, 1.0, &self.multipliers);
        residual.iter().all(|value| value.abs() <= FREE_SLACK * self.tolerance)
    }

    #[cfg(test)]
    fn record_descent(&mut self) {
        let value = self.held.iter().map(|&(i, weight)| weight * (self.cost[i] + self.gradient[i]) / 2.0).sum();
        self.objective_by_round.push(value);
    }
}
