//! Marks that could be left from another market: pins, the last good answer, and a scene that is on its way.

use super::{Solved, USUAL_SIZE, answered, record};
use crate::chart::drawing::recording::{Recording, is_colour, light_theme};
use crate::chart::drawing::{Point, distance};
use crate::chart::plane::Plane;
use frontier_scenario::{CashSpec, Example, Kind, Pin, Scenario, Session, Shorts, Side};
use frontier_service::{CurveGeometry, Service, SolveOptions};

fn with_pin(solved: &Solved) -> Scenario {
    let outcome = solved.outcome.as_ref().unwrap();
    let mut scenario = solved.scenario.clone();
    scenario.view.pins.push(Pin {
        name: scenario.describe(),
        mean: outcome.point[1],
        volatility: outcome.point[0],
        weights: outcome.weights_by_name(),
        scenario: Some(Box::new(scenario.problem_settings())),
        own: false,
    });
    scenario
}

fn diamond(recording: &Recording) -> Option<Point> {
    recording.shapes.iter().find(|shape| is_colour(shape.colour, light_theme().pink())).map(|shape| shape.centre())
}

/// The answer when every weight is held to the pin's, and nothing else is limited.
fn point_by_solving(scenario: &Scenario) -> Option<Point> {
    let mut forced = scenario.clone();
    forced.set_objective(Kind::MinVariance.usual(0.0, None));
    forced.limits.clear();
    forced.weights = Default::default();
    forced.weights.current = scenario.weights.current.clone();
    forced.weights.cost = scenario.weights.cost;
    for asset in &scenario.added {
        let weight = scenario.view.pins[0].weights.get(&asset.name).copied().unwrap_or(0.0);
        forced.weights.bounds.insert(asset.name.clone(), [Some(weight); 2]);
    }
    Some(Solved::new(forced)?.outcome?.point)
}

#[test]
fn a_pin_is_drawn_where_its_weights_are_now_and_says_if_it_has_moved() {
    let mut moved = 0;
    for (seed, first) in answered(150) {
        let mut scenario = with_pin(&first);
        let unchanged = &Solved::new(scenario.clone()).unwrap().pins[0];
        assert!(!unchanged.has_moved() && !unchanged.breaks_limits, "seed {seed}: {unchanged:?}");

        for (k, asset) in scenario.added.iter().enumerate() {
            scenario.estimates[0].means.insert(asset.name.clone(), 0.02 + 0.005 * k as f64);
        }
        scenario.view.estimate = Some(1 + seed as usize % scenario.estimates.len());
        let Some(point) = point_by_solving(&scenario) else { continue };
        let solved = Solved::new(scenario).unwrap();
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        assert!(distance(diamond(&recording).unwrap(), axes.pixel(point)) < 0.2, "seed {seed}");
        let has_moved = distance(point, first.outcome.unwrap().point) > 1e-4;
        let is_explained =
            ["Earlier weights", "Not allowed now"].iter().any(|words| recording.text_starting(words).is_some());
        assert!(is_explained || !has_moved, "seed {seed}");
        moved += usize::from(has_moved);
    }
    assert!(moved > 60, "{moved}");
}

#[test]
fn a_pin_beyond_the_frontier_says_that_it_is_not_allowed() {
    let changes: [fn(&mut Scenario); 5] = [
        |scenario| scenario.weights.max = Some(0.5),
        |scenario| scenario.set_shorts(Shorts::None),
        |scenario| scenario.cash = None,
        |scenario| scenario.weights.max_holdings = Some(1),
        |scenario| scenario.set_limit(0, Side::Cap, Some(0.1)),
    ];
    let mut counts = [0; 2];
    for (seed, first) in answered(200) {
        let mut scenario = with_pin(&first);
        let change = seed as usize % changes.len();
        changes[change](&mut scenario);
        let pin = scenario.view.pins[0].clone();
        let is_beyond = |limit: f64, value: f64| value > limit + 1e-7;
        let solved = Solved::new(scenario).unwrap();
        let breaks = match change {
            0 => pin.weights.iter().any(|(name, &weight)| is_beyond(0.5, weight) && !has_own_cap(&solved, name)),
            1 => pin
                .weights
                .values()
                .any(|&weight| is_beyond(0.0, -weight) || is_beyond(1.0, weight) && solved.scenario.cash.is_none()),
            2 => is_beyond(0.0, (pin.weights.values().sum::<f64>() - 1.0).abs()),
            3 => pin.weights.len() > 1,
            _ => is_beyond(0.1, pin.volatility),
        };
        let Some(frontier) = &solved.scene.frontier else { continue };
        assert_eq!(solved.pins[0].breaks_limits, breaks, "seed {seed}");
        let (recording, _) = record(&solved.plane(), USUAL_SIZE);
        assert_eq!(recording.text_starting("Not allowed now").is_some(), breaks, "seed {seed}");
        let [volatility, mean] = solved.pins[0].point.unwrap();
        let [least_volatility, nearest_mean] = frontier.point_at(frontier.at_mean(mean));
        let is_above = mean > nearest_mean + 1e-6 || volatility < least_volatility - 1e-6;
        assert!(breaks || !is_above, "seed {seed}");
        counts[usize::from(breaks)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 25), "{counts:?}");
}

fn has_own_cap(solved: &Solved, name: &str) -> bool {
    solved.scenario.weights.bounds.get(name).is_some_and(|[_, cap]| cap.is_some())
}

#[test]
fn a_pin_keeps_a_loans_rate_follows_the_units_and_is_not_drawn_without_its_assets() {
    let mut levered = Scenario::of(Example::Textbook);
    levered.set_cash(CashSpec { lend: None, borrow: Some(0.03), max_borrow: None });
    levered.set_objective(Kind::TargetReturn.with(0.12));
    let mut scenario = with_pin(&Solved::new(levered).unwrap());
    scenario.cash = None;
    scenario.view.units.monthly = true;
    let pin = &Solved::new(scenario.clone()).unwrap().pins[0];
    assert!(pin.breaks_limits && !pin.has_moved() && pin.name.ends_with(" 1%"), "{pin:?}");

    scenario.view.pins[0].weights.insert("Gone".into(), 0.1);
    let solved = Solved::new(scenario).unwrap();
    assert_eq!(solved.pins[0].missing_assets, ["Gone"]);
    assert_eq!(diamond(&record(&solved.plane(), USUAL_SIZE).0), None);
}

#[test]
fn a_stored_pin_with_no_settings_is_placed_by_its_weights() {
    let json = r#"{"version": 1, "example": "textbook",
        "view": {"pins": [{"name": "Kelly", "return": 0.5, "volatility": 0.01, "weights": {"Shares": 1.0}}]}}"#;
    let scenario: Scenario = serde_json::from_str(json).unwrap();
    let market = Session::default().market(&scenario).unwrap();
    let shares = market.assets.iter().position(|name| name == "Shares").unwrap();
    let solved = Solved::new(scenario).unwrap();
    let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
    assert!(distance(diamond(&recording).unwrap(), axes.pixel(solved.scene.points.0[shares])) < 0.2);
}

#[test]
fn the_last_good_answer_is_not_called_best_and_goes_with_its_market() {
    let first = Solved::new(Scenario::of(Example::Textbook)).unwrap();
    let (recording, _) = record(&Plane { has_failed: true, ..first.plane() }, USUAL_SIZE);
    assert!(recording.text_starting("Last answer").is_some() && recording.text_starting("Best").is_none());

    let changes: [fn(&mut Scenario); 3] = [
        |scenario| scenario.weights.max = Some(0.5),
        |scenario| _ = scenario.estimates[0].means.insert("Bonds".into(), 0.01),
        |scenario| scenario.estimates[0].correlations.push(("Bonds".into(), "Shares".into(), -0.3)),
    ];
    let is_same_market = changes.map(|change| {
        let mut scenario = first.scenario.clone();
        change(&mut scenario);
        Solved::new(scenario).unwrap().scene.has_market_of(&first.scene)
    });
    assert_eq!(is_same_market, [true, false, false]);
}

#[test]
fn another_estimate_is_drawn_even_when_no_weights_are_allowed() {
    let mut scenario = Scenario::of(Example::Textbook);
    scenario.estimates.push(scenario.estimates[0].clone());
    scenario.estimates[1].means.insert("Bonds".into(), 0.2);
    let mut service = Service::default();
    service.solve(&scenario, &SolveOptions::default());
    scenario.weights.max = Some(0.1);
    scenario.view.estimate = Some(2);
    let scene = service.solve(&scenario, &SolveOptions::default()).scene.unwrap();
    assert!(scene.points.0.iter().any(|point| point[1] == 0.2));
}

#[test]
fn a_scene_of_earlier_limits_puts_no_name_on_a_curve() {
    let mut checked = 0;
    for (seed, solved) in answered(200).filter(|(_, solved)| !solved.scene.references.tracking.is_empty()) {
        let (recording, _) = record(&Plane { is_stale: true, ..solved.plane() }, USUAL_SIZE);
        assert!(
            ["Tracking", "Efficient", "Tangency"].iter().all(|name| recording.text_starting(name).is_none()),
            "seed {seed}"
        );
        checked += 1;
    }
    assert!(checked > 5, "{checked}");
}
