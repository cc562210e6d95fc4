//! Runs of dates down a column.

use super::island::{Dates, date_in};
use frontier_data::calendar::{DAY, Timestamp};
use frontier_data::date::Spelling;
use frontier_data::{Cell, DateOrder, Sheet, words};
use std::ops::Range;

/// So many rows without a date end a run.
const LONGEST_PAUSE: usize = 40;
/// The columns on each side of the dates that tell a heading from a garbled row.
const WITNESSES: usize = 8;
/// Bare numbers under no heading for dates must keep time for this many rows.
const LEAST_UNNAMED: usize = 6;

pub struct Spine {
    pub dates: Dates,
    pub rows: Vec<usize>,
}

/// The nearest cell above that has anything in it.
pub fn label_above<'a>(sheet: Sheet<'a>, row: usize, column: usize) -> Cell<'a> {
    (row.saturating_sub(4)..row)
        .rev()
        .map(|row| sheet.get(row, column))
        .find(|cell| !cell.is_empty())
        .unwrap_or(Cell::Empty)
}

impl Spine {
    /// The run that starts at the first of `rows`, if a date stands there. It may be too weak to be one.
    pub fn from(sheet: Sheet, column: usize, rows: Range<usize>) -> Option<Self> {
        let (spelling, _) = date_in(sheet.get(rows.start, column))?;
        let dates = Dates { column, spelling, time: None, month: None, day: None };
        let mut spine = Self { dates, rows: vec![rows.start] };
        let is_firm = spelling == Spelling::Written || spine.is_named(sheet);
        for row in rows.skip(1) {
            let last = spine.rows[spine.rows.len() - 1];
            if dates.at(sheet, row).is_some() {
                if row > last + 1 && spine.is_broken(sheet, last, row) {
                    break;
                }
                spine.rows.push(row);
            } else if (!is_firm && sheet.get(row, column).is_figure())
                || (row > last + LONGEST_PAUSE && !sheet.get(row, column + 2).is_figure())
            {
                break;
            }
        }
        Some(spine)
    }

    fn is_named(&self, sheet: Sheet) -> bool {
        let is_name = |row: usize| sheet.get(row, self.dates.column).word().is_some_and(words::is_date);
        (self.rows[0].saturating_sub(4)..self.rows[0]).any(is_name)
    }

    /// A new table has headings of its own, set off by a title or a blank row; and totals set off by one end a table.
    /// Anything else goes on, so that a garbled row is reported and does not cut the table short.
    fn is_broken(&self, sheet: Sheet, last: usize, next: usize) -> bool {
        let column = self.dates.column;
        let tall = |&other: &usize| other != column && sheet.get(last, other).is_figure();
        let is_filled = |&other: &usize| !sheet.get(last, other).is_empty();
        let beside = (column.saturating_sub(WITNESSES)..column)
            .rev()
            .take_while(is_filled)
            .chain((column..column + WITNESSES).take_while(is_filled));
        let witnesses: Vec<usize> = beside.filter(tall).collect();
        if witnesses.is_empty() && self.rows.len() < 3 {
            // A date in a note above the table.
            return (last + 1..next).any(|row| (column..column + 2).any(|near| sheet.get(row, near).word().is_some()));
        }
        let line = |row: usize| witnesses.iter().map(move |&other| sheet.get(row, other));
        let is_bare = |row: usize| line(row).all(Cell::is_empty);
        let is_heading = |&row: &usize| line(row).any(|cell| cell.word().is_some()) && !line(row).any(Cell::is_figure);
        let own = (self.rows[0].saturating_sub(4)..self.rows[0]).filter(is_heading);
        let is_new = |row: usize| own.clone().all(|own| !line(own).eq(line(row)));
        let between = || last + 1..next;
        let has_title = between().any(|row| is_bare(row) && sheet.get(row, column).word().is_some());
        let has_blank = between().any(|row| is_bare(row) && sheet.get(row, column).is_empty());
        let has_totals = between().any(|row| sheet.get(row, column).word().is_some() && line(row).any(Cell::is_figure));
        between().filter(is_heading).any(|row| has_title || ((has_blank || self.rows.len() < 3) && is_new(row)))
            || (has_blank && has_totals)
    }

    /// Bare numbers could be prices, so they need a heading that says otherwise, or to keep time.
    pub fn is_credible(&self, sheet: Sheet) -> bool {
        let Dates { column, spelling, .. } = self.dates;
        if spelling == Spelling::Written || self.is_named(sheet) {
            // A line such as “From … to …” is no table.
            return self.rows.len() > 1 + usize::from(sheet.is_flipped);
        }
        let timestamp = |&row: &usize| {
            self.dates.at(sheet, row).and_then(|date| Some(date.day(DateOrder::Year)? + Timestamp::from(date.time)))
        };
        let stamps: Vec<Timestamp> = self.rows.iter().filter_map(timestamp).collect();
        let gaps = || stamps.windows(2).map(|pair| pair[1] - pair[0]);
        let widest = if spelling == Spelling::YearPointMonth { 31 } else { 366 } * DAY;
        let keeps_time =
            (gaps().all(|gap| gap > 0) || gaps().all(|gap| gap < 0)) && gaps().all(|gap| gap.abs() <= widest);
        let is_whole = spelling == Spelling::Unix || stamps.iter().all(|timestamp| timestamp % 60 == 0);
        let is_first = column == 0 || !sheet.get(self.rows[0], column - 1).is_figure();
        let least = match spelling {
            _ if !sheet.is_flipped
                && words::is_row_number(
                    sheet.get(self.rows[0].saturating_sub(1), column).word().unwrap_or_default(),
                )
                && is_first
                && spelling != Spelling::Serial =>
            {
                2
            }
            Spelling::Year => 3,
            _ => LEAST_UNNAMED,
        };
        (keeps_time || spelling == Spelling::YearMonthDay)
            && !self.is_part_of_numbers(sheet)
            && is_whole
            && stamps.len() >= least
            && (is_first || spelling != Spelling::Serial)
    }

    /// Row numbers and prices pass through the range of years on their way.
    fn is_part_of_numbers(&self, sheet: Sheet) -> bool {
        let (first, last) = (self.rows[0], self.rows[self.rows.len() - 1]);
        let are_figures = |mut rows: Range<usize>| rows.all(|row| sheet.get(row, self.dates.column).is_figure());
        (first >= 2 && are_figures(first - 2..first)) || are_figures(last + 1..last + 3)
    }

    /// Finds the time, or the month and the day, in the columns beside it.
    pub fn complete(&mut self, sheet: Sheet) {
        let (first, dates) = (self.rows[0], &mut self.dates);
        let near = dates.column.saturating_sub(2)..dates.column + 4;
        dates.time = near.clone().find(|&column| matches!(sheet.get(first, column), Cell::Time(_)));
        let named = |names: [&str; 4]| {
            near.clone()
                .find(|&column| names.contains(&words::fold(&label_above(sheet, first, column).text()).as_str()))
        };
        if dates.spelling == Spelling::Year {
            dates.month = named(["month", "monat", "mes", "mois"]);
            dates.day = dates.month.and(named(["day", "tag", "dia", "jour"]));
        }
    }
}
