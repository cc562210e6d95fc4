//! Algorithm 2: solve the QP over a few variables, price the rest, release the worst into the working set, and repeat.

use super::state::{Qp, Violator};
use crate::error::Error;
use crate::linalg::axpy;
use crate::stats::Stats;
use crate::tolerance;

/// A round releases this many violators, or as many as are free if that is more. Releasing all of them, as the paper
/// does, makes the second subproblem nearly as large as the whole problem.
const MIN_RELEASED: usize = 12;
/// A variable has room if its bounds are this many times as far as it would move alone.
const CLEARANCE: f64 = 4.0;
/// Further Newton steps on the last face, to remove what rounding left of the first.
const MAX_REFINEMENTS: usize = 2;
/// A free variable's reduced cost is the sum of several terms, and may be this many tolerances off 0.
const STATIONARITY_FACTOR: f64 = 4.0;

/// How a round frees the variables of its working set.
#[derive(Clone, Copy, PartialEq)]
enum EntryMode {
    /// The worst first, with a step after each. It suits a sparse answer, where most are never needed.
    Singly,
    /// Together, by one blocked factorisation.
    InBlocks,
    /// Together, and as many as have room. It suits an answer that holds everything.
    AllAtOnce,
}

impl EntryMode {
    /// The next round's, from how many of those released for this one stayed free.
    fn next(self, released: usize, stayed_free: usize) -> Self {
        if released < MIN_RELEASED || 4 * stayed_free < 3 * released {
            Self::Singly
        } else if stayed_free >= released && self != Self::Singly {
            Self::AllAtOnce
        } else {
            Self::InBlocks
        }
    }
}

/// A variable of the working set that should move.
struct Entering {
    /// Its index into the working set.
    member: usize,
    side: f64,
    reduced_cost: f64,
}

impl Qp<'_> {
    /// Minimises the surrogate with the weights v = λ + η. Returns the number of rounds.
    pub fn solve(&mut self, weights: &Stats) -> Result<usize, Error> {
        if !self.settings.warm_start {
            self.point.copy_from_slice(&self.cold_start);
            self.reset_free_set();
        }
        self.set_objective(weights);
        self.minimise_with_retry()
    }

    /// Solves the linear program that maximises `direction`·w over W.
    pub fn maximise(&mut self, direction: &[f64]) -> Result<(), Error> {
        self.set_objective(&Stats::default());
        axpy(&mut self.cost, -1.0, direction);
        self.minimise_with_retry()?;
        Ok(())
    }

    /// Rounding builds up in a factor that has been updated many times, so a failure is tried again on a fresh one.
    pub(super) fn minimise_with_retry(&mut self) -> Result<usize, Error> {
        match self.minimise() {
            Err(Error::NotConverged) => {
                self.reset_free_set();
                self.minimise()
            }
            outcome => outcome,
        }
    }

    pub(super) fn minimise(&mut self) -> Result<usize, Error> {
        self.working_set.clear();
        if let Some(rounds) = &mut self.rounds {
            rounds.clear();
        }
        if !self.settings.working_set {
            // With the idea turned off, every subproblem is the whole problem.
            self.working_set.extend((0..self.point.len()).filter(|&index| !self.is_free[index]));
        }
        #[cfg(test)]
        self.objective_by_round.clear();
        self.refresh_gradient();
        let mut refinements = 0;
        let mut mode = EntryMode::Singly;
        let max_rounds = 100 + 4 * self.point.len();
        for round in 1..=max_rounds {
            let free_before = self.free.len();
            let released = self.working_set.len();
            let released_assets = self.released_assets();
            if mode != EntryMode::Singly {
                self.free_working_set();
            }
            let has_moved = self.solve_subproblem()?;
            mode = mode.next(released, self.free.len().saturating_sub(free_before));
            self.remove_drift()?;
            self.refresh_gradient();
            self.record_round(released_assets);
            #[cfg(test)]
            self.record_objective();
            // Releasing afresh after a round that went nowhere could cycle, so the subproblem then only grows.
            if has_moved && self.settings.working_set {
                self.working_set.clear();
            }
            let has_violators = self.release_violators(mode);
            if !has_violators {
                if refinements == MAX_REFINEMENTS || self.is_stationary_on_face() {
                    return Ok(round);
                }
                refinements += 1;
            }
        }
        Err(Error::NotConverged)
    }

    /// Frees every variable of the working set that leaves the face curved. The rest stay in it.
    fn free_working_set(&mut self) {
        let variables: Vec<_> =
            self.working_set.iter().map(|&index| self.interval(index, self.price(index).side)).collect();
        self.free_all(&variables);
        #[cfg(test)]
        {
            self.most_free = self.most_free.max(self.free.len());
        }
        self.working_set.retain(|&index| !self.is_free[index]);
    }

    /// Minimises over the free variables and the working set. Returns whether the point moved.
    fn solve_subproblem(&mut self) -> Result<bool, Error> {
        let mut distance = 0.0;
        let mut degenerate_pivots = 0;
        let max_pivots = 200 + 20 * (self.free.len() + self.working_set.len());
        for _ in 0..max_pivots {
            let step = self.newton_step()?;
            distance += step.distance;
            if step.is_blocked {
                degenerate_pivots = if step.distance > 0.0 { 0 } else { degenerate_pivots + 1 };
                continue;
            }
            let Some(entering) = self.choose_entering(degenerate_pivots) else {
                return Ok(distance > tolerance::NO_MOVE);
            };
            let index = self.working_set.swap_remove(entering.member);
            let Some(length) = self.enter(index, entering.side) else {
                self.check_unbounded_direction(index, entering.side)?;
                continue;
            };
            distance += length;
            let is_at_vertex = self.free.len() == self.rows.len();
            if length > 0.0 {
                degenerate_pivots = 0;
            } else if is_at_vertex {
                degenerate_pivots += 1;
            }
        }
        Err(Error::NotConverged)
    }

    /// The variable of the working set whose reduced cost is most negative. None if the subproblem is solved.
    fn choose_entering(&self, degenerate_pivots: usize) -> Option<Entering> {
        let priced = self.working_set.iter().enumerate().map(|(member, &index)| {
            let price = self.price(index);
            Entering { member, side: price.side, reduced_cost: price.reduced_cost }
        });
        let violators = priced.filter(|entering| entering.reduced_cost < -self.cost_tolerance);
        let may_be_cycling = degenerate_pivots > 4 * self.rows.len();
        if may_be_cycling {
            // A pseudo-random choice, which differs with each pivot, breaks any cycle.
            let hash = |index: usize| (index + 1).wrapping_mul(40_503 * degenerate_pivots) % 65_537;
            violators.min_by_key(|entering| hash(self.working_set[entering.member]))
        } else {
            violators.min_by(|a, b| a.reduced_cost.total_cmp(&b.reduced_cost))
        }
    }

    /// Prices every fixed variable, and adds the worst violators to the working set. Returns whether there were any.
    fn release_violators(&mut self, mode: EntryMode) -> bool {
        let mut screening = std::mem::take(&mut self.scratch.screening);
        self.screen(&self.gradient, &self.multipliers, -self.cost_tolerance, &mut screening);
        let mut violators = std::mem::take(&mut self.scratch.violators);
        violators.clear();
        let is_screening_exact = self.rows.iter().all(|row| row.kinks().is_none());
        for &index in &screening.candidates {
            let reduced_cost = match screening.linear_costs.get(index) {
                Some(cost) if is_screening_exact => -cost.abs(),
                _ => self.price(index).reduced_cost,
            };
            if reduced_cost < -self.cost_tolerance {
                violators.push(Violator { reduced_cost, index });
            }
        }
        let has_violators = !violators.is_empty();
        violators.retain(|violator| !self.working_set.contains(&violator.index));

        let mut quota = MIN_RELEASED.max(self.free.len());
        if mode == EntryMode::AllAtOnce {
            let with_room = violators.iter().filter(|violator| self.has_room(violator.index)).count();
            quota = quota.max(with_room);
        }
        if violators.len() > quota {
            violators.select_nth_unstable_by(quota, |a, b| a.reduced_cost.total_cmp(&b.reduced_cost));
        }
        self.working_set.extend(violators.iter().take(quota).map(|violator| violator.index));
        self.scratch.violators = violators;
        self.scratch.screening = screening;
        has_violators
    }

    /// Whether a violator is well clear of every bound and kink, for the move that it would make alone. One that is not
    /// may well end on one, and to fix it again costs as much as a whole step.
    fn has_room(&self, index: usize) -> bool {
        let curvature = if index < self.problem.assets() { self.hessian_diagonal(index) } else { 0.0 };
        let price = self.price(index);
        let interval = self.interval(index, price.side);
        let value = self.point[index];
        let room = f64::min(interval.high - value, value - interval.low);
        // Alone, it would move by its reduced cost over its curvature.
        room * curvature > CLEARANCE * -price.reduced_cost
    }

    fn is_stationary_on_face(&mut self) -> bool {
        let residual = &mut self.scratch.step;
        residual.clear();
        residual.extend(self.free.iter().map(|free| self.gradient[free.index]));
        self.kkt.add_rows(residual, &self.multipliers);
        residual.iter().all(|value| value.abs() <= STATIONARITY_FACTOR * self.cost_tolerance)
    }

    #[cfg(test)]
    fn record_objective(&mut self) {
        let value = self.held.iter().map(|&(i, weight)| weight * (self.cost[i] + self.gradient[i]) / 2.0).sum();
        self.objective_by_round.push(value);
    }
}
