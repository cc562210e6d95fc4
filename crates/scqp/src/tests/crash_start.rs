//! The crash start for large, dense answers.

use crate::solver::CriticalLine;
use crate::{Cash, Error, Limit, Moments, Objective, Problem, Row, Solution, Stat, WeightSet, scatter};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use std::sync::Arc;

/// Sample moments of uncorrelated returns. The last asset is a twin of the first.
fn uncorrelated(seed: u64, assets: usize, rows: usize) -> Arc<Moments> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed);
    let mut returns: Vec<f64> = (0..assets * rows).map(|_| rng.random_range(-0.03..0.031)).collect();
    for period in returns.chunks_mut(assets) {
        period[assets - 1] = period[0];
    }
    let mean = DVector::from_fn(assets, |i, _| returns[i..].iter().step_by(assets).sum::<f64>() / rows as f64);
    let covariance = scatter(&returns, mean.as_slice(), &vec![252.0 / (rows - 1) as f64; rows]);
    Arc::new(Moments { mean: mean * 252.0, covariance })
}

fn problems(market: &Arc<Moments>) -> Vec<Problem> {
    let n = market.assets();
    let mut with_cash = WeightSet::between(n, 0.0, 0.1);
    with_cash.cash = Cash::new(Some(0.3), None);
    let goals = [
        (Objective::sharpe(0.0), None),
        (Objective::min_variance(), None),
        (Objective::markowitz(100.0), None),
        (Objective::min_variance(), Some(Limit::new(Stat::mean(0), 0.4))),
        (Objective::max_return(), Some(Limit::new(Stat::variance(0), 0.003))),
    ];
    let mut problems = Vec::new();
    for set in [WeightSet::long_only(n), WeightSet::between(n, -0.3, 1.0), WeightSet::between(n, 0.0, 0.05), with_cash]
    {
        for (objective, limit) in goals.clone() {
            let builder = Problem::builder(market.clone()).weights(set.clone());
            problems.push(builder.objective(objective).limits(limit).build().unwrap());
        }
    }
    problems
}

#[test]
fn the_critical_line_ends_at_the_corner_above_the_optimum() {
    let x = Stat::mean(0);
    let y = Stat::variance(0);
    let mut compared = 0;
    for (seed, rows) in [30, 50, 99, 101, 300].into_iter().enumerate() {
        for problem in problems(&uncorrelated(seed as u64, 100, rows)) {
            // Where the Sharpe ratio has no maximum, the path is that of minimum variance, which is among the problems.
            let Ok(Solution { stats: optimum, .. }) = problem.solve() else { continue };
            let crash = CriticalLine::new(&problem, 0).descend();
            let weights = &crash.positions[..problem.assets()];
            let reached = problem.stats_of(weights);
            assert!(problem.polytope.violation(&crash.positions) < 1e-6);
            assert!((reached[y] - crash.stats[y]).abs() < 1e-8 * problem.scale[y]);

            let frontier = problem.frontier(0).unwrap();
            let (_, least_variance) = frontier.point(frontier.at_mean(reached[x]));
            assert!(reached[y] - least_variance < 1e-6 * problem.scale[y], "{rows} rows: {:?}", problem.objective);
            let margin = 1e-6 * problem.scale[x];
            let between = optimum[x] + margin..reached[x] - margin;
            assert!(reached[x] > optimum[x] - margin, "{rows} rows: {:?}", problem.objective);
            // Making the means distinct shifts the crash start's own corner a little, so that one may be counted.
            let corners_left = frontier.corners().iter().filter(|corner| between.contains(&corner.mean)).count();
            assert!(corners_left <= 1, "{rows} rows, {:?}: {corners_left} in {between:?}", problem.objective);
            compared += 1;
        }
    }
    assert!(compared > 70, "{compared}");
}

fn best_sharpe_ratio(market: &Arc<Moments>, set: WeightSet) -> Result<Solution, Error> {
    Problem::builder(market.clone()).weights(set).objective(Objective::sharpe(0.0)).build()?.solve()
}

#[test]
fn a_large_dense_answer_starts_on_its_own_face_and_is_the_same() {
    let market = uncorrelated(1, 1000, 540);
    let crashed = best_sharpe_ratio(&market, WeightSet::long_only(1000)).unwrap();
    let held = crashed.weights.iter().filter(|weight| **weight != 0.0).count();
    assert!(held > 400 && crashed.trace.origin.held().len().abs_diff(held) <= 1, "{held}");

    let plain = best_sharpe_ratio(&market, with_idle_row(1000)).unwrap();
    assert_eq!(plain.trace.origin.held().len(), 1);
    assert!((plain.value / crashed.value - 1.0).abs() < 1e-8);
}

#[test]
fn a_large_riskless_mix_is_the_same() {
    let market = uncorrelated(0, 1000, 540);
    let riskless_return = |set: WeightSet| match best_sharpe_ratio(&market, set) {
        Err(Error::RisklessGain(stats)) => stats[Stat::mean(0)],
        outcome => panic!("{:?}", outcome.map(|solution| solution.stats)),
    };
    assert!((riskless_return(WeightSet::long_only(1000)) - riskless_return(with_idle_row(1000))).abs() < 1e-4);
}

/// Long only, with a row that never binds, and so with no crash start.
fn with_idle_row(assets: usize) -> WeightSet {
    let mut set = WeightSet::long_only(assets);
    set.rows.push(Row::linear(vec![1.0; assets], 0.0, 2.0));
    set
}
