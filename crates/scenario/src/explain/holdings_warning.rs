//! The warning that the current holdings do not add up to the budget.

use crate::failure::Section;
use crate::format::Scenario;
use crate::market::lookup::by_asset;
use frontier_text::{short_percent, significant};
use std::collections::BTreeMap;

/// Percentages that were rounded may miss the budget by this much.
const SUM_TOLERANCE: f64 = 1e-4;
/// Holdings this far above the budget are more likely a mistake than a loan.
const LARGEST_LOAN: f64 = 2.0;

impl Scenario {
    /// A warning, if the holdings miss the budget and nothing says that the rest is cash.
    pub fn holdings_warning(&self) -> Option<String> {
        if self.weights.current.is_empty() || self.adds_up(&self.weights.current) {
            return None;
        }
        let rest = self.uninvested();
        let budget = self.weights.budget.unwrap_or(1.0);
        // Four digits would write 100.02% as 100%.
        let total = significant(100.0 * (budget - rest), 5);
        Some(format!("Your holdings add up to {total}%, not {}.", short_percent(budget)))
    }

    /// Whether some holdings come to the budget, with any cash that the scenario accounts for.
    pub fn adds_up(&self, holdings: &BTreeMap<String, f64>) -> bool {
        let rest = self.weights.budget.unwrap_or(1.0) - holdings.values().sum::<f64>();
        rest.abs() < SUM_TOLERANCE || self.can_be_cash(rest)
    }

    /// A weight for each asset. None unless there are holdings, and they add up and are all among the assets.
    pub fn portfolio_of(&self, holdings: &BTreeMap<String, f64>, assets: &[String]) -> Option<Vec<f64>> {
        if holdings.is_empty() || !self.adds_up(holdings) {
            return None;
        }
        by_asset(assets, holdings.iter().filter(|(_, weight)| **weight != 0.0), Section::Holdings).ok()
    }

    /// Whether the scenario accounts for so much cash, which is a loan if it is negative.
    fn can_be_cash(&self, amount: f64) -> bool {
        let cash = self.cash.unwrap_or_default();
        if amount > 0.0 {
            cash.lend.is_some() || self.view.idle_cash
        } else {
            cash.borrow.is_some() && amount > -LARGEST_LOAN
        }
    }
}
