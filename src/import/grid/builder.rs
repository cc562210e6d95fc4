//! Filling a grid, row by row.

use super::date::{self, Date};
use super::number::{self, Number};
use super::store::{Grid, Kind};
use crate::import::note::Read;
use crate::import::selection::Decimal;
use std::collections::HashMap;

/// Long tables repeat each date and name, so each spelling is typed once, up to so many.
const REMEMBERED: usize = 100_000;
/// Searches go down each column from its first cell to its last, which may be this many times the room.
const SPREAD: usize = 4;

/// A cell as it is stored.
pub type Typed = (Kind, f64);

pub struct Builder {
    pub grid: Grid,
    known: HashMap<Box<str>, Typed>,
    /// The most cells, blank ones too.
    room: usize,
}

pub fn too_large<T>() -> Read<T> {
    Err("The cells are too many, or spread over too large an area. Delete far-off cells, or copy the table to a new sheet.".into())
}

impl Builder {
    pub fn new(room: usize) -> Self {
        Self { grid: Grid::default(), known: HashMap::new(), room }
    }

    pub fn reserve(&mut self, cells: usize) {
        self.grid.kinds.reserve_exact(cells.min(self.room));
        self.grid.values.reserve_exact(cells.min(self.room));
    }

    pub fn typed(&mut self, text: &str, mark: Decimal) -> Typed {
        if text.is_empty() {
            return (Kind::Empty, 0.0);
        } else if let Some(&typed) = self.known.get(text) {
            return typed;
        }
        let typed = match number::parse(text, mark).filter(|_| !number::is_code(text.as_bytes())) {
            Some(Number::Plain(value)) => return (Kind::Number, value),
            Some(Number::Percent(value)) => return (Kind::Percent, value),
            None => match (date::parse(text), date::parse_time(text)) {
                (Some(date), _) => self.date(date),
                (_, Some((time, _))) => (Kind::Time, time as f64),
                _ => self.word(text),
            },
        };
        if self.known.len() < REMEMBERED {
            self.known.insert(text.into(), typed);
        }
        typed
    }

    pub fn date(&mut self, date: Date) -> Typed {
        self.grid.dates.push(date);
        (Kind::Date, (self.grid.dates.len() - 1) as f64)
    }

    fn word(&mut self, text: &str) -> Typed {
        self.grid.words.push(text.into());
        (if number::is_missing(text) { Kind::Missing } else { Kind::Word }, (self.grid.words.len() - 1) as f64)
    }

    /// Ends the open row, and leaves blank any others before this one.
    pub fn start_row(&mut self, row: usize) -> Read<()> {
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
    pub fn push(&mut self, (kind, value): Typed) {
        self.grid.kinds.push(kind);
        self.grid.values.push(value);
    }

    pub fn finish(mut self) -> Read<Grid> {
        self.start_row(self.grid.ends.len() + 1)?;
        let mut grid = self.grid;
        for row in 0..grid.height() {
            let kinds = &grid.kinds[grid.row(row)];
            let width = kinds.iter().rposition(|&kind| kind != Kind::Empty).map_or(0, |last| last + 1);
            grid.spans.resize(width.max(grid.spans.len()), 0..0);
            for (span, _) in grid.spans.iter_mut().zip(kinds).filter(|(_, kind)| **kind != Kind::Empty) {
                *span = if span.end == 0 { row } else { span.start }..row + 1;
            }
        }
        let searched = grid.spans.iter().fold(0, |sum: usize, span| sum.saturating_add(span.len()));
        if searched / SPREAD > self.room { too_large() } else { Ok(grid) }
    }
}
