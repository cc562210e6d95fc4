//! Filling a grid, row by row.

use super::date::Date;
use super::grid::{CellKind, Grid};
use super::number::Number;
use super::{date, number};
use crate::note::ReadResult;
use crate::selection::Decimal;
use std::collections::HashMap;

/// Long tables repeat each date and name, so each spelling is typed once, up to so many.
const MAX_CACHED: usize = 100_000;
/// Searches go down each column from its first cell to its last, which may be this many times the limit on cells.
const MAX_SPREAD: usize = 4;

/// A cell as it is stored.
pub type StoredCell = (CellKind, f64);

pub struct GridBuilder {
    pub grid: Grid,
    cache: HashMap<Box<str>, StoredCell>,
    /// Blank ones count too.
    max_cells: usize,
}

pub fn too_large<T>() -> ReadResult<T> {
    Err("The cells are too many, or spread over too large an area. Delete far-off cells, or copy the table to a new sheet.".into())
}

impl GridBuilder {
    pub fn new(max_cells: usize) -> Self {
        Self { grid: Grid::default(), cache: HashMap::new(), max_cells }
    }

    pub fn reserve(&mut self, cells: usize) {
        self.grid.kinds.reserve_exact(cells.min(self.max_cells));
        self.grid.values.reserve_exact(cells.min(self.max_cells));
    }

    /// What a text is: a number, a date, a time or a word.
    pub fn typed(&mut self, text: &str, mark: Decimal) -> StoredCell {
        if text.is_empty() {
            return (CellKind::Empty, 0.0);
        }
        if let Some(&cell) = self.cache.get(text) {
            return cell;
        }
        // Numbers seldom repeat, so they are not cached.
        if let Some(parsed) = number::parse(text, mark)
            && !number::is_code(text.as_bytes())
        {
            return match parsed {
                Number::Plain(value) => (CellKind::Number, value),
                Number::Percent(value) => (CellKind::Percent, value),
            };
        }
        let cell = if let Some(date) = date::parse(text) {
            self.date(date)
        } else if let Some((time, _)) = date::parse_time(text) {
            (CellKind::Time, time as f64)
        } else {
            self.word(text)
        };
        if self.cache.len() < MAX_CACHED {
            self.cache.insert(text.into(), cell);
        }
        cell
    }

    pub fn date(&mut self, date: Date) -> StoredCell {
        self.grid.dates.push(date);
        (CellKind::Date, (self.grid.dates.len() - 1) as f64)
    }

    fn word(&mut self, text: &str) -> StoredCell {
        self.grid.words.push(text.into());
        let kind = if number::is_missing(text) { CellKind::Missing } else { CellKind::Word };
        (kind, (self.grid.words.len() - 1) as f64)
    }

    /// Ends the open row, and leaves blank any others before this one.
    pub fn start_row(&mut self, row: usize) -> ReadResult<()> {
        if self.grid.kinds.len().max(row) > self.max_cells {
            return too_large();
        }
        self.grid.ends.resize(row.max(self.grid.ends.len()), self.grid.kinds.len() as u32);
        Ok(())
    }

    /// How many cells the open row has.
    pub fn length(&self) -> usize {
        self.grid.kinds.len() - self.grid.ends.last().map_or(0, |&end| end as usize)
    }

    #[inline]
    pub fn push(&mut self, (kind, value): StoredCell) {
        self.grid.kinds.push(kind);
        self.grid.values.push(value);
    }

    pub fn finish(mut self) -> ReadResult<Grid> {
        self.start_row(self.grid.ends.len() + 1)?;
        let mut grid = self.grid;
        for row in 0..grid.height() {
            let kinds = &grid.kinds[grid.row(row)];
            let width = kinds.iter().rposition(|&kind| kind != CellKind::Empty).map_or(0, |last| last + 1);
            grid.spans.resize(width.max(grid.spans.len()), 0..0);
            for (span, &kind) in grid.spans.iter_mut().zip(kinds) {
                if kind != CellKind::Empty {
                    let first_row = if span.end == 0 { row } else { span.start };
                    *span = first_row..row + 1;
                }
            }
        }
        let spanned_cells = grid.spans.iter().map(|span| span.len()).fold(0, usize::saturating_add);
        if spanned_cells / MAX_SPREAD > self.max_cells {
            return too_large();
        }
        Ok(grid)
    }
}
