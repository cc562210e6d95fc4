//! A feasible interior-point method: Newton's method on a logarithmic barrier. Every iterate is strictly inside K,
//! which makes it the clearest foil to SCQP's walk along the frontier.

use crate::cone::Program;
use crate::gradient::{cost_gradient, equal_weights, gradient, objective_scale};
use crate::recorder::{Outcome, Recorder};
use clarabel::solver::{DefaultSettings, IPSolver};
use nalgebra::{DMatrix, DVector};
use scqp::{Problem, Terms};

const MOST_ASSETS: usize = 100;

pub fn run(problem: &Problem, mut recorder: Recorder) -> Outcome {
    let n = problem.assets();
    if n > MOST_ASSETS {
        return Err(format!("It is dense, and is kept to {MOST_ASSETS} assets."));
    } else if problem.weights().rows.iter().any(|row| !matches!(row.terms, Terms::Linear(_))) {
        return Err("It needs smooth constraints, and gross exposure and turnover have kinks.".into());
    }
    let scale = objective_scale(problem);
    let merit = |weights: &[f64], mu: f64| {
        let value = scale * problem.slope(&problem.stats_of(weights)).value
            - mu * slacks(problem, weights).map(f64::ln).sum::<f64>();
        Some(value).filter(|value| value.is_finite())
    };
    // With no objective, Clarabel stops deep inside the feasible set.
    let centre = || {
        let mut solver = Program::over(problem).solver(DefaultSettings::default())?;
        solver.solve();
        Some(solver.solution.x[..n].to_vec())
    };
    let is_inside =
        |weights: &Vec<f64>| merit(weights, 1.0).is_some() && slacks(problem, weights).all(|slack| slack > 1e-9);
    let start = Some(equal_weights(problem)).filter(is_inside).or_else(|| centre().filter(is_inside));
    let mut weights =
        start.ok_or("It needs a portfolio strictly inside every constraint, where the objective is defined.")?;
    recorder.record(&weights);
    let mut mu = 0.1 / n as f64;
    while mu * n as f64 > 1e-10 && !recorder.is_late() {
        for _ in 0..30 {
            let Some((step, decrement)) =
                newton_step(problem, &weights, mu, scale).filter(|(_, decrement)| *decrement > 0.01 * mu)
            else {
                break;
            };
            let here = merit(&weights, mu).unwrap_or(f64::INFINITY);
            let trial = |length: f64| weights.iter().zip(&step).map(|(w, d)| w + length * d).collect::<Vec<f64>>();
            let lengths = (0..60).map(|k| 0.7_f64.powi(k));
            let Some(length) = lengths.into_iter().find(|&length| {
                merit(&trial(length), mu).is_some_and(|there| there <= here - 0.01 * length * decrement)
            }) else {
                break;
            };
            weights = trial(length);
            recorder.record(&weights);
        }
        mu /= 5.0;
    }
    recorder.finish()
}

/// How far inside each inequality the weights are.
fn slacks<'a>(problem: &'a Problem, weights: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    let (set, stats) = (problem.weights(), problem.stats_of(weights));
    let bounds = weights.iter().enumerate().flat_map(|(i, weight)| [weight - set.lower[i], set.upper[i] - weight]);
    let rows = set.rows.iter().flat_map(|row| [row.value(weights) - row.min, row.max - row.value(weights)]);
    bounds
        .chain(rows)
        .filter(|slack| slack.is_finite())
        .chain(problem.limits().iter().map(move |&limit| -problem.excess(limit, &stats)))
}

/// The step within the budget, and its Newton decrement.
fn newton_step(problem: &Problem, weights: &[f64], mu: f64, scale: f64) -> Option<(DVector<f64>, f64)> {
    let (set, n, stats) = (problem.weights(), weights.len(), problem.stats_of(weights));
    let lambda = problem.slope(&stats).lambda;
    let (mut slope, mut convex) = (gradient(problem, weights).0 * scale, DMatrix::zeros(n, n));
    for (i, weight) in weights.iter().enumerate() {
        let (below, above) = (weight - set.lower[i], set.upper[i] - weight);
        slope[i] += mu * (1.0 / above - 1.0 / below);
        convex[(i, i)] = mu * (below.powi(-2) + above.powi(-2));
    }
    let mut pressure = lambda.map(|lambda| lambda * scale);
    let mut repel = |normal: DVector<f64>, slack: f64| {
        slope.axpy(mu / slack, &normal, 1.0);
        convex.ger(mu / (slack * slack), &normal, &normal, 1.0);
    };
    for row in &set.rows {
        if let Terms::Linear(coefficients) = &row.terms {
            repel(DVector::from_column_slice(coefficients), row.max - row.value(weights));
            repel(-DVector::from_column_slice(coefficients), row.value(weights) - row.min);
        }
    }
    for limit in problem.limits() {
        let slack = limit.stat.sign() * (limit.bound - stats[limit.stat]);
        repel(cost_gradient(problem, limit.stat, weights), slack);
        pressure[limit.stat] += mu / slack;
    }
    let mut bend = DMatrix::zeros(n, n);
    for stat in problem.stats() {
        if stat.is_variance() {
            convex += &problem.estimates()[stat.estimate()].covariance * (2.0 * pressure[stat]);
        }
        // F's own second derivatives, from differences of its exact gradient.
        let (mut nudged, width) = (stats, 1e-7 * problem.scale()[stat]);
        nudged[stat] += stat.sign() * width;
        let rate = (problem.slope(&nudged).lambda - lambda).map(|change| scale * change / width);
        for other in problem.stats().filter(|&other| rate[other] != 0.0) {
            bend.ger(rate[other], &cost_gradient(problem, other, weights), &cost_gradient(problem, stat, weights), 1.0);
        }
    }
    // Curvature across the budget changes no step, and lets the exact Hessian be used wherever it is definite within it.
    let across = DMatrix::repeat(n, n, bend.amax());
    let factor = (&convex + bend + across).cholesky().or_else(|| convex.cholesky())?;
    let (free, ones) = (factor.solve(&slope), factor.solve(&DVector::repeat(n, 1.0)));
    let step = &ones * (free.sum() / ones.sum()) - free;
    let decrement = -slope.dot(&step);
    Some((step, decrement))
}
