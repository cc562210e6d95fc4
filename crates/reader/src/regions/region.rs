//! A table's place in its sheet.

use super::date_columns::DateColumns;
use frontier_data::{Area, Sheet};
use std::ops::Range;

/// Rows and columns are those of its `sheet`, so dates always run down.
pub struct Region<'a> {
    pub sheet: Sheet<'a>,
    /// Those that have a date, or without dates a number. There is at least one.
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// Groups of well-filled columns further right, beyond blank ones.
    pub detached_groups: Vec<Vec<usize>>,
    pub dates: Option<DateColumns>,
    /// Whether the user chose its cells, and any line of names that they marked.
    pub is_user_selected: bool,
    pub names_row: Option<usize>,
    pub names_column: Option<usize>,
}

impl<'a> Region<'a> {
    pub fn new(sheet: Sheet<'a>, rows: Vec<usize>, columns: Vec<usize>, dates: Option<DateColumns>) -> Self {
        Self {
            sheet,
            rows,
            columns,
            detached_groups: Vec::new(),
            dates,
            is_user_selected: false,
            names_row: None,
            names_column: None,
        }
    }

    /// From the first row to the last.
    pub fn row_span(&self) -> Range<usize> {
        self.rows[0]..self.rows[self.rows.len() - 1] + 1
    }

    /// From the first column to the last, detached ones too.
    pub fn column_span(&self) -> Range<usize> {
        let start = self.all_columns().min().unwrap_or(0);
        let end = self.all_columns().max().map_or(0, |last| last + 1);
        start..end
    }

    /// Its own, and then the detached ones.
    pub fn all_columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().chain(self.detached_groups.iter().flatten()).copied()
    }

    pub fn is_date_column(&self, column: usize) -> bool {
        self.dates.is_some_and(|dates| dates.contains(column))
    }

    /// Its body, in the grid's own rows and columns.
    pub fn area(&self) -> Area {
        self.sheet.oriented(Area { rows: self.row_span(), columns: self.column_span() })
    }
}
