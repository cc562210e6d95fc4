//! The notes beside an answer.

use crate::reading::annual_after;
use crate::{assert_exercised, solve};
use frontier_scenario::{Kind, Measure, Scenario, Session, Shorts, pose};
use scqp::{Solution, Stat, Stats};

/// Each seeded scenario that has a note with these words once it is changed, with that note and its solution.
fn noted(words: &str, change: impl Fn(&mut Scenario)) -> Vec<(Scenario, String, Solution)> {
    let mut found = Vec::new();
    for seed in 0..500 {
        let mut scenario = frontier_test_problems::scenario(seed);
        change(&mut scenario);
        let Ok(answer) = solve(&scenario) else { continue };
        if let Some(note) = answer.notes.iter().find(|note| note.contains(words)) {
            found.push((scenario, note.clone(), answer.solution));
        }
    }
    assert!(found.len() >= 10, "only {} notes with “{words}”", found.len());
    found
}

fn is_close(a: f64, b: f64, share: f64) -> bool {
    (a - b).abs() <= share * a.abs() + 1e-8
}

#[test]
fn a_target_that_does_not_bind_can_be_dropped() {
    let mut seen = Vec::new();
    for (kind, target, dropped) in [(Kind::TargetReturn, 0.06, -1.0), (Kind::TargetVolatility, 0.2, 10.0)] {
        for (scenario, note, solution) in noted("target of", |scenario| scenario.set_objective(kind.with(target))) {
            let (measure, reached) = match kind {
                Kind::TargetReturn => (Measure::Return, solution.mean()),
                _ => (Measure::Volatility, solution.volatility()),
            };
            let leads = ["earns ", "needs only ", "best at "];
            let said = leads.iter().find_map(|lead| annual_after(&scenario, measure, &note, lead)).unwrap();
            assert!(is_close(said, reached, 1e-3), "{note} But {reached}");
            if note.contains("does not bind") {
                let free = solve(&Scenario { objective: kind.with(dropped), ..scenario.clone() }).unwrap();
                assert!(is_close(solution.value, free.solution.value, 1e-7), "{note} {}", scenario.to_json());
            }
            if note.contains("make the target exact") {
                let mut exact = scenario.clone();
                exact.objective.exact = true;
                match solve(&exact) {
                    Ok(answer) => assert!(is_close(target, answer.solution.mean(), 1e-7)),
                    Err(failure) => assert_eq!(failure.status.name(), "infeasible", "{note}"),
                }
            }
            seen.push(note);
        }
    }
    assert_exercised(&seen, &["calmest", "highest return", "room to spare", "exact"], 5);
}

#[test]
fn costs_that_are_ignored_change_nothing() {
    let change = |scenario: &mut Scenario| scenario.set_objective(Kind::MinVariance.usual(0.0, None));
    for (mut scenario, _, solution) in noted("do not hold any trade back", change) {
        scenario.weights.cost = None;
        assert!(is_close(solution.value, solve(&scenario).unwrap().solution.value, 1e-7), "{}", scenario.to_json());
    }
}

#[test]
fn smaller_bets_keep_the_ratio_and_a_limit_sets_their_size() {
    let change = |scenario: &mut Scenario| {
        scenario.set_objective(Kind::InformationRatio.usual(0.0, None));
        let share = 1.0 / scenario.added.len() as f64;
        scenario.benchmark = scenario.added.iter().map(|asset| (asset.name.clone(), share)).collect();
        scenario.set_shorts(Shorts::Unlimited);
    };
    for (mut scenario, _, solution) in noted("Smaller bets", change) {
        let posed = pose(&scenario, &Session::default().market(&scenario).unwrap()).unwrap();
        let limit = 0.995 * posed.tracking_error(0, &solution.weights).unwrap();
        scenario.set_tracking_limit(0, Some(limit));
        let smaller = solve(&scenario).unwrap_or_else(|failure| panic!("{failure:?} {}", scenario.to_json())).solution;
        assert!(is_close(solution.value, smaller.value, 1e-7), "{}", scenario.to_json());
        let size = posed.tracking_error(0, &smaller.weights).unwrap();
        assert!(is_close(limit, size, 1e-6), "{size} for {limit} in {}", scenario.to_json());
    }
}

#[test]
fn a_utility_has_its_first_optimum_at_the_answer_and_improves_again_far_out() {
    let change = |scenario: &mut Scenario| {
        scenario.set_objective(Kind::PowerUtility.usual(0.0, None));
        scenario.set_shorts(Shorts::Unlimited);
        scenario.limits.clear();
    };
    for (scenario, _, solution) in noted("first optimum from the calm end", change) {
        let problem = pose(&scenario, &Session::default().market(&scenario).unwrap()).unwrap().problem;
        let frontier = problem.frontier(0).unwrap();
        let value_at = |mean: f64| {
            let (mean, variance) = frontier.point(frontier.at_mean(mean));
            problem.slope(&Stats::of([(Stat::mean(0), mean), (Stat::variance(0), variance)])).value
        };
        let (calmest, _) = frontier.span();
        let on_the_way = (0..=20).map(|step| value_at(calmest + f64::from(step) / 20.0 * (solution.mean() - calmest)));
        assert!(on_the_way.is_sorted_by(|a, b| *b <= a + 1e-12), "{}", scenario.to_json());
        assert!(value_at(1e7) < solution.value, "{}", scenario.to_json());
    }
}
