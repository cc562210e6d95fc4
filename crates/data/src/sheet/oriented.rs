//! A grid as a table sees it: upright, or with rows and columns trading places.

use super::area::Area;
use super::cell::Cell;
use super::grid::Grid;
use crate::dataset::{Mark, Role};
use crate::note::{CellAddress, Note};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub grid: &'a Grid,
    pub is_flipped: bool,
}

impl<'a> Sheet<'a> {
    pub fn upright(grid: &'a Grid) -> Self {
        Self { grid, is_flipped: false }
    }

    pub fn flipped(self) -> Self {
        Self { is_flipped: !self.is_flipped, ..self }
    }

    #[inline(always)]
    pub fn get(self, row: usize, column: usize) -> Cell<'a> {
        let (row, column) = if self.is_flipped { (column, row) } else { (row, column) };
        self.grid.get(row, column)
    }

    pub fn currency(self, row: usize, column: usize) -> Option<&'a str> {
        let (row, column) = if self.is_flipped { (column, row) } else { (row, column) };
        self.grid.currency(row, column)
    }

    pub fn height(self) -> usize {
        if self.is_flipped { self.grid.width() } else { self.grid.height() }
    }

    pub fn width(self) -> usize {
        self.flipped().height()
    }

    /// The rows outside which a column is empty.
    pub fn span(self, column: usize) -> Range<usize> {
        if self.is_flipped {
            0..self.grid.row(column).len()
        } else {
            self.grid.spans.get(column).cloned().unwrap_or_default()
        }
    }

    /// How many cells a line of text has, blank ones too. None where rows have no length of their own.
    pub fn length(self, row: usize) -> Option<usize> {
        (self.grid.is_text() && !self.is_flipped).then(|| self.grid.row(row).len())
    }

    /// Between this view's rows and columns and the grid's, either way.
    pub fn oriented(self, area: Area) -> Area {
        if self.is_flipped { area.flipped() } else { area }
    }

    pub fn mark(self, rows: Range<usize>, columns: Range<usize>, role: Role) -> Mark {
        Mark { sheet: self.grid.number, area: self.oriented(Area { rows, columns }), role }
    }

    /// "row 7", as the user sees the sheet.
    pub fn line_name(self, row: usize) -> String {
        format!("{} {}", if self.is_flipped { "column" } else { "row" }, row + 1)
    }

    /// A refusal that begins with a cell's place. `rest` follows the place at once.
    pub fn refusal(self, row: usize, column: usize, heading: &str, rest: &str) -> Note {
        let Area { rows, columns } = self.oriented(Area::cell(row, column));
        let heading =
            if heading.is_empty() { String::new() } else { format!(" ({})", frontier_text::clipped(heading, 40)) };
        let address =
            CellAddress { sheet: self.grid.number as u32, row: rows.start as u32, column: columns.start as u32 };
        let text = format!("Row {}, column {}{heading}{rest}", rows.end, columns.end);
        Note { address: Some(address), ..Note::warning(text) }
    }
}
