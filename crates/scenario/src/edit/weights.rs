//! Setting short selling and cash, which the default cap on a weight depends on.

use crate::format::{CashSpec, Scenario, Shorts, Side};

/// The floor that limited short selling starts with.
const SHORT_FLOOR: f64 = -0.3;

impl Scenario {
    /// The default cap of 100% goes wherever a weight could exceed it, so that nothing binds unasked.
    pub fn set_shorts(&mut self, shorts: Shorts) {
        let can_borrow = self.cash.is_some_and(|cash| cash.borrow.is_some());
        let can_lever = can_borrow || self.weights.budget.is_some_and(|budget| budget > 1.0);
        self.weights.unbounded = can_lever || shorts != Shorts::None;
        self.weights.min = match shorts {
            // Unbounded weights have no default floor either, so it has to be stated.
            Shorts::None if can_lever => Some(0.0),
            Shorts::None | Shorts::Unlimited => None,
            Shorts::Limited => Some(SHORT_FLOOR),
        };
    }

    /// Keeps the default cap in step with borrowing and the budget, in a scenario that is long only.
    pub fn sync_default_cap(&mut self) {
        if self.weights.shared(Side::Floor) == 0.0 {
            self.set_shorts(Shorts::None);
        }
    }

    /// A lending rate is the risk-free rate, so that follows it.
    pub fn set_cash(&mut self, cash: CashSpec) {
        // The old terms are taken out first, so that they count for nothing in `risk_free`.
        let old = self.cash.take().unwrap_or_default();
        if let Some(lend) = cash.lend
            && cash.lend != old.lend
        {
            self.set_risk_free(lend);
        } else if let Some(old_lend) = old.lend
            && self.risk_free() == 0.0
        {
            // Only the old lending rate stated the risk-free rate, which stays where it was.
            self.set_risk_free(old_lend);
        }
        if cash.lend.is_some() || cash.borrow.is_some() {
            self.cash = Some(cash);
        }
        self.sync_default_cap();
    }
}
