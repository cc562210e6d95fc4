//! The scenario's `backtest`.

use crate::format::defaults::is_default;
use frontier_data::Coverage;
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
    #[serde(skip_serializing_if = "is_default")]
    pub universe: Universe,
}

/// The assets that a backtest may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Universe {
    /// All of them, over the rows that they share.
    #[default]
    Shared,
    /// At each rebalancing, those with a return in every row of the window.
    Listed,
}

impl Universe {
    pub fn coverage(self) -> Coverage {
        match self {
            Self::Shared => Coverage::Shared,
            Self::Listed => Coverage::Whole,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ScheduleUnit {
    #[default]
    Rows,
    Months,
    Years,
}

impl ScheduleUnit {
    /// The nearest whole number of rows. Any time at all takes one.
    fn to_rows(self, length: usize, periods_per_year: f64) -> usize {
        let rows = match self {
            Self::Rows => return length,
            Self::Months => length as f64 * periods_per_year / 12.0,
            Self::Years => length as f64 * periods_per_year,
        };
        (rows.round() as usize).max(length.min(1))
    }

    /// The nearest whole number of it that so many rows take, and at least one.
    pub fn count_in(self, rows: usize, periods_per_year: f64) -> usize {
        let length = match self {
            Self::Rows => return rows,
            Self::Months => 12.0 * rows as f64 / periods_per_year,
            Self::Years => rows as f64 / periods_per_year,
        };
        (length.round() as usize).max(1)
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Rows => "row",
            Self::Months => "month",
            Self::Years => "year",
        }
    }
}

impl Schedule {
    /// The window, and the rows between rebalancings.
    pub fn resolve(schedule: Option<Self>, rows: usize, periods_per_year: f64) -> (usize, usize) {
        let longest_window = (DEFAULT_WINDOW_YEARS * periods_per_year) as usize;
        let default_window = (rows / 2).min(longest_window).max(MIN_DEFAULT_WINDOW);
        let monthly = Self { every: Some(1), unit: ScheduleUnit::Months, ..Self::default() };
        let Self { window, every, unit, .. } = schedule.unwrap_or(monthly);
        let to_rows = |length: usize| unit.to_rows(length, periods_per_year);
        (window.map_or(default_window, to_rows), every.map_or(1, to_rows))
    }
}
