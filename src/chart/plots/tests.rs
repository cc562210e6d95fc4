//! The plots beside the plane, measured as they are drawn, against the market's own figures.

use super::composition::Composition;
use super::{bars, heat_map, security_line};
use crate::chart::drawing::recording::{Recording, distance_to_line, is_colour, light_theme};
use crate::chart::drawing::{Point, distance};
use frontier_scenario::{Kind, Scenario, Session, Units};
use frontier_service::{Outcome, Scene, Service, SolveOptions};
use scqp::Moments;
use std::collections::BTreeMap;
use std::sync::Arc;

const SIZE: Point = [700.0, 480.0];

struct Case {
    seed: u64,
    scenario: Scenario,
    moments: Arc<Moments>,
    scene: Arc<Scene>,
    outcome: Arc<Outcome>,
}

impl Case {
    fn of(seed: u64, scenario: Scenario) -> Option<Self> {
        let update = Service::default().solve(&scenario, &SolveOptions::default());
        let moments = Session::default().market(&scenario).ok()?.moments(0);
        Some(Self { seed, scenario, moments, scene: update.scene?, outcome: update.outcome.ok()? })
    }

    fn by_asset(&self, weights: &BTreeMap<String, f64>) -> Vec<f64> {
        self.scene.assets.iter().map(|name| weights.get(name).copied().unwrap_or(0.0)).collect()
    }

    fn covariance(&self, asset: usize, weights: &[f64]) -> f64 {
        weights.iter().enumerate().map(|(other, weight)| weight * self.moments.covariance[(asset, other)]).sum()
    }
}

fn cases() -> impl Iterator<Item = Case> {
    (0..120).filter_map(|seed| Case::of(seed, frontier_test_problems::scenario(seed)))
}

fn number(text: &str) -> f64 {
    text.trim_end_matches('%').replace('−', "-").parse().unwrap()
}

#[test]
fn each_share_of_risk_is_that_holdings_part_of_the_variance() {
    let mut checked = 0;
    for case in cases().filter(|case| case.outcome.point[0] > 1e-4) {
        let weights = case.by_asset(&case.outcome.weights_by_name());
        let recording = Recording::of(SIZE, |pen| bars::risk_shares(pen, &case.outcome));
        // The key has two names, and then each row a name and a figure.
        for row in recording.texts[2..].chunks(2) {
            let asset = case.scene.assets.iter().position(|name| *name == row[0].text).unwrap();
            let share = weights[asset] * case.covariance(asset, &weights) / case.outcome.point[0].powi(2);
            assert!((number(&row[1].text) - 100.0 * share).abs() < 0.0501, "seed {}", case.seed);
            checked += 1;
        }
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn shares_of_risk_that_do_not_fit_are_counted_together() {
    let mut scenario = Scenario::of(frontier_scenario::Example::Simulated);
    scenario.weights.max = Some(0.02);
    let case = Case::of(0, scenario).unwrap();
    let recording = Recording::of([400.0, 300.0], |pen| bars::risk_shares(pen, &case.outcome));
    let rows: Vec<_> = recording.texts[2..].chunks(2).collect();
    let total: f64 = rows.iter().map(|row| number(&row[1].text)).sum();
    assert!((total - 100.0).abs() < 0.05 * rows.len() as f64, "{total}");
    assert_eq!(rows[rows.len() - 1][0].text, format!("{} more", case.outcome.holdings.len() + 1 - rows.len()));
}

#[test]
fn each_cell_of_the_heat_map_has_its_pairs_correlation() {
    for case in cases() {
        let names = &case.outcome.heat_map_assets;
        let recording = Recording::of(SIZE, |pen| heat_map::draw(pen, names, &case.outcome.correlations, None));
        let figures: Vec<_> = recording.texts.iter().filter(|text| !names.contains(&text.text)).collect();
        assert_eq!(figures.len(), names.len() * (names.len() - 1) / 2);
        for figure in figures {
            let (row, column) = heat_map::cell_at(names.len(), SIZE, 12.0, figure.centre).unwrap();
            let covariance = &case.moments.covariance;
            let truth = covariance[(row, column)] / (covariance[(row, row)] * covariance[(column, column)]).sqrt();
            let row_name = recording.texts.iter().find(|text| text.text == case.scene.assets[row]).unwrap();
            assert!((number(&figure.text) - truth).abs() < 0.00501, "seed {}", case.seed);
            assert_eq!(row_name.centre[1], figure.centre[1]);
        }
    }
}

#[test]
fn each_asset_stands_at_its_beta_and_its_alpha_above_the_security_market_line() {
    let theme = light_theme();
    let mut checked = 0;
    for case in cases() {
        let assets = case.scene.assets.len();
        let benchmark = &case.scenario.benchmark;
        let index = if benchmark.is_empty() { vec![1.0 / assets as f64; assets] } else { case.by_asset(benchmark) };
        let (index_mean, index_variance) = case.moments.of_portfolio(&index);
        let rate = case.scenario.risk_free();
        let recording = Recording::of(SIZE, |pen| security_line::draw(pen, &case.scene, &case.scenario));
        // The rings at the rate and at the index give the scales.
        let rings: Vec<Point> = recording
            .discs
            .iter()
            .filter(|disc| is_colour(disc.colour, theme.accent))
            .map(|disc| disc.centre)
            .collect();
        let line = recording.strokes.iter().find(|stroke| stroke.width == 2.0).unwrap();
        assert!(rings.len() == 2 && rings.iter().all(|&ring| distance_to_line(&line.points, ring) < 0.2));
        if (rings[1][1] - rings[0][1]).abs() < 60.0 {
            continue;
        }
        for entry in security_line::alphas(&case.scene, rate) {
            let beta = case.covariance(entry.asset, &index) / index_variance;
            let premium = case.moments.mean[entry.asset] - rate;
            assert!((entry.alpha - premium + beta * (index_mean - rate)).abs() < 1e-12, "seed {}", case.seed);
            let shares = [beta, premium / (index_mean - rate)];
            let pixel = [0, 1].map(|k| rings[0][k] + shares[k] * (rings[1][k] - rings[0][k]));
            let has_dot = recording
                .discs
                .iter()
                .any(|disc| is_colour(disc.colour, theme.ink) && distance(disc.centre, pixel) < 1.0);
            assert!(has_dot, "seed {}", case.seed);
            checked += 1;
        }
    }
    assert!(checked > 200, "{checked}");
}

/// The length of the upright line at `x` that is inside a band's outline.
fn thickness(outline: &[Point], x: f64) -> f64 {
    let mut heights = Vec::new();
    for (k, a) in outline.iter().enumerate() {
        let b = outline[(k + 1) % outline.len()];
        if (a[0] > x) != (b[0] > x) {
            heights.push(a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1]));
        }
    }
    (heights[0] - heights[1]).abs()
}

#[test]
fn each_band_of_the_composition_is_as_thick_as_the_weight_that_a_solve_gives() {
    let theme = light_theme();
    let mut checked = 0;
    for case in cases() {
        let map = Composition::of(&case.scene, None, Units::default()).unwrap();
        let (low, high) = map.curve.span();
        let mean = low + (high - low) * [0.21, 0.52, 0.83][case.seed as usize % 3];
        let mut target = case.scenario.clone();
        target.set_objective(Kind::TargetReturn.with(mean));
        target.limits.clear();
        target.weights.max_holdings = None;
        target.weights.min_holding = None;
        let Some(solved) = Case::of(case.seed, target).filter(|_| high > low + 1e-4) else { continue };

        let axes = map.axes(SIZE, 12.0);
        let recording = Recording::of(SIZE, |pen| map.draw(pen, [None; 2]));
        let [x, zero] = axes.pixel([mean, 0.0]);
        for (band, position) in map.largest().into_iter().enumerate() {
            let colour = theme.tint(theme.series(band), 0.5);
            let outlines = || recording.shapes.iter().filter(|shape| is_colour(shape.colour, colour));
            // Corners are rounded to an eighth of a pixel, which shows where an edge is steep.
            let drawn = [x - 0.07, x + 0.07].map(|x| outlines().map(|shape| thickness(&shape.corners, x)).sum::<f64>());
            let held = solved.outcome.positions().find(|held| held.name == map.name(position));
            let truth = zero - axes.pixel([mean, held.map_or(0.0, |held| held.weight.abs())])[1];
            assert!(
                (drawn[0].min(drawn[1]) - 0.3..drawn[0].max(drawn[1]) + 0.3).contains(&truth),
                "seed {}: {drawn:?} for {truth}",
                case.seed
            );
            checked += 1;
        }
    }
    assert!(checked > 200, "{checked}");
}
