//! A proof that a utility's local optimum is global, from a cap on risk.
//!
//! A utility is convex in (x, √y) where risk is low beside wealth. A cap on the variance or on the tracking error
//! limits the risk of every allowed portfolio, and a portfolio with too little wealth is worse even without risk. So
//! all that could be better lie in a convex region on which F is convex, and which holds the local optimum.

use super::solution::Solution;
use crate::problem::{Objective, Problem};
use crate::stats::{Stat, Stats};

pub fn is_global_within_caps(problem: &Problem, optimum: &Solution) -> bool {
    match *problem.objective() {
        Objective::Exponential { estimate, aversion, periods } => {
            aversion * aversion * highest_variance(problem, estimate) / periods <= 2.0
        }
        Objective::Power { estimate, aversion, periods } => {
            let variance = highest_variance(problem, estimate) / periods;
            let least_wealth = (aversion * (aversion + 1.0) * variance / 2.0).sqrt();
            let poorest = Stats::of([(Stat::mean(estimate), (least_wealth - 1.0) * periods)]);
            variance.is_finite() && problem.objective().slope(&poorest).value > optimum.value
        }
        _ => false,
    }
}

/// The most that the limits allow an estimate's variance. It is infinite if they do not cap it.
fn highest_variance(problem: &Problem, estimate: usize) -> f64 {
    let moments = &problem.estimates[estimate];
    let benchmark_volatility =
        |estimate: usize| problem.benchmark(estimate).map_or(0.0, |weights| moments.of_portfolio(weights).1.sqrt());
    let mut volatility = f64::INFINITY;
    for limit in problem.limits().iter().filter(|limit| limit.stat.is_variance()) {
        let capped = limit.stat.estimate();
        if problem.first_with_same_moments(capped) == problem.first_with_same_moments(estimate) {
            // Volatility is a norm, so the triangle inequality leads from one benchmark to the other.
            let reach = limit.bound.sqrt() + benchmark_volatility(capped) + benchmark_volatility(estimate);
            volatility = volatility.min(reach);
        }
    }
    volatility * volatility
}
