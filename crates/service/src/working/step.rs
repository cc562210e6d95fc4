//! A step of the working, and the market that it is worked on.

use scqp::Moments;
use serde::{Deserialize, Serialize};

/// The significant digits of a figure in a step's text.
pub const DIGITS: i32 = 6;
/// The figure of a cell that is left empty.
pub const BLANK: f64 = f64::NAN;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkingStep {
    pub title: String,
    pub text: String,
    /// One for each figure of a row.
    pub headings: Vec<String>,
    pub rows: Vec<WorkingRow>,
}

impl WorkingStep {
    pub(super) fn without_table(title: &str, text: String) -> Self {
        Self { title: title.into(), text, headings: Vec::new(), rows: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkingRow {
    pub name: String,
    /// NaN is a blank.
    pub figures: Vec<f64>,
}

impl WorkingRow {
    pub(super) fn new(name: &str, figures: Vec<f64>) -> Self {
        Self { name: name.into(), figures }
    }
}

/// The viewed estimate as fractions, for the period that is shown.
pub struct PeriodMarket<'a> {
    pub assets: &'a [String],
    pub moments: Moments,
    pub risk_free: f64,
    /// What an annual mean, variance or rate is divided by.
    pub periods_per_year: f64,
}
