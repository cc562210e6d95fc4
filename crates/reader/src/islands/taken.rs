//! The cells that islands have claimed so far.

use frontier_data::{Area, Sheet};
use std::ops::Range;

/// Enough for the most assets side by side, each with its own dates.
const MOST_ISLANDS: usize = 6_000;

#[derive(Default)]
pub struct Taken(Vec<Area>);

impl Taken {
    /// Leaves only one area free.
    pub fn all_but(Area { rows, columns }: &Area) -> Self {
        let beside = |range: &Range<usize>| [0..range.start, range.end..usize::MAX];
        let bands = beside(rows).map(|rows| Area { rows, columns: 0..usize::MAX });
        Self(bands.into_iter().chain(beside(columns).map(|columns| Area { rows: 0..usize::MAX, columns })).collect())
    }

    pub fn claim(&mut self, area: Area) {
        self.0.push(area);
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= MOST_ISLANDS
    }

    pub fn has_any(&self, sheet: Sheet, rows: Range<usize>, column: usize) -> bool {
        let wanted = sheet.turned(Area { rows, columns: column..column + 1 });
        self.0.iter().any(|area| area.meets(&wanted))
    }

    /// The stretches of a column that may hold a cell, and are not claimed.
    pub fn free(&self, sheet: Sheet, column: usize) -> Vec<Range<usize>> {
        let span = sheet.span(column);
        let claims = self.0.iter().filter(|_| !span.is_empty()).map(|area| sheet.turned(area.clone()));
        let mut claims: Vec<Range<usize>> =
            claims.filter(|area| area.columns.contains(&column)).map(|area| area.rows).collect();
        claims.sort_by_key(|rows| rows.start);
        let (mut free, mut start) = (Vec::new(), span.start);
        for rows in claims.into_iter().chain(std::iter::once(span.end..usize::MAX)) {
            free.extend(Some(start..rows.start.min(span.end)).filter(|stretch| !stretch.is_empty()));
            start = start.max(rows.end);
        }
        free
    }
}
