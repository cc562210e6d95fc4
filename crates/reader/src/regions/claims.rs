//! The cells that regions have claimed so far.

use frontier_data::{Area, Sheet};
use std::ops::Range;

/// Enough for the most assets side by side, each with its own dates.
const MOST_REGIONS: usize = 6_000;

#[derive(Default)]
pub struct Claims {
    /// In the grid's own rows and columns.
    areas: Vec<Area>,
}

impl Claims {
    /// Leaves only one area free.
    pub fn all_but(free: &Area) -> Self {
        let above = Area { rows: 0..free.rows.start, columns: 0..usize::MAX };
        let below = Area { rows: free.rows.end..usize::MAX, columns: 0..usize::MAX };
        let left = Area { rows: 0..usize::MAX, columns: 0..free.columns.start };
        let right = Area { rows: 0..usize::MAX, columns: free.columns.end..usize::MAX };
        Self { areas: vec![above, below, left, right] }
    }

    pub fn add(&mut self, area: Area) {
        self.areas.push(area);
    }

    /// Whether no more regions are wanted.
    pub fn is_full(&self) -> bool {
        self.areas.len() >= MOST_REGIONS
    }

    pub fn covers_any(&self, sheet: Sheet, rows: Range<usize>, column: usize) -> bool {
        let wanted = sheet.oriented(Area { rows, columns: column..column + 1 });
        self.areas.iter().any(|area| area.meets(&wanted))
    }

    /// The ranges of a column that may hold a cell, and are not claimed.
    pub fn free_rows(&self, sheet: Sheet, column: usize) -> Vec<Range<usize>> {
        let span = sheet.span(column);
        if span.is_empty() {
            return Vec::new();
        }
        let areas = self.areas.iter().map(|area| sheet.oriented(area.clone()));
        let mut claimed: Vec<Range<usize>> =
            areas.filter(|area| area.columns.contains(&column)).map(|area| area.rows).collect();
        claimed.sort_by_key(|rows| rows.start);
        let mut free = Vec::new();
        let mut start = span.start;
        for rows in claimed {
            let end = rows.start.min(span.end);
            if start < end {
                free.push(start..end);
            }
            start = start.max(rows.end);
        }
        if start < span.end {
            free.push(start..span.end);
        }
        free
    }
}
