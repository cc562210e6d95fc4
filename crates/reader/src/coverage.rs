//! Checks that every number of the sheets that were read is used, or left out with a reason.

use frontier_data::{Area, Dataset, Grid, Mark, Note, Sheet};
use frontier_text::count;
use std::ops::Range;

/// A note for each sheet that was read and has numbers that no mark covers.
pub fn unmarked_notes(grids: &[Grid], dataset: &Dataset) -> Vec<Note> {
    let mut notes = Vec::new();
    for grid in grids {
        let marks: Vec<&Mark> = dataset.marks.iter().filter(|mark| mark.sheet == grid.number).collect();
        if marks.is_empty() {
            continue;
        }
        let unmarked = Unmarked::find(grid, &marks);
        let Some(hull) = unmarked.hull else { continue };
        let numbers = count(unmarked.count, "number");
        let mut note = Note::info(format!("Left out for being outside the table: {numbers}, within {hull}."));
        if grids.len() > 1 {
            note = note.of(if grid.is_text() { &grid.file } else { &grid.name });
        }
        notes.push(note);
    }
    notes
}

/// The numbers of one sheet that no mark covers.
#[derive(Default)]
struct Unmarked {
    count: usize,
    /// The smallest area that holds them all.
    hull: Option<Area>,
}

impl Unmarked {
    fn find(grid: &Grid, marks: &[&Mark]) -> Self {
        let mut unmarked = Self::default();
        for (column, marked) in marked_rows(grid, marks).iter_mut().enumerate() {
            marked.sort_by_key(|rows| rows.start);
            let span = Sheet::upright(grid).span(column);
            let mut start = span.start;
            for rows in marked {
                unmarked.add_numbers(grid, start..rows.start.min(span.end), column);
                start = start.max(rows.end);
            }
            unmarked.add_numbers(grid, start..span.end, column);
        }
        unmarked
    }

    fn add_numbers(&mut self, grid: &Grid, rows: Range<usize>, column: usize) {
        for row in rows.filter(|&row| grid.get(row, column).is_number()) {
            let cell = Area::cell(row, column);
            self.count += 1;
            self.hull = match &self.hull {
                Some(hull) => Some(hull.hull(&cell)),
                None => Some(cell),
            };
        }
    }
}

/// For each column, the ranges of rows that are marked in it.
fn marked_rows(grid: &Grid, marks: &[&Mark]) -> Vec<Vec<Range<usize>>> {
    let mut by_column = vec![Vec::new(); grid.width()];
    for mark in marks {
        let Area { rows, columns } = &mark.area;
        for marked in by_column.iter_mut().take(columns.end).skip(columns.start) {
            marked.push(rows.clone());
        }
    }
    by_column
}
