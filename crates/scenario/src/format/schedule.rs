//! The scenario's `backtest`.

use super::defaults::is_default;
use serde::{Deserialize, Serialize};

/// The default window is this many years, or half the rows; and the default is to rebalance about monthly.
const YEARS: f64 = 5.0;

/// A backtest's, in rows of returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Schedule {
    #[serde(skip_serializing_if = "is_default")]
    pub window: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub every: Option<usize>,
}

impl Schedule {
    /// The window, and the rows between rebalancings.
    pub fn resolve(schedule: Option<Self>, rows: usize, periods_per_year: f64) -> (usize, usize) {
        let monthly = ((periods_per_year / 12.0).round() as usize).max(1);
        let window = schedule
            .and_then(|schedule| schedule.window)
            .unwrap_or((rows / 2).min((YEARS * periods_per_year) as usize).max(2));
        (window, schedule.map_or(monthly, |schedule| schedule.every.unwrap_or(1)))
    }
}
