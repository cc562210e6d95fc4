//! Dates written as one number.

use super::value::Date;
use crate::calendar::{DAY, Timestamp, timestamp};
use crate::median::median;
use std::ops::Range;

/// Spreadsheets count days from 30 December 1899, which gives 1 January 1970 this number.
const SERIAL_OF_1970: f64 = 25_569.0;
/// Unix time comes in seconds, milliseconds, microseconds or nanoseconds.
const UNIX_TICKS_PER_SECOND: [f64; 4] = [1.0, 1e3, 1e6, 1e9];
/// From 1811 to 2128.
const UNIX_SECONDS: Range<f64> = -5e9..5e9;
/// From a day to a year, with room for summer time.
const STEP_SECONDS: Range<f64> = 80_000.0..32e6;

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
    /// What a spreadsheet makes of 25.04.2023 if it takes the second point for a thousands mark: 25.042023.
    DayPointMonthYear,
    /// With its ticks in a second.
    Unix(f64),
}

/// The date that a number can stand for. Its size tells the spelling.
pub fn of_number(value: f64) -> Option<(Spelling, Date)> {
    let is_whole = value.fract() == 0.0;
    let digits = value as u32;
    let hundredths = 100.0 * value.fract();
    let (spelling, time) = match value {
        1.0..32.0 => (Spelling::DayPointMonthYear, day_point_month_year(value)?),
        1600.0..2401.0 if is_whole => (Spelling::Year, timestamp(value as i32, 1, 1)?),
        1600.0..2401.0 if (hundredths - hundredths.round()).abs() < 1e-6 => {
            (Spelling::YearPointMonth, timestamp(value as i32, hundredths.round() as u32, 1)?)
        }
        3000.0..80_000.0 => (Spelling::Serial, ((value - SERIAL_OF_1970) * DAY as f64).round() as Timestamp),
        1e5..1e6 if is_whole => (Spelling::YearMonth, timestamp((digits / 100) as i32, digits % 100, 1)?),
        1e7..1e8 if is_whole => {
            (Spelling::YearMonthDay, timestamp((digits / 10_000) as i32, digits / 100 % 100, digits % 100)?)
        }
        1e8.. => {
            // Alone, a number is taken in the unit that puts it after 1973.
            let fits = |per_second: &f64| (1e8..UNIX_SECONDS.end).contains(&(value / per_second));
            let per_second = UNIX_TICKS_PER_SECOND.into_iter().find(fits)?;
            return Some((Spelling::Unix(per_second), of_unix_time(value, per_second)?));
        }
        _ => return None,
    };
    Some((spelling, Date::at(time)))
}

fn day_point_month_year(value: f64) -> Option<Timestamp> {
    let millionths = 1e6 * value.fract();
    let digits = millionths.round() as u32;
    let year = digits % 10_000;
    if !(1900..2100).contains(&year) || (millionths - f64::from(digits)).abs() > 1e-6 {
        return None;
    }
    timestamp(year as i32, digits / 10_000, value as u32)
}

pub fn of_unix_time(ticks: f64, per_second: f64) -> Option<Date> {
    let seconds = ticks / per_second;
    UNIX_SECONDS.contains(&seconds).then(|| Date::at(seconds.floor() as Timestamp))
}

/// Unix times around 1970 are small or negative, so their size tells nothing. The steps between them tell their unit.
pub fn unix_spelling(values: &[f64]) -> Option<Spelling> {
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step != 0.0).collect();
    let forward = steps.iter().filter(|&&step| step > 0.0).count();
    let go_one_way = 10 * forward.max(steps.len() - forward) >= 9 * steps.len();
    if !go_one_way || values.iter().any(|value| value.fract() != 0.0) {
        return None;
    }
    let step = median(steps).abs();
    let per_second =
        UNIX_TICKS_PER_SECOND.into_iter().find(|per_second| STEP_SECONDS.contains(&(step / per_second)))?;
    values.iter().all(|value| UNIX_SECONDS.contains(&(value / per_second))).then_some(Spelling::Unix(per_second))
}
