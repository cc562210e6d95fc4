//! The search over holdings, against trying every subset.

use frontier_test_problems as random;
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Error, Limit, Objective, Problem, Sparsity, Stat};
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
            let bound = search
                .improvements()
                .last()
                .map(|best| best.value - 2.0 * search.gap() * best.value.abs().max(search.relaxation().value.abs()));
            assert!(
                bound
                    .zip(expected)
                    .is_none_or(|(bound, least)| bound <= least + 1e-6 * size(problem, &search.relaxation().stats)),
                "seed {seed}: {bound:?} for {expected:?}"
            );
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
        let builder =
            Problem::builder(random::plain_market(rng, 11, 40)).weights(scqp::WeightSet::between(11, floor, 0.6));
        let problem = builder.objective(objective).limits(limits).build().unwrap();
        let problem = if seed % 5 == 0 { random::with_costs(seed, &problem) } else { problem };
        agrees(seed, &problem, Sparsity::new(Some(4), if floor == 0.0 && seed % 7 < 4 { 0.15 } else { 0.0 }))
    });
    assert!(compared.count() > 45);
}
