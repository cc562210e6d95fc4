//! Dates written as one number.

use super::value::Date;
use crate::calendar::{DAY, Timestamp, timestamp};

/// Spreadsheets count days from 30 December 1899, which gives 1 January 1970 this number.
const SERIAL_OF_1970: f64 = 25_569.0;
/// Unix time comes in seconds, milliseconds, microseconds or nanoseconds.
const UNIX_TICKS_PER_SECOND: [f64; 4] = [1.0, 1e3, 1e6, 1e9];

/// Ways to write a date. No number can be two of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Written,
    YearMonthDay,
    YearMonth,
    /// Shiller's 1871.01.
    YearPointMonth,
    Year,
    Serial,
    Unix,
}

/// The date that a number can stand for. Its size tells the spelling.
pub fn of_number(value: f64) -> Option<(Spelling, Date)> {
    let is_whole = value.fract() == 0.0;
    let digits = value as u32;
    let hundredths = 100.0 * value.fract();
    let (spelling, time) = match value {
        1600.0..2401.0 if is_whole => (Spelling::Year, timestamp(value as i32, 1, 1)?),
        1600.0..2401.0 if (hundredths - hundredths.round()).abs() < 1e-6 => {
            (Spelling::YearPointMonth, timestamp(value as i32, hundredths.round() as u32, 1)?)
        }
        3000.0..80_000.0 => (Spelling::Serial, ((value - SERIAL_OF_1970) * DAY as f64).round() as Timestamp),
        1e5..1e6 if is_whole => (Spelling::YearMonth, timestamp((digits / 100) as i32, digits % 100, 1)?),
        1e7..1e8 if is_whole => {
            (Spelling::YearMonthDay, timestamp((digits / 10_000) as i32, digits / 100 % 100, digits % 100)?)
        }
        1e8.. => (Spelling::Unix, unix_seconds(value)?),
        _ => return None,
    };
    Some((spelling, Date::at(time)))
}

/// Takes the unit that puts the time between 1973 and 2128.
fn unix_seconds(ticks: f64) -> Option<Timestamp> {
    let mut candidates = UNIX_TICKS_PER_SECOND.iter().map(|per_second| ticks / per_second);
    let seconds = candidates.find(|seconds| (1e8..5e9).contains(seconds))?;
    Some(seconds as Timestamp)
}
