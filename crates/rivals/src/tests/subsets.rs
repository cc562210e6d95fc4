//! The search over holdings, against trying every subset, and where they are too many against a plain local search.

use frontier_test_problems as random;
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Cash, Error, Limit, Objective, Problem, Row, Sparsity, Stat, WeightSet};
use std::time::Duration;

/// The least F over every choice of assets, and with a least size of their sides. Err if some choice has no sure optimum.
fn every_subset(problem: &Problem, rule: Sparsity) -> Result<Option<f64>, Error> {
    let n = problem.assets() as u32;
    let least = rule.min_holding;
    let plain = problem.weights();
    let ways: &[[f64; 2]] = match (least > 0.0, plain.lower.iter().any(|&floor| floor < 0.0)) {
        (false, _) => &[[0.0, 0.0], [f64::NEG_INFINITY, f64::INFINITY]],
        (true, false) => &[[0.0, 0.0], [least, f64::INFINITY]],
        (true, true) => &[[0.0, 0.0], [least, f64::INFINITY], [f64::NEG_INFINITY, -least]],
    };
    let mut best = None::<f64>;
    for code in 0..ways.len().pow(n) {
        let way = |asset: u32| code / ways.len().pow(asset) % ways.len();
        if (0..n).filter(|&asset| way(asset) > 0).count() > rule.max_holdings.unwrap_or(usize::MAX) {
            continue;
        }
        let mut set = plain.clone();
        for (i, [low, high]) in (0..n).map(|asset| ways[way(asset)]).enumerate() {
            set.lower[i] = set.lower[i].max(low);
            set.upper[i] = set.upper[i].min(high);
        }
        match problem.to_builder().weights(set).build().and_then(|problem| problem.solve()) {
            Ok(solution) if solution.is_global => {
                best = Some(best.map_or(solution.value, |best| best.min(solution.value)))
            }
            Err(Error::Malformed(_) | Error::EmptySet(_) | Error::Limits | Error::OutsideDomain(_)) => {}
            other => return Err(other.err().unwrap_or(Error::Local)),
        }
    }
    Ok(best)
}

/// Whether there was a portfolio to compare. The search is stopped and taken up again in every other case.
fn agrees(seed: u64, problem: &Problem, rule: Sparsity) -> bool {
    if !problem.solve().is_ok_and(|free| free.is_global) {
        return false;
    }
    let Ok(expected) = every_subset(problem, rule) else { return false };
    let found = problem.search(rule).and_then(|mut search| {
        while !search.is_over() {
            search.advance(if seed.is_multiple_of(2) { Duration::ZERO } else { Duration::MAX });
            if let (Some(best), Some(least)) = (search.improvements().last(), expected) {
                let rounding = 1e-7 * size(problem, &best.stats);
                let gain = share_gained(problem, best.value, least + rounding);
                assert!(gain <= search.gap(), "seed {seed}: {gain} is gained, with a gap of {}", search.gap());
            }
        }
        search.solution()
    });
    match (found, expected) {
        (Err(Error::EmptySet(_)), None) => false,
        (Ok(found), Some(least)) => {
            let held = || found.weights.iter().filter(|weight| **weight != 0.0);
            assert!(
                held().count() <= rule.max_holdings.unwrap_or(usize::MAX)
                    && held().all(|weight| weight.abs() >= rule.min_holding)
            );
            assert!(
                found.is_global && (found.value - least).abs() <= 1e-7 * size(problem, &found.stats),
                "seed {seed}: {} for {least}",
                found.value
            );
            true
        }
        (found, _) => panic!("seed {seed}: {:?} for {expected:?}", found.map(|found| found.value)),
    }
}

/// What going from one F to another gains, as a share of the first.
fn share_gained(problem: &Problem, from: f64, to: f64) -> f64 {
    if to >= from {
        return 0.0;
    }
    match problem.objective() {
        // The values are logarithms.
        Objective::Exponential { .. } => 1.0 - to.exp() / from.exp(),
        _ => (from - to) / from.abs(),
    }
}

fn size(problem: &Problem, at: &scqp::Stats) -> f64 {
    problem.slope(at).lambda.dot(problem.scale())
}

#[test]
fn every_objective_and_constraint() {
    let compared = (0..4500).filter(|&seed| {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let problem = match seed % 3 {
            0 => random::problem(seed),
            1 => random::textbook_problem(seed),
            _ => random::investor_problem(seed),
        };
        let rule = Sparsity::new(
            *[None, Some(1), Some(2), Some(3), Some(4)].choose(rng).unwrap(),
            *[0.0, 0.0, 0.05, 0.3].choose(rng).unwrap(),
        );
        problem.assets() <= 6 && agrees(seed, &problem, rule)
    });
    assert!(compared.count() > 400);
}

/// These take enough branches for the tighter bound to count.
#[test]
fn larger_markets() {
    let compared = (0..60).filter(|&seed| {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let floor = if seed % 3 == 2 { -0.3 } else { 0.0 };
        let (objective, limits) = match seed % 4 {
            0 => (Objective::markowitz(40.0), vec![]),
            1 => (Objective::best(Stat::mean(0)), vec![Limit::new(Stat::variance(0), 0.02)]),
            _ => (Objective::best(Stat::variance(0)), vec![Limit::new(Stat::mean(0), 0.08)]),
        };
        let builder = Problem::builder(random::plain_market(rng, 11, 40)).weights(WeightSet::between(11, floor, 0.6));
        let problem = builder.objective(objective).limits(limits).build().unwrap();
        let problem = if seed % 5 == 0 { random::with_costs(seed, &problem) } else { problem };
        agrees(seed, &problem, Sparsity::new(Some(4), if floor == 0.0 && seed % 7 < 4 { 0.15 } else { 0.0 }))
    });
    assert!(compared.count() > 45);
}

/// The least F with these assets alone, or infinity.
fn value_of(problem: &Problem, held: &[usize]) -> f64 {
    let mut set = problem.weights().clone();
    for asset in (0..problem.assets()).filter(|asset| !held.contains(asset)) {
        set.lower[asset] = 0.0;
        set.upper[asset] = 0.0;
    }
    problem.to_builder().weights(set).build().unwrap().solve().map_or(f64::INFINITY, |solution| solution.value)
}

/// Solves every swap and takes the best, until none helps.
fn best_by_swaps(problem: &Problem, mut held: Vec<usize>) -> f64 {
    let mut least = value_of(problem, &held);
    loop {
        let start = held.clone();
        for slot in 0..start.len() {
            for entering in (0..problem.assets()).filter(|asset| !start.contains(asset)) {
                let mut swapped = start.clone();
                swapped[slot] = entering;
                let value = value_of(problem, &swapped);
                if value < least {
                    least = value;
                    held = swapped;
                }
            }
        }
        if held == start {
            return least;
        }
    }
}

const WIDE_ASSETS: usize = 70;
const WIDE_HOLDINGS: usize = 10;

/// A problem whose relaxation holds nearly every asset.
fn wide_problem(seed: u64) -> Problem {
    let market = random::plain_market(&mut Pcg64::seed_from_u64(seed), WIDE_ASSETS, 200);
    let index = vec![1.0 / WIDE_ASSETS as f64; WIDE_ASSETS];
    let builder = Problem::builder(market).tracking(0, index);
    let tracking = builder.clone().objective(Objective::best(Stat::variance(1)));
    let mut shorts = WeightSet::between(WIDE_ASSETS, -0.2, 0.3);
    let builder = match seed % 8 {
        0 => tracking,
        1 => tracking.weights(WeightSet::between(WIDE_ASSETS, 0.0, 0.11)),
        2 => builder.weights(WeightSet::unbounded(WIDE_ASSETS)),
        3 => builder.weights(shorts).objective(Objective::sharpe(0.0)),
        4 => builder.weights(shorts).limits([Limit::new(Stat::mean(0), 0.15)]),
        5 => {
            shorts.cash = Cash::new(Some(0.02), None);
            builder.weights(shorts).objective(Objective::robust(3.0))
        }
        6 => {
            shorts.rows.push(Row::linear((0..WIDE_ASSETS).map(|asset| (asset % 2) as f64).collect(), 0.8, 1.0));
            builder.weights(shorts)
        }
        _ => {
            // Few choices meet this limit, so the first portfolio is hard to find.
            let reached = best_by_swaps(&tracking.build().unwrap(), (0..WIDE_HOLDINGS).collect());
            builder.objective(Objective::max_return()).limits([Limit::new(Stat::variance(1), 1.1 * reached)])
        }
    };
    builder.build().unwrap()
}

#[test]
fn no_worse_than_a_plain_local_search() {
    for seed in 0..16 {
        let problem = wide_problem(seed);
        let mut search = problem.search(Sparsity::new(Some(WIDE_HOLDINGS), 0.0)).unwrap();
        // Each takes one step, which is about one solve. One round of the plain search takes 600.
        for _ in 0..1000 {
            search.advance(Duration::ZERO);
        }
        let found = search.solution().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let rounding = 1e-7 * size(&problem, &found.stats);
        for start in [search.improvements().first(), search.improvements().last()] {
            let held = start.unwrap().holdings.held().iter().map(|&(asset, _)| asset).collect();
            let plain = best_by_swaps(&problem, held);
            assert!(found.value <= plain + rounding, "seed {seed}: {} for {plain}", found.value);
        }
    }
}
