//! Sequential quadratic programming, by the `slsqp` crate's port of NLopt's.

use crate::gradient::{cost_gradient, equal_weights, gradient, objective_scale};
use crate::recorder::{Outcome, Recorder};
use nalgebra::{DVector, DVectorView};
use scqp::{Problem, Terms};
use std::cell::RefCell;

type Function<'a> = Box<dyn Fn(&[f64], Option<&mut [f64]>, &mut ()) -> f64 + 'a>;

/// The crate has no equality constraints, so the last weight is eliminated: it is what the others leave of the budget.
fn whole(free: &[f64]) -> Vec<f64> {
    free.iter().copied().chain([1.0 - free.iter().sum::<f64>()]).collect()
}

fn reduced<'a>(function: impl Fn(&[f64]) -> (DVector<f64>, f64) + 'a) -> Function<'a> {
    Box::new(move |free, slope, ()| {
        let (gradient, value) = function(&whole(free));
        slope.into_iter().flatten().zip(&gradient).for_each(|(slope, own)| *slope = own - gradient[free.len()]);
        value
    })
}

pub fn run(problem: &Problem, recorder: Recorder) -> Outcome {
    let (set, n) = (problem.weights(), problem.assets());
    if n < 2 {
        return Err("It needs at least two assets.".into());
    }
    let mut constraints: Vec<Function> = Vec::new();
    let mut bound = |coefficients: DVector<f64>, min: f64, max: f64| {
        for (side, end) in [(1.0, max), (-1.0, min)].into_iter().filter(|(_, end)| end.is_finite()) {
            let row = &coefficients * side;
            constraints.push(reduced(move |weights| (row.clone(), row.dot(&DVectorView::from(weights)) - side * end)));
        }
    };
    bound(DVector::from_fn(n, |i, _| f64::from(i == n - 1)), set.lower[n - 1], set.upper[n - 1]);
    for row in &set.rows {
        let Terms::Linear(coefficients) = &row.terms else {
            return Err("It needs smooth constraints, and gross exposure and turnover have kinks.".into());
        };
        bound(DVector::from_column_slice(coefficients), row.min, row.max);
    }
    for limit in problem.limits().iter().filter(|limit| limit.is_exact) {
        let scale = problem.limit_scale(*limit);
        bound(&problem.estimates()[limit.stat.estimate()].mean / scale, limit.bound / scale, limit.bound / scale);
    }
    constraints.extend(problem.limits().iter().filter(|limit| !limit.is_exact).map(|&limit| {
        reduced(move |weights| {
            (
                cost_gradient(problem, limit.stat, weights) / problem.limit_scale(limit),
                problem.excess(limit, &problem.stats_of(weights)),
            )
        })
    }));

    let (recorder, scale) = (RefCell::new(recorder), objective_scale(problem));
    let objective = reduced(|weights| {
        let mut recorder = recorder.borrow_mut();
        // The crate cannot be told to stop, but it does stop on a function that is flat.
        if recorder.is_late() {
            return (DVector::zeros(n), f64::MIN_POSITIVE);
        }
        recorder.record(weights);
        let (gradient, value) = gradient(problem, weights);
        (gradient * scale, if value.is_nan() { f64::INFINITY } else { value * scale })
    });
    let bounds: Vec<(f64, f64)> = (0..n - 1).map(|i| (set.lower[i], set.upper[i])).collect();
    let start: Vec<f64> =
        equal_weights(problem).iter().zip(&bounds).map(|(weight, (low, high))| weight.clamp(*low, *high)).collect();
    if problem.slope(&problem.stats_of(&whole(&start))).value.is_nan() {
        return Err("It starts from equal weights, where this objective is undefined.".into());
    }
    let stop = slsqp::StopTols { xtol_abs: vec![1e-6; n - 1], ..slsqp::StopTols::default() };
    // The crate returns the best point that is feasible with no tolerance at all; its last point is nearer the optimum.
    let _ = slsqp::minimize(objective, &start, &bounds, &constraints, (), 5000, Some(stop));
    recorder.into_inner().finish()
}
