//! Runs of dates down a column.

use super::date_columns::{DateColumns, date_spelling, month_or_day};
use frontier_data::calendar::{DAY, Timestamp};
use frontier_data::date::{Spelling, unix_spelling};
use frontier_data::{Cell, DateOrder, Sheet, words};
use std::ops::Range;

/// So many rows without a date end a run.
const LONGEST_GAP: usize = 40;
/// How far above a column's first row its heading may be.
const HEADING_REACH: usize = 4;
/// The columns on each side of the dates that tell a heading from a garbled row.
const NEIGHBOUR_COLUMNS: usize = 8;
/// A shorter run may be no more than dates in a note.
const LEAST_ESTABLISHED: usize = 3;
/// Bare numbers under no heading for dates must advance like dates for this many rows.
const LEAST_UNHEADED: usize = 6;
/// Fewer will do for years, and for a first column that is headed as an index.
const LEAST_YEARS: usize = 3;
const LEAST_INDEXED: usize = 2;
/// So many numbers show the steps of Unix times.
const UNIX_SAMPLE: usize = 40;

const MONTH_HEADINGS: [&str; 4] = ["month", "monat", "mes", "mois"];
const DAY_HEADINGS: [&str; 4] = ["day", "tag", "dia", "jour"];

pub struct DateRun<'a> {
    pub sheet: Sheet<'a>,
    pub dates: DateColumns,
    /// There is at least one.
    pub rows: Vec<usize>,
}

/// The nearest cell above that has anything in it.
pub fn label_above<'a>(sheet: Sheet<'a>, row: usize, column: usize) -> Cell<'a> {
    heading_rows(row).rev().map(|row| sheet.get(row, column)).find(|cell| !cell.is_empty()).unwrap_or(Cell::Empty)
}

fn heading_rows(first_row: usize) -> Range<usize> {
    first_row.saturating_sub(HEADING_REACH)..first_row
}

impl<'a> DateRun<'a> {
    /// The run that starts at the first of `rows`, if a date stands there. It may not be credible.
    pub fn starting_at(sheet: Sheet<'a>, column: usize, rows: Range<usize>) -> Option<Self> {
        let spelling = date_spelling(sheet.get(rows.start, column))?;
        Some(Self::spelled(sheet, column, rows, spelling))
    }

    /// The run from the first number in `rows`, if the numbers advance as Unix times do. It may not be credible.
    pub fn of_unix_times(sheet: Sheet<'a>, column: usize, rows: Range<usize>) -> Option<Self> {
        let start = rows.clone().find(|&row| sheet.get(row, column).is_number())?;
        let whole_number = |row: usize| sheet.get(row, column).value().filter(|value| value.fract() == 0.0);
        let sample: Vec<f64> = (start..rows.end).take(UNIX_SAMPLE).map_while(whole_number).collect();
        if sample.len() < LEAST_ESTABLISHED {
            return None;
        }
        Some(Self::spelled(sheet, column, start..rows.end, unix_spelling(&sample)?))
    }

    fn spelled(sheet: Sheet<'a>, column: usize, rows: Range<usize>, spelling: Spelling) -> Self {
        let dates = DateColumns { column, spelling, time: None, month: None, day: None };
        let mut run = Self { sheet, dates, rows: vec![rows.start] };
        let is_explicit = run.is_explicit();
        for row in rows.skip(1) {
            let last = run.last_row();
            if dates.at(sheet, row).is_some() {
                if row > last + 1 && run.ends_before(row) {
                    break;
                }
                run.rows.push(row);
                continue;
            }
            if !is_explicit && sheet.get(row, column).is_number() {
                break;
            }
            // A long table may write each date once, over many rows of tickers and values.
            if row > last + LONGEST_GAP && !sheet.get(row, column + 2).is_number() {
                break;
            }
        }
        run
    }

    pub fn last_row(&self) -> usize {
        self.rows[self.rows.len() - 1]
    }

    /// The cell of a row in the column of the dates.
    fn cell(&self, row: usize) -> Cell<'a> {
        self.sheet.get(row, self.dates.column)
    }

    /// Whether the cells are written as dates, or headed as such.
    fn is_explicit(&self) -> bool {
        self.dates.spelling == Spelling::Written
            || heading_rows(self.rows[0]).any(|row| self.cell(row).word().is_some_and(words::is_date))
    }

    /// Whether the rows between the last date and the `next` one end the table.
    ///
    /// A new table has headings of its own, set off by a title or a blank row; and totals set off by one end a table.
    /// Anything else goes on, so that a garbled row is reported and does not cut the table short.
    fn ends_before(&self, next: usize) -> bool {
        let gap = self.last_row() + 1..next;
        let values = ValueNeighbours::of(self);
        let is_short = self.rows.len() < LEAST_ESTABLISHED;
        let is_labelled = |row: usize| self.cell(row).word().is_some();
        if values.columns.is_empty() && is_short {
            // A date in a note above the table.
            return gap
                .clone()
                .any(|row| is_labelled(row) || self.sheet.get(row, self.dates.column + 1).word().is_some());
        }
        let has_title = gap.clone().any(|row| values.are_empty(row) && is_labelled(row));
        let has_blank = gap.clone().any(|row| values.are_empty(row) && self.cell(row).is_empty());
        let has_totals = gap.clone().any(|row| is_labelled(row) && values.have_number(row));
        if has_blank && has_totals {
            return true;
        }
        for row in gap.filter(|&row| values.are_headings(row)) {
            if has_title || ((has_blank || is_short) && !values.repeat_headings(row, self.rows[0])) {
                return true;
            }
        }
        false
    }

    /// Bare numbers could be prices, so they need a heading that says otherwise, or to advance like dates.
    pub fn is_credible(&self) -> bool {
        if self.is_explicit() {
            // A line such as “From … to …” is no table.
            let least = if self.sheet.is_flipped { 3 } else { 2 };
            return self.rows.len() >= least;
        }
        let spelling = self.dates.spelling;
        if self.is_amid_numbers() || (spelling == Spelling::Serial && !self.is_leftmost()) {
            return false;
        }
        let timestamps: Vec<Timestamp> = self.rows.iter().filter_map(|&row| self.timestamp(row)).collect();
        let are_whole_minutes = timestamps.iter().all(|timestamp| timestamp % 60 == 0);
        timestamps.len() >= self.least_bare_dates()
            && (spelling == Spelling::YearMonthDay || advance_steadily(&timestamps, spelling))
            && (matches!(spelling, Spelling::Unix(_)) || are_whole_minutes)
    }

    fn timestamp(&self, row: usize) -> Option<Timestamp> {
        let date = self.dates.at(self.sheet, row)?;
        Some(date.day(DateOrder::Year)? + Timestamp::from(date.time))
    }

    /// Whether no number stands to the left of the first date.
    fn is_leftmost(&self) -> bool {
        self.dates.column == 0 || !self.sheet.get(self.rows[0], self.dates.column - 1).is_number()
    }

    fn least_bare_dates(&self) -> usize {
        let heading = self.cell(self.rows[0].saturating_sub(1)).word().unwrap_or_default();
        let is_index = !self.sheet.is_flipped && words::is_row_number(heading) && self.is_leftmost();
        if is_index && self.dates.spelling != Spelling::Serial {
            LEAST_INDEXED
        } else if self.dates.spelling == Spelling::Year {
            LEAST_YEARS
        } else {
            LEAST_UNHEADED
        }
    }

    /// Row numbers and prices pass through the range of years on their way.
    fn is_amid_numbers(&self) -> bool {
        let first = self.rows[0];
        let last = self.last_row();
        let are_numbers = |mut rows: Range<usize>| rows.all(|row| self.cell(row).is_number());
        (first >= 2 && are_numbers(first - 2..first)) || are_numbers(last + 1..last + 3)
    }

    /// Finds the time, or the month and the day, in the columns beside it.
    pub fn find_other_date_parts(&mut self) {
        let first = self.rows[0];
        self.dates.time = self.nearby_columns().find(|&column| matches!(self.sheet.get(first, column), Cell::Time(_)));
        if self.dates.spelling != Spelling::Year {
            return;
        }
        self.dates.month = self.nearby_column_headed(&MONTH_HEADINGS);
        if self.dates.month.is_some() {
            self.dates.day = self.nearby_column_headed(&DAY_HEADINGS);
        }
    }

    fn nearby_columns(&self) -> Range<usize> {
        self.dates.column.saturating_sub(2)..self.dates.column + 4
    }

    fn nearby_column_headed(&self, headings: &[&str]) -> Option<usize> {
        self.nearby_columns().find(|&column| {
            let heading = words::fold(&label_above(self.sheet, self.rows[0], column).text());
            headings.contains(&heading.as_str()) && month_or_day(self.sheet.get(self.last_row(), column)).is_some()
        })
    }
}

/// Whether they go one way, by no more than a year at a step, or a month where they are months.
fn advance_steadily(timestamps: &[Timestamp], spelling: Spelling) -> bool {
    let widest = if spelling == Spelling::YearPointMonth { 31 * DAY } else { 366 * DAY };
    let steps = || timestamps.windows(2).map(|pair| pair[1] - pair[0]);
    let is_monotonic = steps().all(|step| step > 0) || steps().all(|step| step < 0);
    is_monotonic && steps().all(|step| step.abs() <= widest)
}

/// The columns beside a run that hold numbers in its last row. What they hold in another row tells what that row is.
struct ValueNeighbours<'a> {
    sheet: Sheet<'a>,
    columns: Vec<usize>,
}

impl<'a> ValueNeighbours<'a> {
    fn of(run: &DateRun<'a>) -> Self {
        let own = run.dates.column;
        let cell = |column: usize| run.sheet.get(run.last_row(), column);
        let left = (own.saturating_sub(NEIGHBOUR_COLUMNS)..own).rev().take_while(|&column| !cell(column).is_empty());
        let right = (own + 1..own + NEIGHBOUR_COLUMNS).take_while(|&column| !cell(column).is_empty());
        let columns = left.chain(right).filter(|&column| cell(column).is_number()).collect();
        Self { sheet: run.sheet, columns }
    }

    fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        self.columns.iter().map(move |&column| self.sheet.get(row, column))
    }

    fn are_empty(&self, row: usize) -> bool {
        self.cells(row).all(Cell::is_empty)
    }

    fn have_number(&self, row: usize) -> bool {
        self.cells(row).any(Cell::is_number)
    }

    fn are_headings(&self, row: usize) -> bool {
        self.cells(row).any(|cell| cell.word().is_some()) && !self.have_number(row)
    }

    /// Whether a row says again what is over the table's `first_row`.
    fn repeat_headings(&self, row: usize, first_row: usize) -> bool {
        heading_rows(first_row).any(|above| self.are_headings(above) && self.cells(above).eq(self.cells(row)))
    }
}
