//! The user's holdings and pinned mixes as rules of a backtest, and what to say of them.

use frontier_backtest::{FixedMix, Rule};
use frontier_scenario::{CashSpec, Market, Scenario, Universe};
use frontier_text::list;
use scqp::Cash;
use std::collections::BTreeMap;

const OWN_NAME: &str = "Your portfolio";
/// The most that a note names.
const LISTED: usize = 3;

#[derive(Default)]
pub struct OwnMixes {
    pub names: Vec<String>,
    pub rules: Vec<Rule>,
    pub notes: Vec<String>,
}

impl OwnMixes {
    pub fn of(scenario: &Scenario, market: &Market) -> Self {
        let mut mixes = Self::default();
        let with_history = &market.assets[..market.unedited[0].mean.len()];
        if scenario.holdings_warning().is_some() {
            mixes.notes.push(format!("“{OWN_NAME}” is left out, since your holdings do not add up."));
        } else if !scenario.weights.current.is_empty() {
            mixes.add(OWN_NAME.into(), &scenario.weights.current, CashSpec::default(), scenario, with_history);
        }
        for pin in scenario.view.pins.iter().filter(|pin| pin.own) {
            let pinned_cash = pin.scenario.as_ref().and_then(|pinned| pinned.cash).unwrap_or_default();
            mixes.add(format!("Pinned: {}", pin.name), &pin.weights, pinned_cash, scenario, with_history);
        }
        if !mixes.names.is_empty() {
            mixes.notes.push(how_held(&mixes.names, scenario));
        }
        mixes
    }

    /// Cash that is no longer offered keeps the rate in `pinned_cash`, as it does on the chart.
    fn add(
        &mut self,
        name: String,
        weights: &BTreeMap<String, f64>,
        pinned_cash: CashSpec,
        scenario: &Scenario,
        with_history: &[String],
    ) {
        let held = weights.iter().filter(|(_, weight)| **weight != 0.0).map(|(asset, _)| asset);
        let lacking: Vec<&String> = held.filter(|asset| !with_history.contains(asset)).collect();
        if !lacking.is_empty() {
            self.notes.push(format!("“{name}” is left out: the data has no history of {}.", list(lacking, LISTED)));
            return;
        }
        let cash = scenario.cash.unwrap_or_default();
        self.names.push(name);
        self.rules.push(Rule::Fixed(FixedMix {
            weights: weights.clone(),
            budget: scenario.weights.budget.unwrap_or(1.0),
            cash_terms: Cash::new(cash.lend.or(pinned_cash.lend), cash.borrow.or(pinned_cash.borrow)),
        }));
    }
}

fn how_held(names: &[String], scenario: &Scenario) -> String {
    let subject = list(names.iter().map(|name| format!("“{name}”")), LISTED);
    let verb = if names.len() == 1 { "is" } else { "are" };
    let mut text = format!(
        "{subject} {verb} traded back to the same weights at every rebalancing, at your costs and whatever your limits. \
         That is not what you held then: if the weights owe anything to what came, the result flatters them."
    );
    if scenario.backtest.is_some_and(|schedule| schedule.universe == Universe::Listed) {
        text += " While an asset cannot be held, its weight is in cash.";
    }
    text
}
