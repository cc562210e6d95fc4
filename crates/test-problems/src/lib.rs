#![doc = include_str!("../README.md")]

use frontier_scenario::Formula;
use nalgebra::{DMatrix, DVector};
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::Moments;
use scqp::{Cash, Costs, Limit, Objective, Problem, Row, Stat, Stats, WeightSet};

fn pick<T: Copy>(rng: &mut Pcg64, options: &[T]) -> T {
    *options.choose(rng).unwrap()
}

/// A factor market with nothing degenerate about it.
pub fn plain_market(rng: &mut Pcg64, n: usize, observations: usize) -> Moments {
    let market: Vec<f64> = (0..observations).map(|_| rng.random_range(-1.0..1.0)).collect();
    let shape: Vec<(f64, f64)> = (0..n).map(|_| (rng.random_range(-0.2..1.2), rng.random_range(0.1..0.6))).collect();
    let root =
        DMatrix::from_fn(n, observations, |i, t| shape[i].1 * (shape[i].0 * market[t] + rng.random_range(-1.0..1.0)));
    Moments {
        mean: DVector::from_fn(n, |_, _| rng.random_range(-0.05..0.25)),
        covariance: &root * root.transpose() / observations as f64,
    }
}

/// Markets beyond this size always have fewer rows than assets.
const SMALL: usize = 24;

fn market(rng: &mut Pcg64, n: usize, unit: f64) -> Moments {
    let observations = if rng.random_bool(0.2) || n > SMALL { rng.random_range(1..=n) } else { 3 * n + 2 };
    let mut moments = plain_market(rng, n, observations);
    if rng.random_bool(0.25) {
        moments.mean.apply(|mean| *mean = (*mean * 10.0).round() / 10.0);
    }
    if rng.random_bool(0.15) {
        let twin: Vec<usize> = (0..n).map(|i| if i == n - 1 { 0 } else { i }).collect();
        let own = moments.mean[n - 1];
        moments = frontier_estimate::select(&moments, &twin);
        if rng.random_bool(0.3) {
            moments.mean[n - 1] = own;
        }
    }
    if rng.random_bool(0.12) {
        let cash = rng.random_range(0..n);
        moments.covariance.fill_row(cash, 0.0);
        moments.covariance.fill_column(cash, 0.0);
        moments.mean[cash] = pick(rng, &[0.0, 0.01, 0.03]);
    }
    Moments { mean: moments.mean * unit, covariance: moments.covariance * unit * unit }
}

fn weight_set(rng: &mut Pcg64, n: usize) -> WeightSet {
    let even = 1.0 / n as f64;
    let lower = pick(rng, &[0.0, 0.0, 0.0, 0.0, -0.3, -0.05, 0.3 * even]);
    let mut set =
        WeightSet::between(n, lower, pick(rng, &[1.0, 1.0, 1.0, 1.0, 0.5_f64.max(even), 2.0 * even, 1.2 * even, even]));
    if rng.random_bool(0.15) {
        let i = rng.random_range(0..n);
        (set.lower[i], set.upper[i]) = pick(rng, &[(0.1, 0.1), (0.05, 0.4), (0.0, 0.0), (-0.5, 1.5)]);
    }
    for _ in 0..pick(rng, &[0, 0, 0, 1, 2, 4]) {
        let members = (0..n).map(|_| f64::from(rng.random_bool(0.45))).collect();
        let (min, max) =
            pick(rng, &[(0.2, 0.6), (0.3, f64::INFINITY), (f64::NEG_INFINITY, 0.5), (0.4, 0.4), (0.0, 0.8)]);
        set.rows.push(Row::linear(members, min, max));
    }
    if rng.random_bool(if lower < 0.0 { 0.5 } else { 0.05 }) {
        set.rows.push(Row::distance(vec![0.0; n], pick(rng, &[1.0, 1.3, 1.6, 2.0])));
    }
    if rng.random_bool(0.2) {
        let held = rng.random_range(1..=n);
        let current = (0..n).map(|i| if i < held { 1.0 / held as f64 } else { 0.0 }).collect();
        set.rows.push(Row::distance(current, pick(rng, &[0.0, 0.2, 0.5, 1.0, 2.0])));
    }
    set
}

pub fn problem(seed: u64) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let n = pick(rng, &[1, 2, 3, 4, 5, 6, 8, 10, 12, 16, SMALL]);
    of_size(rng, n)
}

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

/// [`problem`] or [`textbook_problem`], with costs, a benchmark or both.
pub fn investor_problem(seed: u64) -> Problem {
    let rng = &mut Pcg64::seed_from_u64(seed ^ 0x1992);
    let base = if rng.random_bool(0.3) { textbook_problem(seed) } else { problem(seed) };
    let base = base.to_builder().limits(base.limits().iter().copied().filter(|limit| !limit.is_exact)).build().unwrap();
    let base = if seed.is_multiple_of(3) { base } else { with_costs(seed, &base) };
    if seed % 3 == 1 {
        return base;
    }
    let (benchmark, estimate) = (portfolio(rng, base.assets()), base.estimates().len());
    let (own, tracking) = (base.estimates()[0].of_portfolio(&benchmark).0, Stat::variance(estimate));
    let objective = match rng.random_range(0..5) {
        0 => Objective::best(tracking),
        1 => Objective::Ratio { estimate, risk_free: own, beta: 0.5 },
        _ => base.objective().clone(),
    };
    let cap = Limit::new(tracking, base.scale()[Stat::variance(0)] * pick(rng, &[1e-3, 0.02, 0.1, 0.5, 2.0]));
    let limits = base.limits().iter().copied().chain(rng.random_bool(0.7).then_some(cap));
    base.to_builder().tracking(0, benchmark).objective(objective).limits(limits).build().unwrap()
}

fn portfolio(rng: &mut Pcg64, n: usize) -> Vec<f64> {
    let amounts: Vec<f64> = (0..n).map(|i| f64::from(i == 0) + pick(rng, &[0.0, 1.0, 1.0, 3.7])).collect();
    amounts.iter().map(|amount| amount / amounts.iter().sum::<f64>()).collect()
}

pub fn with_costs(seed: u64, problem: &Problem) -> Problem {
    let (rng, mut set, n) = (&mut Pcg64::seed_from_u64(seed ^ 0x1976), problem.weights().clone(), problem.assets());
    let usual = problem.scale()[Stat::mean(0)] * pick(rng, &[0.004, 0.04, 0.2, 1.0]);
    let rates = (0..n).map(|_| usual * pick(rng, &[1.0, 1.0, 1.0, 0.0, 3.0])).collect();
    set.costs = Some(Costs::new(if rng.random_bool(0.1) { vec![0.0; n] } else { portfolio(rng, n) }, rates));
    problem.to_builder().weights(set).build().unwrap()
}

fn widened(rng: &mut Pcg64, problem: &Problem) -> Problem {
    let (mut set, n, endless) = (problem.weights().clone(), problem.assets(), f64::INFINITY);
    let unit = 10.0_f64.powf(6.0 * ((problem.scale()[Stat::variance(0)].log10() + 1.0) / 12.0).round());
    let ranges = [
        (-endless, endless),
        (-endless, endless),
        (-1.0, 1.0),
        (-10.0, 10.0),
        (-1e3, 1e3),
        (0.0, endless),
        (-endless, 0.6),
    ];
    if rng.random_bool(0.8) {
        let (lower, upper) = pick(rng, &ranges);
        (set.lower, set.upper) = (vec![lower; n], vec![upper; n]);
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
        let (min, max) = pick(rng, &[(0.0, 0.0), (1.0, 1.0), (-endless, 0.7), (0.9, 1.4)]);
        set.rows.push(Row::linear((0..n).map(|_| rng.random_range(-0.5..2.0)).collect(), min, max));
    }
    let mut limits = problem.limits().to_vec();
    if let Some(cap) = limits.iter_mut().find(|limit| limit.stat.is_variance()) {
        cap.bound *= pick(rng, &[1.0, 1.0, 0.1, 1e-3]);
    }
    // As in a scenario, an exact return goes with the least variance.
    if let Some(stat) = problem.stats().find(|stat| stat.is_variance() && problem.objective().uses(*stat))
        && problem.stats().filter(|&stat| problem.objective().uses(stat)).count() == 1
    {
        limits.retain(|limit| limit.stat != Stat::mean(stat.estimate()));
        limits.extend(
            rng.random_bool(0.6).then(|| Limit::exact_mean(stat.estimate(), unit * rng.random_range(-0.1..0.3))),
        );
    }
    problem.to_builder().weights(set).limits(limits).build().unwrap()
}

fn of_size(rng: &mut Pcg64, n: usize) -> Problem {
    let kind = rng.random_range(0..12);
    // The utilities and the formulas have a scale of their own.
    let unit = if kind < 7 { pick(rng, &[1.0, 1.0, 1e-6, 1e6]) } else { 1.0 };
    let count = if kind > 9 { 2 } else { pick(rng, &[1, 1, 2, 3]) };
    let estimates: Vec<_> = (0..count).map(|_| market(rng, n, unit)).collect();
    let (estimate, periods) = (rng.random_range(0..count), pick(rng, &[1.0, 12.0, 252.0]));
    let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
    let risk_free = unit * pick(rng, &[0.0, 0.02, 0.1]);
    let objective = match kind {
        0 => Objective::best(y),
        1 | 2 => Objective::best(x),
        3 => Objective::Linear(Stats::of([(x, 1.0), (y, pick(rng, &[0.01, 1.0, 5.0, 100.0]) / unit)])),
        4 => Objective::Ratio { estimate, risk_free, beta: 0.5 },
        5 => Objective::Ratio { estimate, risk_free, beta: pick(rng, &[0.6, 1.0, 3.0]) },
        6 => Objective::Robust { estimate, alpha: pick(rng, &[0.1, 0.5, 1.0, 3.0, 16.0]) },
        7 => Objective::Power { estimate, aversion: 1.0, periods },
        8 => Objective::Power { estimate, aversion: pick(rng, &[0.5, 2.0, 20.0]), periods },
        9 => Objective::Exponential { estimate, aversion: pick(rng, &[1.0, 3.0, 12.0]), periods },
        _ => {
            let text = pick(
                rng,
                &["exp(-x1) + 4*y2", "-(x1 + x2)/2 + sqrt(y1) + 2*sqrt(y2)", "-x1 + 2*y1 + 3*y2", "-x2 + 400*y1^2"],
            );
            Objective::custom(Formula::parse(text, 2).unwrap())
        }
    };
    let builder = Problem::builder(estimates[0].clone()).estimates(estimates[1..].to_vec());
    let problem = builder.objective(objective).weights(weight_set(rng, n)).build().unwrap();
    let mut limits = Vec::new();
    let even = problem.stats_of(&vec![1.0 / n as f64; n]);
    let chance = if kind < 3 { 0.5 } else { 0.2 };
    for stat in problem.stats() {
        if rng.random_bool(chance) {
            let factor = if stat.is_variance() { rng.random_range(0.6..2.5) } else { rng.random_range(0.4..1.4) };
            limits.push(Limit::new(stat, even[stat] * factor));
        }
    }
    problem.to_builder().limits(limits).build().unwrap()
}
