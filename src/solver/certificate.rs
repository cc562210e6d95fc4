//! The check of an answer against the original problem. It shares no state with the solver: it is handed weights and
//! multipliers, and recomputes everything else.

use crate::linalg::{axpy, column, dot};
use crate::problem::{Problem, Stat, Stats};
use serde::{Deserialize, Serialize};

const TOLERANCE: f64 = 1e-9;

/// Lagrange multipliers, for F scaled so that its λ is of size 1.
#[derive(Clone, Debug)]
pub struct Multipliers {
    /// One for each row of W: positive at its cap, negative at its floor.
    pub rows: Vec<f64>,
    /// The η of each limit.
    pub limits: Vec<f64>,
}

/// The residuals of the Karush-Kuhn-Tucker conditions, each relative to the size of its terms.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    /// The worst breach of a bound, a row or a limit.
    pub feasibility: f64,
    /// The steepest descent of the Lagrangian that the bounds allow.
    pub stationarity: f64,
    /// The worst multiplier on a constraint that does not bind.
    pub complementarity: f64,
}

impl Certificate {
    pub fn passes(&self) -> bool {
        self.feasibility <= TOLERANCE && self.stationarity <= TOLERANCE && self.complementarity <= TOLERANCE
    }
}

/// Like `f64::max`, but NaN wins, so that it can never pass.
fn worst(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// Returns the certificate, and F. Where a variance is zero √y has a set of subgradients in place of a gradient;
/// `neighbour`, a portfolio with next to no risk, then says which one to use.
pub fn certify(
    problem: &Problem,
    weights: &[f64],
    neighbour: Option<&[f64]>,
    multipliers: &Multipliers,
) -> (Certificate, f64) {
    let set = &problem.set;
    let (stats, mut exposures) = measure(problem, weights);
    let slope = problem.slope(&stats);
    if let Some(neighbour) = neighbour {
        let (nearby, nearby_exposures) = measure(problem, neighbour);
        for (e, exposure) in nearby_exposures.into_iter().enumerate() {
            if [&stats, &nearby].iter().all(|at| problem.is_riskless(Stat::variance(e), at)) {
                exposures[e] = exposure;
            }
        }
    }
    let size = slope.lambda.dot(&problem.scale);
    let mut pressure = slope.lambda.map(|lambda| if size == 0.0 { 0.0 } else { lambda / size });
    problem.limits.iter().zip(&multipliers.limits).for_each(|(limit, eta)| pressure[limit.stat] += eta);

    let mut gradient = vec![0.0; weights.len()];
    let mut unit = f64::MIN_POSITIVE;
    for stat in problem.stats().filter(|&stat| pressure[stat] != 0.0) {
        let (moments, typical) = (&problem.estimates[stat.estimate()], problem.scale[stat]);
        if stat.is_variance() {
            axpy(&mut gradient, 2.0 * pressure[stat], &exposures[stat.estimate()]);
            let held = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
            let risk: f64 = held.map(|(i, weight)| weight.abs() * moments.volatility(i)).sum();
            unit += 2.0 * pressure[stat] * (risk * typical.sqrt() + 1e-4 * typical);
        } else {
            axpy(&mut gradient, -pressure[stat], moments.mean.as_slice());
            unit += pressure[stat] * typical;
        }
    }

    let mut descent = if slope.is_usable() { 0.0 } else { f64::NAN };
    for (i, &weight) in weights.iter().enumerate() {
        for (side, end) in [(1.0, set.upper[i]), (-1.0, set.lower[i])] {
            if weight != end {
                let rows = set.rows.iter().zip(&multipliers.rows).map(|(row, nu)| nu * row.slope(i, weight, side));
                descent = worst(descent, -side * (gradient[i] + rows.sum::<f64>()));
            }
        }
    }

    let gross: f64 = weights.iter().map(|weight| weight.abs()).sum();
    let (mut feasibility, mut complementarity) = (set.violation(weights) / gross.max(1.0), 0.0);
    for (row, nu) in set.rows.iter().zip(&multipliers.rows) {
        let slack = if *nu > 0.0 { row.max - row.value(weights) } else { row.value(weights) - row.min };
        complementarity = worst(complementarity, (nu.abs() / unit).min(slack / gross.max(1.0)));
    }
    for (&limit, &eta) in problem.limits.iter().zip(&multipliers.limits) {
        let excess = problem.excess(limit, &stats);
        let share = eta * problem.scale[limit.stat] / unit;
        feasibility = worst(feasibility, excess);
        complementarity = worst(complementarity, if eta < 0.0 { -share } else { share.min(-excess) });
    }
    (Certificate { feasibility, stationarity: descent / unit, complementarity }, slope.value)
}

/// A portfolio's statistics, and Σw under each estimate.
fn measure(problem: &Problem, weights: &[f64]) -> (Stats, Vec<Vec<f64>>) {
    let mut stats = Stats::default();
    let mut exposures = vec![vec![0.0; weights.len()]; problem.estimates.len()];
    for (e, (moments, exposure)) in problem.estimates.iter().zip(&mut exposures).enumerate() {
        for (i, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            axpy(exposure, weight, column(&moments.covariance, i));
        }
        stats[Stat::mean(e)] = dot(moments.mean.as_slice(), weights);
        stats[Stat::variance(e)] = dot(exposure, weights);
    }
    (stats, exposures)
}
