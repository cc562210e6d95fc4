//! The user's own portfolio: its ring, its trail, its bars and its pins.

use super::{Solved, USUAL_SIZE, answered, record};
use crate::chart::bars;
use crate::chart::drawing::recording::{Recording, distance_to_line, is_colour, light_theme};
use crate::chart::drawing::{Point, distance};
use frontier_scenario::{Example, HoldingSlide, Pin, Scenario, Session};
use frontier_service::{Service, SolveOptions};

fn owning(holdings: &[(&str, f64)]) -> Scenario {
    let mut scenario = Scenario::of(Example::AssetClasses);
    scenario.weights.current = holdings.iter().map(|&(name, weight)| (name.into(), weight)).collect();
    scenario
}

/// From the weights, the moments and the rates for cash.
fn point_of(scenario: &Scenario) -> Point {
    let market = Session::default().market(scenario).unwrap();
    let (mean, variance) = market.moments(scenario.viewed()).of_portfolio(&scenario.owned(&market.assets).unwrap());
    let cash = scenario.uninvested();
    let rates = scenario.cash.unwrap_or_default();
    [variance.sqrt(), mean + cash * if cash < 0.0 { rates.borrow } else { rates.lend }.unwrap_or(0.0)]
}

#[test]
fn the_trail_is_the_portfolios_that_the_slider_passed_through_and_no_other_point() {
    let mut checked = 0;
    for (seed, solved) in answered(200).filter(|(_, solved)| solved.scenario.weights.current.len() > 1) {
        let mut scenario = solved.scenario;
        let asset = scenario.weights.current.keys().next().unwrap().clone();
        let other = scenario.weights.current.values_mut().next_back().unwrap();
        // The seeds take turns at all invested, some cash, and a short position.
        *other *= [1.0, 0.5, -0.5][seed as usize % 3];
        scenario.view.idle_cash = true;
        let mut slide = HoldingSlide::new(&scenario, &asset);
        let mut passed = Vec::new();
        let lowest = slide.start_weight().min(0.0);
        for step in (0..=100).rev() {
            slide.move_to(&mut scenario, lowest + (slide.most - lowest) * f64::from(step) / 100.0);
            passed.push(point_of(&scenario));
        }
        let options = SolveOptions { slide: Some(slide), ..SolveOptions::default() };
        let update = Service::default().solve(&scenario, &options);
        let Ok(outcome) = update.outcome else { continue };
        let trail = outcome.own.as_ref().unwrap().trail.unwrap();
        for (step, point) in (0..=100).rev().zip(&passed) {
            assert!(distance(trail.at(f64::from(step) / 100.0), *point) < 1e-9, "seed {seed}");
        }

        let solved = Solved { scenario, scene: update.scene.unwrap(), outcome: Some(outcome), pins: Vec::new() };
        let (recording, axes) = record(&solved.plane(), USUAL_SIZE);
        let way: Vec<Point> = passed.iter().map(|&point| axes.pixel(point)).collect();
        let mut strokes = recording.strokes.iter().filter(|stroke| is_colour(stroke.colour, light_theme().warm));
        let drawn = strokes.find(|stroke| stroke.width > 2.25).unwrap();
        assert!(drawn.points.iter().all(|&pixel| distance_to_line(&way, pixel) < 1.0), "seed {seed}");
        checked += 1;
    }
    assert!(checked > 25, "{checked}");
}

#[test]
fn a_trail_goes_once_the_holdings_are_changed_in_another_way() {
    let mut scenario = owning(&[("US shares", 0.6), ("Government bonds", 0.4), ("Gold", 0.0)]);
    let start = point_of(&scenario);
    let mut slide = HoldingSlide::new(&scenario, "Gold");
    slide.move_to(&mut scenario, 0.1);
    let options = SolveOptions { slide: Some(slide), ..SolveOptions::default() };
    let own = |scenario: &Scenario| Service::default().solve(scenario, &options).outcome.unwrap().own.clone().unwrap();
    assert!(distance(own(&scenario).before.unwrap().point, start) < 1e-12);
    let other = own(&owning(&[("US shares", 0.5), ("Government bonds", 0.4), ("Gold", 0.1)]));
    assert!(other.trail.is_none() && other.before.is_none());
}

#[test]
fn weights_that_do_not_add_up_are_not_drawn() {
    let is_drawn = |scenario: Scenario| {
        let (recording, _) = record(&Solved::new(scenario).unwrap().plane(), USUAL_SIZE);
        recording.discs.iter().any(|disc| is_colour(disc.colour, light_theme().warm))
    };
    assert!(is_drawn(owning(&[("US shares", 0.6), ("Gold", 0.4)])));
    assert!(!is_drawn(owning(&[("US shares", 0.6), ("Gold", 0.5)])));
    assert!(!is_drawn(owning(&[("US shares", 0.6), ("Absent", 0.4)])));
    let mut short_of_budget = owning(&[("US shares", 0.6), ("Gold", 0.3)]);
    assert!(!is_drawn(short_of_budget.clone()));
    short_of_budget.view.idle_cash = true;
    assert!(is_drawn(short_of_budget));
}

#[test]
fn a_pinned_mix_stays_where_its_ring_was_whatever_trading_costs() {
    let mut scenario = owning(&[("US shares", 0.6), ("Government bonds", 0.4)]);
    scenario.weights.cost = Some(0.01);
    let [volatility, mean] = point_of(&scenario);
    let weights = std::mem::replace(&mut scenario.weights.current, [("Gold".into(), 1.0)].into());
    scenario.view.pins.push(Pin { name: "60/40".into(), mean, volatility, weights, scenario: None, own: true });
    assert!(distance(Solved::new(scenario).unwrap().pins[0].point.unwrap(), [volatility, mean]) < 1e-12);
}

#[test]
fn both_portfolios_have_bars_of_their_lengths_that_add_up_in_any_room() {
    let mut scenario = owning(&[("US shares", 0.6), ("European shares", 0.4), ("Gold", -0.2)]);
    scenario.view.idle_cash = true;
    let outcome = Solved::new(scenario).unwrap().outcome.unwrap();
    let own = outcome.own.as_ref().unwrap();
    let answer: Vec<f64> = outcome.holdings.iter().map(|holding| holding.weight).collect();
    for height in [500.0, 120.0] {
        let recording = Recording::of([300.0, height], |pen| bars::own_weights(pen, &outcome, own));
        let lengths = |colour| -> Vec<f64> {
            let bars = recording.shapes.iter().filter(|bar| is_colour(bar.colour, colour));
            bars.map(|bar| bar.corners[1][0] - bar.corners[0][0]).collect()
        };
        let drawn = [lengths(light_theme().warm), lengths(light_theme().accent)];
        let scale: f64 = drawn[0].iter().sum();
        assert!((drawn[1].iter().sum::<f64>() - scale).abs() < 1.0);
        if height > 400.0 {
            for (mut lengths, weights) in drawn.into_iter().zip([vec![0.6, 0.4, 0.2, -0.2], answer.clone()]) {
                lengths.sort_by(|a, b| b.total_cmp(a));
                assert_eq!(lengths.len(), weights.len());
                assert!(lengths.iter().zip(weights).all(|(length, weight)| (length - scale * weight).abs() < 1.0));
            }
        }
    }
}
