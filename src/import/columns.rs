//! What each column of a table is: the dates, a row number, a ticker, or values.

use super::blocks::{Block, is_number};
use super::date::{self, Date, Numeric};
use super::header::Heading;
use super::records::Record;
use super::{DateOrder, number, words};
use std::collections::HashSet;

/// Where a row's date is.
#[derive(Clone, Copy)]
pub enum Dates {
    Written { column: usize, time: Option<usize> },
    Number { column: usize, kind: Numeric },
    Parts { year: usize, month: usize, day: Option<usize> },
}

impl Dates {
    pub fn column(self) -> usize {
        let (Self::Written { column, .. } | Self::Number { column, .. } | Self::Parts { year: column, .. }) = self;
        column
    }

    fn uses(self, index: usize) -> bool {
        match self {
            Self::Written { column, time } => index == column || time == Some(index),
            Self::Number { column, .. } => index == column,
            Self::Parts { year, month, day } => index == year || index == month || day == Some(index),
        }
    }

    /// The date's text, in one piece.
    pub fn text(self, record: &Record, into: &mut String) {
        into.clear();
        into.push_str(record.cell(self.column()));
        match self {
            Self::Written { time: Some(time), .. } => into.extend([" ", record.cell(time)]),
            Self::Parts { month, day, .. } => {
                into.extend(["-", record.cell(month), "-", day.map_or("1", |day| record.cell(day))])
            }
            _ => {}
        }
    }

    pub fn parse(self, text: &str) -> Option<Date> {
        match self {
            Self::Number { kind, .. } => date::parse_numeric(text, kind).or_else(|| date::parse(text)),
            _ => date::parse(text),
        }
    }
}

pub struct Columns {
    pub dates: Option<Dates>,
    /// In a long table, the column that names each row's asset.
    pub ticker: Option<usize>,
    pub values: Vec<usize>,
    /// Columns of words, which are left out.
    pub remarks: Vec<usize>,
}

fn cells(sample: &[Vec<String>], column: usize) -> impl Iterator<Item = &str> + Clone {
    sample.iter().filter_map(move |row| row.get(column)).map(String::as_str).filter(|cell| !number::is_missing(cell))
}

/// Whether more than half of a column's cells pass.
fn mostly(sample: &[Vec<String>], column: usize, test: impl Fn(&str) -> bool) -> bool {
    2 * cells(sample, column).take(40).filter(|cell| test(cell)).count() > cells(sample, column).take(40).count()
}

pub fn find_dates(headings: &[Heading], sample: &[Vec<String>]) -> Option<Dates> {
    let columns = 0..headings.len();
    if let Some(column) = columns.clone().find(|&column| mostly(sample, column, |cell| date::parse(cell).is_some())) {
        let time =
            columns.take(column + 3).find(|&other| mostly(sample, other, |cell| date::parse_time(cell).is_some()));
        return Some(Dates::Written { column, time });
    }
    let named = |names: [&str; 3]| {
        headings.iter().take(6).position(|heading| names.contains(&words::fold(&heading.name).as_str()))
    };
    if let (Some(year), Some(month)) = (named(["year", "jahr", "ano"]), named(["month", "monat", "mes"])) {
        return Some(Dates::Parts { year, month, day: named(["day", "tag", "dia"]) });
    }
    let first_filled = columns.clone().find(|&column| cells(sample, column).next().is_some());
    let is_named = |column: usize| words::is_date(&headings[column].name);
    let kinds = [
        Numeric::YearMonthDay,
        Numeric::YearMonth,
        Numeric::Year,
        Numeric::YearPointMonth,
        Numeric::Serial,
        Numeric::Unix,
    ];
    let candidates = columns.filter(|&column| headings.len() > 1 && (is_named(column) || Some(column) == first_filled));
    let numeric = candidates.flat_map(|column| kinds.map(|kind| (column, kind))).find(|&(column, kind)| {
        // Words may stand above or below, as headings or totals.
        let numbers = cells(sample, column).filter(|cell| is_number(cell));
        let stamps = numbers
            .map(|cell| date::parse_numeric(cell, kind).and_then(|date| Some(date.day(DateOrder::Year)? + date.time)));
        let Some(stamps) = stamps.collect::<Option<Vec<i64>>>().filter(|stamps| !stamps.is_empty()) else {
            return false;
        };
        // Under any other heading these could be prices, so they must also keep time.
        let gaps = || stamps.windows(2).map(|pair| pair[1] - pair[0]);
        let keeps_time =
            (gaps().all(|gap| gap > 0) || gaps().all(|gap| gap < 0)) && gaps().all(|gap| gap.abs() <= 366 * 86_400);
        let is_whole =
            kind != Numeric::YearPointMonth && stamps.iter().all(|stamp| stamp % 60 == 0 || kind == Numeric::Unix);
        is_named(column)
            || (keeps_time
                && is_whole
                && stamps.len() >= if words::is_row_number(&headings[column].name) { 2 } else { 6 })
    });
    numeric.map(|(column, kind)| Dates::Number { column, kind }).or_else(|| {
        // A column that is called a date but does not parse is an error to report, not a column to leave out.
        let column = (0..headings.len()).find(|&column| words::fold(&headings[column].name) == "date")?;
        (!mostly(sample, column, is_number)).then_some(Dates::Written { column, time: None })
    })
}

pub fn assign(block: &Block, headings: &[Heading], sample: &[Vec<String>]) -> Columns {
    let dates = find_dates(headings, sample);
    let mut columns = Columns { dates, ticker: None, values: Vec::new(), remarks: Vec::new() };
    for (column, heading) in
        headings.iter().enumerate().filter(|(column, _)| !dates.is_some_and(|dates| dates.uses(*column)))
    {
        let is_words = mostly(sample, column, |cell| {
            !is_number(cell) && (cell.starts_with(char::is_alphabetic) || !cell.contains(char::is_numeric))
        });
        let is_label = column == 0 && dates.is_none() && mostly(sample, column, |cell| !is_number(cell));
        let is_more_dates = mostly(sample, column, |cell| date::parse(cell).is_some());
        if column < 2 && is_counter(heading, sample, column) && headings.len() > 1 {
            continue;
        } else if is_label
            || is_more_dates
            || (is_words && !cells(sample, column).any(is_number))
            || (dates.is_some()
                && heading.field.is_none()
                && words::is_ticker(&heading.name)
                && headings.len() < 20
                && repeats(sample, column, dates))
        {
            columns.remarks.push(column);
        } else {
            columns.values.push(column);
        }
    }
    // Headings that name the assets make a table wide, whatever words stand in it.
    let is_wide = headings.iter().any(|heading| heading.field.is_some());
    columns.ticker = dates.filter(|_| !is_wide).and_then(|dates| find_ticker(block, headings, dates, &columns.remarks));
    columns.remarks.retain(|&column| Some(column) != columns.ticker);
    columns
}

/// Whether a column of codes stays the same from row to row, or the dates do: the mark of a long table.
fn repeats(sample: &[Vec<String>], column: usize, dates: Option<Dates>) -> bool {
    let is_steady = |column: usize| {
        2 * sample.windows(2).filter(|pair| pair[0].get(column) == pair[1].get(column)).count() + 1 >= sample.len()
    };
    !mostly(sample, column, is_number) || is_steady(column) || dates.is_some_and(|dates| is_steady(dates.column()))
}

/// Row numbers, or the time axis of a series with no calendar.
fn is_counter(heading: &Heading, sample: &[Vec<String>], column: usize) -> bool {
    let Some(values) =
        cells(sample, column).map(|cell| number::parse_plain(cell.as_bytes())).collect::<Option<Vec<f64>>>()
    else {
        return false;
    };
    let steps = || values.windows(2).map(|pair| pair[1] - pair[0]);
    let is_ordered = !values.is_empty() && (steps().all(|step| step > 0.0) || steps().all(|step| step < 0.0));
    let counts = column == 0 && values.len() > 2 && values[0] <= 1.0 && steps().all(|step| step == 1.0);
    let is_whole = values.iter().all(|value| value.fract() == 0.0);
    counts || (is_ordered && (words::is_date(&heading.name) || (is_whole && words::is_row_number(&heading.name))))
}

/// A table is long if a column is headed as a ticker, or if its dates repeat. Then the ticker is the column of words
/// that is so headed, or else the most varied.
fn find_ticker(block: &Block, headings: &[Heading], dates: Dates, remarks: &[usize]) -> Option<usize> {
    let candidates = &remarks[..remarks.len().min(8)];
    let headed = |&&column: &&usize| words::is_ticker(&headings[column].name);
    if let Some(&column) =
        candidates.iter().filter(headed).min_by_key(|&&column| words::fold(&headings[column].name).contains("name"))
    {
        return Some(column);
    }
    candidates.first()?;
    let mut seen: Vec<HashSet<String>> = vec![HashSet::new(); candidates.len() + 1];
    let (mut records, mut text) = (block.body.records(), String::new());
    while let Some(record) = records.next() {
        dates.text(record, &mut text);
        for (set, cell) in seen
            .iter_mut()
            .zip(std::iter::once(text.as_str()).chain(candidates.iter().map(|&column| record.cell(column))))
        {
            if set.len() < 100_000 && !set.contains(cell) {
                set.insert(cell.to_owned());
            }
        }
    }
    let varied =
        candidates.iter().zip(&seen[1..]).rev().filter(|(_, set)| set.len() > 1).max_by_key(|(_, set)| set.len());
    varied.filter(|_| 4 * seen[0].len() <= 3 * block.rows.min(130_000)).map(|(&column, _)| column)
}
