//! A sheet's cells, at nine bytes each.

use super::cell::Cell;
use super::date::Date;
use crate::note::Note;
use crate::selection::Decimal;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;

/// The last three kinds hold an index into the dates or the words.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum CellKind {
    Empty,
    Number,
    Percent,
    Time,
    Date,
    Missing,
    Word,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Grid {
    /// Its place among the sheets of all the files.
    pub number: usize,
    /// Its file's place among the files.
    pub document: usize,
    /// The file's name.
    pub file: String,
    pub stem: String,
    /// Empty for a text.
    pub name: String,
    pub is_hidden: bool,
    pub encoding: Option<String>,
    /// None where no number was read from text.
    pub decimal: Option<Decimal>,
    /// Whether the separator or the decimal mark suggests that days come before months.
    pub is_european: bool,
    pub notes: Vec<Note>,
    /// Where each row ends in the cells. A row is as long as it was written.
    pub(super) ends: Vec<u32>,
    pub(super) kinds: Vec<CellKind>,
    pub(super) values: Vec<f64>,
    pub(super) dates: Vec<Date>,
    pub(super) words: Vec<String>,
    /// For each column, from its first filled row to its last.
    pub(super) spans: Vec<Range<usize>>,
    /// By column and row, the cells at which a column's currency changes. Only the reader needs them.
    #[serde(skip)]
    currencies: BTreeMap<(usize, usize), String>,
}

impl Grid {
    pub fn height(&self) -> usize {
        self.ends.len()
    }

    pub fn width(&self) -> usize {
        self.spans.len()
    }

    /// How many cells it stores, blank ones too.
    pub fn stored_cells(&self) -> usize {
        self.kinds.len()
    }

    pub fn is_text(&self) -> bool {
        self.name.is_empty()
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> Range<usize> {
        let start = row.checked_sub(1).and_then(|before| self.ends.get(before)).map_or(0, |&end| end as usize);
        self.ends.get(row).map_or(0..0, |&end| start..end as usize)
    }

    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> Cell<'_> {
        let Some(index) = self.row(row).nth(column) else { return Cell::Empty };
        let value = self.values[index];
        match self.kinds[index] {
            CellKind::Empty => Cell::Empty,
            CellKind::Number => Cell::Number(value),
            CellKind::Percent => Cell::Percent(value),
            CellKind::Time => Cell::Time(value as i64),
            CellKind::Date => Cell::Date(self.dates[value as usize]),
            CellKind::Missing => Cell::Missing(&self.words[value as usize]),
            CellKind::Word => Cell::Word(&self.words[value as usize]),
        }
    }

    /// That of the cell, or else of the nearest above it that has one: accountants sign only the first row.
    pub fn currency(&self, row: usize, column: usize) -> Option<&str> {
        self.currencies.range((column, 0)..=(column, row)).next_back().map(|(_, sign)| sign.as_str())
    }

    pub fn set_currency(&mut self, row: usize, column: usize, sign: &str) {
        if self.currency(row, column) != Some(sign) {
            self.currencies.insert((column, row), sign.into());
        }
    }

    /// Keeps the whole rows that fit so many cells.
    pub fn truncate(&mut self, cells: usize, rows: usize) {
        let rows_that_fit = self.ends.partition_point(|&end| end as usize <= cells);
        self.ends.truncate(rows_that_fit.min(rows));
        let kept = self.ends.last().map_or(0, |&end| end as usize);
        self.kinds.truncate(kept);
        self.values.truncate(kept);
    }
}
