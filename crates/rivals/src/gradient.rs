//! What the general-purpose methods need of a problem.

use nalgebra::{DVector, DVectorView};
use scqp::{Objective, Problem, Stat};

/// F's gradient in the weights, and F.
pub fn gradient(problem: &Problem, weights: &[f64]) -> (DVector<f64>, f64) {
    let slope = problem.slope(&problem.stats_of(weights));
    let terms = problem
        .stats()
        .filter(|&stat| slope.lambda[stat] != 0.0)
        .map(|stat| cost_gradient(problem, stat, weights) * slope.lambda[stat]);
    (terms.fold(DVector::zeros(weights.len()), |sum, term| sum + term), slope.value)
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
