//! The ticks of an axis of dates, whose values are years with a fraction.

use frontier_data::calendar::{DAY, Timestamp, as_year, from_year, month_number};
use frontier_data::{date_text, timestamp};

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTH_STEPS: [i64; 11] = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];

/// The starts of years or of months, or days where the axis has fewer than two of those.
pub fn date_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let start = from_year(low);
    let end = from_year(high);
    let months = month_number(start)..=month_number(end);
    let span = months.end() - months.start();
    let step = MONTH_STEPS.into_iter().find(|step| span <= step * most as i64).unwrap_or(span);
    let round_months = months.filter(|month| month % step == 0);
    let firsts = round_months.filter_map(|month| timestamp((month / 12) as i32, (month % 12) as u32 + 1, 1));
    let mut ticks: Vec<Timestamp> = firsts.filter(|&first| first >= start).collect();
    if ticks.len() < 2 && step == 1 {
        let days = (start + DAY - 1).div_euclid(DAY)..end.div_euclid(DAY) + 1;
        let step = days.clone().count().div_ceil(most.max(1)).max(1);
        ticks = days.step_by(step).map(|day| day * DAY).collect();
    }
    ticks.into_iter().map(as_year).collect()
}

/// "2015" for a year's start, "Jul 2015" for a month's, and else "6 Jul 2015".
pub fn date_label(year: f64) -> String {
    let date = from_year(year);
    let text = date_text(date);
    let mut parts = text.split(['-', ' ']);
    let year = parts.next().unwrap_or_default();
    let day = parts.nth(1).unwrap_or_default().trim_start_matches('0');
    match (month_number(date).rem_euclid(12) as usize, day) {
        (0, "1") => year.into(),
        (month, "1") => format!("{} {year}", MONTHS[month]),
        (month, _) => format!("{day} {} {year}", MONTHS[month]),
    }
}

#[test]
fn each_tick_stands_at_the_date_that_it_names() {
    let at = |year, month, day| as_year(timestamp(year, month, day).unwrap());
    let labels = |low, high| date_ticks(low, high, 5).into_iter().map(date_label).collect::<Vec<_>>();
    assert_eq!(labels(at(1933, 12, 31), at(2025, 12, 31)), ["1940", "1960", "1980", "2000", "2020"]);
    assert_eq!(labels(at(2014, 11, 5), at(2016, 8, 2)), ["2015", "Jul 2015", "2016", "Jul 2016"]);
    assert_eq!(labels(at(2020, 3, 3), at(2020, 3, 20))[..2], ["3 Mar 2020", "7 Mar 2020"]);
    assert_eq!(date_ticks(at(2014, 11, 5), at(2016, 8, 2), 5)[1], at(2015, 7, 1));
}
