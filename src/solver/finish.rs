//! From the last QP to a certified answer.

use super::certificate::{Multipliers, certify};
use super::dual::Dual;
use super::qp::Qp;
use super::{Move, Solution, Stop, Trace};
use crate::problem::{Problem, Stat, Stats};

fn multipliers(problem: &Problem, qp: &Qp, dual: &Dual) -> Multipliers {
    let mut rows = qp.row_multipliers();
    let mut floors = rows.split_off(problem.set.rows.len()).into_iter();
    let of_limit = |k: usize| {
        dual.multiplier(k)
            .unwrap_or_else(|| (-floors.next().unwrap_or(0.0)).max(0.0) / problem.scale[problem.limits[k].stat])
    };
    Multipliers { rows, limits: (0..problem.limits.len()).map(of_limit).collect() }
}

pub fn finish(
    problem: &Problem,
    lambda: &Stats,
    qp: &mut Qp,
    dual: &Dual,
    trace: &mut Trace,
) -> Result<Solution, Stop> {
    let certified = |qp: &Qp, neighbour: Option<&[f64]>, multipliers: Multipliers| {
        let weights = weights_of(problem, qp);
        let (certificate, value) = certify(problem, &weights, neighbour, &multipliers);
        certificate.passes().then_some(Solution { weights, value, lambda: *lambda, multipliers, certificate })
    };
    let eta = dual.settled();
    let found = match certified(qp, None, multipliers(problem, qp, dual)) {
        Some(found) => found,
        None => {
            // Next to a riskless portfolio even the tie-breaking η of a slack cap shows in the certificate.
            trace.solve(qp, Move::Polish, lambda, &eta)?;
            certified(qp, None, multipliers(problem, qp, dual)).ok_or(Stop::NotConverged)?
        }
    };
    let (stats, recorded) = (qp.stats(), trace.steps.len());
    let pressed = |stat: Stat| lambda[stat] + eta[stat] > 0.0;
    let none = Stats::default();

    // Optimal portfolios need not be unique. If F ignores return or risk, take the one that is best in it.
    let ignored = |stat: &Stat| {
        let e = stat.estimate();
        !pressed(*stat) && (problem.objective.uses(Stat::mean(e)) || problem.objective.uses(Stat::variance(e)))
    };
    let mut polished = None;
    if problem.stats().any(|stat| ignored(&stat)) && qp.has_ties() {
        let nudge = Stats::of(problem.stats().filter(ignored).map(|stat| (stat, 1e-8 / problem.scale[stat])));
        let solved = trace.solve(qp, Move::Polish, &lambda.zip(&nudge, |a, b| a + b), &eta);
        if solved.and_then(|_| trace.solve(qp, Move::Polish, lambda, &eta)).is_ok() {
            polished = certified(qp, None, found.multipliers.clone());
        }
    } else if problem.stats().any(|stat| pressed(stat) && problem.is_riskless(stat, &stats) && stats[stat] > 0.0) {
        // The loops stop a hair short of a riskless optimum. One QP on the variance alone lands on it.
        let riskless = problem.stats().filter(|&stat| pressed(stat) && problem.is_riskless(stat, &stats));
        if trace
            .solve(qp, Move::Polish, &Stats::of(riskless.map(|stat| (stat, 1.0 / problem.scale[stat]))), &none)
            .is_ok()
        {
            polished = certified(qp, Some(&found.weights), found.multipliers.clone());
        }
    }
    let moved = |other: &Solution| other.weights != found.weights;
    Ok(polished.filter(moved).unwrap_or_else(|| {
        trace.other_qps += trace.steps.drain(recorded..).count();
        found.clone()
    }))
}

/// The QP leaves out caps that the budget implies, so rounding may overstep them.
fn weights_of(problem: &Problem, qp: &Qp) -> Vec<f64> {
    qp.weights().iter().zip(&problem.set.upper).map(|(weight, &cap)| weight.min(cap) + 0.0).collect()
}
