//! Dates written with separators or with the names of months.

use super::time::parse_time;
use super::value::{Date, Day};
use crate::calendar::Timestamp;
use crate::sheet::number;
use crate::words;
use chrono::{Datelike, NaiveDate, Weekday};
use std::ops::RangeInclusive;

/// The bytes that a written date can take.
const LENGTHS: RangeInclusive<usize> = 4..=48;

/// A date written with separators or names. Bare numbers are left to [`of_number`](super::of_number).
pub fn parse(cell: &str) -> Option<Date> {
    if !LENGTHS.contains(&cell.len())
        || !cell.contains(char::is_numeric)
        || number::parse_plain(cell.as_bytes()).is_some()
    {
        return None;
    }
    let lowered = cell.chars().map(number::half_width).collect::<String>().to_lowercase();
    let SplitDate { day_text, time, offset } = split_time(&lowered)?;
    if looks_like_amount(day_text) {
        return None;
    }
    let is_shortened = day_text.len() < cell.len();
    let day = parse_day(day_text, is_shortened)?;
    Some(Date { day, time: time as i32, offset: offset as i32 })
}

struct SplitDate<'a> {
    day_text: &'a str,
    time: Timestamp,
    offset: Timestamp,
}

/// Splits "… 16:00:00-05:00" into the day, the time and the zone's offset.
fn split_time(text: &str) -> Option<SplitDate<'_>> {
    let Some(colon) = text.find(':') else {
        return Some(SplitDate { day_text: text, time: 0, offset: 0 });
    };
    let mut day_text = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (time, offset) = parse_time(&text[day_text.len()..])?;
    // ISO 8601 has a T between the day and the time.
    if let Some(rest) = day_text.strip_suffix('t')
        && rest.ends_with(|c: char| c.is_ascii_digit())
    {
        day_text = rest;
    }
    Some(SplitDate { day_text: day_text.trim_end_matches([' ', ',']), time, offset })
}

fn looks_like_amount(text: &str) -> bool {
    text.starts_with(['-', '+', '(', '−', '$'])
        || text.contains('%')
        || (text.contains(',') && !text.contains(char::is_alphabetic))
}

/// What the words of a date say.
struct DateWords<'a> {
    month: Option<u32>,
    /// The "q", "w" or "m" of a numbered quarter, week or month, or else empty.
    unit: &'a str,
}

/// None if there is a word that no date has.
fn read_words(text: &str) -> Option<DateWords<'_>> {
    let mut found = DateWords { month: None, unit: "" };
    for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        if let Some(month) = words::month(word) {
            found.month = Some(month);
        } else if matches!(word, "q" | "w" | "m") {
            found.unit = word;
        } else if !words::is_date_filler(word) {
            return None;
        }
    }
    Some(found)
}

/// Eight bare digits are a day only if `is_shortened`: the cell had more, such as a time, and so is no number.
fn parse_day(text: &str, is_shortened: bool) -> Option<Day> {
    let runs: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let numbers = runs.iter().map(|run| run.parse().ok()).collect::<Option<Vec<u32>>>()?;
    let lengths: Vec<usize> = runs.iter().map(|run| run.len()).collect();
    let DateWords { month, unit } = read_words(text)?;

    if let Some(month) = month {
        return match (&numbers[..], &lengths[..], unit) {
            (&[year, day], [4, 1 | 2], "") | (&[day, year], [1 | 2, 2 | 4], "") => Day::known(year, month, day),
            (&[year], [2 | 4], "") => Day::known(year, month, 1),
            _ => None,
        };
    }
    // Spaces alone group the thousands of a number.
    let has_separators = text.contains(|c: char| !c.is_ascii_digit() && c != ' ');
    if numbers.len() > 1 && !has_separators {
        return None;
    }
    match (&numbers[..], &lengths[..], unit) {
        (&[year, quarter], [4, 1], "q") | (&[quarter, year], [1, 2 | 4], "q") => {
            let first_month = (3 * quarter).checked_sub(2)?;
            Day::known(year, first_month, 1)
        }
        (&[year, week], [4, 1 | 2], "w") => {
            let friday = NaiveDate::from_isoywd_opt(year as i32, week, Weekday::Fri)?;
            Day::known(friday.year() as u32, friday.month(), friday.day())
        }
        (&[packed], [8], "") if is_shortened => Day::known(packed / 10_000, packed / 100 % 100, packed % 100),
        (&[year, month, day], [4, 1 | 2, 1 | 2], "") => Day::known(year, month, day),
        (&[a, b, c], [1 | 2, 1 | 2, 2 | 4], "") => Some(Day::Open([a as u16, b as u16, c as u16], text.contains('.'))),
        (&[year, month], [4, 1 | 2], "" | "m") | (&[month, year], [1 | 2, 4], "") => Day::known(year, month, 1),
        _ => None,
    }
}
