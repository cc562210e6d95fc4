//! Sequential quadratic programming, by the `slsqp` crate's port of NLopt's.

use crate::gradient::{Evaluation, cost_gradient, equal_weights, evaluate, objective_scale, objective_value};
use crate::recorder::{Outcome, Recorder};
use nalgebra::{DVector, DVectorView};
use scqp::{Problem, Terms};
use std::cell::RefCell;

/// The paper's rule for stopping the iterative methods.
const SMALL_STEP: f64 = 1e-6;
const MOST_EVALUATIONS: usize = 5000;

/// As the crate takes it: it returns its value, and fills in its gradient if that is asked for.
type Function<'a> = Box<dyn Fn(&[f64], Option<&mut [f64]>, &mut ()) -> f64 + 'a>;

pub fn run(problem: &Problem, recorder: Recorder) -> Outcome {
    let set = problem.weights();
    let n = problem.assets();
    if n < 2 {
        return Err("It needs at least two assets.".into());
    }
    let constraints = constraints(problem)?;
    let recorder = RefCell::new(recorder);
    let scale = objective_scale(problem);
    let objective = of_free_weights(|weights| {
        let mut recorder = recorder.borrow_mut();
        // The crate cannot be told to stop, but it does stop on a function that is flat.
        if recorder.is_late() {
            return Evaluation { value: f64::MIN_POSITIVE, gradient: DVector::zeros(n) };
        }
        recorder.record(weights);
        let Evaluation { value, gradient } = evaluate(problem, weights);
        Evaluation { value: if value.is_nan() { f64::INFINITY } else { value * scale }, gradient: gradient * scale }
    });
    let bounds: Vec<(f64, f64)> = (0..n - 1).map(|i| (set.lower[i], set.upper[i])).collect();
    let start: Vec<f64> =
        equal_weights(problem).iter().zip(&bounds).map(|(weight, (low, high))| weight.clamp(*low, *high)).collect();
    if objective_value(problem, &all_weights(&start)).is_nan() {
        return Err("It starts from equal weights, where this objective is undefined.".into());
    }
    let tolerances = slsqp::StopTols { xtol_abs: vec![SMALL_STEP; n - 1], ..slsqp::StopTols::default() };
    // The crate returns the best point that is feasible with no tolerance at all; its last point is nearer the optimum.
    let _ = slsqp::minimize(objective, &start, &bounds, &constraints, (), MOST_EVALUATIONS, Some(tolerances));
    recorder.into_inner().finish()
}

/// The crate has no equality constraints, so the last weight is eliminated: it is what the others leave of the budget.
fn all_weights(free: &[f64]) -> Vec<f64> {
    free.iter().copied().chain([1.0 - free.iter().sum::<f64>()]).collect()
}

/// A function of all the weights, as one of all but the last.
fn of_free_weights<'a>(function: impl Fn(&[f64]) -> Evaluation + 'a) -> Function<'a> {
    Box::new(move |free, free_gradient, ()| {
        let Evaluation { value, gradient } = function(&all_weights(free));
        if let Some(free_gradient) = free_gradient {
            let of_last = gradient[free.len()];
            for (entry, own) in free_gradient.iter_mut().zip(&gradient) {
                *entry = own - of_last;
            }
        }
        value
    })
}

/// Functions that must not be above 0.
fn constraints(problem: &Problem) -> Result<Vec<Function<'_>>, String> {
    let set = problem.weights();
    let last = problem.assets() - 1;
    let mut constraints = Vec::new();
    // The last weight is no variable, so its bounds become constraints.
    let mut last_alone = DVector::zeros(problem.assets());
    last_alone[last] = 1.0;
    add_range(&mut constraints, last_alone, set.lower[last], set.upper[last]);
    for row in &set.rows {
        let Terms::Linear(coefficients) = &row.terms else {
            return Err("It needs smooth constraints, and gross exposure and turnover have kinks.".into());
        };
        add_range(&mut constraints, DVector::from_column_slice(coefficients), row.min, row.max);
    }
    for &limit in problem.limits().iter().filter(|limit| limit.is_exact) {
        let scale = problem.limit_scale(limit);
        let target = limit.bound / scale;
        add_range(&mut constraints, &problem.estimates()[limit.stat.estimate()].mean / scale, target, target);
    }
    for &limit in problem.limits().iter().filter(|limit| !limit.is_exact) {
        constraints.push(of_free_weights(move |weights| Evaluation {
            gradient: cost_gradient(problem, limit.stat, weights) / problem.limit_scale(limit),
            value: problem.excess(limit, &problem.stats_of(weights)),
        }));
    }
    Ok(constraints)
}

/// Adds min ≤ coefficients·w ≤ max, as one constraint for each finite end.
fn add_range(constraints: &mut Vec<Function>, coefficients: DVector<f64>, min: f64, max: f64) {
    for (sign, end) in [(1.0, max), (-1.0, min)] {
        if !end.is_finite() {
            continue;
        }
        let normal = &coefficients * sign;
        constraints.push(of_free_weights(move |weights| Evaluation {
            gradient: normal.clone(),
            value: normal.dot(&DVectorView::from(weights)) - sign * end,
        }));
    }
}
