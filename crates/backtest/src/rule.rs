//! The ways to choose a portfolio that a backtest compares.

use crate::ledger::Ledger;
use frontier_scenario::{Scenario, Yardstick};

/// How a portfolio is chosen at each rebalancing.
pub enum Rule {
    /// The scenario's answer, fitted on the window.
    Optimised(Box<Scenario>),
    Yardstick(Yardstick),
    Benchmark,
}

/// A rule, and what following it has led to.
pub struct Strategy {
    pub(crate) rule: Rule,
    pub ledger: Ledger,
}

impl Strategy {
    pub(crate) fn new(rule: Rule) -> Self {
        Self { rule, ledger: Ledger::default() }
    }
}
