//! What is said of how sure an answer is: the ranges, the resamples, the optimism and the remedies.

use frontier_data::{Content, Dataset};
use frontier_scenario::{Closeness, Example, Resampling, Scenario, Session, answer, pose, simulated_market};
use frontier_service::{Outcome, RangeReport, ResampleReport, Service, SolveOptions};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use scqp::Stat;
use serde_json::{Value, json};
use std::sync::Arc;

fn scenario(mut json: Value) -> Scenario {
    json["version"] = 1.into();
    Scenario::parse(json.to_string().as_bytes()).unwrap()
}

fn industries(json: Value) -> Scenario {
    Scenario { example: Some(Example::Industries), ..scenario(json) }
}

fn outcome(scenario: &Scenario) -> Arc<Outcome> {
    Service::default().solve(scenario, &SolveOptions::default()).outcome.unwrap()
}

fn ranges(scenario: &Scenario) -> Result<RangeReport, String> {
    outcome(scenario).ranges.clone().unwrap()
}

fn resampled(service: &mut Service, scenario: &Scenario) -> ResampleReport {
    std::iter::repeat_with(|| service.grow_resampling(scenario).unwrap()).find(ResampleReport::is_finished).unwrap()
}

/// Returns of the assets A01, B01 and so on, one row after another.
fn dataset(assets: usize, cells: Vec<f64>) -> Dataset {
    let mut dataset = simulated_market(assets, cells.len() / assets);
    let Content::History(panel) = &mut dataset.content else { unreachable!() };
    panel.cells = cells;
    dataset
}

fn run(dataset: Dataset, scenario: &Scenario) -> Resampling {
    let mut session = Session::default();
    session.load(Some(dataset));
    Resampling::run(scenario, &session.market(scenario).unwrap()).unwrap()
}

#[test]
fn a_leeway_of_0_leaves_the_answer_and_one_below_is_refused() {
    for objective in
        [json!({"kind": "sharpe"}), json!({"kind": "min-variance"}), json!({"kind": "markowitz", "alpha": 0.01})]
    {
        let outcome = outcome(&industries(json!({"objective": objective, "view": {"leeway": 0}})));
        let weights = outcome.weights_by_name();
        for range in outcome.ranges.clone().unwrap().unwrap().ranges {
            let weight = weights.get(&range.name).unwrap_or(&0.0);
            assert!(range.ends.iter().all(|end| (end - weight).abs() < 1e-6), "{objective}: {range:?}");
        }
    }
    assert!(ranges(&industries(json!({"view": {"leeway": -0.001}}))).unwrap_err().contains("0 or more"));
}

#[test]
fn an_objectives_target_does_not_narrow_the_ranges() {
    let sharpe = industries(json!({"view": {"leeway": 0.001}}));
    let [_, mean] = outcome(&sharpe).point;
    let target = json!({"kind": "target-return", "return": mean, "exact": true});
    let targeted = ranges(&industries(json!({"objective": target, "view": {"leeway": 0.001}}))).unwrap();
    for (one, other) in ranges(&sharpe).unwrap().ranges.iter().zip(&targeted.ranges) {
        assert!((0..2).all(|k| (one.ends[k] - other.ends[k]).abs() < 1e-7), "{one:?} {other:?}");
    }
}

#[test]
fn a_limit_on_holdings_has_no_ranges_unless_it_limits_nothing() {
    let with_at_most =
        |most: usize| ranges(&industries(json!({"weights": {"max_holdings": most}, "view": {"leeway": 0.001}})));
    assert!(with_at_most(3).unwrap_err().contains("limit on holdings"));
    assert_eq!(with_at_most(12), ranges(&industries(json!({"view": {"leeway": 0.001}}))));
}

#[test]
fn copies_of_an_estimate_change_no_range_up_to_the_most_that_are_allowed() {
    let [volatility, _] = outcome(&industries(json!({}))).point;
    let with = |estimates: usize, floors: bool| {
        let mut limits = vec![json!({"estimate": estimates, "max_volatility": volatility + 0.0005})];
        if floors {
            limits.extend((1..=estimates).map(|estimate| json!({"estimate": estimate, "min_return": 0})));
        }
        ranges(&industries(
            json!({"estimates": vec![json!({}); estimates], "limits": limits, "view": {"leeway": 0.001}}),
        ))
    };
    let expected = with(1, false).unwrap();
    for report in [with(8, false), with(7, true)] {
        for (one, other) in report.unwrap().ranges.iter().zip(&expected.ranges) {
            assert!((0..2).all(|k| (one.ends[k] - other.ends[k]).abs() < 1e-7), "{one:?} {other:?}");
        }
    }
    assert!(with(8, true).unwrap_err().contains("Remove one floor"));
}

#[test]
fn a_large_market_streams_the_ranges_that_one_run_finds() {
    let scenario = scenario(json!({"view": {"leeway": 0.002}}));
    let mut service = Service::default();
    service.load(Some(simulated_market(60, 300)));
    let first = service.solve(&scenario, &SolveOptions::default()).outcome.unwrap().ranges.clone().unwrap().unwrap();
    assert!(first.ranges.is_empty() && !first.is_finished);
    let mut slices = std::iter::repeat_with(|| service.grow_ranges(&scenario, 0.002).unwrap());
    let streamed = slices.find(|report| report.is_finished).unwrap();

    let mut session = Session::default();
    session.load(Some(simulated_market(60, 300)));
    let posed = pose(&scenario, &session.market(&scenario).unwrap()).unwrap();
    let solution = answer(&scenario, &posed).unwrap().solution;
    let near = frontier_scenario::Ranges::new(&scenario, &posed, &solution, 0.002).unwrap().problem;
    let expected = near.weight_ranges(&solution.weights, 0..60).unwrap();
    assert_eq!(streamed.ranges.iter().map(|range| range.ends).collect::<Vec<_>>(), expected);
}

#[test]
fn own_holdings_are_called_close_only_if_their_figures_are_and_they_are_allowed() {
    let mut counts = [0; 3];
    let plain = industries(json!({"weights": {"max": 0.3}, "view": {"leeway": 0.001}}));
    let best = outcome(&plain);
    let assets = Session::default().market(&plain).unwrap().assets.clone();
    let mut rng = Pcg64::seed_from_u64(1);
    for _ in 0..60 {
        let mut scenario = plain.clone();
        let share = rng.random_range(0.0..0.15);
        scenario.weights.current =
            best.weights_by_name().into_iter().map(|(name, w)| (name, w * (1.0 - share))).collect();
        *scenario.weights.current.entry(assets[rng.random_range(0..12)].clone()).or_default() += share;
        let outcome = outcome(&scenario);
        let [volatility, mean] = outcome.current_point().unwrap();
        let expected = if volatility > best.point[0] + 0.001 || mean < best.point[1] - 0.001 {
            Closeness::Outside
        } else if scenario.weights.current.values().any(|&weight| weight > 0.3) {
            Closeness::NotAllowed
        } else {
            Closeness::Within
        };
        assert_eq!(outcome.ranges.clone().unwrap().unwrap().own, Some(expected));
        counts[expected as usize] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 2), "{counts:?}");
}

/// James, Witten, Hastie and Tibshirani, section 5.2: variances of 1 and 1.25, a covariance of 0.5, and 100 rows. The
/// best weight is 0.6, and over their 1,000 simulated data sets its estimates have a standard deviation of 0.083.
#[test]
fn the_spread_of_a_weight_is_its_standard_error_in_the_books_population() {
    let scenario = scenario(json!({"objective": {"kind": "min-variance"}, "data": {"values": "returns"}}));
    let mut rng = Pcg64::seed_from_u64(2013);
    let mut normal = move || (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0;
    let samples = 150;
    let mut average_weight = 0.0;
    let mut average_error = 0.0;
    for _ in 0..samples {
        let rows = (0..100).map(|_| [normal(), normal()]).flat_map(|[a, b]| [0.01 * a, 0.01 * (0.5 * a + b)]);
        let weights: Vec<f64> =
            run(dataset(2, rows.collect()), &scenario).answers.iter().map(|a| a.weights[0]).collect();
        let mean = weights.iter().sum::<f64>() / 200.0;
        let variance = weights.iter().map(|weight| (weight - mean).powi(2)).sum::<f64>() / 199.0;
        average_weight += mean / f64::from(samples);
        average_error += variance.sqrt() / f64::from(samples);
    }
    assert!(
        (average_weight - 0.6).abs() < 0.04 && (average_error - 0.083).abs() < 0.006,
        "{average_weight} {average_error}"
    );
}

#[test]
fn the_report_counts_what_the_resamples_hold_and_deliver() {
    let scenario =
        industries(json!({"limits": [{"min_return": 0.135}], "cash": {"lend": 0.02}, "weights": {"max": 0.6}}));
    let report = resampled(&mut Service::default(), &scenario);
    assert_eq!(report, resampled(&mut Service::default(), &scenario));
    let market = Session::default().market(&scenario).unwrap();
    let mut resampling = Resampling::new(&scenario, &market).unwrap();
    let mut weights = Vec::new();
    let mut optimism = 0.0;
    while !resampling.is_over() {
        let problem = resampling.step().unwrap();
        let Ok(solution) = problem.solve() else { continue };
        let (mean, variance) = market.moments(0).of_portfolio(&solution.weights);
        let delivered = mean + 0.02 * solution.cash;
        let [drawn_volatility, drawn_mean] = report.points[weights.len()];
        assert!((drawn_volatility - variance.sqrt()).abs() < 1e-12 && (drawn_mean - delivered).abs() < 1e-12);
        optimism += solution.mean() - delivered;
        weights.push(solution.weights);
    }
    assert!(report.failures > 5 && report.failures + weights.len() == 200, "{}", report.failures);
    let total = weights.len() as f64;
    assert!((report.optimism.unwrap() - optimism / total).abs() < 1e-12 && optimism > 0.0);
    assert!(report.spreads.len() > 6);
    for spread in &report.spreads {
        let asset = market.assets.iter().position(|name| *name == spread.name).unwrap();
        let share = |test: &dyn Fn(f64) -> bool| weights.iter().filter(|all| test(all[asset])).count() as f64 / total;
        assert_eq!(share(&|weight| weight != 0.0), spread.held_share);
        assert!(share(&|weight| (spread.low..=spread.high).contains(&weight)) >= 0.9);
        assert!(share(&|weight| spread.low < weight && weight < spread.high) < 0.9);
    }
}

#[test]
fn each_estimate_keeps_its_window_its_weighting_and_what_was_typed() {
    // The first asset gains 1% a row early on, and loses 1% a row later.
    let mut cells = simulated_market(3, 400).panel().unwrap().cells.clone();
    for (row, cell) in cells.iter_mut().step_by(3).enumerate() {
        *cell = 0.1 * *cell + if row < 300 { 0.01 } else { -0.01 };
    }
    let scenario = scenario(json!({
        "objective": {"kind": "min-variance"},
        "added": [{"name": "Gold", "mean": 0.04, "volatility": 0.15}],
        "estimates": [{"means": {"B01": 0.07}}, {"last": 100}, {"mean": "exponential", "half_life": 10}, {"mean": "capm"}]
    }));
    let mut session = Session::default();
    session.load(Some(dataset(3, cells)));
    let market = session.market(&scenario).unwrap();
    let mut resampling = Resampling::new(&scenario, &market).unwrap();
    for _ in 0..30 {
        let problem = resampling.step().unwrap();
        let estimates = problem.estimates();
        assert_eq!((estimates[0].mean[1], estimates[0].mean[3], estimates[0].volatility(3)), (0.07, 0.04, 0.15));
        for (index, drawn) in estimates.iter().enumerate().take(3) {
            let difference = (drawn.mean[0] - market.estimates[index].mean[0]).abs();
            assert!(difference > 0.0 && difference < 0.4, "{index}: {difference}");
        }
        // Under the CAPM, means are in proportion to covariances with the market.
        let per_covariance = |i: usize| estimates[3].mean[i] / estimates[3].covariance_with(i, &[0.25; 4]);
        assert!((per_covariance(1) / per_covariance(2) - 1.0).abs() < 1e-9);
    }
    assert!(resampling.answers.iter().all(|answer| answer.promised[Stat::mean(0)] != answer.delivered[Stat::mean(0)]));
}

#[test]
fn too_few_rows_and_moments_are_refused_with_the_cause() {
    let refusal =
        |scenario: &Scenario| Service::default().grow_resampling(scenario).err().map(|failure| failure.message);
    assert!(
        refusal(&industries(json!({"estimates": [{}, {"last": 9}]})))
            .unwrap()
            .starts_with("Estimate 2 has only 9 rows")
    );
    assert_eq!(refusal(&industries(json!({"estimates": [{}, {"last": 10}]}))), None);
    assert!(refusal(&Scenario::of(Example::AssetClasses)).unwrap().contains("only moments"));
}

#[test]
fn resamples_outlast_a_change_of_view_and_no_change_of_problem() {
    let mut service = Service::default();
    let mut scenario = industries(json!({}));
    service.grow_resampling(&scenario).unwrap();
    scenario.view.leeway = Some(0.002);
    assert!(service.solve(&scenario, &SolveOptions::default()).keeps_resamples);
    scenario.weights.max = Some(0.5);
    assert!(!service.solve(&scenario, &SolveOptions::default()).keeps_resamples);
}

#[test]
fn a_remedy_is_offered_only_where_the_spread_is_wide_and_it_changes_the_answer() {
    for (settings, offers) in [
        (json!({}), 2),
        (json!({"objective": {"kind": "min-variance"}, "estimates": [{"last": 60}]}), 1),
        (json!({"estimates": [{"last": 14}]}), 1),
        (json!({"estimates": [{"mean": "capm", "covariance": "ledoit-wolf", "last": 60}]}), 0),
        (json!({"weights": {"max": 0.09}}), 0),
    ] {
        let scenario = industries(settings.clone());
        let remedies = resampled(&mut Service::default(), &scenario).remedies;
        assert_eq!(remedies.len(), offers, "{settings}");
        for (label, fix) in remedies {
            let mut remedied = scenario.clone();
            remedied.apply(fix);
            assert_ne!(outcome(&remedied).weights_by_name(), outcome(&scenario).weights_by_name(), "{label}");
            assert!(resampled(&mut Service::default(), &remedied).remedies.iter().all(|(other, _)| *other != label));
        }
    }
}
