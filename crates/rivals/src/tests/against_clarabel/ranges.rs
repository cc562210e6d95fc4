//! The ranges of the weights near an optimum.

use crate::weight_ranges;
use frontier_test_problems::{investor_problem, large_problem, plain_market, problem, textbook_problem};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use scqp::{Limit, Moments, Problem, Stat, WeightSet};

/// In weight, as a share of the largest end's size if that is above 1.
const TOLERANCE: f64 = 2e-5;

#[derive(Debug, Default)]
struct Tally {
    problems: usize,
    failures: Vec<u64>,
    wrong: Vec<(u64, f64, f64)>,
    finite: usize,
    endless: usize,
}

impl Tally {
    fn add(&mut self, seed: u64, problem: &Problem) {
        let Ok(answer) = problem.solve() else { return };
        let share = [1e-3, 1e-2, 0.1][seed as usize % 3];
        let [x, y] = [Stat::mean(0), Stat::variance(0)];
        let mut limits: Vec<Limit> = problem.limits().iter().copied().filter(|limit| !limit.is_exact).collect();
        limits.push(Limit::new(x, answer.mean() - share * problem.scale()[x]));
        limits.push(Limit::new(y, (answer.volatility() + share * problem.scale()[y].sqrt()).powi(2)));
        let near = problem.to_builder().limits(limits).build().unwrap();
        self.problems += 1;
        let Ok(ours) = near.weight_ranges(&answer.weights, 0..problem.assets()) else {
            self.failures.push(seed);
            return;
        };
        let ours = ours.as_flattened();
        let size = ours.iter().filter(|end| end.is_finite()).fold(1.0, |size: f64, end| size.max(end.abs()));
        for (&ours, theirs) in ours.iter().zip(weight_ranges(&near, &answer.weights).into_iter().flatten()) {
            match theirs {
                None => {}
                Some(theirs) if theirs == ours && ours.is_infinite() => self.endless += 1,
                Some(theirs) if (theirs - ours).abs() <= TOLERANCE * size => self.finite += 1,
                Some(theirs) => self.wrong.push((seed, ours, theirs)),
            }
        }
    }

    fn of(seeds: u64, problem: impl Fn(u64) -> Problem) -> Self {
        let mut tally = Self::default();
        for seed in 0..seeds {
            tally.add(seed, &problem(seed));
        }
        assert!(tally.wrong.is_empty() && tally.failures.is_empty(), "{tally:?}");
        assert!(tally.finite > 5 * tally.problems && 3 * tally.problems > seeds as usize, "{tally:?}");
        tally
    }
}

#[test]
fn ranges_under_groups_turnover_and_several_estimates() {
    Tally::of(120, problem);
}

#[test]
fn ranges_with_shorts_and_cash() {
    Tally::of(120, textbook_problem);
}

#[test]
fn only_twins_that_can_be_sold_short_without_limit_have_no_end() {
    let tally = Tally::of(20, |seed| {
        let market = plain_market(&mut Pcg64::seed_from_u64(seed), 5, 30);
        let twins = [0, 1, 2, 3, 4, 0];
        let covariance = market.covariance.select_rows(&twins).select_columns(&twins);
        let market = Moments { mean: market.mean.select_rows(&twins), covariance };
        Problem::builder(market).weights(WeightSet::unbounded(twins.len())).build().unwrap()
    });
    assert_eq!((tally.endless, tally.finite), (20 * 4, 20 * 8));
}

#[test]
fn ranges_under_costs_and_tracking_limits() {
    Tally::of(90, investor_problem);
}

#[test]
fn ranges_of_more_assets_than_rows() {
    Tally::of(12, |seed| large_problem(seed, &[30]));
}
