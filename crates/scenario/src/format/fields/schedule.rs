//! The scenario's `backtest`.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

/// The default window is this many years, or half the rows if that is less.
const DEFAULT_WINDOW_YEARS: f64 = 5.0;
/// A covariance needs this many rows.
const MIN_DEFAULT_WINDOW: usize = 2;

/// How far a backtest looks back and how often it rebalances.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Schedule {
    #[serde(skip_serializing_if = "is_default")]
    pub window: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub every: Option<usize>,
    /// Of both.
    #[serde(skip_serializing_if = "is_default")]
    pub unit: ScheduleUnit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ScheduleUnit {
    #[default]
    Rows,
    Months,
}

impl ScheduleUnit {
    /// The nearest whole number of rows. Any time at all takes one.
    fn to_rows(self, length: usize, periods_per_year: f64) -> usize {
        match self {
            Self::Rows => length,
            Self::Months => ((length as f64 * periods_per_year / 12.0).round() as usize).max(length.min(1)),
        }
    }
}

impl Schedule {
    /// The window, and the rows between rebalancings.
    pub fn resolve(schedule: Option<Self>, rows: usize, periods_per_year: f64) -> (usize, usize) {
        let longest_window = (DEFAULT_WINDOW_YEARS * periods_per_year) as usize;
        let default_window = (rows / 2).min(longest_window).max(MIN_DEFAULT_WINDOW);
        let monthly = Self { window: None, every: Some(1), unit: ScheduleUnit::Months };
        let Self { window, every, unit } = schedule.unwrap_or(monthly);
        let to_rows = |length: usize| unit.to_rows(length, periods_per_year);
        (window.map_or(default_window, to_rows), every.map_or(1, to_rows))
    }
}
