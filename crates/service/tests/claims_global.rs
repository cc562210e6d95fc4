//! An answer is called global only if no portfolio is better, which is checked by trying portfolios.

use frontier_scenario::{Added, Example, Kind, Scenario, Session, Shorts, answer, pose};
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Problem, Solution, Stat};

/// Smooth formulas that meet Assumption 1 wherever a portfolio is any good.
const ORDINARY: [&str; 6] = [
    "-x1 + sqrt(y1) + 2*y1",
    "-(x1 - 0.005)/sqrt(y1)",
    "-log(1 + x1) + y1/(2*(1 + x1)^2)",
    "exp(-3*x1) + 9*y1",
    "-x1 + 400*y1^2",
    "-x1 + 1.5*sqrt(y1)",
];

fn with_formula(mut scenario: Scenario, formula: &str) -> Scenario {
    let mut objective = Kind::Formula.usual(0.0, None);
    objective.formula = Some(formula.into());
    scenario.set_objective(objective);
    scenario
}

fn solve(scenario: &Scenario) -> Option<(Problem, Solution)> {
    let posed = pose(scenario, &*Session::default().market(scenario).ok()?).ok()?;
    let solution = answer(scenario, &posed).ok()?.solution;
    Some((posed.problem, solution))
}

fn value(problem: &Problem, weights: &[f64]) -> f64 {
    problem.slope(&problem.stats_of(weights)).value
}

/// Their frontier runs from a return of 6% to one of 10%.
fn two_funds(formula: &str) -> Scenario {
    let mut scenario = Scenario::of(Example::Blank);
    scenario.added = vec![Added::new("Calm", 0.05, 0.1), Added::new("Bold", 0.1, 0.2)];
    with_formula(scenario, formula)
}

/// A formula with a narrow well around one return.
fn with_well(mean: f64, width: f64) -> String {
    format!("-x1 + 2*y1 - 0.5*exp(-((x1 - ({mean}))/{width})^2)")
}

/// Mixes of the answer with vertices of W, that meet the limits.
fn allowed_portfolios(problem: &Problem, solution: &Solution, rng: &mut Pcg64) -> Vec<Vec<f64>> {
    let mut direction = || (0..problem.assets()).map(|_| rng.random_range(-1.0..1.0)).collect();
    let directions: Vec<Vec<f64>> = (0..8).map(|_| direction()).collect();
    let mut anchors = problem.vertices(&directions).unwrap_or_default();
    if let Ok(frontier) = problem.frontier(0) {
        let far = frontier.weights(frontier.at_variance(4.0));
        anchors.extend([far, frontier.weights(frontier.at_variance(0.0))]);
    }
    anchors.push(solution.weights.clone());
    let mut portfolios = Vec::new();
    for _ in 0..200 {
        let from = &anchors[rng.random_range(0..anchors.len())];
        let to = &anchors[rng.random_range(0..anchors.len())];
        let share = rng.random_range(0.0..1.0);
        let weights: Vec<f64> = from.iter().zip(to).map(|(from, to)| from + share * (to - from)).collect();
        if problem.violation(&weights, &problem.stats_of(&weights)) < 1e-12 {
            portfolios.push(weights);
        }
    }
    portfolios
}

/// A seeded scenario with one estimate, and no limit on holdings or on tracking error.
fn crossed(seed: u64) -> Scenario {
    let mut scenario = frontier_test_problems::scenario(seed);
    scenario.weights.max_holdings = None;
    scenario.weights.min_holding = None;
    scenario.set_tracking_limit(0, None);
    scenario
}

#[test]
fn a_better_portfolio_between_the_samples_or_off_the_frontier_is_not_overlooked() {
    for (mean, width) in [(0.0935, 1e-5), (0.055, 5e-4)] {
        let (problem, solution) = solve(&two_funds(&with_well(mean, width))).unwrap();
        let in_bold = (mean - 0.05) / 0.05;
        let is_beaten = value(&problem, &[1.0 - in_bold, in_bold]) < solution.value - 0.1;
        assert_eq!(solution.is_global, !is_beaten, "a well at {mean}");
    }
}

#[test]
fn a_proof_that_runs_out_of_boxes_claims_nothing() {
    let (_, plain) = solve(&two_funds("-x1 + sqrt(y1)")).unwrap();
    // Interval arithmetic cannot see that the last two terms cancel.
    let (_, obscured) = solve(&two_funds("-x1 + sqrt(y1) + 1e6*(sqrt(y1) - sqrt(y1))")).unwrap();
    assert!((plain.weights[0] - obscured.weights[0]).abs() < 1e-6);
    assert!(plain.is_global && !obscured.is_global);
}

#[test]
fn ordinary_formulas_are_proved_and_no_allowed_portfolio_beats_them() {
    let mut solved = 0;
    let mut proved = 0;
    let mut tried = 0;
    for seed in 0..300 {
        let scenario = with_formula(crossed(seed), ORDINARY[seed as usize % ORDINARY.len()]);
        let Some((problem, solution)) = solve(&scenario).filter(|_| scenario.estimates.len() == 1) else { continue };
        solved += 1;
        if !solution.is_global {
            continue;
        }
        proved += 1;
        let margin = 1e-5 * problem.slope(&solution.stats).lambda.dot(problem.scale());
        for weights in allowed_portfolios(&problem, &solution, &mut Pcg64::seed_from_u64(seed)) {
            let other = value(&problem, &weights);
            assert!(other.is_nan() || other >= solution.value - margin, "seed {seed}: {weights:?}");
            tried += 1;
        }
    }
    assert!(solved > 120 && 100 * proved >= 95 * solved && tried > 10_000, "{proved} of {solved}, {tried} tried");
}

#[test]
fn a_well_at_any_allowed_portfolio_is_found_or_else_the_answer_is_not_called_global() {
    let mut beaten = 0;
    for seed in 0..120 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let Some((problem, solution)) = solve(&with_formula(crossed(seed), "-x1 + 2*y1")) else { continue };
        let Some(hidden) = allowed_portfolios(&problem, &solution, rng).pop() else { continue };
        let mean = problem.stats_of(&hidden)[Stat::mean(0)];
        let Some((problem, solution)) = solve(&with_formula(crossed(seed), &with_well(mean, 1e-6))) else { continue };
        if value(&problem, &hidden) < solution.value - 0.01 {
            assert!(!solution.is_global, "seed {seed}");
            beaten += 1;
        }
    }
    assert!(beaten > 25, "{beaten}");
}

#[test]
fn a_formula_is_proved_under_a_limit_on_holdings() {
    for shorts in [Shorts::None, Shorts::Limited, Shorts::Unlimited] {
        // Kelly's expansion has no optimum where the weights have no bounds.
        for formula in ORDINARY.into_iter().filter(|formula| shorts != Shorts::Unlimited || !formula.contains("log")) {
            let mut scenario = two_funds(formula);
            scenario.added.push(Added::new("Middle", 0.07, 0.16));
            scenario.set_shorts(shorts);
            scenario.weights.max_holdings = Some(2);
            let (_, solution) = solve(&scenario).unwrap();
            assert!(solution.is_global, "{formula}");

            for left_out in 0..3 {
                let mut pair = scenario.clone();
                pair.added.remove(left_out);
                pair.weights.max_holdings = None;
                assert!(solve(&pair).unwrap().1.value > solution.value - 1e-9, "{formula}");
            }
        }
    }
}
