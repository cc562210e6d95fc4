//! The spread of wealth, year by year.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fan {
    /// The wealth at each of the [`Self::LEVELS`]: at the start, and then at each year's end.
    pub percentiles: Vec<[f64; 5]>,
    pub compound_return: f64,
    /// The return that one year in twenty falls below.
    pub bad_year: f64,
    /// Of ending with the goal or more.
    pub chance_of_goal: Option<f64>,
    pub chance_of_ruin: f64,
    /// Whether there is no risk, so that a chance of 0 or 1 is no mere rounding.
    pub is_certain: bool,
}

impl Fan {
    pub const LEVELS: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// The percentiles of the final wealth.
    pub fn last(&self) -> [f64; 5] {
        self.percentiles[self.percentiles.len() - 1]
    }
}
