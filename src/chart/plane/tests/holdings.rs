//! The dots, the bars and the tooltips say what is held, and agree.

use super::{Solved, USUAL_SIZE, answered, record};
use crate::chart::bars;
use crate::chart::drawing::recording::{Recording, is_colour, light_theme};
use crate::chart::drawing::{LayerCache, distance};
use crate::chart::plane::Plane;
use frontier_scenario::{Added, CashSpec, Example, Kind, Scenario, Session, Shorts};
use frontier_service::CurveGeometry;
use std::cell::Cell;

fn capped(cap: f64) -> Scenario {
    let mut scenario = Scenario::of(Example::Simulated);
    scenario.weights.max = Some(cap);
    scenario
}

/// The percentage that some text starts with, as a fraction.
fn read_percent(text: &str) -> Option<f64> {
    let (digits, _) = text.split_once('%')?;
    Some(digits.replace('−', "-").parse::<f64>().ok()? / 100.0)
}

#[test]
fn the_dark_dots_are_the_holdings_and_no_pale_dot_covers_one() {
    let mut shorted = Scenario::of(Example::Simulated);
    shorted.set_shorts(Shorts::Unlimited);
    shorted.set_objective(Kind::MinVariance.usual(0.0, None));
    // The last asset is not held, and all but covers one that is.
    let mut twins = Scenario::of(Example::Blank);
    twins.added = vec![Added::new("A", 0.08, 0.2), Added::new("B", 0.03, 0.05), Added::new("C", 0.0799, 0.2)];
    twins.estimates[0].correlations.push(("A".into(), "C".into(), 0.99999));
    let special =
        [capped(0.005), capped(0.0025), capped(1.0), shorted, twins].map(|scenario| Solved::new(scenario).unwrap());
    assert!(special[0].outcome.as_ref().unwrap().holdings.len() > 200);

    let theme = light_theme();
    for solved in special.into_iter().chain(answered(60).map(|(_, solved)| solved)) {
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        let weights = solved.outcome.as_ref().unwrap().weights_by_name();
        let is_dark = |k: &usize| is_colour(recording.discs[*k].colour, theme.ink);
        let dark: Vec<usize> = (0..recording.discs.len()).filter(is_dark).collect();
        assert_eq!(dark.len(), weights.len());
        for (name, &point) in solved.scene.assets.iter().zip(&solved.scene.points.0) {
            let has_dark_dot = dark.iter().any(|&k| distance(recording.discs[k].centre, axes.pixel(point)) < 0.1);
            assert!(has_dark_dot || !weights.contains_key(name), "{name}");
        }
        // Pale dots come first, and are opaque, so that a pile of them is no darker than one.
        for (k, disc) in recording.discs.iter().enumerate() {
            let is_pale = [0.35, 0.6].iter().any(|&share| is_colour(disc.colour, theme.tint(theme.muted, share)));
            assert!(!is_pale || dark.iter().all(|&held| k < held));
            assert!(!is_colour(disc.colour, theme.muted) || disc.colour.3 == 1.0);
        }
    }
}

#[derive(Default)]
struct LastKey(Cell<Option<u64>>);

impl LayerCache for LastKey {
    fn restore(&self, key: u64) -> bool {
        self.0.get() == Some(key)
    }

    fn keep(&self, key: u64) {
        self.0.set(Some(key));
    }
}

#[test]
fn the_cached_layer_never_keeps_the_dots_of_another_answer() {
    let cache = LastKey::default();
    let first = Solved::new(capped(0.0025)).unwrap();
    let mut scenario = capped(0.0025);
    scenario.set_objective(Kind::MinVariance.usual(0.0, None));
    let second = Solved::new(scenario).unwrap();
    let axes = first.plane().axes(USUAL_SIZE, 12.0);
    let dark_dots = |solved: &Solved| {
        let mut outcome = (**solved.outcome.as_ref().unwrap()).clone();
        outcome.region_extensions.clear();
        let plane = Plane { outcome: Some(&outcome), ..first.plane() };
        let recording = Recording::with_cache(USUAL_SIZE, Some(&cache), |pen| plane.draw(pen, axes));
        recording.discs.iter().filter(|disc| is_colour(disc.colour, light_theme().ink)).count()
    };
    let held = |solved: &Solved| solved.outcome.as_ref().unwrap().holdings.len();
    // The same answer again draws none of its 400 dots, and another answer draws all of its own.
    assert_eq!([dark_dots(&first), dark_dots(&first), dark_dots(&second)], [held(&first), 0, held(&second)]);
}

/// Just past a corner of the frontier, an asset has come in with a tiny weight.
fn just_past_a_corner() -> Solved {
    let mut scenario = Scenario::of(Example::Industries);
    let scene = Solved::new(scenario.clone()).unwrap().scene;
    let (_, top) = scene.frontier.as_ref().unwrap().span();
    scenario.set_objective(Kind::TargetReturn.with(top - 1e-8));
    Solved::new(scenario).unwrap()
}

#[test]
fn each_position_has_a_bar_of_its_length_and_a_figure_that_is_not_zero() {
    let mut tiny = 0;
    for solved in answered(150).map(|(_, solved)| solved).chain([just_past_a_corner()]) {
        let outcome = solved.outcome.unwrap();
        let recording = Recording::of([300.0, 500.0], |pen| bars::weights(pen, &outcome, None, None));
        let positions: Vec<_> = outcome.positions().filter(|position| position.weight != 0.0).collect();
        // The first shape is the paper, and each row has a name and a figure.
        assert_eq!([recording.shapes.len() - 1, recording.texts.len() / 2], [positions.len(); 2]);
        let lengths: Vec<f64> = recording.shapes[1..].iter().map(|bar| bar.corners[1][0] - bar.corners[0][0]).collect();
        let longest = lengths.iter().fold(0.0, |most, length| length.abs().max(most));
        let largest = positions.iter().fold(0.0, |most, position| position.weight.abs().max(most));
        for (row, length) in recording.texts.chunks(2).zip(lengths) {
            let weight = positions.iter().find(|position| position.name == row[0].text).unwrap().weight;
            let read = read_percent(&row[1].text).unwrap();
            assert!(read != 0.0 && (read - weight).abs() < 5.01e-4, "{} for {weight}", row[1].text);
            assert!((length - longest * weight / largest).abs() < 1.2);
            tiny += usize::from(weight.abs() < 5e-5);
        }
    }
    assert!(tiny > 0);
}

#[test]
fn the_bars_of_a_large_answer_count_every_holding_and_add_up() {
    let outcome = Solved::new(capped(0.005)).unwrap().outcome.unwrap();
    let recording = Recording::of([230.0, 480.0], |pen| bars::weights(pen, &outcome, None, None));
    let rows: Vec<_> = recording.texts.chunks(2).collect();
    let more: usize = rows[rows.len() - 1][0].text.trim_end_matches(" more").parse().unwrap();
    let total: f64 = rows.iter().map(|row| read_percent(&row[1].text).unwrap()).sum();
    assert!(rows.len() - 1 + more == outcome.holdings.len() && (total - 1.0).abs() < 1e-3);
}

/// The lines of the tooltip, which is drawn last.
fn tooltip(plane: Plane, point: [f64; 2]) -> Vec<String> {
    let (plain, axes) = record(&plane, USUAL_SIZE);
    let (pointed, _) = record(&Plane { pointer: Some(axes.pixel(point)), ..plane }, USUAL_SIZE);
    pointed.texts[plain.texts.len()..].iter().map(|text| text.text.clone()).collect()
}

#[test]
fn the_tooltip_on_the_answer_gives_its_figures_and_holdings_on_or_off_the_frontier() {
    let mut checked = [0; 2];
    for solved in answered(150).map(|(_, solved)| solved).chain([just_past_a_corner()]) {
        let outcome = solved.outcome.as_ref().unwrap();
        let lines = tooltip(solved.plane(), outcome.point);
        let Some((_, held)) = lines[0].split_once(": ") else { continue };
        assert_eq!(held, format!("{} held", outcome.holdings.len()), "{lines:?}");
        let units = solved.scenario.view.units;
        if !units.fractions && !units.monthly {
            let (mean, volatility) = lines[1].trim_start_matches("Return ").split_once(", volatility ").unwrap();
            assert!(
                [volatility, mean]
                    .iter()
                    .zip(outcome.point)
                    .all(|(text, value)| (read_percent(text).unwrap() - value).abs() < 5.1e-4)
            );
        }
        for line in &lines[2..] {
            if let Some(ratio) = line.strip_prefix("Sharpe ratio ") {
                let annual = (outcome.point[1] - solved.scenario.risk_free()) / outcome.point[0];
                let expected = if units.monthly { annual / 12.0_f64.sqrt() } else { annual };
                assert!((ratio.replace('−', "-").parse::<f64>().unwrap() - expected).abs() < 0.0051, "{lines:?}");
                continue;
            }
            let weight = outcome.positions().find(|position| line.ends_with(&position.name)).unwrap().weight;
            let read = read_percent(line).unwrap();
            assert!(read != 0.0 && (read - weight).abs() < 0.0051, "{lines:?}");
        }
        let is_on_frontier = solved.scene.frontier.as_ref().unwrap().locate(outcome.point).is_some();
        checked[usize::from(is_on_frontier)] += 1;
    }
    assert!(checked[0] > 10 && checked[1] > 50, "{checked:?}");
}

/// Each of these holds two assets or none, though nothing bounds the other weights at 0, or they only tend to it.
#[test]
fn no_holding_is_rounding_error() {
    let mut tracking = Scenario::of(Example::Industries);
    let names = Session::default().market(&tracking).unwrap().assets.clone();
    let mut checked = 0;
    for first in 0..names.len() - 1 {
        tracking.benchmark = names[first..first + 2].iter().map(|name| (name.clone(), 0.5)).collect();
        for shorts in [Shorts::None, Shorts::Limited, Shorts::Unlimited] {
            for kind in [Kind::Sharpe, Kind::Markowitz, Kind::Kelly, Kind::MinTrackingError] {
                tracking.set_shorts(shorts);
                tracking.set_objective(kind.usual(0.04, None));
                tracking.set_tracking_limit(0, (kind != Kind::MinTrackingError).then_some(0.0));
                let outcome = Solved::new(tracking.clone()).unwrap().outcome.unwrap();
                let bars = bars::rows(&outcome, None).held;
                assert_eq!([outcome.holdings.len(), bars], [2, 2], "{kind:?} from {first}: {:?}", outcome.holdings);
            }
        }
    }
    for (seed, solved) in answered(300) {
        let mut lending = solved.scenario;
        lending.set_cash(CashSpec { lend: Some(0.02), borrow: None, max_borrow: None });
        lending.set_objective(Kind::MinVariance.usual(0.02, None));
        let Some(outcome) = Solved::new(lending).unwrap().outcome else { continue };
        assert!(outcome.holdings.iter().all(|holding| holding.weight.abs() > 1e-9), "seed {seed}");
        checked += usize::from(outcome.holdings.is_empty());
    }
    assert!(checked > 50, "{checked}");
}
