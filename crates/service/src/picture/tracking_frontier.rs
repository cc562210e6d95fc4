//! The efficient portfolios within a limit on tracking error.

use crate::geometry::mix::Mix;
use scqp::{Limit, Moments, Objective, Problem, Solution, Stat, Stats, WeightSet};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// This frontier has no corners. It is solved at the ends of so many stretches, or in a large market of fewer.
const STRETCHES: u32 = 16;
const LARGE_MARKET_STRETCHES: u32 = 6;
const LARGE_MARKET_ASSETS: usize = 100;

/// Efficient portfolios, joined by their mixtures. The curve is much like an ellipse's arc, along which even turns of λ
/// are even steps. None if either end has no answer.
pub fn tracking_frontier(
    moments: &Arc<Moments>,
    set: &Arc<WeightSet>,
    benchmark: &[f64],
    max_tracking_error: f64,
) -> Option<Vec<Mix>> {
    // The problem's second estimate is of the returns less the benchmark's.
    let limit = Limit::new(Stat::variance(1), max_tracking_error * max_tracking_error);
    let builder = Problem::builder(moments.clone()).tracking(0, benchmark.to_vec());
    let problem = builder.weights(set.clone()).limits([limit]).build().ok()?;

    let min_variance = solve_with_lambda(&problem, 0.0, 1.0)?;
    let max_return = solve_with_lambda(&problem, 1.0, 0.0)?;
    let mean_range = max_return.stats[Stat::mean(0)] - min_variance.stats[Stat::mean(0)];
    let variance_range = max_return.stats[Stat::variance(0)] - min_variance.stats[Stat::variance(0)];

    let stretches = if problem.assets() > LARGE_MARKET_ASSETS { LARGE_MARKET_STRETCHES } else { STRETCHES };
    let mut solutions = vec![min_variance];
    for stretch in 1..stretches {
        let (sin, cos) = (FRAC_PI_2 * f64::from(stretch) / f64::from(stretches)).sin_cos();
        if let Some(solution) = solve_with_lambda(&problem, sin * variance_range, cos * mean_range) {
            solutions.push(solution);
        }
    }
    solutions.push(max_return);
    Some(solutions.windows(2).map(|pair| mix_of(&problem.estimates()[0], &pair[0], &pair[1])).collect())
}

fn solve_with_lambda(problem: &Problem, on_mean: f64, on_variance: f64) -> Option<Solution> {
    let lambda = Stats::of([(Stat::mean(0), on_mean), (Stat::variance(0), on_variance)]);
    let linear = problem.to_builder().objective(Objective::Linear(lambda)).build().ok()?;
    linear.solve().ok()
}

fn mix_of(moments: &Moments, from: &Solution, to: &Solution) -> Mix {
    let held = from.weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    Mix {
        mean: [from.stats[Stat::mean(0)], to.stats[Stat::mean(0)]],
        variance: [from.stats[Stat::variance(0)], to.stats[Stat::variance(0)]],
        covariance: held.map(|(asset, weight)| weight * moments.covariance_with(asset, &to.weights)).sum(),
    }
}
