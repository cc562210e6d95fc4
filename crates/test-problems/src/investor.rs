//! Problems with trading costs or a benchmark.

use crate::basic::problem;
use crate::pick::pick;
use crate::textbook::textbook_problem;
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Costs, Limit, Objective, Problem, Stat};

/// [`problem`] or [`textbook_problem`], with costs, a benchmark or both.
pub fn investor_problem(seed: u64) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed ^ 0x1992);
    let base = if rng.random_bool(0.3) { textbook_problem(seed) } else { problem(seed) };
    let inequalities = base.limits().iter().copied().filter(|limit| !limit.is_exact);
    let base = base.to_builder().limits(inequalities).build().unwrap();
    match seed % 3 {
        0 => with_benchmark(rng, &base),
        1 => with_costs(seed, &base),
        _ => with_benchmark(rng, &with_costs(seed, &base)),
    }
}

fn with_benchmark(rng: &mut Pcg64, problem: &Problem) -> Problem {
    let benchmark = portfolio(rng, problem.assets());
    let (benchmark_mean, _) = problem.estimates()[0].of_portfolio(&benchmark);
    // Tracking adds an estimate after the others.
    let estimate = problem.estimates().len();
    let tracking = Stat::variance(estimate);
    let objective = match rng.random_range(0..5) {
        0 => Objective::best(tracking),
        1 => Objective::Ratio { estimate, risk_free: benchmark_mean, beta: 0.5 },
        _ => problem.objective().clone(),
    };
    let cap = problem.scale()[Stat::variance(0)] * pick(rng, &[1e-3, 0.02, 0.1, 0.5, 2.0]);
    let mut limits = problem.limits().to_vec();
    if rng.random_bool(0.7) {
        limits.push(Limit::new(tracking, cap));
    }
    problem.to_builder().tracking(0, benchmark).objective(objective).limits(limits).build().unwrap()
}

pub fn with_costs(seed: u64, problem: &Problem) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed ^ 0x1976);
    let n = problem.assets();
    let usual_rate = problem.scale()[Stat::mean(0)] * pick(rng, &[0.004, 0.04, 0.2, 1.0]);
    let rates = (0..n).map(|_| usual_rate * pick(rng, &[1.0, 1.0, 1.0, 0.0, 3.0])).collect();
    let current = if rng.random_bool(0.1) { vec![0.0; n] } else { portfolio(rng, n) };
    let mut set = problem.weights().clone();
    set.costs = Some(Costs::new(current, rates));
    problem.to_builder().weights(set).build().unwrap()
}

/// Long weights that sum to 1.
fn portfolio(rng: &mut Pcg64, n: usize) -> Vec<f64> {
    let mut amounts: Vec<f64> = (0..n).map(|_| pick(rng, &[0.0, 1.0, 1.0, 3.7])).collect();
    // So that something is held.
    amounts[0] += 1.0;
    let total: f64 = amounts.iter().sum();
    amounts.iter().map(|amount| amount / total).collect()
}
