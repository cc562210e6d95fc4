//! From the last QP to a certified answer.

use super::certificate::certify;
use super::inner::Relaxation;
use super::solution::{Multipliers, Solution};
use super::surrogate::Surrogate;
use super::trace::{Move, Trace};
use crate::error::Error;
use crate::problem::Problem;
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// The solution comes without its trace, which stays in `surrogate`.
pub fn finish(
    problem: &Problem,
    lambda: &Stats,
    relaxation: &Relaxation,
    surrogate: &mut Surrogate,
) -> Result<Solution, Error> {
    let mut finish = Finish { problem, lambda: *lambda, eta: relaxation.settled(), surrogate };
    let found = finish.certify_last(relaxation)?;
    let recorded = finish.surrogate.solved();
    let polished = if finish.has_ties() { finish.break_ties(&found)? } else { finish.land_on_riskless(&found) };
    let found = polished.filter(|polished| polished.weights != found.weights).unwrap_or_else(|| {
        finish.surrogate.set_aside(recorded);
        found
    });
    Ok(in_callers_terms(problem, found))
}

/// Until here, the weights and the bounds' multipliers are by position, and the rows' are for the polytope's rows.
fn in_callers_terms(problem: &Problem, mut solution: Solution) -> Solution {
    let Multipliers { bounds, cash, rows, .. } = &mut solution.multipliers;
    let set = &problem.polytope;
    bounds.truncate(set.budgeted_positions());
    rows.truncate(set.row_units.len());
    solution.weights.truncate(set.budgeted_positions());
    solution.cost = problem.weights().costs.as_ref().map_or(0.0, |costs| costs.of(&solution.weights));
    // Between the two legs of cash is no bound: only the first one's cap and the last one's floor are.
    let legs = bounds.split_off(problem.assets());
    *cash = legs.first().map_or(0.0, |nu| nu.max(0.0)) + legs.last().map_or(0.0, |nu| nu.min(0.0));
    rows.iter_mut().zip(&set.row_units).for_each(|(nu, unit)| *nu /= unit);
    solution.cash = solution.weights.drain(problem.assets()..).fold(0.0, |sum, leg| sum + leg);
    solution
}

struct Finish<'a, 'b> {
    problem: &'a Problem,
    lambda: Stats,
    eta: Stats,
    surrogate: &'a mut Surrogate<'b>,
}

impl Finish<'_, '_> {
    fn certify_last(&mut self, relaxation: &Relaxation) -> Result<Solution, Error> {
        if let Some(found) = self.certified(None, relaxation.multipliers(&self.surrogate.qp)) {
            return Ok(found);
        }
        // Next to a riskless portfolio even the tie-breaking η of a slack cap shows in the certificate.
        self.surrogate.solve(Move::Polish, &self.lambda, &self.eta)?;
        self.certified(None, relaxation.multipliers(&self.surrogate.qp)).ok_or(Error::NotConverged)
    }

    /// The last QP's solution, if its certificate passes.
    fn certified(&self, neighbour: Option<&[f64]>, multipliers: Multipliers) -> Option<Solution> {
        let weights = self.surrogate.qp.reported_weights();
        let audit = certify(self.problem, &weights, neighbour, &multipliers);
        audit.certificate.passes().then(|| Solution {
            weights,
            cash: 0.0,
            cost: 0.0,
            stats: audit.stats,
            value: audit.value,
            is_global: self.problem.is_pseudoconvex(),
            lambda: self.lambda,
            multipliers: Multipliers { bounds: audit.bounds, ..multipliers },
            certificate: audit.certificate,
            trace: Trace::default(),
        })
    }

    fn is_pressed(&self, stat: Stat) -> bool {
        self.lambda[stat] + self.eta[stat] > 0.0
    }

    /// The statistics that have no weight in the last QP, though F uses their estimate.
    fn ignored(&self) -> impl Iterator<Item = Stat> {
        let is_used =
            |e: usize| [Stat::mean(e), Stat::variance(e)].iter().any(|&stat| self.problem.objective.uses(stat));
        let is_fixed = |stat: Stat| self.problem.limits.iter().any(|limit| limit.is_exact && limit.stat == stat);
        self.problem.stats().filter(move |&stat| !self.is_pressed(stat) && is_used(stat.estimate()) && !is_fixed(stat))
    }

    fn has_ties(&self) -> bool {
        self.ignored().next().is_some() && self.surrogate.qp.has_ties()
    }

    /// Optimal portfolios need not be unique. If F ignores return or risk, take the one that is best in it.
    /// It fails only if there is no best, because of an arbitrage.
    fn break_ties(&mut self, found: &Solution) -> Result<Option<Solution>, Error> {
        let ignored = self.ignored().next();
        let solved = match (self.problem.sole_estimate(), ignored) {
            (Some(e), Some(ignored)) if !ignored.is_variance() => self.surrogate.qp.break_ties_by_return(e),
            _ => {
                let nudge =
                    Stats::of(self.ignored().map(|stat| (stat, tolerance::TIE_BREAK / self.problem.scale[stat])));
                self.surrogate.solve(Move::Polish, &(self.lambda + nudge), &self.eta).map(drop)
            }
        };
        match solved.and_then(|()| self.surrogate.solve(Move::Polish, &self.lambda, &self.eta)) {
            Err(Error::Arbitrage) if self.problem.sole_estimate().is_some() => Err(Error::Arbitrage),
            solved => Ok(solved.ok().and_then(|_| self.certified(None, found.multipliers.clone()))),
        }
    }

    /// The loops stop a hair short of a riskless optimum. One QP on the variance alone lands on it.
    fn land_on_riskless(&mut self, found: &Solution) -> Option<Solution> {
        let (problem, stats) = (self.problem, self.surrogate.qp.stats());
        let riskless = || problem.stats().filter(|&stat| self.is_pressed(stat) && problem.is_riskless(stat, &stats));
        if !riskless().any(|stat| stats[stat] > 0.0) {
            return None;
        }
        let variance_alone = Stats::of(riskless().map(|stat| (stat, 1.0 / problem.scale[stat])));
        self.surrogate.solve(Move::Polish, &variance_alone, &Stats::default()).ok()?;
        self.certified(Some(&found.weights), found.multipliers.clone())
    }
}
