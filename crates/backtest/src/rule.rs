//! The ways to choose a portfolio that a backtest compares.

use crate::fixed_mix::FixedMix;
use crate::ledger::Ledger;
use crate::look_ahead::without_look_ahead;
use frontier_scenario::{Scenario, Yardstick};

/// How a portfolio is chosen at each rebalancing.
pub enum Rule {
    /// The scenario's answer, fitted on the window.
    Optimised(Box<Scenario>),
    Yardstick(Yardstick),
    Benchmark,
    Fixed(FixedMix),
}

/// A rule, and what following it has led to.
pub struct Strategy {
    pub(crate) rule: Rule,
    pub ledger: Ledger,
    /// Why it had no answer, the first time that it had none.
    pub(crate) first_failure: Option<String>,
    pub(crate) unproved_searches: usize,
}

/// Holdings above a cap that they may not be sold down to are a rebalancing with no answer, not a fault in the settings.
pub(crate) fn free_to_sell(scenario: &Scenario) -> Scenario {
    let mut free = scenario.clone();
    free.weights.no_selling = false;
    free
}

impl Strategy {
    /// A scenario's current holdings move to the ledger, which alone says what is held from then on.
    pub(crate) fn new(mut rule: Rule, assets: &[String]) -> Self {
        let mut ledger = Ledger::default();
        if let Rule::Optimised(scenario) = &mut rule {
            **scenario = without_look_ahead(scenario);
            if let Some(weights) = scenario.owned(assets)
                && let Ok((set, _)) = frontier_scenario::weight_set(&free_to_sell(scenario), assets)
            {
                ledger = Ledger::holding(weights, &set);
                scenario.weights.current.clear();
            }
        }
        Self { rule, ledger, first_failure: None, unproved_searches: 0 }
    }
}
