//! Islands that grow from any number: moments, histories without dates, and whatever else stands in a sheet.

use super::island::Island;
use super::taken::Taken;
use super::tally::Tally;
use frontier_data::{Area, Cell, Grid, Sheet, overlap};
use std::ops::Range;

/// Rows without a number that an island may have within it.
const LONGEST_PAUSE: usize = 3;
/// A shorter run of numbers is ended by a blank row, unless every other row is blank.
const HISTORY: usize = 8;

pub fn find<'a>(grid: &'a Grid, taken: &mut Taken) -> Vec<Island<'a>> {
    let (sheet, mut islands) = (Sheet::upright(grid), Vec::new());
    for column in 0..sheet.width() {
        for mut rows in taken.free(sheet, column) {
            while let Some(row) =
                rows.clone().find(|&row| sheet.get(row, column).is_figure()).filter(|_| !taken.is_full())
            {
                let up_to = |edge: usize| grow(sheet, Area::cell(row, column), rows.clone(), edge, taken);
                let whole = up_to(sheet.width());
                let area = side_panel(sheet, &whole, column).map_or(whole, up_to);
                rows.start = area.rows.end;
                let body = area.rows.clone().filter(|&row| has(sheet, row, &area.columns, Cell::is_figure)).collect();
                islands.push(without_heading(Island::new(sheet, body, area.columns.clone().collect(), None)));
                taken.claim(area);
            }
        }
    }
    islands
}

fn has<'a>(sheet: Sheet<'a>, row: usize, columns: &Range<usize>, test: impl Fn(Cell<'a>) -> bool) -> bool {
    overlap(columns, &sheet.flipped().span(row)).any(|column| test(sheet.get(row, column)))
}

/// Beside a history, a short column of labels starts another table.
fn side_panel(sheet: Sheet, area: &Area, first: usize) -> Option<usize> {
    let rows: Vec<usize> = Some(area.rows.clone()).filter(|rows| rows.len() >= 2 * HISTORY)?.collect();
    let is_labels = |tally: Tally| tally.filled < 0.5 && tally.words > tally.figures;
    (first + 1..area.columns.end).find(|&column| is_labels(Tally::of(sheet, &rows, column)))
}

/// It spreads sideways over any cell, up to the `edge`; and up and down over numbers, within the `free` rows.
fn grow(sheet: Sheet, mut area: Area, free: Range<usize>, edge: usize, taken: &Taken) -> Area {
    let mut is_spaced = None;
    loop {
        let before = area.clone();
        let rows = area.rows.clone();
        let is_filled = |column: usize| has(sheet.flipped(), column, &rows, |cell| !cell.is_empty());
        let is_headed = |column: usize| rows.start > 0 && sheet.get(rows.start - 1, column).word().is_some();
        // The first column of an upper triangle without its diagonal has nothing but a heading.
        let is_between = |column: usize| {
            column > 0 && (column - 1..column + 2).all(is_headed) && sheet.get(rows.start, column + 1).is_figure()
        };
        let joins =
            |&column: &usize| (is_filled(column) || is_between(column)) && !taken.has_any(sheet, rows.clone(), column);
        area.columns.end = (area.columns.end..edge).take_while(joins).last().map_or(area.columns.end, |last| last + 1);
        area.columns.start = (0..area.columns.start).rev().take_while(joins).last().unwrap_or(area.columns.start);
        let has_figure = |row: usize| has(sheet, row, &area.columns, Cell::is_figure);
        let is_open = |row: usize| {
            free.contains(&row) || !area.columns.clone().any(|column| taken.has_any(sheet, row..row + 1, column))
        };
        area.rows.start = (0..area.rows.start)
            .rev()
            .take_while(|&row| has_figure(row) && is_open(row))
            .last()
            .unwrap_or(area.rows.start);
        while let Some(next) =
            (area.rows.end..=area.rows.end + LONGEST_PAUSE).find(|&row| has_figure(row)).filter(|&row| is_open(row))
        {
            let is_spaced = *is_spaced.get_or_insert(next == area.rows.end + 1);
            if next > area.rows.end && !goes_on(sheet, &area, next, is_spaced) {
                break;
            }
            area.rows.end = next + 1;
        }
        if area == before {
            return area;
        }
    }
}

/// Words between rows of numbers are a garbled row in a history, and new headings in a table that names its rows.
fn goes_on(sheet: Sheet, area: &Area, next: usize, is_spaced: bool) -> bool {
    let is_word = |cell: Cell| cell.word().is_some();
    let (between, last) = (area.rows.end..next, area.rows.end - 1);
    let has_words = between.clone().any(|row| has(sheet, row, &area.columns, is_word));
    let has_blank = between.clone().any(|row| !has(sheet, row, &area.columns, |cell| !cell.is_empty()));
    match (has_words, has_blank) {
        (true, has_blank) => !has_blank && area.rows.len() > 2 && !has(sheet, last, &area.columns, is_word),
        (false, true) => is_spaced || area.rows.len() >= HISTORY,
        (false, false) => true,
    }
}

/// Some or all of a row of headings may be numbers.
pub fn without_heading(mut island: Island) -> Island {
    if let [top, next, ..] = island.rows[..] {
        let pairs =
            || island.columns.iter().map(|&column| (island.sheet.get(top, column), island.sheet.get(next, column)));
        let is_whole = pairs().filter_map(|(top, _)| top.value()).all(|value| value.fract() == 0.0);
        let counts = pairs().filter_map(|(top, _)| top.value()).zip(1..).all(|(value, k)| value == f64::from(k));
        let has_corner =
            pairs().next().is_some_and(|(top, next)| top.is_empty() && !next.is_empty()) && pairs().count() > 2;
        if is_whole && (pairs().any(|(top, next)| top.word().is_some() && next.is_figure()) || (counts && has_corner)) {
            island.rows.remove(0);
        }
    }
    island
}
