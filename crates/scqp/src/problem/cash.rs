//! Lending and borrowing.

/// Cash takes up what the assets leave of the budget. It has no risk, and bounds and rows leave it out.
///
/// The default forbids both sides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cash {
    /// What lent cash earns. None forbids lending.
    pub lend: Option<f64>,
    /// What borrowed cash costs, which is no less. None forbids borrowing.
    pub borrow: Option<f64>,
    /// The most that may be borrowed. None is no limit.
    pub max_borrow: Option<f64>,
}

/// A stretch of amounts of cash that all earn one rate.
pub struct CashLeg {
    pub rate: f64,
    pub low: f64,
    pub high: f64,
}

impl Cash {
    /// Lending and borrowing at these rates, without limit.
    pub fn new(lend: Option<f64>, borrow: Option<f64>) -> Self {
        Self { lend, borrow, max_borrow: None }
    }

    /// What an amount of cash earns. It is negative for a loan, and 0 on a side that is forbidden.
    pub fn interest(self, amount: f64) -> f64 {
        let rate = if amount < 0.0 { self.borrow } else { self.lend };
        amount * rate.unwrap_or(0.0)
    }

    /// Whether either side is allowed.
    pub fn is_allowed(self) -> bool {
        self.lend.is_some() || self.borrow.is_some()
    }

    /// Lending comes first. A dearer borrowing rate makes return concave in cash, so no optimum uses both legs.
    pub(crate) fn legs(self) -> Vec<CashLeg> {
        let low = -self.max_borrow.unwrap_or(f64::INFINITY);
        let lending = |rate: f64| CashLeg { rate, low: 0.0, high: f64::INFINITY };
        let borrowing = |rate: f64| CashLeg { rate, low, high: 0.0 };
        match (self.lend, self.borrow) {
            (None, None) => Vec::new(),
            (Some(lend), None) => vec![lending(lend)],
            (None, Some(borrow)) => vec![borrowing(borrow)],
            (Some(lend), Some(borrow)) if lend == borrow => vec![CashLeg { rate: lend, low, high: f64::INFINITY }],
            (Some(lend), Some(borrow)) => vec![lending(lend), borrowing(borrow)],
        }
    }

    /// With two rates, lending alone and borrowing alone. In each, return is linear in the weights.
    pub fn regimes(self) -> Vec<Self> {
        match self.legs().len() {
            2 => vec![Self::new(self.lend, None), Self { lend: None, ..self }],
            _ => vec![self],
        }
    }

    pub(crate) fn is_valid(self) -> bool {
        let are_finite = self.lend.is_none_or(f64::is_finite) && self.borrow.is_none_or(f64::is_finite);
        let are_in_order = match (self.lend, self.borrow) {
            (Some(lend), Some(borrow)) => lend <= borrow,
            _ => true,
        };
        are_finite && are_in_order && self.max_borrow.is_none_or(|limit| limit >= 0.0)
    }
}
