//! Dates as numbers, and how often a series is sampled.

use chrono::{DateTime, Datelike, NaiveDate};

/// Seconds since 1970.
pub type Timestamp = i64;
pub const DAY: Timestamp = 86_400;
const SECONDS_PER_MEAN_YEAR: f64 = 365.2425 * DAY as f64;

/// The start of a day. None if there is no such day, or if no market data can be from its year.
pub fn timestamp(year: i32, month: u32, day: u32) -> Option<Timestamp> {
    if !(1600..=2400).contains(&year) {
        return None;
    }
    let date = NaiveDate::from_ymd_opt(year, month, day)?;
    Some(date.and_hms_opt(0, 0, 0)?.and_utc().timestamp())
}

pub fn civil(timestamp: Timestamp) -> NaiveDate {
    DateTime::from_timestamp(timestamp, 0).unwrap_or_default().date_naive()
}

/// ISO 8601, with the time only if there is one.
pub fn date_text(timestamp: Timestamp) -> String {
    let date = civil(timestamp);
    let time = timestamp.rem_euclid(DAY);
    let day = format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day());
    if time == 0 { day } else { format!("{day} {:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60) }
}

pub fn month_number(timestamp: Timestamp) -> i64 {
    12 * i64::from(civil(timestamp).year()) + i64::from(civil(timestamp).month0())
}

/// A moment as a year with a fraction, for an axis. Years are of equal length, so one may start a day off.
pub fn as_year(timestamp: Timestamp) -> f64 {
    1970.0 + timestamp as f64 / SECONDS_PER_MEAN_YEAR
}

/// The reverse of [`as_year`].
pub fn from_year(year: f64) -> Timestamp {
    ((year - 1970.0) * SECONDS_PER_MEAN_YEAR).round() as Timestamp
}

/// In years of 365.25 days.
pub fn years_between(start: Timestamp, end: Timestamp) -> f64 {
    (end - start) as f64 / (365.25 * DAY as f64)
}

pub fn median_gap(dates: &[Timestamp]) -> Option<Timestamp> {
    let mut gaps: Vec<Timestamp> = dates.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    let middle = gaps.len().checked_sub(1)? / 2;
    let (_, median, _) = gaps.select_nth_unstable(middle);
    Some(*median)
}

pub fn periods_per_year(dates: &[Timestamp]) -> Option<f64> {
    let gap_in_days = (median_gap(dates)? + DAY / 4) / DAY;
    Some(match gap_in_days {
        0 => trading_days_per_year(dates) * rows_per_day(dates),
        1..=4 => trading_days_per_year(dates),
        5..=10 => 52.0,
        11..=14 => 26.0,
        15..=20 => 24.0,
        21..=45 => 12.0,
        46..=75 => 6.0,
        76..=135 => 4.0,
        136..=270 => 2.0,
        _ => 1.0,
    })
}

/// By the number of weekdays that each have more than a twentieth of the rows.
fn trading_days_per_year(dates: &[Timestamp]) -> f64 {
    let mut rows_by_weekday = [0; 7];
    for date in dates {
        rows_by_weekday[date.div_euclid(DAY).rem_euclid(7) as usize] += 1;
    }
    match rows_by_weekday.iter().filter(|&&rows| 20 * rows > dates.len()).count() {
        7 => 365.0,
        6 => 312.0,
        _ => 252.0,
    }
}

fn rows_per_day(dates: &[Timestamp]) -> f64 {
    let days = 1 + dates.windows(2).filter(|pair| pair[0].div_euclid(DAY) != pair[1].div_euclid(DAY)).count();
    (dates.len() as f64 / days as f64).round()
}

pub fn period_name(periods_per_year: f64) -> &'static str {
    match periods_per_year as u32 {
        1 => "yearly",
        4 => "quarterly",
        12 => "monthly",
        52 => "weekly",
        // Markets with different weekends or holidays share fewer days.
        150..=366 => "daily",
        _ => "periodic",
    }
}
