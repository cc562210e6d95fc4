//! What only a whole column of dates can tell: the order of day, month and year, and the century.

use super::value::{CENTURY, Date};
use crate::calendar::{DAY, Timestamp, civil, median_gap};
use crate::selection::DateOrder;
use chrono::Datelike;

/// An order is unlikely if it makes the series this many times as irregular as the best order does.
const UNLIKELY_IRREGULARITY: f64 = 3.0;
/// Gaps up to this are no irregularity.
const LONG_WEEKEND: Timestamp = 4 * DAY;

/// Each date's day, if all are days in this order. Years of two digits run on without a jump, and end in the past.
pub fn days(dates: &[Date], order: DateOrder) -> Option<Vec<Timestamp>> {
    let years = dates.iter().map(|date| i32::from(date.parts(order)[0]));
    let mut is_seen = [false; 100];
    for year in years.clone().filter(|&year| year < 100) {
        is_seen[year as usize] = true;
    }
    // The series ends at the year that the most unseen years follow.
    let gap_after = |year: i32| (1..100).take_while(|step| !is_seen[((year + step) % 100) as usize]).count();
    let seen_years = (0..100).filter(|&year| is_seen[year as usize]);
    let Some(last) = seen_years.max_by_key(|&year| gap_after(year)) else {
        return dates.iter().map(|date| date.day(order)).collect();
    };
    let full_years: Vec<i32> = if gap_after(last) > 0 {
        let full_last = latest_year_ending_in(last);
        years.clone().map(|year| full_last - (last - year).rem_euclid(100)).collect()
    } else {
        full_years_by_row_order(years.clone())?
    };
    dates.iter().zip(years).zip(full_years).map(|((date, year), full)| date.day_in(order, full - year)).collect()
}

/// In this century, unless that would be later than next year.
fn latest_year_ending_in(two_digits: i32) -> i32 {
    let since_1970 = web_time::SystemTime::now().duration_since(web_time::UNIX_EPOCH);
    let now = since_1970.map_or(0, |since| since.as_secs() as Timestamp);
    let year = CENTURY + two_digits;
    if year > civil(now).year() + 1 { year - 100 } else { year }
}

/// A whole century of years is told apart only by the order of the rows: each is within 50 years of the one before.
fn full_years_by_row_order(years: impl Iterator<Item = i32>) -> Option<Vec<i32>> {
    let mut unwrapped = Vec::new();
    let mut current = 0;
    for year in years {
        current += (year - current + 50).rem_euclid(100) - 50;
        unwrapped.push(current);
    }
    let last = *unwrapped.iter().max()?;
    let full_last = latest_year_ending_in(last.rem_euclid(100));
    Some(unwrapped.iter().map(|year| year - last + full_last).collect())
}

struct Candidate {
    order: DateOrder,
    irregularity: f64,
}

/// The orders in which every date is valid, the likeliest first, and whether the first is clearly the right one.
/// `usual` wins unless another order makes the series far more regular.
pub fn possible_orders(dates: &[Date], usual: DateOrder) -> (Vec<DateOrder>, bool) {
    let others = [DateOrder::Day, DateOrder::Month, DateOrder::Year].into_iter().filter(|&order| order != usual);
    let mut candidates = Vec::new();
    for order in std::iter::once(usual).chain(others) {
        if let Some(irregularity) = irregularity(dates, order) {
            candidates.push(Candidate { order, irregularity });
        }
    }
    let least = candidates.iter().map(|candidate| candidate.irregularity).fold(f64::INFINITY, f64::min);
    let is_unlikely = |candidate: &Candidate| candidate.irregularity > UNLIKELY_IRREGULARITY * least;
    // The sort is stable, so `usual` stays first among the likely ones.
    candidates.sort_by_key(is_unlikely);
    let is_clear = candidates.get(1).is_none_or(is_unlikely);
    (candidates.iter().map(|candidate| candidate.order).collect(), is_clear)
}

/// 1 for evenly spaced dates that run one way; more for wide gaps, and for going back and forth.
fn irregularity(dates: &[Date], order: DateOrder) -> Option<f64> {
    let mut days = days(dates, order)?;
    days.dedup();
    let gaps = days.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let sum_of_gaps: Timestamp = gaps.clone().sum();
    let span = days.iter().max()? - days.iter().min()?;
    let backtracking = sum_of_gaps.max(1) as f64 / span.max(1) as f64;

    let widest_gap = gaps.max().unwrap_or(DAY);
    let usual_gap = median_gap(&days).unwrap_or(DAY).max(LONG_WEEKEND);
    let unevenness = widest_gap as f64 / usual_gap as f64;
    Some(unevenness.max(1.0) * backtracking)
}
