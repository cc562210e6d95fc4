//! The ends of a date range, as the user types them.

use super::numeric::{Spelling, of_number};
use super::value::Date;
use super::written::parse;
use crate::calendar::{DAY, Timestamp, civil, timestamp};
use crate::selection::DateOrder;
use chrono::Datelike;
use std::ops::Range;

/// The stretch of time that an ISO year, month or day covers.
pub fn period(text: &str) -> Option<Range<Timestamp>> {
    let text = text.trim();
    let date = parse(text).or_else(|| parse_digits(text))?;
    if date.is_open() {
        return None;
    }
    let start = date.day(DateOrder::Year)?;
    let year = civil(start).year();
    let month = civil(start).month();
    let digits = text.chars().filter(char::is_ascii_digit).count();

    let is_year = digits == 4 && text.len() == 4;
    if is_year {
        return Some(start..timestamp(year + 1, 1, 1)?);
    }
    let is_month = matches!(digits, 5 | 6) && text.len() <= "2015-12".len();
    if is_month {
        let next_month = if month == 12 { timestamp(year + 1, 1, 1) } else { timestamp(year, month + 1, 1) };
        return Some(start..next_month?);
    }
    if text.contains(':') {
        let second = start + Timestamp::from(date.time);
        return Some(second..second + 1);
    }
    Some(start..start + DAY)
}

/// 2015, 201512 or 20151231.
fn parse_digits(text: &str) -> Option<Date> {
    match of_number(text.parse().ok()?)? {
        (Spelling::Year | Spelling::YearMonth | Spelling::YearMonthDay, date) => Some(date),
        _ => None,
    }
}
