//! The check of an answer against the original problem. It shares no state with the solver: it is handed weights and
//! multipliers, and recomputes everything else.

use super::solution::{Certificate, Multipliers};
use crate::linalg::{axpy, combine_columns, dot};
use crate::problem::{Problem, Row, Terms, nonzero};
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// What the check finds.
pub struct KktCheck {
    pub certificate: Certificate,
    pub stats: Stats,
    pub value: f64,
    /// What is left of the gradient once the rows and limits have taken their share.
    pub bound_multipliers: Vec<f64>,
}

/// `weights` are positions, and the rows' multipliers are for the rows as the polytope has them.
///
/// Where a variance is zero √y has a set of subgradients in place of a gradient; `neighbour`, a portfolio with next to
/// no risk, then says which one to use.
pub fn certify(problem: &Problem, weights: &[f64], neighbour: Option<&[f64]>, multipliers: &Multipliers) -> KktCheck {
    let polytope = &problem.polytope;
    let Evaluation { held, stats, mut sigma_w } = evaluate(problem, weights);
    if let Some(neighbour) = neighbour {
        let nearby = evaluate(problem, neighbour);
        for (e, nearby_sigma_w) in nearby.sigma_w.into_iter().enumerate() {
            let variance = Stat::variance(e);
            if problem.is_riskless(variance, &stats) && problem.is_riskless(variance, &nearby.stats) {
                sigma_w[e] = nearby_sigma_w;
            }
        }
    }
    let slope = problem.slope(&stats);
    let eta = Stats::of(problem.limits.iter().zip(&multipliers.limits).map(|(limit, &eta)| (limit.stat, eta)));
    let stat_weights = problem.normalised(&slope.lambda) + eta;
    let mut gradient = Gradient::new(problem, &held, &sigma_w, &stat_weights);
    let mut distance_rows = Vec::new();
    for (row, multiplier) in priced_rows(problem, multipliers) {
        match &row.terms {
            Terms::Linear(coefficients) => axpy(&mut gradient.entries, multiplier, coefficients),
            Terms::Distance(_) => distance_rows.push((row, multiplier)),
        }
    }

    // Stationarity: no move that the bounds allow may lower the Lagrangian.
    let mut steepest_descent = if slope.is_usable() { 0.0 } else { f64::NAN };
    let mut bound_multipliers = vec![0.0; weights.len()];
    for (i, &weight) in weights.iter().enumerate() {
        for (side, bound) in [(1.0, polytope.upper[i]), (-1.0, polytope.lower[i])] {
            let mut descent = -side * gradient.entries[i];
            for (row, multiplier) in &distance_rows {
                descent -= side * multiplier * row.slope(i, weight, side);
            }
            if weight != bound {
                steepest_descent = worst(steepest_descent, descent);
            } else if descent > 0.0 {
                bound_multipliers[i] = side * descent;
            }
        }
    }

    // Feasibility, and complementarity: of each constraint's multiplier and slack, one must be 0.
    let gross_exposure = held.iter().map(|(_, weight)| weight.abs()).sum::<f64>().max(1.0);
    let mut feasibility = polytope.violation(weights) / gross_exposure;
    let mut complementarity = 0.0;
    for (row, multiplier) in priced_rows(problem, multipliers) {
        let value = row.value(weights);
        let slack = if multiplier > 0.0 { row.max - value } else { value - row.min };
        let residual = f64::min(multiplier.abs() / gradient.term_size, slack / gross_exposure);
        complementarity = worst(complementarity, residual);
    }
    for (&limit, &eta) in problem.limits.iter().zip(&multipliers.limits) {
        let measured_excess = problem.excess(limit, &stats);
        let rounding = problem.excess_rounding(limit, held.iter().copied());
        let excess = measured_excess - measured_excess.clamp(-rounding, rounding);
        feasibility = worst(feasibility, excess);
        if !limit.is_exact {
            let relative_eta = eta * problem.scale[limit.stat] / gradient.term_size;
            let residual = if eta < 0.0 { -relative_eta } else { relative_eta.min(-excess) };
            complementarity = worst(complementarity, residual);
        }
    }
    let certificate = Certificate { feasibility, stationarity: steepest_descent / gradient.term_size, complementarity };
    KktCheck { certificate, stats, value: slope.value, bound_multipliers }
}

/// Like `f64::max`, but NaN wins, so that it can never pass.
fn worst(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// Each row with its multiplier, the budget first.
fn priced_rows<'a>(problem: &'a Problem, multipliers: &'a Multipliers) -> impl Iterator<Item = (&'a Row, f64)> {
    let of_rows = std::iter::once(multipliers.budget).chain(multipliers.rows.iter().copied());
    problem.polytope.rows.iter().zip(of_rows)
}

/// The gradient of −vₓ·x + vᵧ·y in the positions.
struct Gradient {
    entries: Vec<f64>,
    /// The size of the terms that make it up.
    term_size: f64,
}

impl Gradient {
    fn new(problem: &Problem, held: &[(usize, f64)], sigma_w: &[Vec<f64>], v: &Stats) -> Self {
        let mut entries = vec![0.0; problem.polytope.lower.len()];
        let mut term_size = f64::MIN_POSITIVE;
        for stat in problem.stats().filter(|&stat| v[stat] != 0.0) {
            let typical = problem.scale[stat];
            if stat.is_variance() {
                axpy(&mut entries, 2.0 * v[stat], &sigma_w[stat.estimate()]);
                let risk = problem.gross_risk(stat.estimate(), held.iter().copied());
                term_size += 2.0 * v[stat] * (risk * typical.sqrt() + tolerance::SMALL_VARIANCE * typical);
            } else {
                axpy(&mut entries, -v[stat], &problem.means[stat.estimate()]);
                term_size += v[stat].abs() * typical;
            }
        }
        Self { entries, term_size }
    }
}

struct Evaluation {
    /// The positions that are not 0.
    held: Vec<(usize, f64)>,
    stats: Stats,
    /// Σ(w − b) under each estimate.
    sigma_w: Vec<Vec<f64>>,
}

fn evaluate(problem: &Problem, weights: &[f64]) -> Evaluation {
    let mut held = Vec::with_capacity(weights.len());
    held.extend(nonzero(weights));
    let held_assets = &held[..held.partition_point(|&(i, _)| i < problem.assets())];
    let mut stats = Stats::default();
    let mut sigma_w = vec![vec![0.0; problem.assets()]; problem.estimates.len()];
    for (e, (moments, sigma_w)) in problem.estimates.iter().zip(&mut sigma_w).enumerate() {
        combine_columns(sigma_w, &moments.covariance, held_assets);
        problem.subtract_benchmark(e, sigma_w);
        stats[Stat::mean(e)] = dot(&problem.means[e], weights);
        stats[Stat::variance(e)] = problem.variance_of_held(e, weights, held.iter().copied(), sigma_w);
    }
    Evaluation { held, stats, sigma_w }
}
