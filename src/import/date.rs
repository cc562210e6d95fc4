//! Dates as people and spreadsheets spell them. A cell is parsed alone; its order is decided from the whole column.

use super::DateOrder;
use super::calendar::{DAY, Stamp, civil, median_gap, stamp};
use chrono::{Datelike, NaiveDate, Weekday};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Day {
    Known(Stamp),
    /// Three numbers such as 01/02/2024, whose order is open.
    Open([u32; 3]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    day: Day,
    /// Seconds into the day, on the clock that the file uses.
    pub time: Stamp,
    /// That clock's lead on UTC.
    pub offset: Stamp,
}

impl Date {
    fn at(stamp: Stamp) -> Self {
        Self { day: Day::Known(stamp - stamp.rem_euclid(DAY)), time: stamp.rem_euclid(DAY), offset: 0 }
    }

    pub fn is_open(self) -> bool {
        matches!(self.day, Day::Open(_))
    }

    /// The start of the day, if it is one in this order.
    pub fn day(self, order: DateOrder) -> Option<Stamp> {
        match (self.day, order) {
            (Day::Known(day), _) => Some(day),
            (Day::Open([day, month, year]), DateOrder::Day) | (Day::Open([month, day, year]), DateOrder::Month) => {
                stamp(full_year(year), month, day)
            }
            (Day::Open([year, month, day]), DateOrder::Year) => stamp(full_year(year), month, day),
        }
    }
}

fn full_year(year: u32) -> i32 {
    year as i32 + [2000, 1900, 0][usize::from(year >= 50) + usize::from(year >= 100)]
}

/// A date written with separators or names. Bare numbers are left to [`parse_numeric`].
pub fn parse(cell: &str) -> Option<Date> {
    if !(4..=48).contains(&cell.len()) || super::number::parse_plain(cell.as_bytes()).is_some() {
        return None;
    }
    let plain = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    let text = cell.chars().map(plain).collect::<String>().to_lowercase();
    let (text, time, offset) = split_time(&text)?;
    if text.starts_with(['-', '+', '(', '−', '$'])
        || text.contains('%')
        || (text.contains(',') && !text.contains(char::is_alphabetic))
    {
        return None;
    }
    let numbers: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let values = numbers.iter().map(|run| run.parse().ok()).collect::<Option<Vec<u32>>>()?;
    let lengths: Vec<usize> = numbers.iter().map(|run| run.len()).collect();
    let (mut month, mut unit) = (None, "");
    for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        match (super::words::month(word), word) {
            (Some(named), _) => month = Some(named),
            (_, "q" | "w" | "m") => unit = word,
            _ if super::words::is_date_filler(word) => {}
            _ => return None,
        }
    }
    let known = |year: u32, month: u32, day: u32| stamp(full_year(year), month, day).map(Day::Known);
    let quarter = |year: u32, quarter: u32| known(year, (3 * quarter).checked_sub(2)?, 1);
    let has_spaces_alone = !text.contains(|c: char| !c.is_ascii_digit() && c != ' ');
    let day = match (&values[..], &lengths[..], month, unit) {
        (&[year, q], [4, 1], None, "q") | (&[q, year], [1, 2 | 4], None, "q") => quarter(year, q)?,
        (&[year, week], [4, 1 | 2], None, "w") => {
            let friday = NaiveDate::from_isoywd_opt(year as i32, week, Weekday::Fri)?;
            known(friday.year() as u32, friday.month(), friday.day())?
        }
        (&[year, day], [4, 1 | 2], Some(month), "") | (&[day, year], [1 | 2, 2 | 4], Some(month), "") => {
            known(year, month, day)?
        }
        (&[year], [2 | 4], Some(month), "") => known(year, month, 1)?,
        (&[packed], [8], None, "") if text.len() < cell.len() => {
            known(packed / 10_000, packed / 100 % 100, packed % 100)?
        }
        _ if month.is_some() || has_spaces_alone => return None,
        (&[year, month, day], [4, 1 | 2, 1 | 2], _, "") => known(year, month, day)?,
        (&[a, b, c], [1 | 2, 1 | 2, 2 | 4], _, "") => Day::Open([a, b, c]),
        (&[year, month], [4, 1 | 2], _, "" | "m") | (&[month, year], [1 | 2, 4], _, "") => known(year, month, 1)?,
        _ => return None,
    };
    Some(Date { day, time, offset })
}

/// Splits "… 16:00:00-05:00" into the date, the time and the zone's offset.
fn split_time(text: &str) -> Option<(&str, Stamp, Stamp)> {
    let Some(colon) = text.find(':') else { return Some((text, 0, 0)) };
    let date = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (time, offset) = parse_time(&text[date.len()..])?;
    let date = date.strip_suffix('t').filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(date);
    Some((date.trim_end_matches([' ', ',']), time, offset))
}

/// The seconds into the day and the zone's offset of "4:00 pm" or "16:00:00.000+01:00".
pub fn parse_time(text: &str) -> Option<(Stamp, Stamp)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len()));
    if !rest.chars().all(|c| c.is_ascii_alphanumeric() || " +-:./_()[]".contains(c)) {
        return None;
    }
    let mut parts = clock.split([':', '.']).map(|part| part.parse::<u8>().ok().map(Stamp::from));
    let (hour, minute) =
        (parts.next()?.filter(|&h| h <= 24 && clock.contains(':'))?, parts.next()?.filter(|&m| m < 60)?);
    let second = parts.next().flatten().unwrap_or(0);
    let hour = match rest.trim_start().get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("am") => hour % 12,
        Some("pm") => hour % 12 + 12,
        _ => hour,
    };
    let offset = rest.find(['+', '-']).map_or(0, |sign| {
        let digits: String = rest[sign..].chars().filter(char::is_ascii_digit).take(4).collect();
        let value: Stamp = digits.parse().unwrap_or(0);
        let minutes = if digits.len() > 2 { value / 100 * 60 + value % 100 } else { value * 60 };
        if rest[sign..].starts_with('-') { -60 * minutes } else { 60 * minutes }
    });
    Some((3600 * hour + 60 * minute + second, offset))
}

/// Ways to write a date as one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numeric {
    YearMonthDay,
    YearMonth,
    /// Shiller's 1871.01.
    YearPointMonth,
    Year,
    Serial,
    Unix,
}

pub fn parse_numeric(cell: &str, kind: Numeric) -> Option<Date> {
    let value =
        super::number::parse(cell, if cell.contains(',') { super::Decimal::Comma } else { super::Decimal::Point })?
            .value();
    let whole = (value.fract() == 0.0 && (1e3..1e8).contains(&value)).then_some(value as u32);
    let stamp = match kind {
        Numeric::YearMonthDay => whole.and_then(|n| stamp((n / 10_000) as i32, n / 100 % 100, n % 100))?,
        Numeric::YearMonth => whole.and_then(|n| stamp((n / 100) as i32, n % 100, 1))?,
        Numeric::YearPointMonth if cell.len() <= 7 => stamp(value as i32, (100.0 * value.fract()).round() as u32, 1)?,
        Numeric::Year => stamp(whole? as i32, 1, 1)?,
        // Spreadsheets count days from 30 December 1899.
        Numeric::Serial if (3000.0..80_000.0).contains(&value) => ((value - 25_569.0) * DAY as f64).round() as Stamp,
        Numeric::Unix => {
            [1.0, 1e3, 1e6, 1e9].iter().map(|unit| value / unit).find(|seconds| (1e8..5e9).contains(seconds))? as Stamp
        }
        _ => return None,
    };
    Some(Date::at(stamp))
}

/// The stretch of time that an ISO year, month or day covers.
pub fn period(text: &str) -> Option<Range<Stamp>> {
    let text = text.trim();
    let numeric = || {
        [Numeric::Year, Numeric::YearMonth, Numeric::YearMonthDay]
            .into_iter()
            .find_map(|kind| parse_numeric(text, kind))
    };
    let date = parse(text).or_else(numeric).filter(|date| !date.is_open())?;
    let start = date.day(DateOrder::Year)?;
    let (year, month) = (civil(start).year(), civil(start).month());
    match text.chars().filter(char::is_ascii_digit).count() {
        4 if text.len() == 4 => Some(start..stamp(year + 1, 1, 1)?),
        5 | 6 if text.len() <= 7 => Some(start..stamp(year + (month / 12) as i32, month % 12 + 1, 1)?),
        _ if text.contains(':') => Some(start + date.time..start + date.time + 1),
        _ => Some(start..start + DAY),
    }
}

/// The orders in which every date is valid, the likeliest first, and whether the first is clearly the right one.
/// `usual` wins unless another order makes the series far more regular.
pub fn possible_orders(dates: &[Date], usual: DateOrder) -> (Vec<DateOrder>, bool) {
    let others = [DateOrder::Day, DateOrder::Month, DateOrder::Year].into_iter().filter(|&order| order != usual);
    let irregularity = |order: DateOrder| {
        let mut days: Vec<Stamp> = dates.iter().map(|date| date.day(order)).collect::<Option<_>>()?;
        days.dedup();
        let travelled: Stamp = days.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
        let span = days.iter().max()? - days.iter().min()?;
        let widest = days.windows(2).map(|pair| (pair[1] - pair[0]).abs()).max().unwrap_or(DAY);
        // A weekend is no irregularity.
        let spread = widest as f64 / median_gap(&days).unwrap_or(DAY).max(4 * DAY) as f64;
        Some((order, spread.max(1.0) * (travelled.max(1) as f64 / span.max(1) as f64)))
    };
    let mut orders: Vec<(DateOrder, f64)> = std::iter::once(usual).chain(others).filter_map(irregularity).collect();
    let best = orders.iter().map(|(_, score)| *score).fold(f64::INFINITY, f64::min);
    orders.sort_by_key(|(_, score)| *score > 3.0 * best);
    let is_clear = orders.get(1).is_none_or(|(_, score)| *score > 3.0 * best);
    (orders.into_iter().map(|(order, _)| order).collect(), is_clear)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::date_text;

    #[test]
    fn spellings_of_one_day() {
        for cell in [
            "2021-03-14",
            "2021/3/14",
            "2021.03.14",
            "14/03/2021",
            "14.3.21",
            "14-Mar-21",
            "14 March 2021",
            "Mar 14, 2021",
            "Sunday, March 14th, 2021",
            "14. März 2021",
            "14 de marzo de 2021",
            "14 mars 2021",
            "2021年3月14日",
            "14MAR2021",
            "2021-03-14T23:30:00.000-05:00",
            "2021-03-14 00:00:00Z",
            "14/03/2021 4:00 PM",
            "20210314 09:30",
        ] {
            assert_eq!(
                parse(cell).and_then(|date| date.day(DateOrder::Day)).map(date_text).as_deref(),
                Some("2021-03-14"),
                "{cell}"
            );
        }
        for (cell, kind) in
            [("20210314", Numeric::YearMonthDay), ("44269", Numeric::Serial), ("1615680000000", Numeric::Unix)]
        {
            assert_eq!(parse_numeric(cell, kind).unwrap().day(DateOrder::Day), stamp(2021, 3, 14), "{cell}");
        }
    }

    #[test]
    fn months_quarters_and_things_that_are_no_date() {
        for cell in ["2021-04", "04/2021", "Apr-21", "April 2021", "2021M04", "2021Q2", "Q2 2021"] {
            assert_eq!(parse(cell).unwrap().day(DateOrder::Day), stamp(2021, 4, 1), "{cell}");
        }
        for cell in
            ["2021.04", "2021,04", "1.234.567", "2021-02-30", "AAPL", "12:30", "1 234 567", "-2021-03", "S1V1", "Mar"]
        {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }

    #[test]
    fn the_whole_column_decides_the_order() {
        let orders = |cells: Vec<String>| {
            possible_orders(&cells.iter().map(|c| parse(c).unwrap()).collect::<Vec<_>>(), DateOrder::Month)
        };
        let firsts = |months: u32| (0..months).map(|k| format!("01/{:02}/{}", k % 12 + 1, 2020 + k / 12)).collect();
        assert_eq!(orders(vec!["01/02/2020".into(), "13/02/2020".into()]), (vec![DateOrder::Day], true));
        assert_eq!(orders(firsts(24)), (vec![DateOrder::Day, DateOrder::Month], true));
        assert_eq!(orders(firsts(6)), (vec![DateOrder::Month, DateOrder::Day], false));
    }
}
