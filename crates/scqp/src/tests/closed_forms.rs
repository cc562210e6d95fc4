//! Answers that can be written down.

use super::market;
use crate::solver::certify;
use crate::{Cash, Costs, Error, Limit, Moments, Objective, Problem, Stat, Stats, WeightSet};
use nalgebra::{DMatrix, DVector};

fn problem(moments: &Moments, objective: Objective, set: WeightSet) -> Problem {
    Problem::builder(moments.clone()).objective(objective).weights(set).build().unwrap()
}

fn pair(means: [f64; 2], [a, b]: [f64; 2], correlation: f64) -> Moments {
    let covariance = DMatrix::from_row_slice(2, 2, &[a * a, correlation * a * b, correlation * a * b, b * b]);
    Moments { mean: DVector::from_row_slice(&means), covariance }
}

fn weights(problem: &Problem) -> DVector<f64> {
    DVector::from_vec(problem.solve().unwrap().weights)
}

#[test]
fn unbounded_weights_follow_the_inverse_covariance() {
    let moments = market(1, 7);
    let inverse = moments.covariance.clone().try_inverse().unwrap();
    let fund = |direction: DVector<f64>| &inverse * &direction / (&inverse * &direction).sum();
    let wide = |objective| problem(&moments, objective, WeightSet::between(7, -50.0, 50.0));
    assert!((weights(&wide(Objective::best(Stat::variance(0)))) - fund(DVector::repeat(7, 1.0))).amax() < 1e-12);
    let tangency = fund(moments.mean.add_scalar(0.05));
    assert!((weights(&wide(Objective::sharpe(-0.05))) - &tangency).amax() < 1e-9);
    let curve = wide(Objective::sharpe(0.0)).frontier(0).unwrap();
    assert!((DVector::from_vec(curve.weights(curve.tangency(-0.05).unwrap())) - tangency).amax() < 1e-9);
}

#[test]
fn a_volatility_cap_on_cash_and_one_asset_is_a_ratio() {
    let mut capped =
        problem(&pair([0.02, 0.1], [0.0, 0.2], 0.0), Objective::best(Stat::mean(0)), WeightSet::long_only(2));
    capped.limits.push(Limit::new(Stat::variance(0), 0.05 * 0.05));
    assert!((weights(&capped)[1] - 0.25).abs() < 1e-11);
    let curve = capped.frontier(0).unwrap();
    assert!((curve.weights(curve.at_variance(0.05 * 0.05))[1] - 0.25).abs() < 1e-14);
}

#[test]
fn riskless_optima_are_met_exactly() {
    let robust = Objective::Robust { estimate: 0, alpha: 0.41 };
    assert_eq!(
        weights(&problem(&pair([0.02, 0.1], [0.0, 0.2], 0.0), robust.clone(), WeightSet::long_only(2))).as_slice(),
        [1.0, 0.0]
    );
    let hedged = pair([0.04, 0.08], [0.1, 0.3], -1.0);
    assert!((weights(&problem(&hedged, robust, WeightSet::long_only(2)))[0] - 0.75).abs() < 1e-13);
    let unbounded = problem(&hedged, Objective::sharpe(0.02), WeightSet::long_only(2)).solve();
    assert!(matches!(unbounded, Err(Error::RisklessGain(_))));
}

#[test]
fn ties_go_to_the_efficient_portfolio() {
    let twins = pair([0.05, 0.08], [0.2, 0.2], 1.0);
    assert_eq!(
        weights(&problem(&twins, Objective::best(Stat::variance(0)), WeightSet::long_only(2))).as_slice(),
        [0.0, 1.0]
    );
    let level = pair([0.08, 0.08], [0.2, 0.2], 0.0);
    assert!(
        (weights(&problem(&level, Objective::best(Stat::mean(0)), WeightSet::long_only(2)))[0] - 0.5).abs() < 1e-12
    );
}

#[test]
fn the_better_of_two_local_optima_is_kept() {
    // F = −30x + log(1 + 450y) has a local minimum at each end of this frontier; cash is the lower.
    let objective = Objective::Exponential { estimate: 0, aversion: 30.0, periods: 1.0 };
    let two_optima = problem(&pair([0.0, 0.09], [0.0, 0.3], 0.0), objective, WeightSet::long_only(2));
    assert!(!two_optima.is_pseudoconvex());
    assert!(weights(&two_optima)[1] < 0.05);
}

#[test]
fn the_certificate_refuses_what_is_not_optimal() {
    let objective = Objective::Linear(Stats::of([(Stat::mean(0), 1.0), (Stat::variance(0), 3.0)]));
    let problem = problem(&pair([0.04, 0.08], [0.1, 0.3], 0.2), objective, WeightSet::long_only(2));
    let best = problem.solve().unwrap();
    let shifted = |a: f64, b: f64| {
        certify(&problem, &[best.weights[0] + a, best.weights[1] + b], None, &best.multipliers).certificate
    };
    assert!(shifted(0.0, 0.0).passes());
    assert!(shifted(1e-6, -1e-6).stationarity > 1e-7);
    assert!(shifted(1e-6, 0.0).feasibility > 1e-7);
    assert!(!shifted(f64::NAN, 0.0).passes());
}

#[test]
fn a_bounds_multiplier_is_what_easing_it_gains() {
    let moments = market(2, 6);
    let best = |cap| problem(&moments, Objective::markowitz(1.0), WeightSet::between(6, 0.0, cap)).solve().unwrap();
    let at = best(0.3);
    let eased = best(0.3 + 1e-7);
    let claimed: f64 = at.multipliers.bounds.iter().filter(|nu| **nu > 0.0).sum();
    assert!(claimed > 0.0 && ((at.value - eased.value) / 1e-7 * at.lambda[Stat::mean(0)] / claimed - 1.0).abs() < 1e-4);
}

/// Roll (1992): the active weights are the same for any benchmark, and grow with the tracking error.
#[test]
fn the_best_return_within_a_tracking_error_is_rolls() {
    let moments = market(3, 6);
    let inverse = moments.covariance.clone().try_inverse().unwrap();
    let min_variance_mean = (&inverse * &moments.mean).sum() / inverse.sum();
    let direction = &inverse * moments.mean.add_scalar(-min_variance_mean);
    let ratio = direction.dot(&moments.mean).sqrt();
    for benchmark in [vec![1.0 / 6.0; 6], vec![0.7, 0.0, 0.5, -0.2, 0.0, 0.0]] {
        let (own, _) = moments.of_portfolio(&benchmark);
        let builder = Problem::builder(moments.clone()).tracking(0, benchmark.clone()).weights(WeightSet::unbounded(6));
        let builder = builder.limits([Limit::new(Stat::variance(1), 0.03 * 0.03)]);
        let expected = DVector::from_vec(benchmark) + &direction * (0.03 / ratio);
        for objective in [Objective::best(Stat::mean(0)), Objective::Ratio { estimate: 1, risk_free: own, beta: 0.5 }] {
            assert!((weights(&builder.clone().objective(objective).build().unwrap()) - &expected).amax() < 1e-8);
        }
        let active = builder.build().unwrap().frontier(1).unwrap();
        assert!((active.final_slope().unwrap() - ratio).abs() < 1e-10 && active.corners()[0].variance == 0.0);
    }
}

/// With cash, one asset is traded to the nearer end of (μ − r ± c)/(ασ²), and within that not at all.
#[test]
fn costs_leave_a_stretch_with_no_trade() {
    for (now, best) in [(0.1, 0.4375), (0.5, 0.5), (0.9, 0.5625)] {
        let mut set = WeightSet::long_only(1);
        set.cash = Cash::new(Some(0.02), None);
        set.costs = Some(Costs::new(vec![now], vec![0.01]));
        let problem = problem(&Moments::new(&[0.1], &[0.04]).unwrap(), Objective::markowitz(4.0), set);
        let solution = problem.solve().unwrap();
        let cost = 0.01 * f64::abs(best - now);
        let mean = solution.mean();
        assert!((solution.weights[0] - best).abs() < 1e-14 && (solution.cost - cost).abs() < 1e-16);
        assert!((mean - (0.02 + 0.08 * best - cost)).abs() < 1e-15 && (solution.cash + best - 1.0).abs() < 1e-14);
        let corners: Vec<f64> =
            problem.frontier(0).unwrap().corners().iter().map(|corner| corner.holdings.weights(1)[0]).collect();
        assert_eq!(corners, [0.0, now, 1.0]);
    }
}
