//! A pin is weights. Where it lies, and whether it is allowed, follow from the market and the limits of now.

use crate::geometry::plane::{gross_point, interest_on_cash_left, trading_cost};
use frontier_scenario::{Kind, Market, Pin, Scenario};
use scqp::{Cash, Moments, Problem, WeightSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A return or a volatility that changes by less than this still reads the same.
const LEAST_MOVE: f64 = 5e-5;
/// A limit that is passed by no more than this is met.
const LIMIT_TOLERANCE: f64 = 1e-7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlacedPin {
    /// In the units of now.
    pub name: String,
    /// Where it was when it was pinned.
    pub pinned_point: [f64; 2],
    /// None if it holds assets that the market lacks.
    pub point: Option<[f64; 2]>,
    /// The cost of trading to it that the point is net of. A mix of the user's own is taken as owned, and has none.
    pub cost: f64,
    pub missing_assets: Vec<String>,
    /// Whether it breaks a limit. The objective's own target is none.
    pub breaks_limits: bool,
}

impl PlacedPin {
    pub fn has_moved(&self) -> bool {
        self.point.is_some_and(|point| (0..2).any(|k| (point[k] - self.pinned_point[k]).abs() >= LEAST_MOVE))
    }
}

/// One for each of the scenario's pins.
pub fn place_pins(scenario: &Scenario, market: &Market) -> Vec<PlacedPin> {
    if scenario.view.pins.is_empty() {
        return Vec::new();
    }
    let limits = limits_alone(scenario, market);
    let moments = market.moments(scenario.viewed());
    let indices: BTreeMap<&String, usize> = market.assets.iter().zip(0..).collect();

    let mut placed = Vec::new();
    for pin in &scenario.view.pins {
        let mut weights = vec![0.0; market.assets.len()];
        let mut missing_assets = Vec::new();
        for (name, &weight) in &pin.weights {
            match indices.get(name) {
                Some(&asset) => weights[asset] = weight,
                None if weight != 0.0 => missing_assets.push(name.clone()),
                None => {}
            }
        }
        let is_whole = missing_assets.is_empty();
        let set = limits.as_ref().map(Problem::weights);
        let cost = set.filter(|_| !pin.own).map_or(0.0, |set| trading_cost(set, &weights));
        let [volatility, mean] = point_before_costs(pin, &weights, &moments, set);
        placed.push(PlacedPin {
            name: name_now(pin, scenario),
            pinned_point: [pin.volatility, pin.mean],
            point: is_whole.then_some([volatility, mean - cost]),
            cost,
            missing_assets,
            breaks_limits: is_whole && limits.as_ref().is_some_and(|limits| breaks(limits, scenario, &weights)),
        });
    }
    placed
}

/// The problem under an objective with no target. None if the limits are invalid.
fn limits_alone(scenario: &Scenario, market: &Market) -> Option<Problem> {
    let mut settings = scenario.problem_settings();
    settings.objective = Kind::MinVariance.usual(scenario.risk_free(), None);
    Some(frontier_scenario::pose(&settings, market).ok()?.problem)
}

/// A name that describes the objective has figures in it, which follow the units.
fn name_now(pin: &Pin, scenario: &Scenario) -> String {
    // Pins of earlier releases call a complete portfolio by the name that it has without cash.
    let is_described = |pinned: &Scenario| {
        pin.name == pinned.describe() || pin.name == pinned.objective.describe(pinned.view.units, None)
    };
    match &pin.scenario {
        Some(pinned) if is_described(pinned) => pinned.objective.describe(scenario.view.units, pinned.cash),
        _ if pin.name.trim().is_empty() => "Unnamed".into(),
        _ => pin.name.clone(),
    }
}

fn point_before_costs(pin: &Pin, weights: &[f64], moments: &Moments, set: Option<&WeightSet>) -> [f64; 2] {
    let invested: f64 = weights.iter().sum();
    let [volatility, mean] = gross_point(moments, weights);
    let Some(set) = set else { return [volatility, mean + pinned_interest(pin, invested)] };
    let rate = if invested > set.budget { set.cash.borrow } else { set.cash.lend };
    // Cash that is no longer offered keeps the rate that it had. Otherwise its loan would be free.
    let interest = if rate.is_some() { interest_on_cash_left(set, weights) } else { pinned_interest(pin, invested) };
    [volatility, mean + interest]
}

/// What its cash earned when it was pinned.
fn pinned_interest(pin: &Pin, invested: f64) -> f64 {
    let Some(pinned) = &pin.scenario else { return 0.0 };
    let cash = pinned.cash.unwrap_or_default();
    Cash::new(cash.lend, cash.borrow).interest(pinned.weights.budget.unwrap_or(1.0) - invested)
}

fn breaks(limits: &Problem, scenario: &Scenario, weights: &[f64]) -> bool {
    let sizes: Vec<f64> = weights.iter().filter(|&&weight| weight != 0.0).map(|weight| weight.abs()).collect();
    let least_size = scenario.weights.min_holding.unwrap_or(0.0) - LIMIT_TOLERANCE;
    scenario.weights.max_holdings.is_some_and(|most| sizes.len() > most)
        || sizes.iter().any(|&size| size < least_size)
        || limits.violation(weights, &limits.stats_of(weights)) > LIMIT_TOLERANCE
}
