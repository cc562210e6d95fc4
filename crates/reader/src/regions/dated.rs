//! Regions that grow sideways from a run of dates.

use super::cell_shares::CellShares;
use super::claims::Claims;
use super::date_columns::{date_in, date_spelling};
use super::date_run::{DateRun, label_above};
use super::region::Region;
use frontier_data::date::Spelling;
use frontier_data::{Area, Cell, Grid, Sheet, words};
use std::ops::Range;

/// A column that is filled for less than this share of the rows may be a side panel's.
const FULL_SHARE: f64 = 0.9;
/// A column without a heading ends the table, if it is filled for less than this share.
const LEAST_UNHEADED_SHARE: f64 = 0.5;
/// An asset that was listed late has more cells than this. The half allows for rounding.
const LATE_LISTING_CELLS: f64 = 2.5;
/// However short the table, a detached column may lack fewer numbers than this.
const TOLERATED_BLANKS: f64 = 1.5;
/// A column with fewer numbers than this for each word holds labels.
const NUMBERS_PER_LABEL: f64 = 4.0;
/// So many columns of nothing well filled end the search for detached ones.
const WIDEST_GAP: usize = 3;

/// Dates that are written out are surer than bare numbers, and dates down likelier than dates across.
pub fn find<'a>(grid: &'a Grid, claims: &mut Claims) -> Vec<Region<'a>> {
    let upright = Sheet::upright(grid);
    let mut regions = Vec::new();
    for is_written in [true, false] {
        for sheet in [upright, upright.flipped()] {
            for column in 0..sheet.width() {
                regions.extend(find_in_column(sheet, column, is_written, claims));
            }
        }
    }
    regions
}

fn find_in_column<'a>(sheet: Sheet<'a>, column: usize, is_written: bool, claims: &mut Claims) -> Vec<Region<'a>> {
    let mut regions = Vec::new();
    for mut rows in claims.free_rows(sheet, column) {
        let mut unix_times = None;
        if !is_written {
            unix_times = DateRun::of_unix_times(sheet, column, rows.clone()).filter(DateRun::is_credible);
        }
        while let Some(run) = unix_times.take().or_else(|| first_run(sheet, column, rows.clone(), is_written)) {
            rows.start = run.last_row() + 1;
            if claims.is_full() || !run.is_credible() {
                continue;
            }
            if let Some(region) = grow(run, claims) {
                claims.add(area_with_heading(&region));
                regions.push(region);
            }
        }
    }
    regions
}

/// Of dates that are written out, or of bare numbers.
fn first_run(sheet: Sheet, column: usize, rows: Range<usize>, is_written: bool) -> Option<DateRun> {
    let is_wanted = |spelling: Spelling| (spelling == Spelling::Written) == is_written;
    let start = rows.clone().find(|&row| date_spelling(sheet.get(row, column)).is_some_and(is_wanted))?;
    DateRun::starting_at(sheet, column, start..rows.end)
}

fn area_with_heading(region: &Region) -> Area {
    let body = region.row_span();
    region.sheet.oriented(Area { rows: body.start.saturating_sub(1)..body.end, columns: region.column_span() })
}

/// None if no numbers stand beside the dates.
fn grow<'a>(mut run: DateRun<'a>, claims: &Claims) -> Option<Region<'a>> {
    run.find_other_date_parts();
    let scan = ColumnScan { run: &run, claims };
    let is_headed = scan.is_headed();
    let mut columns: Vec<usize> = (scan.left_edge()..=run.dates.column).collect();
    let right_edge = scan.extend_right(&mut columns, is_headed);
    let mut detached_groups = scan.detached_groups(right_edge, is_headed);
    if !scan.have_values(&columns) && !detached_groups.is_empty() {
        columns.extend(detached_groups.remove(0));
    }
    if !scan.have_values(&columns) {
        return None;
    }
    Some(Region { detached_groups, ..Region::new(run.sheet, run.rows, columns, Some(run.dates)) })
}

/// Looks at the columns beside a run of dates, in the rows of the run.
struct ColumnScan<'a> {
    run: &'a DateRun<'a>,
    claims: &'a Claims,
}

impl ColumnScan<'_> {
    /// None if the column is beyond the sheet, or another region has it.
    fn shares(&self, column: usize) -> Option<CellShares> {
        let sheet = self.run.sheet;
        let row_span = self.run.rows[0]..self.run.last_row() + 1;
        if column >= sheet.width() || self.claims.covers_any(sheet, row_span, column) {
            return None;
        }
        Some(CellShares::of(sheet, &self.run.rows, column))
    }

    fn heading(&self, column: usize) -> Cell<'_> {
        label_above(self.run.sheet, self.run.rows[0], column)
    }

    /// Whether anything stands over the dates, or over the columns next to them.
    fn is_headed(&self) -> bool {
        let own = self.run.dates.column;
        (own.saturating_sub(1)..own + 3).any(|column| !self.heading(column).text().is_empty())
    }

    /// Whether any of the columns holds numbers that are no part of the dates.
    fn have_values(&self, columns: &[usize]) -> bool {
        let mut others = columns.iter().filter(|&&column| !self.run.dates.contains(column));
        others.any(|&column| self.shares(column).is_some_and(|shares| shares.numbers > 0.0))
    }

    /// Whether another series starts here, with dates of its own.
    fn starts_other_series(&self, column: usize, shares: CellShares) -> bool {
        let first_cell = self.run.sheet.get(self.run.rows[0], column);
        let holds_dates = shares.dates > shares.numbers
            || (words::is_date(&self.heading(column).text()) && date_in(first_cell).is_some());
        holds_dates && self.shares(column + 1).is_some_and(CellShares::is_numbers)
    }

    /// The first of the full columns that adjoin the dates on the left, or else the dates' own.
    fn left_edge(&self) -> usize {
        let mut edge = self.run.dates.column;
        while edge > 0 && self.shares(edge - 1).is_some_and(|shares| shares.filled >= FULL_SHARE) {
            edge -= 1;
        }
        edge
    }

    /// Adds the columns to the right of the dates, and returns the one that ends them. Once a short column of labels
    /// has shown that a side panel stands here, only full columns are the table's.
    fn extend_right(&self, columns: &mut Vec<usize>, is_headed: bool) -> usize {
        let mut has_numbers = false;
        let mut is_in_side_panel = false;
        let mut column = self.run.dates.column + 1;
        while let Some(shares) = self.shares(column) {
            if has_numbers && self.starts_other_series(column, shares) {
                break;
            }
            let heading = self.heading(column).text();
            let is_listed_late = !is_headed && self.is_listed_late(column, shares);
            if heading.is_empty() && shares.filled < LEAST_UNHEADED_SHARE && !is_listed_late {
                break;
            }
            let is_full = shares.filled >= FULL_SHARE;
            let holds_labels = shares.words > shares.numbers / NUMBERS_PER_LABEL;
            // Tickers that come before any values are a long table's, and may be written once for many rows.
            if !is_full && holds_labels && (has_numbers || words::ticker_rank(&heading).is_none()) {
                is_in_side_panel = true;
            }
            if is_full || !is_in_side_panel {
                has_numbers |= shares.is_numbers();
                columns.push(column);
            }
            column += 1;
        }
        column
    }

    /// Whether a column has some cells, and goes on to the last date.
    fn is_listed_late(&self, column: usize, shares: CellShares) -> bool {
        shares.filled * self.run.rows.len() as f64 > LATE_LISTING_CELLS
            && !self.run.sheet.get(self.run.last_row(), column).is_empty()
    }

    /// The groups of well-filled columns from `column` on, which are headed if and only if the table is.
    fn detached_groups(&self, mut column: usize, is_headed: bool) -> Vec<Vec<usize>> {
        let least_share = FULL_SHARE.min(1.0 - TOLERATED_BLANKS / self.run.rows.len() as f64);
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut gap = 1;
        while let Some(shares) = self.shares(column) {
            if gap > WIDEST_GAP || self.starts_other_series(column, shares) {
                break;
            }
            let has_name = self.heading(column).word().is_some();
            if shares.numbers < least_share || has_name != is_headed {
                gap += 1;
            } else if gap == 0
                && let Some(group) = groups.last_mut()
            {
                group.push(column);
            } else {
                groups.push(vec![column]);
                gap = 0;
            }
            column += 1;
        }
        groups
    }
}
