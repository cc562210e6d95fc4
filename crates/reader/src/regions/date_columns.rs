//! The columns that hold a row's date, and reading it from them.

use frontier_data::calendar::timestamp;
use frontier_data::date::{self, Date, Spelling};
use frontier_data::{Cell, DateOrder, Sheet, words};

#[derive(Clone, Copy)]
pub struct DateColumns {
    /// Of the date, or of the year.
    pub column: usize,
    pub spelling: Spelling,
    pub time: Option<usize>,
    /// Beside a year.
    pub month: Option<usize>,
    pub day: Option<usize>,
}

/// The date that a cell holds, or that its number could stand for.
pub fn date_in(cell: Cell) -> Option<(Spelling, Date)> {
    match cell {
        Cell::Date(date) => Some((Spelling::Written, date)),
        Cell::Number(value) => date::of_number(value),
        _ => None,
    }
}

/// None if the cell can be no date.
pub fn date_spelling(cell: Cell) -> Option<Spelling> {
    date_in(cell).map(|(spelling, _)| spelling)
}

impl DateColumns {
    pub fn contains(self, column: usize) -> bool {
        [Some(self.column), self.time, self.month, self.day].contains(&Some(column))
    }

    /// The date that a row has, from all its parts. A written one may have lost its format, and be a serial number.
    pub fn at(self, sheet: Sheet, row: usize) -> Option<Date> {
        let (spelling, mut date) = match (sheet.get(row, self.column), self.spelling) {
            (Cell::Number(ticks), Spelling::Unix(per_second)) => {
                (self.spelling, date::of_unix_time(ticks, per_second)?)
            }
            (cell, _) => date_in(cell)?,
        };
        let has_lost_format = spelling == Spelling::Serial && self.spelling == Spelling::Written;
        if spelling != self.spelling && !has_lost_format {
            return None;
        }
        if let Some(month_column) = self.month {
            let [year, ..] = date.parts(DateOrder::Year);
            let month = month_or_day(sheet.get(row, month_column))?;
            let day = match self.day {
                Some(day_column) => month_or_day(sheet.get(row, day_column))?,
                None => 1,
            };
            date = Date::at(timestamp(year.into(), month, day)?);
        }
        if let Some(time_column) = self.time
            && let Cell::Time(time) = sheet.get(row, time_column)
        {
            date.time = time as i32;
        }
        Some(date)
    }
}

pub fn month_or_day(cell: Cell) -> Option<u32> {
    match cell {
        Cell::Word(name) => words::month(name),
        _ => {
            cell.value().filter(|value| value.fract() == 0.0 && (1.0..=31.0).contains(value)).map(|value| value as u32)
        }
    }
}
