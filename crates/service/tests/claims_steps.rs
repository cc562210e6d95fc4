//! The opportunity set in steps, and the frontier's CSV: each row against a solve of its own.

use frontier_scenario::{Added, CashSpec, Example, Scenario, Session, Units, weight_set};
use frontier_service::{Service, SolveOptions, StepPlan, StepRange, StepTable, export};
use scqp::{Moments, Objective, Problem, Row, Stat};
use std::sync::Arc;

fn steps(scenario: &Scenario, plan: StepPlan) -> Result<StepTable, String> {
    let options = SolveOptions { step_plan: Some(plan), ..SolveOptions::default() };
    Service::default().solve(scenario, &options).steps.unwrap_or(Err("no market".into()))
}

/// The debt and equity funds of the usual textbook.
fn two_funds(unbounded: bool) -> Scenario {
    let mut scenario = Scenario::of(Example::Blank);
    scenario.added = vec![Added::new("Debt", 0.08, 0.12), Added::new("Equity", 0.13, 0.2)];
    scenario.estimates[0].correlations = vec![("Debt".into(), "Equity".into(), 0.3)];
    scenario.weights.unbounded = unbounded;
    scenario
}

fn range(from: Option<f64>, to: Option<f64>, step: Option<f64>) -> StepPlan {
    let range = StepRange { from, to, step };
    StepPlan { weights: range, returns: range, ..StepPlan::default() }
}

fn rounded(values: impl Iterator<Item = f64>) -> Vec<f64> {
    values.map(|value| (1e6 * value).round() / 1e4).collect()
}

fn first_weights(table: &StepTable) -> Vec<f64> {
    rounded(table.rows.iter().map(|row| row.weights[0]))
}

#[test]
fn two_assets_go_by_weight_with_the_textbook_figures() {
    let table = steps(&two_funds(false), StepPlan::default()).unwrap();
    assert_eq!(first_weights(&table), [0., 10., 20., 30., 40., 50., 60., 70., 80., 82., 90., 100.]);
    for row in &table.rows {
        let w = row.weights[0];
        let variance = (0.12 * w).powi(2) + (0.2 * (1.0 - w)).powi(2) + 2.0 * 0.3 * 0.12 * 0.2 * w * (1.0 - w);
        assert!((row.point[0] - variance.sqrt()).abs() < 1e-14 && (row.point[1] - (0.13 - 0.05 * w)).abs() < 1e-14);
        assert_eq!(row.is_min_variance, (w - 0.82).abs() < 1e-9);
    }

    let with_shorts = steps(&two_funds(true), range(None, None, Some(0.5))).unwrap();
    assert_eq!(first_weights(&with_shorts), [-50., 0., 50., 82., 100., 150.]);
    let own = steps(&two_funds(true), range(Some(-2.05), Some(0.0), Some(1.0))).unwrap();
    assert_eq!(first_weights(&own), [-205., -105., -5.]);
    let cut = steps(&two_funds(false), range(Some(-1.0), Some(0.5), Some(0.25))).unwrap();
    assert_eq!(first_weights(&cut), [0., 25., 50.]);
    assert!(cut.notes.concat().contains("do not allow") && !own.notes.concat().contains("do not allow"));
}

#[test]
fn returns_are_round_in_the_period_shown() {
    let mut scenario = two_funds(false);
    let plan = StepPlan { by_return: true, ..StepPlan::default() };
    let returns = |scenario: &Scenario, plan, periods: f64| {
        rounded(steps(scenario, plan).unwrap().rows.iter().map(|row| row.point[1] / periods))
    };
    assert_eq!(returns(&scenario, plan, 1.0), [8.9, 9., 9.5, 10., 10.5, 11., 11.5, 12., 12.5, 13.]);
    assert_eq!(returns(&scenario, StepPlan { lower_branch: true, ..plan }, 1.0)[..4], [8., 8.5, 8.9, 9.]);
    scenario.view.units = Units { fractions: false, monthly: true };
    assert_eq!(returns(&scenario, plan, 12.0)[..3], [0.7417, 0.76, 0.78]);
}

#[test]
fn a_range_that_gives_no_table_says_why() {
    for (plan, words) in [
        (range(None, None, Some(0.0001)), "10,001 rows, and the table takes 500"),
        (range(None, None, Some(1e-320)), "over a million rows"),
        (range(None, None, Some(0.0)), "above 0"),
        (range(Some(0.5), Some(0.2), None), "“From” is above"),
        (range(Some(2.0), None, None), "from 0% to 100%"),
        (range(None, Some(1e300), None), "too large"),
    ] {
        let message = steps(&two_funds(false), plan).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn cash_has_a_column_unless_it_is_left_out() {
    let mut scenario = two_funds(false);
    scenario.set_cash(CashSpec { lend: Some(0.05), ..CashSpec::default() });
    let plan = StepPlan { by_return: true, ..StepPlan::default() };
    let table = steps(&scenario, plan).unwrap();
    let first = &table.rows[0];
    assert_eq!(rounded(first.weights.iter().copied().chain(first.point)), [0., 0., 100., 0., 5.]);
    let without = steps(&scenario, StepPlan { without_cash: true, ..plan }).unwrap();
    assert_eq!(without.rows, steps(&two_funds(false), plan).unwrap().rows);
}

#[test]
fn assets_that_tie_for_minimum_variance_leave_no_gap() {
    let mut scenario = two_funds(false);
    scenario.added = vec![Added::new("A", 0.02, 0.0), Added::new("B", 0.04, 0.0), Added::new("C", 0.1, 0.2)];
    scenario.estimates[0].correlations.clear();
    let table = steps(&scenario, StepPlan { lower_branch: true, ..range(None, Some(0.04), Some(0.01)) }).unwrap();
    assert_eq!(first_weights(&table), [100., 50., 0.]);
}

#[test]
fn each_row_is_allowed_and_has_the_least_variance_for_its_return() {
    let [mut checked, mut solved, mut below] = [0; 3];
    for seed in 0..150 {
        let scenario = frontier_test_problems::scenario(seed);
        let plan = StepPlan { by_return: true, lower_branch: true, ..StepPlan::default() };
        let Ok(table) = steps(&scenario, plan) else { continue };
        let market = Session::default().market(&scenario).unwrap();
        let moments: Arc<Moments> = market.moments(scenario.viewed());
        let (set, _) = weight_set(&scenario, &market.assets).unwrap();
        let least_variance = Problem::builder(moments.clone()).objective(Objective::best(Stat::variance(0)));
        let problem = least_variance.weights(set.clone()).build().unwrap();
        let least_risky: Vec<_> = table.rows.iter().filter(|row| row.is_min_variance).collect();
        assert_eq!(least_risky.len(), 1, "seed {seed}");
        for row in &table.rows {
            let weights = &row.weights[..market.assets.len()];
            let cash = row.weights.get(weights.len()).copied().unwrap_or(0.0);
            let (gross, variance) = moments.of_portfolio(weights);
            let mean = gross + set.cash.interest(cash) - set.costs.as_ref().map_or(0.0, |costs| costs.of(weights));
            assert!((row.weights.iter().sum::<f64>() - set.budget).abs() < 1e-8, "seed {seed}");
            assert!(problem.violation(weights, &problem.stats_of(weights)) < 1e-8, "seed {seed}");
            assert!(
                (mean - row.point[1]).abs() < 1e-9 && (variance - row.point[0].powi(2)).abs() < 1e-9,
                "seed {seed}"
            );
            assert!(row.point[0] >= least_risky[0].point[0] - 1e-9, "seed {seed}");
            checked += 1;

            // Without cash and costs, a return is one more linear row, on either branch.
            if set.cash.is_allowed() || set.costs.is_some() {
                continue;
            }
            let mut at_return = set.clone();
            at_return.rows.push(Row::linear(moments.mean.as_slice().to_vec(), mean, mean));
            let Ok(solution) = problem.to_builder().weights(at_return).build().unwrap().solve() else { continue };
            let (_, least) = moments.of_portfolio(&solution.weights);
            assert!((variance - least).abs() <= 1e-8 * (1.0 + least), "seed {seed}: {variance} and {least}");
            solved += 1;
            below += usize::from(mean < least_risky[0].point[1]);
        }
    }
    assert!(checked > 1000 && solved > 400 && below > 100, "{checked}, {solved} and {below}");
}

#[test]
fn a_frontier_with_no_end_has_points_to_plot_and_still_ends_with_its_ray() {
    let scene = Service::default().solve(&two_funds(true), &SolveOptions::default()).scene.unwrap();
    let csv = export::frontier(&scene);
    let lines: Vec<&str> = csv.lines().collect();
    let figures = |line: &str| -> Vec<f64> { line.split(',').filter_map(|cell| cell.parse().ok()).collect() };
    let (ray, points) = lines[1..].split_last().unwrap();
    assert!(ray.starts_with("ray,1,,") && points.len() > 20);
    let ray = figures(ray);
    for (index, line) in points.iter().enumerate() {
        let [number, mean, volatility, debt, equity] = figures(line)[..] else { panic!("{line}") };
        let variance = 0.0144 * debt * debt + 0.04 * equity * equity + 0.0144 * debt * equity;
        assert_eq!(number, index as f64 + 1.0);
        assert!((0.08 * debt + 0.13 * equity - mean).abs() < 1e-12 && (variance.sqrt() - volatility).abs() < 1e-12);
        // A program may follow the ray from whichever row is last.
        assert!((0.82 + (mean - 0.089) * ray[1] - debt).abs() < 1e-12);
    }
    assert!(figures(points[points.len() - 1])[1] > 0.13);
}
