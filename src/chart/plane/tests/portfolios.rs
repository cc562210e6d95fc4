//! The named portfolios and the guides, against solves of their own.

use super::{Solved, USUAL_SIZE, answered, record};
use crate::chart::drawing::distance;
use crate::chart::drawing::recording::{Stroke, distance_to_line, is_colour, light_theme};
use frontier_scenario::{Kind, Session, Side};
use scqp::Stat;
use std::collections::BTreeMap;

/// The same market and limits on weights, with no other limits, another objective, and no cash if it can do without.
fn solved_alone(solved: &Solved, kind: Kind, rate: f64) -> Option<[f64; 2]> {
    let scenario = &solved.scenario;
    let mut alone = scenario.clone();
    alone.limits.clear();
    alone.weights.max_holdings = None;
    alone.weights.min_holding = None;
    // The default cap of 100% depends on whether borrowing is allowed, and must stay as it is.
    alone.weights.max = Some(scenario.weights.shared(Side::Cap)).filter(|cap| cap.is_finite());
    if solved.scene.risky_frontier.is_some() {
        alone.cash = None;
    }
    alone.objective = kind.usual(rate, None);
    Some(Solved::new(alone)?.outcome?.point)
}

#[test]
fn the_rings_are_at_minimum_variance_and_tangency_and_the_market_line_joins_the_rate_to_it() {
    let theme = light_theme();
    let mut checked = [0; 2];
    for (seed, solved) in answered(200) {
        let scenario = &solved.scenario;
        let plane = solved.plane();
        let (recording, axes) = record(&plane, USUAL_SIZE);
        let rate = scenario.risk_free();
        for portfolio in plane.special_portfolios() {
            let truth = match portfolio.name {
                "Minimum variance" => solved_alone(&solved, Kind::MinVariance, rate),
                "Tangency" => solved_alone(&solved, Kind::Sharpe, rate),
                _ => solved_alone(&solved, Kind::Sharpe, scenario.cash.unwrap().borrow.unwrap()),
            };
            let truth = truth.unwrap_or_else(|| panic!("seed {seed}: {}", portfolio.name));
            let Some(pixel) = axes.shown(truth) else { continue };
            let has_ring = recording
                .discs
                .iter()
                .any(|disc| is_colour(disc.colour, theme.accent) && distance(disc.centre, pixel) < 0.3);
            assert!(has_ring, "seed {seed}: {}", portfolio.name);
            checked[0] += 1;
            if portfolio.name == "Tangency" {
                let is_line = |stroke: &&Stroke| {
                    stroke.width == 1.0 && is_colour(stroke.colour, theme.muted) && stroke.colour.3 > 0.5
                };
                let line = &recording.strokes.iter().find(is_line).unwrap().points;
                let ends = [Some(pixel), axes.shown([0.0, rate])];
                assert!(ends.into_iter().flatten().all(|end| distance_to_line(line, end) < 0.7), "seed {seed}");
                checked[1] += 1;
            }
        }
    }
    assert!(checked[0] > 200 && checked[1] > 80, "{checked:?}");
}

/// Between its points too: the curve is drawn as chords.
#[test]
fn the_objective_is_as_good_all_along_the_level_curve() {
    let mut checked = 0;
    for (seed, solved) in answered(200) {
        let market = Session::default().market(&solved.scenario).unwrap();
        let problem = frontier_scenario::pose(&solved.scenario, &market).unwrap().problem;
        let outcome = solved.outcome.as_ref().unwrap();
        let held = outcome.weights_by_name();
        let weights: Vec<f64> = market.assets.iter().map(|name| held.get(name).copied().unwrap_or(0.0)).collect();
        let answer = problem.stats_of(&weights);
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        let excess = |pixel: [f64; 2]| {
            let [volatility, mean] = axes.value(pixel);
            let mut stats = answer;
            stats[Stat::mean(0)] = mean;
            stats[Stat::variance(0)] = volatility.max(0.0).powi(2);
            problem.slope(&stats).value - problem.slope(&answer).value
        };
        let is_level_curve = |stroke: &&Stroke| is_colour(stroke.colour, light_theme().ink);
        for &[x, y] in recording.strokes.iter().filter(is_level_curve).flat_map(|stroke| &stroke.points).step_by(7) {
            // One pixel up and to the left is better, and one down and to the right is worse.
            // So is any point outside the domain, as for a goal with less than an even chance.
            let below = excess([x + 1.0, y + 1.0]);
            let is_level = excess([x - 1.0, y - 1.0]) <= 0.0 && (below >= 0.0 || below.is_nan());
            assert!(is_level || x < axes.from[0] + 1.5, "seed {seed} at {:?}", axes.value([x, y]));
            checked += 1;
        }
    }
    assert!(checked > 3000, "{checked}");
}

#[test]
fn the_answer_the_benchmark_and_your_portfolio_are_where_their_weights_put_them() {
    let theme = light_theme();
    let mut checked = [0; 3];
    for (seed, solved) in answered(200) {
        let scenario = &solved.scenario;
        let market = Session::default().market(scenario).unwrap();
        let moments = market.moments(0);
        let outcome = solved.outcome.as_ref().unwrap();
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        let pixel_of = |held: &BTreeMap<String, f64>, extra_return: f64| {
            let weights: Vec<f64> = market.assets.iter().map(|name| held.get(name).copied().unwrap_or(0.0)).collect();
            let (mean, variance) = moments.of_portfolio(&weights);
            axes.pixel([variance.sqrt(), mean + extra_return])
        };
        let has_disc = |pixel, colour| {
            recording.discs.iter().any(|disc| is_colour(disc.colour, colour) && distance(disc.centre, pixel) < 0.2)
        };

        let weights = outcome.weights_by_name();
        let cash = 1.0 - weights.values().sum::<f64>();
        let rates = scenario.cash.unwrap_or_default();
        let interest = cash * if cash < 0.0 { rates.borrow } else { rates.lend }.unwrap_or(0.0);
        let change = |name| weights.get(name).unwrap_or(&0.0) - scenario.weights.current.get(name).unwrap_or(&0.0);
        let cost =
            scenario.weights.cost.unwrap_or(0.0) * market.assets.iter().map(|name| change(name).abs()).sum::<f64>();
        assert!(has_disc(pixel_of(&weights, interest - cost), theme.accent), "seed {seed}");
        checked[0] += 1;
        if !scenario.benchmark.is_empty() {
            let square = recording.shapes.iter().find(|shape| is_colour(shape.colour, theme.green())).unwrap();
            assert!(distance(square.centre(), pixel_of(&scenario.benchmark, 0.0)) < 0.2, "seed {seed}");
            checked[1] += 1;
        }
        if !scenario.weights.current.is_empty() {
            assert!(has_disc(pixel_of(&scenario.weights.current, 0.0), theme.warm), "seed {seed}");
            checked[2] += 1;
        }
    }
    assert!(checked.iter().all(|&count| count > 20), "{checked:?}");
}

#[test]
fn each_tick_stands_at_the_figure_that_it_shows_in_any_units() {
    for (seed, solved) in answered(80) {
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        let periods: f64 = if solved.scenario.view.units.monthly { 12.0 } else { 1.0 };
        let mut ticks = 0;
        for text in recording.texts.iter().filter(|text| !axes.contains(text.centre)) {
            let Ok(number) = text.text.trim_end_matches('%').replace('−', "-").parse::<f64>() else { continue };
            let value = if text.text.ends_with('%') { number / 100.0 } else { number };
            let pixel = axes.pixel([value * periods.sqrt(), value * periods]);
            let along = usize::from(text.centre[1] < axes.to[1] + 2.0);
            let is_held_on_page = text.centre[0] + text.half_size[0] >= USUAL_SIZE[0];
            assert!(is_held_on_page || (pixel[along] - text.centre[along]).abs() < 1.1, "seed {seed}: {}", text.text);
            ticks += 1;
        }
        assert!(ticks >= 4, "seed {seed}");
    }
}
