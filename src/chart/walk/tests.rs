//! The walk as it is drawn, measured in pixels through every part of every step.

use super::{Detail, RoundPlace};
use crate::chart::drawing::recording::{Recording, Stroke, distance_to_line, is_colour, light_theme};
use crate::chart::drawing::{Axes, Point, between, distance};
use crate::chart::plane::Plane;
use crate::lessons::narration::{STEP_SECONDS, describe_step, is_explained, step_durations};
use frontier_scenario::{Example, Kind, Scenario, Session, Side};
use frontier_service::{AssetState, CurveGeometry, Outcome, Scene, Service, SolveOptions, Steps, WalkPlan};
use scqp::{Ending, Move};
use std::collections::BTreeMap;
use std::sync::Arc;

const SIZE: Point = [746.0, 600.0];
/// Moments of a step: while the curves stand tangent, tilting, tilted, sliding, moving, and at its end.
const TANGENT: f64 = 0.25;
const MOMENTS: [f64; 8] = [0.05, 0.12, TANGENT, 0.4, 0.5, 0.63, 0.87, 1.0];

struct Studied {
    name: String,
    scenario: Scenario,
    scene: Arc<Scene>,
    outcome: Arc<Outcome>,
}

impl Studied {
    fn new(name: String, scenario: Scenario, walk_plan: Option<WalkPlan>) -> Option<Self> {
        let update = Service::default().solve(&scenario, &SolveOptions { walk_plan, ..SolveOptions::default() });
        Some(Self { name, scenario, scene: update.scene?, outcome: update.outcome.ok()? })
    }

    fn drawn(&self, playhead: f64) -> Drawn {
        let plane = Plane::new(&self.scene, Some(&self.outcome), &self.scenario);
        let plane = Plane { playhead: Some(playhead), walk_detail: Detail::Magnified, ..plane };
        let axes = plane.axes(SIZE, 12.0);
        let walk = plane.walk().unwrap();
        // Labels take most of a drawing's time, and are no part of this.
        let recording = Recording::of(SIZE, |pen| {
            let mut painter = crate::chart::Painter::new(pen, axes);
            painter.curve(&plane.frontier_line(&axes), painter.pen.theme.accent, 2.5);
            walk.draw_curves(&mut painter);
            walk.draw_solver(&mut painter);
        });
        Drawn { recording, axes }
    }
}

struct Drawn {
    recording: Recording,
    axes: Axes,
}

impl Drawn {
    fn line(&self, colour: plotters::style::RGBColor, width: f64) -> Option<&[Point]> {
        let is_it = |stroke: &&Stroke| stroke.width == width && is_colour(stroke.colour, colour);
        self.recording.strokes.iter().find(is_it).map(|stroke| &stroke.points[..])
    }

    fn qp_curve(&self) -> Option<&[Point]> {
        self.line(light_theme().green(), 2.0)
    }

    fn level_curve(&self) -> Option<&[Point]> {
        self.line(light_theme().ink, 1.5)
    }

    fn frontier(&self) -> &[Point] {
        self.line(light_theme().accent, 2.5).unwrap_or_default()
    }
}

/// The examples under each kind of objective and limit, and seeded scenarios; each with both rules and several starts.
fn walks() -> impl Iterator<Item = Studied> {
    let mut scenarios = Vec::new();
    for example in [Example::Industries, Example::Textbook, Example::AssetClasses] {
        for objective in
            [Kind::Sharpe.with(0.02), Kind::Robust.with(0.5), Kind::Kelly.with(0.0), Kind::TargetVolatility.with(0.125)]
        {
            let mut scenario = Scenario::of(example);
            scenario.set_objective(objective);
            scenarios.push(scenario.clone());
            scenario.set_limit(0, Side::Floor, Some(if example == Example::Industries { 0.128 } else { 0.06 }));
            scenarios.push(scenario);
        }
    }
    scenarios.extend((0..120).map(frontier_test_problems::scenario));
    scenarios.into_iter().enumerate().filter_map(|(k, mut scenario)| {
        scenario.weights.max_holdings = None;
        scenario.weights.min_holding = None;
        let plan = WalkPlan {
            steps: if k % 5 == 4 { Steps::Printed } else { Steps::Ours },
            start: [None, Some(0.1), Some(0.8)][k % 3],
        };
        Studied::new(format!("walk {k}"), scenario, Some(plan))
    })
}

/// The most by which any of some pixels is above and to the left of a rising line.
fn furthest_beyond(pixels: &[Point], line: &[Point]) -> f64 {
    let is_beyond = |pixel: Point| {
        let nearest =
            line.windows(2).min_by(|a, b| distance_to_line(a, pixel).total_cmp(&distance_to_line(b, pixel))).unwrap();
        (nearest[1][0] - nearest[0][0]) * (pixel[1] - nearest[0][1])
            < (nearest[1][1] - nearest[0][1]) * (pixel[0] - nearest[0][0])
    };
    pixels.iter().filter(|&&pixel| is_beyond(pixel)).map(|&pixel| distance_to_line(line, pixel)).fold(0.0, f64::max)
}

/// Whether two lines stay within a pixel of each other for 20 pixels on either side of a point. Where they bend too sharply
/// for that, their gap must shrink with the square of the distance, as it does only at a tangency.
fn are_tangent(line: &[Point], other: &[Point], at: Point) -> bool {
    let widest_gap_within = |radius: f64| {
        let fine = line.windows(2).flat_map(|pair| (0..200).map(|k| between(pair[0], pair[1], f64::from(k) / 200.0)));
        fine.filter(|&pixel| distance(pixel, at) < radius)
            .map(|pixel| distance_to_line(other, pixel))
            .fold(0.0, f64::max)
    };
    let gap = widest_gap_within(20.0);
    gap < 1.0 || widest_gap_within(5.0) < (gap / 8.0).min(1.5)
}

#[test]
fn the_curves_are_tangent_and_the_qps_slides_until_it_touches_the_frontier_to_a_pixel() {
    let mut seen: BTreeMap<&str, usize> = BTreeMap::new();
    for walk in walks() {
        let frames = &walk.outcome.frames;
        for (index, frame) in frames.iter().enumerate().skip(1).take(14) {
            let mut earlier_gap = f64::INFINITY;
            for moment in MOMENTS {
                let case = format!("{}, step {index} at {moment}", walk.name);
                let drawn = walk.drawn(index as f64 - 1.0 + moment);
                let Some(qp_curve) = drawn.qp_curve() else { continue };
                let from = drawn.axes.shown(frames[index - 1].iterate_point());
                if let Some(from) = from.filter(|_| moment <= 0.5) {
                    assert!(distance_to_line(qp_curve, from) < 1.0, "{case}");
                }
                if let (Some(from), Some(level_curve)) = (from, drawn.level_curve()) {
                    assert!(distance_to_line(level_curve, from) < 1.0, "{case}");
                    let is_tangent = moment <= TANGENT
                        && frame.kind == Some(Move::Outer)
                        && frames[index - 1].iterate_point()[0] > 1e-4;
                    if is_tangent {
                        assert!(are_tangent(qp_curve, level_curve, from), "{case}");
                        *seen.entry("tangent").or_default() += 1;
                    }
                }
                let Some(to) = drawn.axes.shown(frame.point) else { continue };
                if moment >= 0.5 {
                    let gap = distance_to_line(qp_curve, to);
                    assert!(gap <= earlier_gap + 0.3, "{case}");
                    earlier_gap = gap;
                }
                let is_on_drawn_frontier =
                    walk.scene.risky_frontier.is_none() || walk.scenario.objective.kind != Kind::Sharpe;
                if moment > 0.8 && is_on_drawn_frontier {
                    assert!(
                        distance_to_line(qp_curve, to) < 1.0 && distance_to_line(drawn.frontier(), to) < 1.0,
                        "{case}"
                    );
                    assert!(furthest_beyond(drawn.frontier(), qp_curve) < 1.0, "{case}");
                    let kind = if drawn.axes.magnification > 1.0 {
                        "magnified"
                    } else if frame.is_inner() {
                        "inner"
                    } else {
                        "outer"
                    };
                    *seen.entry(kind).or_default() += 1;
                }
            }
        }
    }
    assert!(seen.len() == 4 && seen.values().all(|&count| count > 80), "{seen:?}");
}

#[test]
fn at_the_end_the_three_curves_touch_whenever_the_caption_says_so() {
    let mut said = 0;
    for walk in walks() {
        let last = walk.outcome.frames.len() - 1;
        let drawn = walk.drawn(last as f64);
        assert_eq!(drawn.axes.magnification, 1.0);
        if describe_step(&walk.outcome, last, Detail::Magnified).text.contains("now touch at one point") {
            let answer = drawn.axes.pixel(walk.outcome.point);
            for line in [drawn.qp_curve().unwrap(), drawn.level_curve().unwrap(), drawn.frontier()] {
                assert!(distance_to_line(line, answer) < 1.0, "{}", walk.name);
            }
            assert!(are_tangent(drawn.qp_curve().unwrap(), drawn.level_curve().unwrap(), answer), "{}", walk.name);
            said += 1;
        }
    }
    assert!(said > 20, "{said}");
}

#[test]
fn a_caption_speaks_of_the_green_curve_only_if_it_is_true_in_the_plane() {
    let mut without_curve = 0;
    for walk in walks() {
        let viewed = (walk.scenario.viewed() + 1).to_string();
        for (index, frame) in walk.outcome.frames.iter().enumerate().skip(1).take(14) {
            let weights = walk.outcome.stats.iter().zip(frame.lambda.iter().zip(&frame.eta));
            let weighs_other_estimate =
                weights.into_iter().any(|(stat, (lambda, eta))| stat[1..] != viewed && lambda + eta > 0.0);
            let has_curve = frame.reason.as_ref().unwrap().tradeoff.is_some();
            assert!(!(has_curve && (weighs_other_estimate || walk.scenario.objective.exact)), "{}", walk.name);
            assert!(has_curve || walk.drawn(index as f64).qp_curve().is_none());
            assert!(has_curve || !describe_step(&walk.outcome, index, Detail::Magnified).text.contains("green"));
            assert!(!describe_step(&walk.outcome, index, Detail::Steps).text.contains("green"));
            without_curve += usize::from(!has_curve);
        }
    }
    assert!(without_curve > 30, "{without_curve}");
}

#[test]
fn each_step_is_magnified_until_it_can_be_seen_and_the_solver_stays_in_view() {
    let mut magnified = 0;
    for walk in walks().take(24) {
        let frames = &walk.outcome.frames;
        for index in 1..(frames.len() - 1).min(14) {
            let axes = walk.drawn(index as f64).axes;
            let ends = [frames[index - 1].iterate_point(), frames[index].point];
            let pixels = distance(axes.pixel(ends[0]), axes.pixel(ends[1]));
            if distance(ends[0], ends[1]) > 2e-7 {
                assert!(
                    pixels > 35.0 && ends.iter().all(|&end| axes.shown(end).is_some()),
                    "{} step {index}: {pixels}",
                    walk.name
                );
                magnified += usize::from(axes.magnification > 100.0);
            }
            for moment in MOMENTS {
                assert!(
                    !walk.drawn(index as f64 - 1.0 + moment).recording.discs.is_empty(),
                    "{} step {index} at {moment}",
                    walk.name
                );
            }
        }
    }
    assert!(magnified > 15, "{magnified}");
}

#[test]
fn the_papers_run_takes_its_printed_steps_and_its_gaps_are_those_of_its_portfolios() {
    let scenario = Scenario::of(Example::Textbook);
    let walk = Studied::new("printed".into(), scenario.clone(), Some(WalkPlan { steps: Steps::Printed, start: None }))
        .unwrap();
    let outcome = &walk.outcome;
    let run = &outcome.walk_study.as_ref().unwrap().printed;
    let moments = Session::default().market(&scenario).unwrap().moments(0);
    let sharpe = |[volatility, mean]: Point| (mean - 0.02) / volatility;
    for (k, pair) in outcome.frames.windows(2).enumerate() {
        let gamma = 2.0 / (k as f64 + 2.0);
        let expected: Vec<f64> = pair[0]
            .iterate_weights()
            .iter()
            .zip(&pair[1].weights)
            .map(|(w, target)| w + gamma * (target - w))
            .collect();
        let (mean, variance) = moments.of_portfolio(&expected);
        assert!(distance(pair[1].iterate_point(), [variance.sqrt(), mean]) < 1e-12);
        assert!(walk.scene.frontier.as_ref().unwrap().locate(pair[1].point).is_some());
        assert!((run.gaps[k + 1] - (1.0 - sharpe(pair[1].iterate_point()) / sharpe(outcome.point))).abs() < 1e-12);
    }
    let caption = describe_step(outcome, run.qps(), Detail::Magnified);
    assert_eq!((run.ending, run.qps(), caption.title), (Ending::OutOfQps, 200, "Stopped short"));
    assert!(!outcome.walk_arrives());
}

#[test]
fn each_qps_last_round_leaves_free_what_it_holds_strictly_within_its_bounds() {
    let mut scenario = Scenario::of(Example::Simulated);
    scenario.weights.max = Some(0.06);
    let walk = Studied::new("rounds".into(), scenario, Some(WalkPlan::default())).unwrap();
    let outcome = &walk.outcome;
    let places = RoundPlace::all(outcome);
    for frame in &outcome.frames[1..] {
        assert_eq!(frame.asset_states.len(), frame.rounds);
        for (name, &state) in walk.scene.assets.iter().zip(frame.asset_states.last().unwrap()) {
            let weight =
                outcome.columns.iter().position(|column| column == name).map_or(0.0, |column| frame.weights[column]);
            match state {
                AssetState::FixedAtZero => assert_eq!(weight, 0.0),
                AssetState::FixedElsewhere => assert_eq!(weight, 0.06),
                AssetState::Leaving | AssetState::Tried => assert!(weight == 0.0 || weight == 0.06),
                AssetState::Free => assert!(0.0 < weight && weight < 0.06),
                AssetState::Entering => {}
            }
        }
    }
    assert!(places.iter().enumerate().all(|(k, place)| RoundPlace::index_at(&places, place.playhead) == Some(k)));
}

#[test]
fn the_first_screens_walk_is_short_and_no_caption_is_gone_within_a_second() {
    for seed in 0..60 {
        let scenario =
            if seed == 0 { Scenario::of(Example::Industries) } else { frontier_test_problems::scenario(seed) };
        let Some(Studied { outcome, .. }) = Studied::new(String::new(), scenario, None) else { continue };
        let durations = step_durations(&outcome);
        assert!(durations.iter().sum::<f64>() < 10.0);
        for (k, &seconds) in durations.iter().enumerate().filter(|(k, _)| is_explained(&outcome, k + 1)) {
            assert!(seconds == STEP_SECONDS && outcome.frames[k + 1].reason.is_some());
        }
        let hurried: f64 = durations.iter().filter(|&&seconds| seconds < STEP_SECONDS).sum();
        assert!(hurried == 0.0 || hurried > 1.0);
    }
}
