//! A feasible interior-point method: Newton's method on a logarithmic barrier.
//!
//! Every iterate is strictly inside K, which makes it the clearest contrast with SCQP's walk along the frontier.

use crate::conic::program::Program;
use crate::gradient::{cost_gradient, equal_weights, evaluate, objective_scale, objective_value};
use crate::recorder::{Outcome, Recorder};
use clarabel::solver::{DefaultSettings, IPSolver};
use nalgebra::{DMatrix, DVector};
use scqp::{Problem, Stats, Terms};

const MOST_ASSETS: usize = 100;
/// The start must be this far inside every inequality.
const LEAST_SLACK: f64 = 1e-9;
/// μ·N is about the duality gap. It starts and ends at these, and falls by a fixed factor.
const FIRST_GAP: f64 = 0.1;
const LAST_GAP: f64 = 1e-10;
const MU_REDUCTION: f64 = 5.0;
/// For one μ, Newton's method ends after so many steps, or once its decrement is this share of μ.
const MOST_NEWTON_STEPS: usize = 30;
const SMALL_DECREMENT: f64 = 0.01;
/// The line search: Armijo's constant, and how often and by how much a step is shortened.
const SUFFICIENT_DECREASE: f64 = 0.01;
const MOST_BACKTRACKS: i32 = 60;
const BACKTRACK_FACTOR: f64 = 0.7;
/// The width of a finite difference, as a share of its statistic's scale.
const DIFFERENCE_WIDTH: f64 = 1e-7;

pub fn run(problem: &Problem, mut recorder: Recorder) -> Outcome {
    let n = problem.assets();
    if n > MOST_ASSETS {
        return Err(format!("It is dense, and is kept to {MOST_ASSETS} assets."));
    }
    if problem.weights().rows.iter().any(|row| !matches!(row.terms, Terms::Linear(_))) {
        return Err("It needs smooth constraints, and gross exposure and turnover have kinks.".into());
    }
    let mut weights = interior_start(problem)
        .ok_or("It needs a portfolio strictly inside every constraint, where the objective is defined.")?;
    recorder.record(&weights);
    let mut mu = FIRST_GAP / n as f64;
    while mu * n as f64 > LAST_GAP && !recorder.is_late() {
        for _ in 0..MOST_NEWTON_STEPS {
            let step = newton_step(problem, &weights, mu);
            let Some(step) = step.filter(|step| step.decrement > SMALL_DECREMENT * mu) else { break };
            let Some(next) = line_search(problem, &weights, &step, mu) else { break };
            weights = next;
            recorder.record(&weights);
        }
        mu /= MU_REDUCTION;
    }
    recorder.finish()
}

fn interior_start(problem: &Problem) -> Option<Vec<f64>> {
    let equal = equal_weights(problem);
    if is_interior(problem, &equal) {
        return Some(equal);
    }
    // With no objective, Clarabel stops deep inside the feasible set.
    let mut solver = Program::over(problem).solver(DefaultSettings::default())?;
    solver.solve();
    let centre = solver.solution.x[..problem.assets()].to_vec();
    is_interior(problem, &centre).then_some(centre)
}

fn is_interior(problem: &Problem, weights: &[f64]) -> bool {
    merit(problem, weights, 1.0).is_some() && slacks(problem, weights).all(|slack| slack > LEAST_SLACK)
}

/// F plus the barrier. None outside K, and where F is undefined.
fn merit(problem: &Problem, weights: &[f64], mu: f64) -> Option<f64> {
    let objective = objective_scale(problem) * objective_value(problem, weights);
    let value = objective - mu * slacks(problem, weights).map(f64::ln).sum::<f64>();
    value.is_finite().then_some(value)
}

/// The weights after the longest part of `step` that lowers the merit enough.
fn line_search(problem: &Problem, weights: &[f64], step: &NewtonStep, mu: f64) -> Option<Vec<f64>> {
    let current = merit(problem, weights, mu).unwrap_or(f64::INFINITY);
    for backtracks in 0..MOST_BACKTRACKS {
        let length = BACKTRACK_FACTOR.powi(backtracks);
        let trial: Vec<f64> = weights.iter().zip(&step.direction).map(|(w, d)| w + length * d).collect();
        let wanted = current - SUFFICIENT_DECREASE * length * step.decrement;
        if merit(problem, &trial, mu).is_some_and(|value| value <= wanted) {
            return Some(trial);
        }
    }
    None
}

/// How far inside each inequality the weights are.
fn slacks<'a>(problem: &'a Problem, weights: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    let set = problem.weights();
    let stats = problem.stats_of(weights);
    let bounds = weights.iter().enumerate().flat_map(|(i, weight)| [weight - set.lower[i], set.upper[i] - weight]);
    let rows = set.rows.iter().flat_map(|row| [row.value(weights) - row.min, row.max - row.value(weights)]);
    let limits = problem.limits().iter().map(move |&limit| -problem.excess(limit, &stats));
    bounds.chain(rows).filter(|slack| slack.is_finite()).chain(limits)
}

struct NewtonStep {
    /// It keeps to the budget.
    direction: DVector<f64>,
    decrement: f64,
}

/// The merit's gradient, and the part of its Hessian that is sure to be convex.
struct NewtonSystem {
    gradient: DVector<f64>,
    hessian: DMatrix<f64>,
    mu: f64,
}

impl NewtonSystem {
    fn add_bounds(&mut self, problem: &Problem, weights: &[f64]) {
        let set = problem.weights();
        for (i, weight) in weights.iter().enumerate() {
            let below = weight - set.lower[i];
            let above = set.upper[i] - weight;
            self.gradient[i] += self.mu * (1.0 / above - 1.0 / below);
            self.hessian[(i, i)] = self.mu * (below.powi(-2) + above.powi(-2));
        }
    }

    /// Adds −μ·log(slack), for a slack that falls along `normal`.
    fn add_inequality(&mut self, normal: DVector<f64>, slack: f64) {
        self.gradient.axpy(self.mu / slack, &normal, 1.0);
        self.hessian.ger(self.mu / (slack * slack), &normal, &normal, 1.0);
    }
}

fn newton_step(problem: &Problem, weights: &[f64], mu: f64) -> Option<NewtonStep> {
    let n = weights.len();
    let scale = objective_scale(problem);
    let stats = problem.stats_of(weights);
    let lambda = problem.slope(&stats).lambda;
    let gradient = evaluate(problem, weights).gradient * scale;
    let mut system = NewtonSystem { gradient, hessian: DMatrix::zeros(n, n), mu };
    system.add_bounds(problem, weights);
    for row in &problem.weights().rows {
        if let Terms::Linear(coefficients) = &row.terms {
            system.add_inequality(DVector::from_column_slice(coefficients), row.max - row.value(weights));
            system.add_inequality(-DVector::from_column_slice(coefficients), row.value(weights) - row.min);
        }
    }
    // The merit's derivative in each statistic: F's, and that of the barrier on its limit.
    let mut multipliers = lambda.map(|lambda| lambda * scale);
    for limit in problem.limits() {
        let slack = limit.stat.sign() * (limit.bound - stats[limit.stat]);
        system.add_inequality(cost_gradient(problem, limit.stat, weights), slack);
        multipliers[limit.stat] += mu / slack;
    }
    for stat in problem.stats().filter(|stat| stat.is_variance()) {
        system.hessian += &problem.estimates()[stat.estimate()].covariance * (2.0 * multipliers[stat]);
    }
    let curvature = objective_curvature(problem, weights, stats, lambda);

    // Curvature across the budget changes no step, and lets the exact Hessian be used wherever it is definite within it.
    let across_budget = DMatrix::repeat(n, n, curvature.amax());
    let NewtonSystem { gradient, hessian, .. } = system;
    let factor = (&hessian + curvature + across_budget).cholesky().or_else(|| hessian.cholesky())?;
    let for_gradient = factor.solve(&gradient);
    let for_ones = factor.solve(&DVector::repeat(n, 1.0));
    let direction = &for_ones * (for_gradient.sum() / for_ones.sum()) - for_gradient;
    let decrement = -gradient.dot(&direction);
    Some(NewtonStep { direction, decrement })
}

/// What F's own second derivatives add to the Hessian, from differences of its exact gradient.
fn objective_curvature(problem: &Problem, weights: &[f64], stats: Stats, lambda: Stats) -> DMatrix<f64> {
    let scale = objective_scale(problem);
    let mut curvature = DMatrix::zeros(weights.len(), weights.len());
    for stat in problem.stats() {
        let width = DIFFERENCE_WIDTH * problem.scale()[stat];
        let mut nudged = stats;
        nudged[stat] += stat.sign() * width;
        let rate = (problem.slope(&nudged).lambda - lambda).map(|change| scale * change / width);
        for other in problem.stats().filter(|&other| rate[other] != 0.0) {
            let left = cost_gradient(problem, other, weights);
            let right = cost_gradient(problem, stat, weights);
            curvature.ger(rate[other], &left, &right, 1.0);
        }
    }
    curvature
}
