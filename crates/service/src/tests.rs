//! The service, asked as the page asks it.

use super::*;
use crate::geometry::region::ExtensibleRegion;
use frontier_data::Selection;
use frontier_reader::{File, read};
use frontier_scenario::{Added, Example, Kind, Scenario};

fn solve(service: &mut Service, scenario: &Scenario) -> Update {
    service.solve(scenario, &SolveOptions::default())
}

fn loaded(csv: &str) -> Service {
    let mut service = Service::default();
    service.load(Some(
        read(vec![File { name: "f.csv".into(), bytes: csv.into() }], &Selection::default(), &|_| {}).unwrap(),
    ));
    service
}

#[test]
fn the_scene_is_sent_only_when_it_changes() {
    let mut service = Service::default();
    let mut scenario = Scenario::of(Example::Industries);
    assert!(solve(&mut service, &scenario).scene.unwrap().comparisons.is_empty());
    let scene = solve(&mut Service::default(), &scenario).scene.unwrap();
    assert_eq!(
        serde_json::from_str::<Scene>(&serde_json::to_string(&scene).unwrap()).unwrap().frontier,
        scene.frontier
    );
    scenario.set_risk_free(0.01);
    let update = solve(&mut service, &scenario);
    assert!(update.scene.is_none() && update.report.is_none());
    scenario.weights.max = Some(0.2);
    scenario.set_asset("Energy", Some(0.2), None);
    let comparisons = solve(&mut service, &scenario).scene.unwrap().comparisons.clone();
    assert_eq!(
        comparisons.iter().map(|comparison| comparison.name.as_str()).collect::<Vec<_>>(),
        ["Without constraints", "Before your edits"]
    );
}

#[test]
fn the_animation_ends_at_the_answer_and_the_level_curve_passes_through_it() {
    // The objectives that follow a benchmark leave this frontier.
    for kind in Kind::ALL.into_iter().filter(|kind| !kind.needs_benchmark()) {
        let mut scenario = Scenario::of(Example::Industries);
        let frontier = solve(&mut Service::default(), &scenario).scene.unwrap().frontier.clone().unwrap();
        scenario.set_objective(kind.usual(0.04, Some(&frontier)));
        let outcome = solve(&mut Service::default(), &scenario).outcome.unwrap();
        assert!(outcome.frames[1..].iter().all(|frame| frontier.locate(frame.point).is_some()), "{kind:?}");
        assert!((outcome.frames.last().unwrap().point[1] - outcome.point[1]).abs() < 1e-14);
        assert!((outcome.holdings.iter().map(|holding| holding.risk_share).sum::<f64>() - 1.0).abs() < 1e-12);
        let touches = |point: &[f64; 2]| {
            (point[0] - outcome.point[0]).abs() < 1e-12
                && (outcome.level_curve.0.len() == 2 || (point[1] - outcome.point[1]).abs() < 1e-6)
        };
        assert!(outcome.level_curve.0.iter().any(touches), "{kind:?}");
    }
}

#[test]
fn carried_moments_give_the_same_answer_without_the_file() {
    let mut service = loaded(include_str!("../../scenario/data/industries.csv"));
    let mut scenario = service.long_and_short_term(&Scenario { files: vec!["f.csv".into()], ..Scenario::default() });
    scenario.added.push(Added::new("Gold", 0.05, 0.15));
    let weights =
        |update: Update| update.outcome.unwrap().holdings.iter().map(|holding| holding.weight).collect::<Vec<_>>();
    let reopened =
        |scenario: Scenario| solve(&mut Service::default(), &Scenario::parse(scenario.to_json().as_bytes()).unwrap());
    assert_eq!(weights(reopened(service.with_snapshot(&scenario, 20))), weights(solve(&mut service, &scenario)));
    assert!(reopened(service.with_snapshot(&scenario, 5)).outcome.unwrap_err().message.contains("Drop in f.csv"));
}

#[test]
fn the_holdout_never_sees_the_later_rows() {
    let history = |later: &str| format!("A,B\n0.02,0.01\n-0.01,0.02\n0.03,-0.02\n0.01,0.01\n{later}");
    let test = |later: &str| {
        loaded(&history(later))
            .solve(&Scenario::default(), &SolveOptions { holdout_share: Some(0.5), ..SolveOptions::default() })
            .holdout
            .unwrap()
            .unwrap()
    };
    let calm = test("0.01,0.01\n0.01,-0.01\n-0.01,0.01\n0.01,0.01\n");
    let wild = test("-0.1,0.1\n0.2,0\n-0.1,-0.1\n0,0.2\n");
    assert_eq!(calm.promised, wild.promised);
    assert!((wild.portfolios[2].growth.0[4][1] - 1.1 * 0.9 * 1.1).abs() < 1e-14);
}

#[test]
fn exported_names_stay_text() {
    let mut scenario = Scenario::of(Example::Blank);
    scenario.added = ["=1+1", "+x", "-y", "@z", "a,\"b\""].map(|name| Added::new(name, 0.05, 0.2)).into();
    let update = solve(&mut Service::default(), &scenario);
    let outcome = update.outcome.unwrap();
    for csv in [export::weights(&outcome), export::trace(&outcome), export::frontier(&update.scene.unwrap())] {
        let rows: Vec<_> = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(csv.as_bytes())
            .into_records()
            .map(Result::unwrap)
            .collect();
        assert!(
            ["'=1+1", "'+x", "'-y", "'@z", "a,\"b\""]
                .iter()
                .all(|name| rows.iter().flatten().any(|cell| cell == *name)),
            "{csv}"
        );
    }
}

#[test]
fn the_region_of_two_assets_is_their_curve() {
    let problem =
        scqp::Problem::builder(scqp::Moments::new(&[0.04, 0.08], &[0.01, 0.0, 0.0, 0.09]).unwrap()).build().unwrap();
    let Region { upper, lower, right } =
        ExtensibleRegion::all(&problem, &problem.frontier(0).unwrap()).remove(0).region;
    assert!([&upper, &lower, &right].iter().all(|edge| !edge.is_empty()));
    for [volatility, mean] in
        [upper, lower, right].concat().iter().flat_map(|mix| [0.0, 0.3, 1.0].map(|share| mix.at(share)))
    {
        let share = (mean - 0.04) / 0.04;
        assert!((volatility - f64::hypot(0.1 * (1.0 - share), 0.3 * share)).abs() < 1e-12);
    }
}

#[test]
fn every_weight_set_has_a_region() {
    for (seed, problem) in (0..1500).map(|seed| (seed, frontier_test_problems::problem(seed))) {
        if let Ok(frontier) = problem.frontier(0) {
            let regions = ExtensibleRegion::all(&problem, &frontier);
            let is_drawn =
                |edge: &Vec<Mix>| !edge.is_empty() && edge.iter().flat_map(|mix| mix.at(0.5)).all(f64::is_finite);
            let Region { upper, lower, right } = &regions[0].region;
            assert!([upper, lower, right].into_iter().all(is_drawn), "seed {seed}");
        }
    }
}

#[test]
fn the_frontier_within_a_tracking_limit_holds_each_answer_and_lies_inside_the_other() {
    let mut scenario = Scenario::of(Example::AssetClasses);
    scenario.set_tracking_limit(0, Some(0.02));
    let scene = solve(&mut Service::default(), &scenario).scene.unwrap();
    for alpha in [0.1, 1.0, 2.0, 4.0, 8.0, 50.0] {
        scenario.set_objective(Kind::Markowitz.with(alpha));
        let outcome = solve(&mut Service::default(), &scenario).outcome.unwrap();
        let [volatility, mean] = outcome.point;
        let frontier = scene.frontier.as_ref().unwrap();
        assert!(
            outcome.tracking_error.unwrap() < 0.02 + 1e-9
                && frontier.point_at(frontier.at_mean(mean))[0] <= volatility + 1e-12
        );
        let points = scene.references.tracking.iter().flat_map(|mix| (0..=200).map(|k| mix.at(f64::from(k) / 200.0)));
        let gap = points.map(|point| (point[0] - volatility).hypot(point[1] - mean)).fold(f64::INFINITY, f64::min);
        assert!(gap < 5e-5, "{alpha}: {gap}");
    }
}

#[test]
fn with_costs_the_answer_and_each_iterate_lie_on_the_net_frontier() {
    let mut scenario = Scenario::of(Example::Industries);
    scenario.weights.current = [("Health".into(), 0.5), ("Durables".into(), 0.5)].into();
    scenario.weights.cost = Some(0.01);
    let update = solve(&mut Service::default(), &scenario);
    let scene = update.scene.unwrap();
    let outcome = update.outcome.unwrap();
    assert!(outcome.cost > 0.0 && scene.comparisons[0].name == "Before costs");
    assert!(outcome.frames[1..].iter().all(|frame| scene.frontier.as_ref().unwrap().locate(frame.point).is_some()));
}

#[test]
fn the_broken_frontier_holds_the_answers_and_each_holding_is_worth_something() {
    let mut service = Service::default();
    let mut scenario = Scenario::of(Example::Industries);
    scenario.weights.max_holdings = Some(2);
    let study =
        std::iter::repeat_with(|| service.grow_holdings_study(&scenario)).find(|study| !study.is_growing).unwrap();
    assert!(
        study.pieces.len() > 1
            && study.optima.len() == 5
            && study.optima.windows(2).all(|pair| pair[1].figure > pair[0].figure)
    );
    for alpha in [1.0, 3.0, 6.0, 12.0, 50.0] {
        scenario.set_objective(Kind::Markowitz.with(alpha));
        let update = std::iter::repeat_with(|| solve(&mut service, &scenario))
            .find(|update| update.search_progress.is_none())
            .unwrap();
        let outcome = update.outcome.unwrap();
        let gap = |point: &[f64; 2]| (point[0] - outcome.point[0]).hypot(point[1] - outcome.point[1]);
        assert!(
            update.holdings_study.pieces.iter().flat_map(|piece| &piece.0).any(|point| gap(point) < 3e-4),
            "{alpha}"
        );
        assert!(outcome.is_global && outcome.frames.last().unwrap().held() <= 2);
    }
}

#[test]
fn a_slow_scene_follows_its_answer_and_is_the_one_that_would_have_come_with_it() {
    let mut service = Service::default();
    let mut scenario = Scenario::of(Example::Simulated);
    let options = SolveOptions::default();
    scenario.weights.max = Some(0.01);
    assert!(service.solve_deferring_slow_scene(&scenario, &options).scene.is_some());
    scenario.weights.max = Some(0.02);
    let soon = service.solve_deferring_slow_scene(&scenario, &options);
    let whole = solve(&mut Service::default(), &scenario);
    let scene = if soon.is_scene_due { service.deferred_scene(&scenario, &options).scene } else { soon.scene };
    assert_eq!(scene.unwrap().frontier, whole.scene.unwrap().frontier);
    assert_eq!(soon.outcome.unwrap().point, whole.outcome.unwrap().point);
    assert!(!service.solve_deferring_slow_scene(&scenario, &options).is_scene_due);
}

#[test]
fn a_very_large_market_is_answered_with_its_assets_alone_first() {
    let mut service = Service::default();
    let scenario = Scenario::default();
    let options = SolveOptions::default();
    service.load(Some(frontier_scenario::simulated_market(650, 700)));
    let first = service.solve_deferring_slow_scene(&scenario, &options);
    let bare = first.scene.unwrap();
    let whole = service.deferred_scene(&scenario, &options).scene.unwrap();
    assert!(first.is_scene_due && bare.frontier.is_none() && bare.points == whole.points);
    assert!(whole.frontier.as_ref().unwrap().locate(first.outcome.unwrap().point).is_some());
    assert!(!service.solve_deferring_slow_scene(&scenario, &options).is_scene_due);
}

#[test]
fn the_bootstrap_is_seeded() {
    let scenario = Scenario::of(Example::Industries);
    let first_two = || {
        let mut service = Service::default();
        let mut reports = std::iter::repeat_with(|| service.grow_resampling(&scenario).unwrap());
        reports.find(|report| report.drawn >= 2).unwrap().frontiers[..2].to_vec()
    };
    let frontiers = first_two();
    assert!(frontiers == first_two() && frontiers[0] != frontiers[1]);
}
