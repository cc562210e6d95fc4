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

    /// Whether cash is both lent and borrowed at the risk-free rate.
    pub fn has_bills(&self) -> bool {
        let rate = Some(self.risk_free());
        self.cash.is_some_and(|cash| cash.lend == rate && cash.borrow == rate)
    }

    /// A limit on borrowing stays for as long as there is cash.
    pub fn set_bills(&mut self, is_on: bool) {
        let rate = is_on.then(|| self.risk_free());
        self.set_cash(CashSpec { lend: rate, borrow: rate, ..self.cash.unwrap_or_default() });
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

#[test]
fn bills_follow_the_rate_and_make_markowitz_the_complete_portfolio() {
    let mut scenario = Scenario::default();
    scenario.set_risk_free(0.03);
    scenario.set_objective(crate::Kind::Markowitz.with(4.0));
    scenario.set_bills(true);
    scenario.set_risk_free(0.05);
    assert_eq!(scenario.cash, Some(CashSpec { lend: Some(0.05), borrow: Some(0.05), max_borrow: None }));
    assert!(scenario.has_bills());
    assert_eq!(scenario.describe(), "Complete portfolio, A = 4");
    scenario.set_bills(false);
    assert_eq!((scenario.cash, scenario.risk_free()), (None, 0.05));
    assert_eq!(scenario.describe(), "Markowitz, α = 4");
}
