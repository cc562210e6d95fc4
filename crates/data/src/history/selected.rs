//! The part of a panel that a selection picks.

use super::align::Coverage;
use super::date_range::rows_between;
use crate::calendar::{Timestamp, date_text};
use crate::dataset::{Dataset, Panel, Role};
use crate::note::{CellAddress, Impact, ReadResult};
use crate::selection::{Override, Selection};
use std::ops::Range;

/// An `asset` is a position among `columns`. A `row` is one of the whole panel.
pub struct SelectedPanel<'a> {
    pub panel: &'a Panel,
    pub dataset: &'a Dataset,
    pub columns: Vec<usize>,
    pub rows: Range<usize>,
}

impl<'a> SelectedPanel<'a> {
    pub fn new(dataset: &'a Dataset, panel: &'a Panel, selection: &Selection) -> ReadResult<Self> {
        let height = panel.cells.len() / dataset.assets.len();
        let rows = rows_between(&panel.dates, height, selection.from.as_deref(), selection.to.as_deref())?;
        if rows.is_empty()
            && let (Some(&first), Some(&last)) = (panel.dates.first(), panel.dates.last())
        {
            let text =
                format!("No row is in the date range. The data runs from {} to {}.", date_text(first), date_text(last));
            return Err(text.into());
        }
        let mut columns = selection.choose(&dataset.assets, dataset.default_assets())?;
        columns.retain(|&column| !selection.adjusts_by(&dataset.assets[column]));
        if columns.is_empty() {
            return Err("No asset is left beside the columns to adjust by. Select one, or do not adjust.".into());
        }
        Ok(Self { panel, dataset, columns, rows })
    }

    /// The same part of another panel of the same shape.
    pub fn with_panel(&self, panel: &'a Panel) -> Self {
        Self { panel, dataset: self.dataset, columns: self.columns.clone(), rows: self.rows.clone() }
    }

    pub fn value(&self, row: usize, asset: usize) -> f64 {
        self.panel.cells[row * self.dataset.assets.len() + self.columns[asset]]
    }

    pub fn has_a_value(&self, row: usize) -> bool {
        self.row(row).any(|value| !value.is_nan())
    }

    /// Empty if the panel has none.
    pub fn dates(&self, rows: &[usize]) -> Vec<Timestamp> {
        rows.iter().filter_map(|&row| self.panel.dates.get(row).copied()).collect()
    }

    /// Each asset's newest in the whole panel.
    pub fn last_values(&self, selection: &Selection) -> Vec<f64> {
        let last = |&column: &usize| selection.last_value(self.panel, self.dataset.assets.len(), column);
        self.columns.iter().map(|column| last(column).map_or(f64::NAN, |(_, value)| value)).collect()
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = f64> + Clone {
        let cells = &self.panel.cells[row * self.dataset.assets.len()..];
        self.columns.iter().map(move |&column| cells[column])
    }

    pub fn name(&self, asset: usize) -> &str {
        &self.dataset.assets[self.columns[asset]]
    }

    /// The rows in which every asset has a value, or for whole histories any asset.
    pub fn covered_rows(&self, coverage: Coverage) -> Vec<usize> {
        let is_covered = |&row: &usize| match coverage {
            Coverage::Shared => self.row(row).all(|value| !value.is_nan()),
            Coverage::Whole => self.has_a_value(row),
        };
        self.rows.clone().filter(is_covered).collect()
    }

    /// The offer to go on without some assets.
    pub fn without(&self, assets: &[usize]) -> Override {
        let kept = (0..self.columns.len()).filter(|asset| !assets.contains(asset));
        Override::Keep(kept.map(|asset| self.name(asset).to_owned()).collect())
    }

    pub fn impact(&self, assets: &[usize]) -> Impact {
        Impact::Assets(assets.iter().map(|&asset| self.name(asset).to_owned()).collect())
    }

    /// A value's cell, where it has one of its own.
    pub fn address(&self, row: usize, asset: usize) -> Option<CellAddress> {
        let mark = self.dataset.marks.iter().find(|mark| mark.role == Role::Values(Some(self.columns[asset])))?;
        Some(CellAddress {
            sheet: mark.sheet as u32,
            row: self.panel.lines.get(row)? - 1,
            column: mark.area.columns.start as u32,
        })
    }

    /// Where a row is, as the user would look for it: "on 2020-03-16 (row 54)".
    pub fn place(&self, row: usize) -> String {
        match (self.panel.dates.get(row), self.panel.lines.get(row)) {
            (Some(&date), Some(line)) => format!("on {} (row {line})", date_text(date)),
            (Some(&date), None) => format!("on {}", date_text(date)),
            (None, Some(line)) => format!("in row {line}"),
            (None, None) => format!("in row {}", row + 1),
        }
    }
}
