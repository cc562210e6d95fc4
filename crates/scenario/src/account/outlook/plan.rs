//! The money that an outlook follows, checked.

use crate::format::OutlookSpec;
use frontier_text::significant;
use serde::{Deserialize, Serialize};

const MOST_YEARS: f64 = 100.0;
const LARGEST_AMOUNT: f64 = 1e15;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub start: f64,
    pub years: usize,
    /// Paid in at each year's end, or if negative taken out.
    pub contribution: f64,
    pub goal: Option<f64>,
}

impl Plan {
    pub fn of(spec: OutlookSpec, wealth: Option<f64>) -> Result<Self, String> {
        let OutlookSpec { years, contribution, goal, .. } = spec;
        let start = spec.start_given(wealth);
        if years > MOST_YEARS {
            return Err(format!(
                "A horizon of {} years is past 100, and no estimate holds for so long. Choose 100 years or fewer.",
                significant(years, 6)
            ));
        }
        if years < 1.0 || years.fract() != 0.0 {
            return Err("The outlook goes a year at a time. Choose a whole number of years, from 1 to 100.".into());
        }
        for (name, amount) in
            [("starting amount", start), ("yearly amount", contribution), ("goal", goal.unwrap_or(0.0))]
        {
            if amount.is_nan() || amount.abs() > LARGEST_AMOUNT {
                return Err(format!("The {name} is too large to work with. Count in thousands or millions."));
            }
        }
        if start < 0.0 {
            return Err("The starting amount is below 0, and a debt cannot be invested. Make it 0 or more.".into());
        }
        if start == 0.0 && contribution <= 0.0 {
            return Err("There is no money to grow. Start with some, or pay some in each year.".into());
        }
        if goal.is_some_and(|goal| goal < 0.0) {
            return Err("The goal is below 0, where wealth never goes. Raise it, or leave it out.".into());
        }
        Ok(Self { start, years: years as usize, contribution, goal })
    }

    /// The wealth at a year's end, from what it has grown to. Wealth stops at 0.
    pub(super) fn after_contribution(self, grown: f64) -> f64 {
        (grown + self.contribution).max(0.0)
    }
}
