//! Problems as textbooks pose them: wide or no bounds, a budget, cash, linear rows or an exact target.

use crate::basic::{of_size, problem};
use crate::pick::pick;
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Cash, Limit, Problem, Row, Stat, WeightSet};

const INFINITY: f64 = f64::INFINITY;
const WIDE_BOUNDS: [(f64, f64); 7] = [
    (-INFINITY, INFINITY),
    (-INFINITY, INFINITY),
    (-1.0, 1.0),
    (-10.0, 10.0),
    (-1e3, 1e3),
    (0.0, INFINITY),
    (-INFINITY, 0.6),
];

/// [`problem`], with wide or no bounds, a budget, cash, linear rows or an exact target.
pub fn textbook_problem(seed: u64) -> Problem {
    widened(&mut Pcg64::seed_from_u64(!seed), &problem(seed))
}

/// [`textbook_problem`], on many assets and fewer rows.
pub fn large_problem(seed: u64, sizes: &[usize]) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let problem = of_size(rng, sizes[seed as usize % sizes.len()]);
    widened(rng, &problem)
}

fn widened(rng: &mut Pcg64, problem: &Problem) -> Problem {
    // The unit that the market was drawn in, 1e−6, 1 or 1e6, told by the size of its variances.
    let unit = 10.0_f64.powf(6.0 * ((problem.scale()[Stat::variance(0)].log10() + 1.0) / 12.0).round());
    let set = widened_weights(rng, problem, unit);
    let limits = varied_limits(rng, problem, unit);
    problem.to_builder().weights(set).limits(limits).build().unwrap()
}

fn widened_weights(rng: &mut Pcg64, problem: &Problem, unit: f64) -> WeightSet {
    let n = problem.assets();
    let mut set = problem.weights().clone();
    if rng.random_bool(0.8) {
        let (lower, upper) = pick(rng, &WIDE_BOUNDS);
        set.lower = vec![lower; n];
        set.upper = vec![upper; n];
        set.rows.retain(|_| rng.random_bool(0.5));
    }
    set.budget = pick(rng, &[1.0, 1.0, 1.0, 1.0, 0.0, 0.5, 2.0]);
    if rng.random_bool(0.4) {
        let (lend, borrow) =
            pick(rng, &[(Some(0.02), Some(0.02)), (Some(0.02), Some(0.05)), (Some(0.02), None), (None, Some(0.04))]);
        set.cash = Cash::new(lend.map(|rate| rate * unit), borrow.map(|rate| rate * unit));
        set.cash.max_borrow = pick(rng, &[None, None, Some(0.5)]);
    }
    if rng.random_bool(0.25) {
        let (min, max) = pick(rng, &[(0.0, 0.0), (1.0, 1.0), (-INFINITY, 0.7), (0.9, 1.4)]);
        let coefficients = (0..n).map(|_| rng.random_range(-0.5..2.0)).collect();
        set.rows.push(Row::linear(coefficients, min, max));
    }
    set
}

fn varied_limits(rng: &mut Pcg64, problem: &Problem, unit: f64) -> Vec<Limit> {
    let mut limits = problem.limits().to_vec();
    if let Some(cap) = limits.iter_mut().find(|limit| limit.stat.is_variance()) {
        cap.bound *= pick(rng, &[1.0, 1.0, 0.1, 1e-3]);
    }
    // As in a scenario, an exact return goes with the least variance.
    let used: Vec<Stat> = problem.stats().filter(|&stat| problem.objective().uses(stat)).collect();
    if let [stat] = used[..]
        && stat.is_variance()
    {
        limits.retain(|limit| limit.stat != Stat::mean(stat.estimate()));
        if rng.random_bool(0.6) {
            limits.push(Limit::exact_mean(stat.estimate(), unit * rng.random_range(-0.1..0.3)));
        }
    }
    limits
}
