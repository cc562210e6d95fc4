//! Every number of the sheets that were read is used, or left out with a reason.

use frontier_data::{Area, Dataset, Grid, Mark, Note, Sheet};
use frontier_text::count;
use std::ops::Range;

/// The numbers that no mark covers, if there are any.
pub fn unmarked(grids: &[Grid], dataset: &Dataset) -> Vec<Note> {
    let of_grid = |grid: &Grid| {
        let marks: Vec<&Mark> = dataset.marks.iter().filter(|mark| mark.sheet == grid.number).collect();
        let mut covers = vec![Vec::<Range<usize>>::new(); if marks.is_empty() { 0 } else { grid.width() }];
        for mark in marks {
            covers
                .iter_mut()
                .take(mark.area.columns.end)
                .skip(mark.area.columns.start)
                .for_each(|cover| cover.push(mark.area.rows.clone()));
        }
        let (mut numbers, mut hull) = (0, None::<Area>);
        for (column, cover) in covers.iter_mut().enumerate() {
            cover.sort_by_key(|rows| rows.start);
            let Range { mut start, end } = Sheet::upright(grid).span(column);
            for rows in cover.iter().chain([&(end..end)]) {
                for cell in (start..rows.start.min(end))
                    .filter(|&row| grid.get(row, column).is_figure())
                    .map(|row| Area::cell(row, column))
                {
                    (numbers, hull) = (numbers + 1, Some(hull.map_or(cell.clone(), |hull| hull.hull(&cell))));
                }
                start = start.max(rows.end);
            }
        }
        let note = Note::info(format!(
            "Left out for being outside the table: {}, within {}.",
            count(numbers, "number"),
            hull?
        ));
        Some(if grids.len() > 1 { note.of(if grid.is_text() { &grid.file } else { &grid.name }) } else { note })
    };
    grids.iter().filter_map(of_grid).collect()
}
