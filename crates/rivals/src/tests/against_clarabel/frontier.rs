//! The exact frontier, against Clarabel's least variance at points between its corners.

use super::reference::{Cost, Reference, minimise, violation};
use frontier_test_problems::{problem, with_costs};
use scqp::{Curve, Error, Limit, Objective, Place, Problem, Stat};

#[test]
fn the_frontier_is_exact_between_its_corners() {
    let mut compared = 0;
    for seed in 0..2200 {
        let posed = if seed < 1500 { problem(seed) } else { with_costs(seed, &problem(seed)) };
        let problem = posed.to_builder().objective(Objective::min_variance()).limits(Vec::new()).build().unwrap();
        let curve = match problem.frontier(0) {
            Ok(curve) => curve,
            Err(Error::EmptySet(_)) => continue,
            Err(error) => panic!("seed {seed}: {error:?}"),
        };
        let corners = curve.corners();
        assert!(corners.windows(2).all(|pair| pair[1].mean > pair[0].mean), "seed {seed}");
        assert_top_is_highest_return(seed, &problem, &curve);
        for corner in (0..corners.len()).step_by(3) {
            let is_last = corner + 1 == corners.len();
            let place = Place { corner, share: if is_last { 0.0 } else { 0.4 } };
            assert_weights_reach_point(seed, &problem, &curve, place);
            if !is_last && compare_variance(seed, &problem, &curve, place) {
                compared += 1;
            }
        }
    }
    assert!(compared > 500);
}

fn assert_top_is_highest_return(seed: u64, problem: &Problem, curve: &Curve) {
    let x = Stat::mean(0);
    if let Reference::Optimum(top) = minimise(problem, &Cost::linear([(x, 1.0)])) {
        let (_, highest_mean) = curve.span();
        assert!((problem.stats_of(&top)[x] - highest_mean).abs() < 1e-6 * problem.scale()[x], "seed {seed}");
    }
}

fn assert_weights_reach_point(seed: u64, problem: &Problem, curve: &Curve, place: Place) {
    let y = Stat::variance(0);
    let (_, variance) = curve.point(place);
    let weights = curve.weights(place);
    assert!(violation(problem, &weights) < 1e-10, "seed {seed}");
    assert!((problem.stats_of(&weights)[y] - variance).abs() < 1e-10 * problem.scale()[y], "seed {seed}");
}

/// Asserts that Clarabel's least variance at the place's return is the curve's. Returns whether Clarabel answered.
fn compare_variance(seed: u64, problem: &Problem, curve: &Curve, place: Place) -> bool {
    let y = Stat::variance(0);
    let (mean, variance) = curve.point(place);
    let floored = problem.to_builder().limits([Limit::new(Stat::mean(0), mean)]).build().unwrap();
    let Reference::Optimum(theirs) = minimise(&floored, &Cost::linear([(y, 1.0)])) else { return false };
    let difference = problem.stats_of(&theirs)[y] - variance;
    assert!(difference.abs() < 1e-5 * (variance + problem.scale()[y]), "seed {seed}");
    true
}
