//! The latest values of one column, and simple measures of how they move.

use crate::calendar::Timestamp;
use crate::dataset::Panel;
use crate::median::median;

const LENGTH: usize = 120;
/// The price of a fund of bills has less annual volatility than this, or else hardly ever falls.
const STEADY_VOLATILITY: f64 = 0.015;
const MOST_FALLS: f64 = 0.1;
/// It gains no more than this in a year.
const MOST_INTEREST: f64 = 0.25;

pub struct Series {
    /// Oldest first, without the missing ones.
    pub values: Vec<f64>,
    /// Empty if the panel has none.
    pub(super) dates: Vec<Timestamp>,
    /// The median size of a value.
    pub(super) level: f64,
    /// The lower of the column's very first value and its last.
    pub(super) lower_end: f64,
}

impl Series {
    pub fn latest(panel: &Panel, width: usize, column: usize) -> Self {
        let value = |row: usize| panel.cells[row * width + column];
        let filled = (0..panel.cells.len() / width).filter(|&row| !value(row).is_nan());
        let mut rows: Vec<usize> = filled.clone().rev().take(LENGTH).collect();
        rows.reverse();
        let values: Vec<f64> = rows.iter().map(|&row| value(row)).collect();
        let ends = filled.take(1).chain(rows.last().copied());
        Self {
            dates: rows.iter().filter_map(|&row| panel.dates.get(row).copied()).collect(),
            level: median(values.iter().map(|value| value.abs()).collect()),
            lower_end: ends.map(value).fold(f64::INFINITY, f64::min),
            values,
        }
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub fn unchanged_share(&self) -> f64 {
        self.steps().filter(|&step| step == 0.0).count() as f64 / self.steps().count().max(1) as f64
    }

    pub(super) fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    pub(super) fn deviation(&self) -> f64 {
        deviation(&self.values)
    }

    /// Whether the mean squared step is at most this share of the variance. For independent draws it is 2.
    pub(super) fn is_persistent(&self, most_ratio: f64) -> bool {
        let squared_steps: f64 = self.steps().map(|step| step * step).sum();
        squared_steps <= most_ratio * self.values.len() as f64 * self.deviation().powi(2)
    }

    /// Whether it is the price of something that earns interest, and not the rate of interest itself.
    pub fn is_steady_fund(&self, periods_per_year: f64) -> bool {
        if self.unchanged_share() == 1.0 || self.values.iter().any(|&value| value <= 0.0) {
            return false;
        }
        let returns: Vec<f64> = self.values.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect();
        let falls = returns.iter().filter(|&&change| change < 0.0).count() as f64 / returns.len().max(1) as f64;
        let accrues =
            falls < MOST_FALLS && returns.iter().all(|change| change.abs() * periods_per_year < MOST_INTEREST);
        accrues || deviation(&returns) * periods_per_year.sqrt() < STEADY_VOLATILITY
    }
}

pub fn deviation(values: &[f64]) -> f64 {
    let count = values.len().max(1) as f64;
    let mean = values.iter().sum::<f64>() / count;
    (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt()
}
