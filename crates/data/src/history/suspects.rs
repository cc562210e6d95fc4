//! Columns whose numbers are not those of an asset, whatever their headings say.

use super::meaning::Guess;
use super::series::Series;
use crate::calendar::{DAY, Timestamp};
use crate::dataset::Panel;
use crate::median::median;
use crate::selection::{DateOrder, Values};
use crate::sheet::date::{self, Date, Spelling};

/// A wider table comes from a program, which puts anything else at its edges.
const MOST_EXAMINED: usize = 100;
const EDGE_COLUMNS: usize = 6;
/// Fewer values show no pattern, and fewer than the second number no persistence.
const LEAST_VALUES: usize = 8;
const LEAST_FOR_PERSISTENCE: usize = 20;
/// A second date may be a settlement's, or the other end of a month.
const MOST_DATE_DISTANCE: Timestamp = 35 * DAY;
/// Days that are counted from some epoch have come at least this far.
const LEAST_DAY_COUNT: f64 = 3000.0;
/// Volumes are above the first, and counts of shares above the second.
const LEAST_VOLUME: f64 = 1e3;
const LEAST_SHARES: f64 = 1e5;
/// No price is above this, and so many times the usual one too.
const HUGE_LEVEL: f64 = 1e7;
const HUGE_MULTIPLE: f64 = 1e5;
/// No interest rate reaches these: for a day, as a fraction, and in percent.
pub(super) const HIGHEST_DAILY_RATE: f64 = 0.001;
const HIGHEST_FRACTION: f64 = 0.2;
pub const HIGHEST_RATE: f64 = 25.0;
/// When it moves, a price as low as a day's rate moves by more than the first share, and one as low as a fraction by
/// more than the second.
const COIN_STEP: f64 = 0.025;
const PENNY_STEP: f64 = 0.01;
/// Central banks move their rates by multiples of this, in percent.
const POLICY_STEP: f64 = 0.05;
/// Steady returns stay within these for a year. Beyond them, they are rates that are quoted for a year.
const STEADY_RETURNS: std::ops::Range<f64> = -0.02..0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Dates,
    Count,
    Payouts,
    Rate,
}

impl Likeness {
    pub fn name(self) -> &'static str {
        match self {
            Self::Dates => "dates or row numbers",
            Self::Count => "a count or a total",
            Self::Payouts => "payouts",
            Self::Rate => "an interest rate or a yield",
        }
    }
}

pub struct Suspect {
    pub column: usize,
    pub likeness: Likeness,
    /// Whether no asset could look like this.
    pub is_certain: bool,
}

/// Those of `columns` that are worth a look.
pub fn examined(columns: &[usize]) -> Vec<usize> {
    if columns.len() <= MOST_EXAMINED {
        return columns.to_vec();
    }
    [&columns[..EDGE_COLUMNS], &columns[columns.len() - EDGE_COLUMNS..]].concat()
}

/// `guess` says what the assets' numbers are.
pub fn suspects(panel: &Panel, width: usize, columns: &[usize], guess: &Guess, periods_per_year: f64) -> Vec<Suspect> {
    let columns = examined(columns);
    let all: Vec<Series> = columns.iter().map(|&column| Series::latest(panel, width, column)).collect();
    // The lower medians, so that of two columns the odd one does not set the standard.
    let usual_level = -median(all.iter().map(|series| -series.level).collect());
    let usual_deviation = median(all.iter().map(Series::deviation).collect());
    let mut found = Vec::new();
    for (series, column) in all.iter().zip(columns) {
        let verdict = if series.values.len() < LEAST_VALUES {
            None
        } else if is_dates(series) {
            Some((Likeness::Dates, true))
        } else if guess.values == Values::Prices {
            among_prices(series, usual_level, periods_per_year)
        } else if guess.values == Values::GrossReturns {
            None
        } else {
            let unit = if guess.percent && !guess.is_marked { 100.0 } else { 1.0 };
            among_returns(series, usual_deviation, periods_per_year / unit)
        };
        found.extend(verdict.map(|(likeness, is_certain)| Suspect { column, likeness, is_certain }));
    }
    found
}

/// Whether it gives the rows' dates again, in some spelling or in part, or counts the rows.
pub fn is_dates(series: &Series) -> bool {
    let values = &series.values;
    if values.len() < 3 {
        return false;
    }
    let all_rows = |test: &dyn Fn(f64, Timestamp) -> bool| {
        !series.dates.is_empty() && values.iter().zip(&series.dates).all(|(&value, &date)| test(value, date))
    };
    if all_rows(&spells) {
        return true;
    }
    if values.len() < LEAST_VALUES || series.unchanged_share() == 1.0 {
        return false;
    }
    let part = |date: Timestamp, k: usize| f64::from(Date::at(date).parts(DateOrder::Year)[k]);
    let days = |date: Timestamp| date.div_euclid(DAY) as f64;
    let epoch = series.dates.first().map_or(0.0, |&date| days(date) - values[0]);
    let weekday = |value: f64, date: Timestamp| value <= 7.0 && (days(date) - value - epoch) % 7.0 == 0.0;
    let counts_rows = series.lower_end <= 1.0 && (values[1] - values[0]).abs() == 1.0;
    (counts_rows && series.is_whole() && series.steps().all(|step| step == values[1] - values[0]))
        || all_rows(&|value, date| value >= LEAST_DAY_COUNT && days(date) - value == epoch)
        || all_rows(&|value, date| (value - 1970.0 - days(date) / 365.25).abs() < 0.1)
        || all_rows(&|value, date| value == part(date, 1))
        || all_rows(&|value, date| value == part(date, 2))
        || all_rows(&|value, date| value == (part(date, 1) / 3.0).ceil())
        || (series.is_whole() && all_rows(&weekday))
}

/// Whether a number is a spelling of about this date.
fn spells(value: f64, date: Timestamp) -> bool {
    let Some((spelling, spelled)) = date::of_number(value) else { return false };
    if spelling == Spelling::Year {
        return spelled.parts(DateOrder::Year)[0] == Date::at(date).parts(DateOrder::Year)[0];
    }
    spelled.day(DateOrder::Year).is_some_and(|day| (day - date).abs() <= MOST_DATE_DISTANCE)
}

/// What it looks like, and whether that is certain.
fn among_prices(series: &Series, usual_level: f64, periods_per_year: f64) -> Option<(Likeness, bool)> {
    let values = &series.values;
    let unchanged = series.unchanged_share();
    if is_count(series, usual_level) {
        return Some((Likeness::Count, true));
    }
    // A price that is written as 0 before its listing has neighbours.
    let is_isolated = values.windows(2).all(|pair| pair[0] == 0.0 || pair[1] == 0.0);
    if series.level == 0.0 && is_isolated && unchanged < 1.0 {
        return Some((Likeness::Payouts, true));
    }
    if series.level == 0.0 || values.iter().any(|value| value.abs() >= HIGHEST_RATE) {
        return None;
    }
    if values.iter().filter(|&&value| value < 0.0).count() > 2 {
        return series.is_persistent(0.3).then_some((Likeness::Rate, true));
    }
    let step = median(series.steps().filter(|&step| step != 0.0).map(f64::abs).collect());
    let least_price_step = if series.level < HIGHEST_DAILY_RATE { COIN_STEP } else { PENNY_STEP };
    if series.level < HIGHEST_FRACTION && step < least_price_step * series.level {
        return Some((Likeness::Rate, unchanged > 0.25));
    }
    if !(0.7..1.0).contains(&unchanged) || series.is_steady_fund(periods_per_year) {
        return None;
    }
    let is_round = |value: &f64| ((value / POLICY_STEP).round() * POLICY_STEP - value).abs() < 1e-9;
    Some((Likeness::Rate, values.iter().all(is_round)))
}

/// Prices in won or rupiah are large and whole too, but they neither stand still nor jump back and forth.
fn is_count(series: &Series, usual_level: f64) -> bool {
    if series.level > HUGE_LEVEL.max(HUGE_MULTIPLE * usual_level) {
        return true;
    }
    if !series.is_whole() || series.level < LEAST_VOLUME {
        return false;
    }
    let stands_still = series.level > LEAST_SHARES.max(100.0 * usual_level) && series.unchanged_share() > 0.5;
    let jumps = median(series.steps().map(f64::abs).collect()) > 0.12 * series.level;
    stands_still || (jumps && series.values.len() >= LEAST_FOR_PERSISTENCE && !series.is_persistent(0.6))
}

/// Bills and appraised homes have persistent returns too, but less so, and of a modest size. A value times `to_annual`
/// is a year's return.
fn among_returns(series: &Series, usual_deviation: f64, to_annual: f64) -> Option<(Likeness, bool)> {
    let count = series.values.len();
    if count < LEAST_FOR_PERSISTENCE || !series.is_persistent(0.5) {
        return None;
    }
    if series.level * to_annual > STEADY_RETURNS.end && series.level < HIGHEST_RATE {
        let dwarfs_the_rest = series.level * to_annual > 2.0 * STEADY_RETURNS.end && series.level > usual_deviation;
        return Some((Likeness::Rate, dwarfs_the_rest));
    }
    // A random walk's ratio is about 6 over its length.
    let wanders = series.is_persistent(10.0 / count as f64);
    let loses = series.values.iter().any(|value| value * to_annual < STEADY_RETURNS.start);
    (wanders && loses).then_some((Likeness::Rate, false))
}
