//! The scenario's `backtest`.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

/// The default window is this many years, or half the rows if that is less.
const DEFAULT_WINDOW_YEARS: f64 = 5.0;
/// A covariance needs this many rows.
const MIN_DEFAULT_WINDOW: usize = 2;

/// How far a backtest looks back and how often it rebalances, in rows of returns.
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
        let longest_window = (DEFAULT_WINDOW_YEARS * periods_per_year) as usize;
        let default_window = (rows / 2).min(longest_window).max(MIN_DEFAULT_WINDOW);
        let Some(schedule) = schedule else {
            let rows_per_month = ((periods_per_year / 12.0).round() as usize).max(1);
            return (default_window, rows_per_month);
        };
        (schedule.window.unwrap_or(default_window), schedule.every.unwrap_or(1))
    }
}
