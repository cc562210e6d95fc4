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
pub struct Leg {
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
        amount * if amount < 0.0 { self.borrow } else { self.lend }.unwrap_or(0.0)
    }

    /// Whether either side is allowed.
    pub fn is_allowed(self) -> bool {
        self.lend.or(self.borrow).is_some()
    }

    /// Lending comes first. A dearer borrowing rate makes return concave in cash, so no optimum uses both legs.
    pub(crate) fn legs(self) -> Vec<Leg> {
        let (low, high) = (-self.max_borrow.unwrap_or(f64::INFINITY), f64::INFINITY);
        match (self.lend, self.borrow) {
            (Some(rate), Some(borrow)) if rate == borrow => vec![Leg { rate, low, high }],
            (lend, borrow) => {
                let lent = lend.map(|rate| Leg { rate, low: 0.0, high });
                lent.into_iter().chain(borrow.map(|rate| Leg { rate, low, high: 0.0 })).collect()
            }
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
        let are_numbers = [self.lend, self.borrow].iter().flatten().all(|rate| rate.is_finite());
        let is_dearer = self.lend.zip(self.borrow).is_none_or(|(lend, borrow)| lend <= borrow);
        are_numbers && is_dearer && self.max_borrow.is_none_or(|most| most >= 0.0)
    }
}
