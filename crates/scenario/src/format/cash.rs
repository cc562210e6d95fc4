//! The scenario's `cash`.

use super::defaults::is_default;
use crate::failure::{Failure, Section};
use serde::{Deserialize, Serialize};

/// A rate beyond this is a mistake.
const LARGEST_RATE: f64 = 1e30;

/// A rate that is absent forbids that side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CashSpec {
    #[serde(skip_serializing_if = "is_default")]
    pub lend: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub borrow: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_borrow: Option<f64>,
}

impl CashSpec {
    pub(crate) fn build(self) -> Result<scqp::Cash, Failure> {
        let flaw = if self.lend.zip(self.borrow).is_some_and(|(lend, borrow)| borrow < lend) {
            "The borrowing rate is below the lending rate, so borrowing to lend would be an arbitrage. Raise it."
        } else if self.max_borrow.is_some_and(|most| most < 0.0) {
            "The limit on borrowing is negative. Make it 0 or more."
        } else if [self.lend, self.borrow].iter().flatten().any(|rate| rate.abs() > LARGEST_RATE) {
            "A rate for cash is too large to work with. Check its unit."
        } else {
            let mut cash = scqp::Cash::new(self.lend, self.borrow);
            cash.max_borrow = self.max_borrow;
            return Ok(cash);
        };
        Err(Failure::invalid(Section::Cash, flaw))
    }

    /// Moves the rates that were at the risk-free rate along with it. Borrowing stays no cheaper than lending.
    pub(crate) fn follow(&mut self, from: f64, to: f64) {
        let [lend, borrow] = [self.lend, self.borrow].map(|rate| rate.map(|rate| if rate == from { to } else { rate }));
        (self.lend, self.borrow) = (lend, borrow.map(|borrow| borrow.max(lend.unwrap_or(borrow))));
    }
}
