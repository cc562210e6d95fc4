//! Filling a grid, row by row.

use super::date::Date;
use super::grid::{CellKind, Grid};
use super::number::Number;
use super::{date, number};
use crate::note::ReadResult;
use crate::selection::Decimal;
use std::collections::HashMap;

/// Long tables repeat each date and name, so each spelling is typed once, up to so many.
const REMEMBERED: usize = 100_000;
/// Searches go down each column from its first cell to its last, which may be this many times the room.
const SPREAD: usize = 4;

/// A cell as it is stored.
pub type StoredCell = (CellKind, f64);

pub struct GridBuilder {
    pub grid: Grid,
    known: HashMap<Box<str>, StoredCell>,
    /// The most cells, blank ones too.
    room: usize,
}

pub fn too_large<T>() -> ReadResult<T> {
    Err("The cells are too many, or spread over too large an area. Delete far-off cells, or copy the table to a new sheet.".into())
}

impl GridBuilder {
    pub fn new(room: usize) -> Self {
        Self { grid: Grid::default(), known: HashMap::new(), room }
    }

    pub fn reserve(&mut self, cells: usize) {
        self.grid.kinds.reserve_exact(cells.min(self.room));
        self.grid.values.reserve_exact(cells.min(self.room));
    }

    pub fn typed(&mut self, text: &str, mark: Decimal) -> StoredCell {
        if text.is_empty() {
            return (CellKind::Empty, 0.0);
        } else if let Some(&typed) = self.known.get(text) {
            return typed;
        }
        let typed = match number::parse(text, mark).filter(|_| !number::is_code(text.as_bytes())) {
            Some(Number::Plain(value)) => return (CellKind::Number, value),
            Some(Number::Percent(value)) => return (CellKind::Percent, value),
            None => match (date::parse(text), date::parse_time(text)) {
                (Some(date), _) => self.date(date),
                (_, Some((time, _))) => (CellKind::Time, time as f64),
                _ => self.word(text),
            },
        };
        if self.known.len() < REMEMBERED {
            self.known.insert(text.into(), typed);
        }
        typed
    }

    pub fn date(&mut self, date: Date) -> StoredCell {
        self.grid.dates.push(date);
        (CellKind::Date, (self.grid.dates.len() - 1) as f64)
    }

    fn word(&mut self, text: &str) -> StoredCell {
        self.grid.words.push(text.into());
        (if number::is_missing(text) { CellKind::Missing } else { CellKind::Word }, (self.grid.words.len() - 1) as f64)
    }

    /// Ends the open row, and leaves blank any others before this one.
    pub fn start_row(&mut self, row: usize) -> ReadResult<()> {
        if self.grid.kinds.len().max(row) > self.room {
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
            for (span, _) in grid.spans.iter_mut().zip(kinds).filter(|(_, kind)| **kind != CellKind::Empty) {
                *span = if span.end == 0 { row } else { span.start }..row + 1;
            }
        }
        let search = grid.spans.iter().fold(0, |sum: usize, span| sum.saturating_add(span.len()));
        if search / SPREAD > self.room { too_large() } else { Ok(grid) }
    }
}
