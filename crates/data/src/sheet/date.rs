//! Dates as people and spreadsheets spell them. A cell is parsed alone; its order is decided from the whole column.

use super::number;
use crate::calendar::{DAY, Timestamp, civil, date_text, median_gap, timestamp};
use crate::selection::DateOrder;
use crate::words;
use chrono::{Datelike, NaiveDate, Weekday};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Years of two digits are taken to be in this century, until the whole column says otherwise.
const CENTURY: i32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Day {
    /// The year, the month and the day.
    Known([u16; 3]),
    /// Three numbers such as 01/02/2024, whose order is open, and whether points part them.
    Open([u16; 3], bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Date {
    day: Day,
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
    pub fn day_in(self, order: DateOrder, century: i32) -> Option<Timestamp> {
        let [year, month, day] = self.parts(order);
        timestamp(i32::from(year) + if year < 100 { century } else { 0 }, month.into(), day.into())
    }
}

impl std::fmt::Display for Date {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.day {
            Day::Known([year, month, day]) => write!(out, "{year:02}-{month:02}-{day:02}")?,
            Day::Open([a, b, c], has_points) => {
                write!(out, "{a:02}{0}{b:02}{0}{c:02}", if has_points { '.' } else { '/' })?
            }
        }
        out.write_str(&date_text(self.time.into())["1970-01-01".len()..])
    }
}

/// A date written with separators or names. Bare numbers are left to [`of_number`].
pub fn parse(cell: &str) -> Option<Date> {
    if !(4..=48).contains(&cell.len())
        || !cell.contains(char::is_numeric)
        || number::parse_plain(cell.as_bytes()).is_some()
    {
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
        match (words::month(word), word) {
            (Some(named), _) => month = Some(named),
            (_, "q" | "w" | "m") => unit = word,
            _ if words::is_date_filler(word) => {}
            _ => return None,
        }
    }
    let known = |year: u32, month: u32, day: u32| {
        timestamp(year as i32 + if year < 100 { CENTURY } else { 0 }, month, day)
            .map(|_| Day::Known([year, month, day].map(|part| part as u16)))
    };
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
        (&[a, b, c], [1 | 2, 1 | 2, 2 | 4], _, "") => Day::Open([a, b, c].map(|part| part as u16), text.contains('.')),
        (&[year, month], [4, 1 | 2], _, "" | "m") | (&[month, year], [1 | 2, 4], _, "") => known(year, month, 1)?,
        _ => return None,
    };
    Some(Date { day, time: time as i32, offset: offset as i32 })
}

/// Splits "… 16:00:00-05:00" into the date, the time and the zone's offset.
fn split_time(text: &str) -> Option<(&str, Timestamp, Timestamp)> {
    let Some(colon) = text.find(':') else { return Some((text, 0, 0)) };
    let date = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (time, offset) = parse_time(&text[date.len()..])?;
    let date = date.strip_suffix('t').filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(date);
    Some((date.trim_end_matches([' ', ',']), time, offset))
}

/// The seconds into the day and the zone's offset of "4:00 pm" or "16:00:00.000+01:00".
pub fn parse_time(text: &str) -> Option<(Timestamp, Timestamp)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len()));
    if !rest.chars().all(|c| c.is_ascii_alphanumeric() || " +-:./_()[]".contains(c)) {
        return None;
    }
    let mut parts = clock.split([':', '.']).map(|part| part.parse::<u8>().ok().map(Timestamp::from));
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
        let value: Timestamp = digits.parse().unwrap_or(0);
        let minutes = if digits.len() > 2 { value / 100 * 60 + value % 100 } else { value * 60 };
        if rest[sign..].starts_with('-') { -60 * minutes } else { 60 * minutes }
    });
    Some((3600 * hour + 60 * minute + second, offset))
}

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

pub fn of_number(value: f64) -> Option<(Spelling, Date)> {
    let (whole, hundredths) = ((value.fract() == 0.0).then_some(value as u32), 100.0 * value.fract());
    let (spelling, timestamp) = match value {
        1600.0..2401.0 if whole.is_some() => (Spelling::Year, timestamp(value as i32, 1, 1)?),
        1600.0..2401.0 if (hundredths - hundredths.round()).abs() < 1e-6 => {
            (Spelling::YearPointMonth, timestamp(value as i32, hundredths.round() as u32, 1)?)
        }
        // Spreadsheets count days from 30 December 1899.
        3000.0..80_000.0 => (Spelling::Serial, ((value - 25_569.0) * DAY as f64).round() as Timestamp),
        1e5..1e6 => (Spelling::YearMonth, whole.and_then(|n| timestamp((n / 100) as i32, n % 100, 1))?),
        1e7..1e8 => {
            (Spelling::YearMonthDay, whole.and_then(|n| timestamp((n / 10_000) as i32, n / 100 % 100, n % 100))?)
        }
        1e8.. => (
            Spelling::Unix,
            [1.0, 1e3, 1e6, 1e9].iter().map(|unit| value / unit).find(|seconds| (1e8..5e9).contains(seconds))?
                as Timestamp,
        ),
        _ => return None,
    };
    Some((spelling, Date::at(timestamp)))
}

/// The stretch of time that an ISO year, month or day covers.
pub fn period(text: &str) -> Option<Range<Timestamp>> {
    let text = text.trim();
    let is_calendar = |(spelling, _): &(Spelling, Date)| {
        matches!(spelling, Spelling::Year | Spelling::YearMonth | Spelling::YearMonthDay)
    };
    let numeric = || Some(of_number(text.parse().ok()?).filter(is_calendar)?.1);
    let date = parse(text).or_else(numeric).filter(|date| !date.is_open())?;
    let start = date.day(DateOrder::Year)?;
    let (year, month) = (civil(start).year(), civil(start).month());
    match text.chars().filter(char::is_ascii_digit).count() {
        4 if text.len() == 4 => Some(start..timestamp(year + 1, 1, 1)?),
        5 | 6 if text.len() <= 7 => Some(start..timestamp(year + (month / 12) as i32, month % 12 + 1, 1)?),
        _ if text.contains(':') => Some(start + Timestamp::from(date.time)..start + Timestamp::from(date.time) + 1),
        _ => Some(start..start + DAY),
    }
}

/// Each date's day, if all are days in this order. Years of two digits run on without a jump, and end in the past.
pub fn days(dates: &[Date], order: DateOrder) -> Option<Vec<Timestamp>> {
    let years = || dates.iter().map(|date| i32::from(date.parts(order)[0]));
    let mut is_seen = [false; 100];
    years().filter(|&year| year < 100).for_each(|year| is_seen[year as usize] = true);
    let gap_after = |year: i32| (1..100).take_while(|step| !is_seen[((year + step) % 100) as usize]).count();
    let Some(last) = (0..100).filter(|&year| is_seen[year as usize]).max_by_key(|&year| gap_after(year)) else {
        return dates.iter().map(|date| date.day(order)).collect();
    };
    let now = web_time::SystemTime::now()
        .duration_since(web_time::UNIX_EPOCH)
        .map_or(0, |since| since.as_secs() as Timestamp);
    let latest = |year: i32| if CENTURY + year > civil(now).year() + 1 { CENTURY - 100 + year } else { CENTURY + year };
    let full: Vec<i32> = if gap_after(last) > 0 {
        years().map(|year| latest(last) - (last - year).rem_euclid(100)).collect()
    } else {
        // A whole century of them is told apart only by the order of the rows.
        let onward = |before: &mut i32, year: i32| {
            *before += (year - *before + 50).rem_euclid(100) - 50;
            Some(*before)
        };
        let counted: Vec<i32> = years().scan(0, onward).collect();
        let end = *counted.iter().max()?;
        counted.iter().map(|year| year - end + latest(end.rem_euclid(100))).collect()
    };
    dates.iter().zip(years()).zip(full).map(|((date, year), full)| date.day_in(order, full - year)).collect()
}

/// The orders in which every date is valid, the likeliest first, and whether the first is clearly the right one.
/// `usual` wins unless another order makes the series far more regular.
pub fn possible_orders(dates: &[Date], usual: DateOrder) -> (Vec<DateOrder>, bool) {
    let others = [DateOrder::Day, DateOrder::Month, DateOrder::Year].into_iter().filter(|&order| order != usual);
    let irregularity = |order: DateOrder| {
        let mut days = days(dates, order)?;
        days.dedup();
        let travelled: Timestamp = days.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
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
        for number in [20_210_314.0, 44_269.0, 1_615_680_000_000.0] {
            assert_eq!(of_number(number).unwrap().1.day(DateOrder::Day), timestamp(2021, 3, 14), "{number}");
        }
    }

    #[test]
    fn years_of_two_digits_are_never_a_century_off() {
        for years in [1947..1952, 1926..1936, 1926..2025, 1990..2020, 2010..2020, 1900..2021] {
            let dates: Vec<Date> =
                years.clone().map(|year| parse(&format!("Jan-{:02}", year % 100)).unwrap()).collect();
            assert_eq!(days(&dates, DateOrder::Day), years.map(|year| timestamp(year, 1, 1)).collect());
        }
    }

    #[test]
    fn months_quarters_and_things_that_are_no_date() {
        for cell in ["2021-04", "04/2021", "Apr-21", "April 2021", "2021M04", "2021Q2", "Q2 2021"] {
            assert_eq!(parse(cell).unwrap().day(DateOrder::Day), timestamp(2021, 4, 1), "{cell}");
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
