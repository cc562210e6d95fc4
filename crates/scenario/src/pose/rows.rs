//! The rows of the weight set: groups, linear limits, gross exposure and turnover.

use crate::constraint::Constraint;
use crate::failure::{Failure, Section};
use crate::format::{Side, Weights};
use crate::market::lookup::by_asset;
use frontier_text::{short_percent, significant};
use scqp::Row;

const MAX_ROWS: usize = 200;
/// A coefficient beyond this is a mistake.
const LARGEST_COEFFICIENT: f64 = 1e30;

/// Where a row of the weight set came from.
#[derive(Clone, Copy, PartialEq)]
pub enum RowSource {
    Group(usize),
    Linear(usize),
    Gross,
    Turnover,
}

impl RowSource {
    /// The setting that is one end of the row.
    pub(crate) fn constraint(self, side: Side) -> Constraint {
        match self {
            Self::Group(index) => Constraint::Group { index, side },
            Self::Linear(index) => Constraint::Row { index, side },
            Self::Gross => Constraint::Gross,
            Self::Turnover => Constraint::Turnover,
        }
    }

    /// One of the row's values, as it is written.
    pub(crate) fn write(self, value: f64) -> String {
        if matches!(self, Self::Linear(_)) { significant(value, 4) } else { short_percent(value) }
    }
}

/// The rows, and beside them where each came from.
#[derive(Default)]
pub struct Rows {
    pub rows: Vec<Row>,
    pub sources: Vec<RowSource>,
}

impl Rows {
    pub fn build(weights: &Weights, assets: &[String]) -> Result<Self, Failure> {
        check(weights)?;
        let mut rows = Self::default();
        for (k, group) in weights.groups.iter().enumerate() {
            let members = by_asset(assets, group.assets.iter().map(|name| (name, &1.0)), Section::Weights)?;
            rows.push_linear(RowSource::Group(k), &group.name, members, group.min, group.max)?;
        }
        for (k, row) in weights.rows.iter().enumerate() {
            let coefficients = by_asset(assets, &row.coefficients, Section::Weights)?;
            rows.push_linear(RowSource::Linear(k), &row.name, coefficients, row.min, row.max)?;
        }
        // The holdings' names are checked even if nothing limits turnover.
        let current = by_asset(assets, &weights.current, Section::Holdings)?;
        if let Some(max) = weights.max_gross {
            rows.push(RowSource::Gross, Row::distance(vec![0.0; assets.len()], max));
        }
        if let Some(max) = weights.max_turnover {
            rows.push(RowSource::Turnover, Row::distance(current, max));
        }
        Ok(rows)
    }

    fn push(&mut self, source: RowSource, row: Row) {
        self.rows.push(row);
        self.sources.push(source);
    }

    /// A row with neither end limits nothing, and is left out.
    fn push_linear(
        &mut self,
        source: RowSource,
        name: &str,
        coefficients: Vec<f64>,
        min: Option<f64>,
        max: Option<f64>,
    ) -> Result<(), Failure> {
        if min.is_none() && max.is_none() {
            return Ok(());
        }
        let row = Row::linear(coefficients, min.unwrap_or(f64::NEG_INFINITY), max.unwrap_or(f64::INFINITY));
        check_order(name, row.min, row.max, |value| source.write(value))?;
        self.push(source, row);
        Ok(())
    }
}

fn check(weights: &Weights) -> Result<(), Failure> {
    if weights.groups.len() > MAX_ROWS || weights.rows.len() > MAX_ROWS {
        let message = format!("There can be at most {MAX_ROWS} groups, and as many linear limits. Remove some.");
        return Err(Failure::invalid(Section::Weights, message));
    }
    if weights.max_turnover.is_some() && weights.current.is_empty() {
        let message = "A turnover limit needs the current holdings. Enter them, or remove the limit.";
        return Err(Failure::invalid(Section::Holdings, message));
    }
    let mut coefficients = weights.rows.iter().flat_map(|row| row.coefficients.values());
    if coefficients.any(|coefficient| coefficient.abs() > LARGEST_COEFFICIENT) {
        let message = "A coefficient of a linear limit is too large to work with. Check its unit.";
        return Err(Failure::invalid(Section::Weights, message));
    }
    Ok(())
}

/// Checks that the floor on `subject` is not above its cap.
pub fn check_order(subject: &str, min: f64, max: f64, write: impl Fn(f64) -> String) -> Result<(), Failure> {
    if min <= max {
        return Ok(());
    }
    let message =
        format!("The floor on {subject}, {}, is above its cap, {}. Change one of them.", write(min), write(max));
    Err(Failure::invalid(Section::Weights, message))
}
