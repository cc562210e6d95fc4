//! A date as one cell gives it, which may leave open the order of its numbers and its century.

use crate::calendar::{DAY, Timestamp, civil, date_text, timestamp};
use crate::selection::DateOrder;
use chrono::Datelike;
use serde::{Deserialize, Serialize};

/// Years of two digits are taken to be in this century, until the whole column says otherwise.
pub(super) const CENTURY: i32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) enum Day {
    /// The year, the month and the day.
    Known([u16; 3]),
    /// Three numbers such as 01/02/2024, whose order is open, and whether points part them.
    Open([u16; 3], bool),
}

impl Day {
    /// None if the calendar has no such day.
    pub(super) fn known(year: u32, month: u32, day: u32) -> Option<Self> {
        timestamp(full_year(year as i32, CENTURY), month, day)?;
        Some(Self::Known([year as u16, month as u16, day as u16]))
    }
}

fn full_year(year: i32, century: i32) -> i32 {
    if year < 100 { century + year } else { year }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Date {
    pub(super) day: Day,
    /// Seconds into the day, on the clock that the file uses.
    pub time: i32,
    /// That clock's lead on UTC.
    pub offset: i32,
}

impl Date {
    pub fn at(timestamp: Timestamp) -> Self {
        let day = civil(timestamp);
        Self {
            day: Day::Known([day.year() as u16, day.month() as u16, day.day() as u16]),
            time: timestamp.rem_euclid(DAY) as i32,
            offset: 0,
        }
    }

    pub fn is_open(self) -> bool {
        matches!(self.day, Day::Open(..))
    }

    pub fn has_points(self) -> bool {
        matches!(self.day, Day::Open(_, true))
    }

    /// The year as it is written, the month and the day.
    pub fn parts(self, order: DateOrder) -> [u16; 3] {
        match (self.day, order) {
            (Day::Known(parts), _) | (Day::Open(parts, _), DateOrder::Year) => parts,
            (Day::Open([day, month, year], _), DateOrder::Day)
            | (Day::Open([month, day, year], _), DateOrder::Month) => [year, month, day],
        }
    }

    /// The start of the day, if it is one in this order.
    pub fn day(self, order: DateOrder) -> Option<Timestamp> {
        self.day_in(order, CENTURY)
    }

    /// The same, where a year of two digits is in the century that starts with this year.
    pub(super) fn day_in(self, order: DateOrder, century: i32) -> Option<Timestamp> {
        let [year, month, day] = self.parts(order);
        timestamp(full_year(year.into(), century), month.into(), day.into())
    }
}

impl std::fmt::Display for Date {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.day {
            Day::Known([year, month, day]) => write!(out, "{year:02}-{month:02}-{day:02}")?,
            Day::Open([a, b, c], has_points) => {
                let separator = if has_points { '.' } else { '/' };
                write!(out, "{a:02}{separator}{b:02}{separator}{c:02}")?;
            }
        }
        // The time is what follows the day in a timestamp's text: nothing, at midnight.
        out.write_str(&date_text(self.time.into())["1970-01-01".len()..])
    }
}
