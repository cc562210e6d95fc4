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
pub fn certify_and_polish(
    problem: &Problem,
    lambda: &Stats,
    relaxation: &Relaxation,
    surrogate: &mut Surrogate,
) -> Result<Solution, Error> {
    let mut polisher = Polisher { problem, lambda: *lambda, eta: relaxation.final_eta(), surrogate };
    let found = polisher.certify_last(relaxation)?;
    let qps_before = polisher.surrogate.qps_solved();
    let polished = if polisher.has_ties() { polisher.break_ties(&found)? } else { polisher.remove_last_risk(&found) };
    let solution = match polished {
        Some(polished) if polished.weights != found.weights => polished,
        _ => {
            polisher.surrogate.truncate_trace(qps_before);
            found
        }
    };
    Ok(in_callers_terms(problem, solution))
}

/// Until here, the weights and the bounds' multipliers are by position, and the rows' are for the polytope's rows.
fn in_callers_terms(problem: &Problem, mut solution: Solution) -> Solution {
    let polytope = &problem.polytope;
    let assets = problem.assets();
    let cash_legs = assets..polytope.budgeted_positions();

    solution.cash = solution.weights[cash_legs.clone()].iter().fold(0.0, |sum, leg| sum + leg);
    solution.weights.truncate(assets);
    if let Some(costs) = &problem.weights().costs {
        solution.cost = costs.of(&solution.weights);
    }

    let Multipliers { bounds, cash, rows, .. } = &mut solution.multipliers;
    // Between the two legs of cash is no bound: only the first one's cap and the last one's floor are.
    let of_legs = &bounds[cash_legs];
    let at_cap = of_legs.first().map_or(0.0, |multiplier| multiplier.max(0.0));
    let at_floor = of_legs.last().map_or(0.0, |multiplier| multiplier.min(0.0));
    *cash = at_cap + at_floor;
    bounds.truncate(assets);
    rows.truncate(polytope.row_units.len());
    for (multiplier, unit) in rows.iter_mut().zip(&polytope.row_units) {
        *multiplier /= unit;
    }
    solution
}

struct Polisher<'a, 'b> {
    problem: &'a Problem,
    lambda: Stats,
    eta: Stats,
    surrogate: &'a mut Surrogate<'b>,
}

impl Polisher<'_, '_> {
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
        let check = certify(self.problem, &weights, neighbour, &multipliers);
        if !check.certificate.passes() {
            return None;
        }
        Some(Solution {
            weights,
            cash: 0.0,
            cost: 0.0,
            stats: check.stats,
            value: check.value,
            is_global: self.problem.is_pseudoconvex(),
            lambda: self.lambda,
            multipliers: Multipliers { bounds: check.bound_multipliers, ..multipliers },
            certificate: check.certificate,
            trace: Trace::default(),
        })
    }

    /// Whether the last QP put any weight on a statistic.
    fn has_weight(&self, stat: Stat) -> bool {
        self.lambda[stat] + self.eta[stat] > 0.0
    }

    /// The statistics that have no weight in the last QP and are not held exactly, though F uses their estimate.
    fn ignored(&self) -> impl Iterator<Item = Stat> {
        let Problem { objective, limits, .. } = self.problem;
        let is_used =
            |estimate: usize| objective.uses(Stat::mean(estimate)) || objective.uses(Stat::variance(estimate));
        let is_exact = |stat: Stat| limits.iter().any(|limit| limit.is_exact && limit.stat == stat);
        self.problem.stats().filter(move |&stat| !self.has_weight(stat) && is_used(stat.estimate()) && !is_exact(stat))
    }

    fn has_ties(&self) -> bool {
        self.ignored().next().is_some() && self.surrogate.qp.has_ties()
    }

    /// Optimal portfolios need not be unique. If F ignores return or risk, take the one that is best in it.
    /// It fails only if there is no best, because of an arbitrage.
    fn break_ties(&mut self, found: &Solution) -> Result<Option<Solution>, Error> {
        match self.move_to_best_tie() {
            Ok(()) => Ok(self.certified(None, found.multipliers.clone()).filter(|tie| self.is_no_worse(tie, found))),
            Err(Error::Arbitrage) if self.problem.sole_estimate().is_some() => Err(Error::Arbitrage),
            Err(_) => Ok(None),
        }
    }

    /// Over a long move, reduced costs that each pass for rounding can add up to a real loss.
    fn is_no_worse(&self, tie: &Solution, found: &Solution) -> bool {
        let size = self.problem.slope(&found.stats).lambda.dot(&self.problem.scale);
        tie.value <= found.value + tolerance::CERTIFICATE * size.max(found.value.abs())
    }

    fn move_to_best_tie(&mut self) -> Result<(), Error> {
        let ignores_return = self.ignored().next().is_some_and(|stat| !stat.is_variance());
        if let Some(estimate) = self.problem.sole_estimate()
            && ignores_return
        {
            self.surrogate.qp.break_ties_by_return(estimate)?;
        } else {
            let small_weight = |stat: Stat| (stat, tolerance::TIE_BREAK / self.problem.scale[stat]);
            let perturbed = self.lambda + Stats::of(self.ignored().map(small_weight));
            self.surrogate.solve(Move::Polish, &perturbed, &self.eta)?;
        }
        // The certificate is for the true weights.
        self.surrogate.solve(Move::Polish, &self.lambda, &self.eta)?;
        Ok(())
    }

    /// The loops stop just short of a riskless optimum. One QP on the variance alone reaches it.
    fn remove_last_risk(&mut self, found: &Solution) -> Option<Solution> {
        let problem = self.problem;
        let stats = self.surrogate.qp.stats();
        let riskless = || problem.stats().filter(|&stat| self.has_weight(stat) && problem.is_riskless(stat, &stats));
        // A tracking variance is a difference, which rounds to 0 while the weights are still 1e-8 from the benchmark's.
        let is_capped_tracking = |stat: Stat| self.eta[stat] > 0.0 && problem.benchmark(stat.estimate()).is_some();
        if !riskless().any(|stat| stats[stat] > 0.0 || is_capped_tracking(stat)) {
            return None;
        }
        let variance_alone = Stats::of(riskless().map(|stat| (stat, 1.0 / problem.scale[stat])));
        self.surrogate.solve(Move::Polish, &variance_alone, &Stats::default()).ok()?;
        self.certified(Some(&found.weights), found.multipliers.clone())
    }
}
