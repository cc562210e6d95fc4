//! The runs that are made to be watched.

use super::market;
use crate::{Ending, Error, Limit, Move, Objective, Problem, Stat, Stats, StepRule};

fn sharpe(seed: u64) -> Problem {
    Problem::builder(market(seed, 60)).objective(Objective::sharpe(0.02)).build().unwrap()
}

#[test]
fn a_walk_is_the_solve_and_each_round_moves_only_what_was_free_or_released() {
    for seed in 0..10 {
        let problem = sharpe(seed);
        let solved = problem.solve().unwrap().trace;
        let walked = problem.walk(None, StepRule::Guarded).unwrap().trace;
        assert_eq!(solved.steps.len(), walked.steps.len());
        let mut weights = walked.origin.weights(60);
        let mut free: Vec<usize> = walked.origin.held().iter().map(|&(asset, _)| asset).collect();
        for (solved, walked) in solved.steps.iter().zip(&walked.steps) {
            assert!(solved.iterate == walked.iterate && solved.round_records.is_empty());
            assert_eq!(walked.round_records.len(), walked.rounds);
            for round in &walked.round_records {
                let after = round.holdings.weights(60);
                for asset in 0..60 {
                    assert!(after[asset] == weights[asset] || free.contains(&asset) || round.released.contains(&asset));
                    assert!(after[asset] == 0.0 || round.free.contains(&asset));
                }
                (weights, free) = (after, round.free.clone());
            }
            assert_eq!(weights, walked.iterate.weights(60));
        }
    }
}

#[test]
fn a_walk_sets_out_from_its_start_and_ends_at_the_answer() {
    let problem = sharpe(1);
    let frontier = problem.frontier(0).unwrap();
    let answer = problem.solve().unwrap().weights;
    let (low, high) = frontier.span();
    for share in [0.0, 0.3, 0.95] {
        let place = frontier.at_mean(low + share * (high - low));
        let start = Stats::of([(Stat::mean(0), frontier.tradeoff(place)), (Stat::variance(0), 1.0)]);
        let trace = problem.walk(Some(&start), StepRule::Guarded).unwrap().trace;
        let is_near = |a: Vec<f64>, b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-8);
        assert!(is_near(trace.origin.weights(60), &frontier.weights(place)));
        assert!(is_near(trace.steps.last().unwrap().iterate.weights(60), &answer));
    }
    for wrong in [(Stat::mean(0), -1.0), (Stat::mean(0), f64::NAN), (Stat::variance(3), 1.0)] {
        assert!(matches!(problem.walk(Some(&Stats::of([wrong])), StepRule::Guarded), Err(Error::Malformed(_))));
    }
}

#[test]
fn the_printed_steps_diminish_and_reach_the_answer_if_they_are_not_cut_off() {
    let problem = sharpe(2);
    let answer = problem.solve().unwrap();
    let walk = problem.walk(None, StepRule::Printed(20_000)).unwrap();
    assert_eq!(walk.ending, Ending::Converged);
    let mut weights = walk.trace.origin.weights(60);
    for (k, step) in walk.trace.steps.iter().enumerate() {
        assert_eq!(step.step, 2.0 / (k as f64 + 2.0));
        assert!((step.lambda - problem.slope(&problem.stats_of(&weights)).lambda).max_abs() < 1e-6);
        for (weight, target) in weights.iter_mut().zip(step.iterate.weights(60)) {
            *weight += step.step * (target - *weight);
        }
    }
    assert!(weights.iter().zip(&answer.weights).all(|(a, b)| (a - b).abs() < 1e-3));
    assert!(walk.trace.steps.len() > 5 * answer.trace.qps());

    let cut = problem.walk(None, StepRule::Printed(7)).unwrap();
    assert_eq!((cut.ending, cut.trace.steps.len()), (Ending::OutOfQps, 7));
}

#[test]
fn the_printed_dual_steps_follow_the_gradient_and_meet_the_limit() {
    let y = Stat::variance(0);
    let unlimited = Problem::builder(market(3, 10)).objective(Objective::markowitz(2.0));
    let cap = 0.7 * unlimited.clone().build().unwrap().solve().unwrap().stats[y];
    let problem = unlimited.limits([Limit::new(y, cap)]).build().unwrap();
    let walk = problem.walk(None, StepRule::Printed(100_000)).unwrap();
    assert_eq!(walk.ending, Ending::Converged);
    let variance = |k: usize| problem.stats_of(&walk.trace.steps[k].iterate.weights(10))[y];
    assert_eq!(walk.trace.steps[1].kind, Move::Inner);
    assert!((walk.trace.steps[1].eta[y] - (variance(0) - cap)).abs() < 1e-12);
    assert!((variance(walk.trace.steps.len() - 1) / cap - 1.0).abs() < 2e-6);
}

#[test]
fn the_printed_steps_are_stuck_where_the_objective_has_no_slope() {
    let problem = Problem::builder(market(4, 10)).objective(Objective::sharpe(0.0)).build().unwrap();
    let rate = problem.frontier(0).unwrap().span().0 + 0.01;
    let problem = problem.to_builder().objective(Objective::sharpe(rate)).build().unwrap();
    let least_risk = Stats::of([(Stat::variance(0), 1.0)]);
    assert_eq!(problem.walk(Some(&least_risk), StepRule::Printed(50)).unwrap().ending, Ending::Stuck);
    assert!(problem.walk(Some(&least_risk), StepRule::Guarded).is_ok());
}
