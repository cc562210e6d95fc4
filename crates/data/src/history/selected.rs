//! The part of a panel that a selection picks.

use crate::calendar::date_text;
use crate::dataset::{Dataset, Panel, Role};
use crate::note::{CellAddress, Impact};
use crate::selection::Override;

pub struct View<'a> {
    pub panel: &'a Panel,
    pub dataset: &'a Dataset,
    pub columns: Vec<usize>,
    pub rows: std::ops::Range<usize>,
}

impl View<'_> {
    pub fn row(&self, row: usize) -> impl Iterator<Item = f64> + Clone {
        let cells = &self.panel.cells[row * self.dataset.assets.len()..];
        self.columns.iter().map(move |&column| cells[column])
    }

    pub fn name(&self, asset: usize) -> &str {
        &self.dataset.assets[self.columns[asset]]
    }

    /// The offer to go on without some assets.
    pub fn without(&self, assets: &[usize]) -> Override {
        Override::Keep(
            (0..self.columns.len())
                .filter(|asset| !assets.contains(asset))
                .map(|asset| self.name(asset).to_owned())
                .collect(),
        )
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

    pub fn place(&self, row: usize) -> String {
        let (date, line) =
            (self.panel.dates.get(row).map(|&date| format!("on {}", date_text(date))), self.panel.lines.get(row));
        match (date, line) {
            (Some(date), Some(line)) => format!("{date} (row {line})"),
            (date, line) => date.unwrap_or_else(|| format!("in row {}", line.map_or(row + 1, |&line| line as usize))),
        }
    }
}
