//! Runs of seeded problems. Every run is held to the same standard.

use super::judge::{Verdict, judge};
use frontier_test_problems::{investor_problem, large_problem, problem, textbook_problem};
use scqp::Problem;
use std::collections::BTreeMap;

/// Fewer than one problem in so many may fail to converge.
const PROBLEMS_PER_FAILURE: u64 = 10_000;
const SEEDS_SHOWN: usize = 12;

/// The seeds that got each verdict.
struct Survey(BTreeMap<Verdict, Vec<u64>>);

impl Survey {
    /// Judges the first so many seeds, prints the counts, and fails if any is wrong or too many do not converge.
    #[track_caller]
    fn run(problems: u64, problem: impl Fn(u64) -> Problem) -> Self {
        let mut verdicts: BTreeMap<Verdict, Vec<u64>> = BTreeMap::new();
        for seed in 0..problems {
            verdicts.entry(judge(&problem(seed))).or_default().push(seed);
        }
        for (verdict, seeds) in &verdicts {
            println!("{:>7} {verdict:?}, first at seeds {:?}", seeds.len(), &seeds[..seeds.len().min(SEEDS_SHOWN)]);
        }
        assert!(!verdicts.keys().any(|verdict| matches!(verdict, Verdict::Wrong(_))), "some verdicts are wrong");
        let survey = Self(verdicts);
        assert!(survey.count(Verdict::NotConverged) * PROBLEMS_PER_FAILURE < problems, "too many did not converge");
        survey
    }

    fn confirmed_answers(&self) -> u64 {
        self.count(Verdict::Optimal) + self.count(Verdict::Stationary)
    }

    fn count(&self, verdict: Verdict) -> u64 {
        self.0.get(&verdict).map_or(0, |seeds| seeds.len() as u64)
    }
}

#[test]
fn objectives_crossed_with_constraints() {
    let survey = Survey::run(3000, problem);
    assert!(survey.confirmed_answers() > 1500);
    assert!(survey.count(Verdict::Infeasible) > 300);
    assert!(survey.count(Verdict::Undefined) > 20);
}

#[test]
fn textbook_constraints() {
    let survey = Survey::run(3000, textbook_problem);
    assert!(survey.confirmed_answers() > 1500);
    assert!(survey.count(Verdict::Infeasible) > 200);
    assert!(survey.count(Verdict::Unbounded) > 30);
}

#[test]
fn costs_and_tracking_error() {
    let survey = Survey::run(3000, investor_problem);
    assert!(survey.confirmed_answers() > 1500);
    assert!(survey.count(Verdict::Infeasible) > 200);
}

#[test]
fn fewer_rows_than_assets() {
    let survey = Survey::run(60, |seed| large_problem(seed, &[40, 60]));
    assert!(survey.confirmed_answers() > 25);
}

#[test]
fn a_cap_under_a_singular_estimate_is_no_arbitrage_under_another() {
    assert_eq!(judge(&textbook_problem(24_359)), Verdict::Undefined);
    assert_eq!(judge(&investor_problem(29_498)), Verdict::Optimal);
}

#[test]
fn lambda_converges_where_one_of_its_directions_creeps() {
    assert_eq!(judge(&problem(79_692)), Verdict::Stationary);
    assert_eq!(judge(&problem(83_010)), Verdict::Stationary);
}

#[test]
fn a_riskless_optimum_is_kept_where_the_next_qp_leaves_it_for_a_tie() {
    assert_eq!(judge(&problem(44_408)), Verdict::Stationary);
    assert_eq!(judge(&problem(83_530)), Verdict::Stationary);
}

#[test]
fn a_cap_is_met_next_to_a_riskless_portfolio() {
    assert_eq!(judge(&textbook_problem(713)), Verdict::Optimal);
    assert_eq!(judge(&textbook_problem(12_044)), Verdict::Optimal);
}

#[test]
fn breaking_a_tie_costs_nothing() {
    assert_eq!(judge(&investor_problem(11_848)), Verdict::Stationary);
}

#[test]
fn positions_of_a_thousand_in_five_hundred_assets_pass_the_certificate() {
    large_problem(23, &[100, 200, 500]).solve().unwrap();
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn a_hundred_thousand_problems() {
    Survey::run(100_000, problem);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn thirty_thousand_textbook_problems() {
    Survey::run(30_000, textbook_problem);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn thirty_thousand_investors_problems() {
    Survey::run(30_000, investor_problem);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn up_to_five_hundred_assets() {
    Survey::run(90, |seed| large_problem(seed, &[100, 200, 500]));
}
