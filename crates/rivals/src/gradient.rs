//! What the general-purpose methods need of a problem.

use nalgebra::{DVector, DVectorView};
use scqp::{Objective, Problem, Stat};

/// A function's value at some weights, and its gradient there.
pub struct Evaluation {
    pub value: f64,
    pub gradient: DVector<f64>,
}

/// F and its gradient in the weights.
pub fn evaluate(problem: &Problem, weights: &[f64]) -> Evaluation {
    let slope = problem.slope(&problem.stats_of(weights));
    let mut gradient = DVector::zeros(weights.len());
    for stat in problem.stats() {
        if slope.lambda[stat] != 0.0 {
            gradient += cost_gradient(problem, stat, weights) * slope.lambda[stat];
        }
    }
    Evaluation { value: slope.value, gradient }
}

/// F alone.
pub fn objective_value(problem: &Problem, weights: &[f64]) -> f64 {
    problem.slope(&problem.stats_of(weights)).value
}

/// The gradient of −x or of y.
pub fn cost_gradient(problem: &Problem, stat: Stat, weights: &[f64]) -> DVector<f64> {
    let moments = &problem.estimates()[stat.estimate()];
    if stat.is_variance() { &moments.covariance * DVectorView::from(weights) * 2.0 } else { -&moments.mean }
}

/// Makes a one-period objective about as large as an annual one, which suits every solver's default tolerances.
pub fn objective_scale(problem: &Problem) -> f64 {
    match *problem.objective() {
        Objective::Power { periods, .. } | Objective::Exponential { periods, .. } => periods,
        _ => 1.0,
    }
}

pub fn equal_weights(problem: &Problem) -> Vec<f64> {
    vec![1.0 / problem.assets() as f64; problem.assets()]
}
