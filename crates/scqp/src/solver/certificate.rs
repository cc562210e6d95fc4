//! The check of an answer against the original problem. It shares no state with the solver: it is handed weights and
//! multipliers, and recomputes everything else.

use super::solution::{Certificate, Multipliers};
use crate::linalg::{axpy, column, dot};
use crate::problem::{Problem, nonzero};
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// What the check finds.
pub struct KktCheck {
    pub certificate: Certificate,
    pub stats: Stats,
    pub value: f64,
    /// The bounds' multipliers: what is left of the gradient once the rows and limits have taken their share.
    pub bounds: Vec<f64>,
}

/// `weights` are positions, and the rows' multipliers are for the rows as the polytope has them.
///
/// Where a variance is zero √y has a set of subgradients in place of a gradient; `neighbour`, a portfolio with next to
/// no risk, then says which one to use.
pub fn certify(problem: &Problem, weights: &[f64], neighbour: Option<&[f64]>, multipliers: &Multipliers) -> KktCheck {
    let set = &problem.polytope;
    let (stats, mut exposures) = measure(problem, weights);
    if let Some(neighbour) = neighbour {
        let (nearby, nearby_exposures) = measure(problem, neighbour);
        for (e, exposure) in nearby_exposures.into_iter().enumerate() {
            if [&stats, &nearby].iter().all(|at| problem.is_riskless(Stat::variance(e), at)) {
                exposures[e] = exposure;
            }
        }
    }
    let slope = problem.slope(&stats);
    let prices = problem.limits.iter().zip(&multipliers.limits).map(|(limit, &eta)| (limit.stat, eta));
    let pressure = problem.normalised(&slope.lambda) + Stats::of(prices);
    let (gradient, unit) = gradient(problem, weights, &exposures, &pressure);
    let rows = || set.rows.iter().zip(std::iter::once(&multipliers.budget).chain(&multipliers.rows));

    let mut descent = if slope.is_usable() { 0.0 } else { f64::NAN };
    let mut bounds = vec![0.0; weights.len()];
    for (i, &weight) in weights.iter().enumerate() {
        for (side, end) in [(1.0, set.upper[i]), (-1.0, set.lower[i])] {
            let gain = -side * (gradient[i] + rows().map(|(row, nu)| nu * row.slope(i, weight, side)).sum::<f64>());
            if weight != end {
                descent = worst(descent, gain);
            } else if gain > 0.0 {
                bounds[i] = side * gain;
            }
        }
    }

    let size = weights.iter().map(|weight| weight.abs()).sum::<f64>().max(1.0);
    let (mut feasibility, mut complementarity) = (set.violation(weights) / size, 0.0);
    for (row, nu) in rows() {
        let slack = if *nu > 0.0 { row.max - row.value(weights) } else { row.value(weights) - row.min };
        complementarity = worst(complementarity, (nu.abs() / unit).min(slack / size));
    }
    for (&limit, &eta) in problem.limits.iter().zip(&multipliers.limits) {
        let (excess, blur) = (problem.excess(limit, &stats), problem.excess_rounding(limit, nonzero(weights)));
        let excess = excess - excess.clamp(-blur, blur);
        let share = eta * problem.scale[limit.stat] / unit;
        feasibility = worst(feasibility, excess);
        if !limit.is_exact {
            complementarity = worst(complementarity, if eta < 0.0 { -share } else { share.min(-excess) });
        }
    }
    let certificate = Certificate { feasibility, stationarity: descent / unit, complementarity };
    KktCheck { certificate, stats, value: slope.value, bounds }
}

/// Like `f64::max`, but NaN wins, so that it can never pass.
fn worst(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// The gradient of −vₓ·x + vᵧ·y with v = `pressure`, and the size of the terms that make it up.
fn gradient(problem: &Problem, weights: &[f64], exposures: &[Vec<f64>], pressure: &Stats) -> (Vec<f64>, f64) {
    let (mut gradient, mut unit) = (vec![0.0; weights.len()], f64::MIN_POSITIVE);
    for stat in problem.stats().filter(|&stat| pressure[stat] != 0.0) {
        let typical = problem.scale[stat];
        if stat.is_variance() {
            axpy(&mut gradient, 2.0 * pressure[stat], &exposures[stat.estimate()]);
            let risk = problem.gross_risk(stat.estimate(), nonzero(weights));
            unit += 2.0 * pressure[stat] * (risk * typical.sqrt() + tolerance::SMALL_VARIANCE * typical);
        } else {
            axpy(&mut gradient, -pressure[stat], &problem.means[stat.estimate()]);
            unit += pressure[stat].abs() * typical;
        }
    }
    (gradient, unit)
}

/// A portfolio's statistics, and Σ(w − b) under each estimate.
fn measure(problem: &Problem, weights: &[f64]) -> (Stats, Vec<Vec<f64>>) {
    let mut stats = Stats::default();
    let mut exposures = vec![vec![0.0; problem.assets()]; problem.estimates.len()];
    for (e, (moments, exposure)) in problem.estimates.iter().zip(&mut exposures).enumerate() {
        for (i, weight) in nonzero(&weights[..problem.assets()]) {
            axpy(exposure, weight, column(&moments.covariance, i));
        }
        problem.subtract_benchmark(e, exposure);
        stats[Stat::mean(e)] = dot(&problem.means[e], weights);
        stats[Stat::variance(e)] = problem.variance(e, weights, exposure);
    }
    (stats, exposures)
}
