//! Regions that grow from any number: moments, histories without dates, and whatever else stands in a sheet.

use super::cell_shares::CellShares;
use super::claims::Claims;
use super::region::Region;
use frontier_data::{Area, Cell, Grid, Sheet, overlap};
use std::ops::Range;

/// Rows without a number that a region may have within it.
const LONGEST_GAP: usize = 3;
/// A shorter run of numbers is ended by a blank row, unless every other row is blank.
const LEAST_HISTORY_ROWS: usize = 8;
/// The labels of a side panel fill less than this share of a history's rows.
const SIDE_PANEL_SHARE: f64 = 0.5;

pub fn find<'a>(grid: &'a Grid, claims: &mut Claims) -> Vec<Region<'a>> {
    let sheet = Sheet::upright(grid);
    let mut regions = Vec::new();
    for column in 0..sheet.width() {
        for mut rows in claims.free_rows(sheet, column) {
            while let Some(row) = rows.clone().find(|&row| sheet.get(row, column).is_number())
                && !claims.is_full()
            {
                let area = area_around(sheet, row, column, rows.clone(), claims);
                rows.start = area.rows.end;
                let body =
                    area.rows.clone().filter(|&row| row_has(sheet, row, &area.columns, Cell::is_number)).collect();
                let mut region = Region::new(sheet, body, area.columns.clone().collect(), None);
                remove_numeric_headings(&mut region);
                regions.push(region);
                claims.add(area);
            }
        }
    }
    regions
}

fn row_has<'a>(sheet: Sheet<'a>, row: usize, columns: &Range<usize>, test: impl Fn(Cell<'a>) -> bool) -> bool {
    overlap(columns, &sheet.flipped().span(row)).any(|column| test(sheet.get(row, column)))
}

fn is_word(cell: Cell) -> bool {
    cell.word().is_some()
}

fn is_filled(cell: Cell) -> bool {
    !cell.is_empty()
}

/// The area that grows from one number, short of any side panel.
fn area_around(sheet: Sheet, row: usize, column: usize, free_rows: Range<usize>, claims: &Claims) -> Area {
    let mut bounds = Bounds { sheet, claims, free_rows, right_edge: sheet.width() };
    let whole = bounds.grow(Area::cell(row, column));
    let Some(side_panel) = side_panel_column(sheet, &whole, column) else { return whole };
    bounds.right_edge = side_panel;
    bounds.grow(Area::cell(row, column))
}

/// Beside a history, a short column of labels starts another table.
fn side_panel_column(sheet: Sheet, area: &Area, first_column: usize) -> Option<usize> {
    if area.rows.len() < 2 * LEAST_HISTORY_ROWS {
        return None;
    }
    let rows: Vec<usize> = area.rows.clone().collect();
    (first_column + 1..area.columns.end).find(|&column| {
        let shares = CellShares::of(sheet, &rows, column);
        shares.filled < SIDE_PANEL_SHARE && shares.is_words()
    })
}

/// What an area may grow into.
struct Bounds<'a> {
    sheet: Sheet<'a>,
    claims: &'a Claims,
    /// Those that are unclaimed in the column that it grows from.
    free_rows: Range<usize>,
    right_edge: usize,
}

impl Bounds<'_> {
    /// An area spreads sideways over any cell, and up and down over numbers, until it can go no further.
    fn grow(&self, mut area: Area) -> Area {
        // Whether every other row is blank. The first step down decides.
        let mut is_double_spaced = None;
        loop {
            let before = area.clone();
            self.grow_sideways(&mut area);
            self.grow_up(&mut area);
            self.grow_down(&mut area, &mut is_double_spaced);
            if area == before {
                return area;
            }
        }
    }

    fn grow_sideways(&self, area: &mut Area) {
        while area.columns.end < self.right_edge && self.column_joins(area.columns.end, &area.rows) {
            area.columns.end += 1;
        }
        while area.columns.start > 0 && self.column_joins(area.columns.start - 1, &area.rows) {
            area.columns.start -= 1;
        }
    }

    fn grow_up(&self, area: &mut Area) {
        while let Some(above) = area.rows.start.checked_sub(1)
            && row_has(self.sheet, above, &area.columns, Cell::is_number)
            && self.is_row_free(above, &area.columns)
        {
            area.rows.start = above;
        }
    }

    fn grow_down(&self, area: &mut Area, is_double_spaced: &mut Option<bool>) {
        while let Some(next) = self.next_row_with_number(area)
            && self.is_row_free(next, &area.columns)
        {
            let is_double_spaced = *is_double_spaced.get_or_insert(next == area.rows.end + 1);
            if next > area.rows.end && !continues_after_gap(self.sheet, area, next, is_double_spaced) {
                break;
            }
            area.rows.end = next + 1;
        }
    }

    fn next_row_with_number(&self, area: &Area) -> Option<usize> {
        (area.rows.end..=area.rows.end + LONGEST_GAP)
            .find(|&row| row_has(self.sheet, row, &area.columns, Cell::is_number))
    }

    fn is_row_free(&self, row: usize, columns: &Range<usize>) -> bool {
        self.free_rows.contains(&row)
            || !columns.clone().any(|column| self.claims.covers_any(self.sheet, row..row + 1, column))
    }

    fn column_joins(&self, column: usize, rows: &Range<usize>) -> bool {
        let has_cell = row_has(self.sheet.flipped(), column, rows, is_filled);
        (has_cell || self.is_between_headings(column, rows.start))
            && !self.claims.covers_any(self.sheet, rows.clone(), column)
    }

    /// The first column of an upper triangle without its diagonal has nothing but a heading.
    fn is_between_headings(&self, column: usize, top: usize) -> bool {
        column > 0
            && top > 0
            && (column - 1..=column + 1).all(|column| is_word(self.sheet.get(top - 1, column)))
            && self.sheet.get(top, column + 1).is_number()
    }
}

/// Words between rows of numbers are a garbled row in a history, and new headings in a table that names its rows.
fn continues_after_gap(sheet: Sheet, area: &Area, next: usize, is_double_spaced: bool) -> bool {
    let gap = area.rows.end..next;
    let has_words = gap.clone().any(|row| row_has(sheet, row, &area.columns, is_word));
    let has_blank = gap.clone().any(|row| !row_has(sheet, row, &area.columns, is_filled));
    if has_words {
        let names_its_rows = row_has(sheet, area.rows.end - 1, &area.columns, is_word);
        return !has_blank && area.rows.len() > 2 && !names_its_rows;
    }
    !has_blank || is_double_spaced || area.rows.len() >= LEAST_HISTORY_ROWS
}

/// Some or all of a row of headings may be numbers, which makes it look like the first row of the body.
pub fn remove_numeric_headings(region: &mut Region) {
    let [top_row, next_row, ..] = region.rows[..] else { return };
    let top = |column: usize| region.sheet.get(top_row, column);
    let next = |column: usize| region.sheet.get(next_row, column);
    let columns = &region.columns;
    let top_numbers = || columns.iter().filter_map(|&column| top(column).value());
    if top_numbers().any(|value| value.fract() != 0.0) {
        return;
    }
    let has_word_over_number = columns.iter().any(|&column| is_word(top(column)) && next(column).is_number());
    let counts_from_one = top_numbers().zip(1..).all(|(value, k)| value == f64::from(k));
    let has_empty_corner = columns.len() > 2 && top(columns[0]).is_empty() && !next(columns[0]).is_empty();
    if has_word_over_number || (counts_from_one && has_empty_corner) {
        region.rows.remove(0);
    }
}
