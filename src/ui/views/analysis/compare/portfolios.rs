//! Every portfolio that can be compared, on the same terms: in the market of now, and before the cost of trading.

use crate::ui::state::{Answers, Compared};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use std::collections::BTreeMap;

/// So many of the newest pins are side by side unless the user says otherwise.
const PINS_AT_FIRST: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Portfolio {
    pub key: Compared,
    pub name: String,
    /// None for a pin that the engine has not placed.
    pub point: Option<[f64; 2]>,
    pub weights: BTreeMap<String, f64>,
}

impl Portfolio {
    pub fn weight(&self, asset: &str) -> f64 {
        self.weights.get(asset).copied().unwrap_or(0.0)
    }

    /// Of trading to it from what is owned.
    pub fn cost(&self, scenario: &Scenario) -> f64 {
        let settings = &scenario.weights;
        let owned = settings.current.iter().map(|(name, now)| settings.cost_of(name) * (self.weight(name) - now).abs());
        let new = self.weights.iter().filter(|(name, _)| !settings.current.contains_key(*name));
        owned.chain(new.map(|(name, weight)| settings.cost_of(name) * weight.abs())).sum()
    }
}

/// Pins come first and the answer after the user's own, so that a difference reads from earlier to later.
pub fn portfolios(scenario: &Scenario, answers: Answers) -> Vec<Portfolio> {
    let before_cost = |[volatility, mean]: [f64; 2], cost: f64| [volatility, mean + cost];
    let mut portfolios = Vec::new();
    let placed_pins = answers.pins.read();
    for (index, pin) in scenario.view.pins.iter().enumerate() {
        let placed = placed_pins.get(index).filter(|placed| placed.pinned_point == [pin.volatility, pin.mean]);
        portfolios.push(Portfolio {
            key: Compared::Pin(index),
            name: placed.map_or(&pin.name, |placed| &placed.name).clone(),
            point: placed.and_then(|placed| Some(before_cost(placed.point?, placed.cost))),
            weights: pin.weights.clone(),
        });
    }
    if let Some(outcome) = answers.current() {
        if let Some(own) = &outcome.own {
            portfolios.push(Portfolio {
                key: Compared::Own,
                name: "Your portfolio".into(),
                point: Some(own.mix.point),
                weights: own.mix.weights.clone(),
            });
        }
        portfolios.push(Portfolio {
            key: Compared::Answer,
            name: format!("Now: {}", scenario.describe()),
            point: Some(before_cost(outcome.point, outcome.cost)),
            weights: outcome.weights_by_name(),
        });
    }
    let references = &answers.scene.read().references;
    for reference in references.benchmark.iter().chain(&references.yardsticks) {
        portfolios.push(Portfolio {
            key: Compared::Reference(reference.name.clone()),
            name: reference.name.clone(),
            point: Some(before_cost(reference.point, reference.cost)),
            weights: reference.weights.clone(),
        });
    }
    portfolios
}

/// As the user last chose, or else the user's own, the answer and the newest pins.
pub fn is_side_by_side(key: &Compared, choices: &[(Compared, bool)], pins: usize) -> bool {
    if let Some(&(_, is_chosen)) = choices.iter().find(|(chosen, _)| chosen == key) {
        return is_chosen;
    }
    match key {
        Compared::Own | Compared::Answer => true,
        Compared::Pin(index) => index + PINS_AT_FIRST >= pins,
        Compared::Reference(_) => false,
    }
}
