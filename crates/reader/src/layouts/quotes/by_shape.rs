//! Finds the close by the numbers alone, under headings in an unknown language.
//!
//! One column is always the highest and one the lowest; two trade places between them, and of those the open follows
//! the other's last value. A further column that moves in step with the close is the adjusted close.

use crate::layouts::table::Table;
use frontier_data::{DateOrder, median};
use std::ops::RangeInclusive;

/// How many columns of numbers one asset's quotes have.
const QUOTE_COLUMNS: RangeInclusive<usize> = 4..=12;
const LEAST_ROWS: usize = 5;
/// An open or a close may be beyond the high or the low in one of so many rows.
const ROWS_PER_OUTLIER: usize = 50;
/// Each of them is above the other in at least one of so many rows.
const ROWS_PER_LEAD: usize = 6;
/// One asset's range from low to high is less than so many moves of its close, and less than this logarithm.
const MOST_MOVES_IN_RANGE: f64 = 8.0;
const WIDEST_RANGE: f64 = 0.5;
/// From a close to the next open is less than this share of the move from an open to the next close.
const MOST_OVERNIGHT_SHARE: f64 = 0.8;
/// The adjusted close's growth differs from the close's by less than this share of a move.
const IN_STEP_SHARE: f64 = 0.1;

struct Series {
    column: usize,
    /// From the oldest.
    prices: Vec<f64>,
}

/// The column of the adjusted close or the close, if `columns` are one asset's quotes in the `sample` rows.
pub fn find_close(table: &Table, columns: &[usize], sample: &[usize]) -> Option<usize> {
    if !QUOTE_COLUMNS.contains(&columns.len()) {
        return None;
    }
    let all = price_series(table, columns, sample);
    if all.first()?.prices.len() < LEAST_ROWS {
        return None;
    }
    let pairs = opens_and_closes(&all);
    let best = pairs.iter().min_by(|a, b| a.overnight_share.total_cmp(&b.overnight_share))?;
    let close = (best.overnight_share < MOST_OVERNIGHT_SHARE).then_some(best.close)?;
    let close_growth = growth(&close.prices);
    let tolerance = IN_STEP_SHARE * typical_move(close);
    let last_in_step = all.iter().rfind(|series| log_distance(&growth(&series.prices), &close_growth) < tolerance);
    Some(last_in_step.unwrap_or(close).column)
}

/// The columns that are positive in nine rows of ten, in the rows where all of them are.
fn price_series(table: &Table, columns: &[usize], sample: &[usize]) -> Vec<Series> {
    let price = |row: usize, column: usize| table.sheet.get(row, column).value().filter(|value| *value > 0.0);
    let mut usable = columns.to_vec();
    usable.retain(|&column| 10 * sample.iter().filter_map(|&row| price(row, column)).count() >= 9 * sample.len());
    let mut rows = sample.to_vec();
    rows.retain(|&row| usable.iter().all(|&column| price(row, column).is_some()));
    if is_newest_first(table, sample) {
        rows.reverse();
    }
    let series = |column: usize| Series { column, prices: rows.iter().filter_map(|&row| price(row, column)).collect() };
    usable.into_iter().map(series).collect()
}

fn is_newest_first(table: &Table, sample: &[usize]) -> bool {
    let Some(dates) = table.region.dates else { return false };
    let mut backward_steps = 0;
    for pair in sample.windows(2) {
        let (Some(upper), Some(lower)) = (dates.at(table.sheet, pair[0]), dates.at(table.sheet, pair[1])) else {
            continue;
        };
        let goes_back = |order: DateOrder| lower.day(order).is_some() && upper.day(order) > lower.day(order);
        if goes_back(DateOrder::Day) || goes_back(DateOrder::Month) {
            backward_steps += 1;
        }
    }
    2 * backward_steps > sample.len()
}

/// Two series that could be the open and the close.
struct OpenAndClose<'a> {
    close: &'a Series,
    /// The move from a close to the next open, over that from an open to the next close.
    overnight_share: f64,
}

fn opens_and_closes(all: &[Series]) -> Vec<OpenAndClose<'_>> {
    let mut found = Vec::new();
    for (high, low) in ordered_pairs(all) {
        if count_above(low, high) > 0 {
            continue;
        }
        let range = log_distance(&high.prices, &low.prices);
        for (open, close) in ordered_pairs(all) {
            if !is_between(open, high, low) || !is_between(close, high, low) || !trade_places(open, close) {
                continue;
            }
            if range < (MOST_MOVES_IN_RANGE * typical_move(close)).min(WIDEST_RANGE) {
                let close_to_open = log_distance(&open.prices[1..], &close.prices);
                let open_to_close = log_distance(&close.prices[1..], &open.prices);
                found.push(OpenAndClose { close, overnight_share: close_to_open / open_to_close });
            }
        }
    }
    found
}

fn ordered_pairs(all: &[Series]) -> impl Iterator<Item = (&Series, &Series)> {
    let pairs = all.iter().flat_map(move |a| all.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.column != b.column)
}

fn is_between(series: &Series, high: &Series, low: &Series) -> bool {
    if series.column == high.column || series.column == low.column {
        return false;
    }
    let outliers = count_above(series, high) + count_above(low, series);
    ROWS_PER_OUTLIER * outliers <= series.prices.len()
}

fn trade_places(a: &Series, b: &Series) -> bool {
    ROWS_PER_LEAD * count_above(a, b).min(count_above(b, a)) >= a.prices.len()
}

/// In how many rows `a` is above `b`.
fn count_above(a: &Series, b: &Series) -> usize {
    a.prices.iter().zip(&b.prices).filter(|(a, b)| a > b).count()
}

/// The median size of the logarithm of their ratio.
fn log_distance(a: &[f64], b: &[f64]) -> f64 {
    median(a.iter().zip(b).map(|(a, b)| (a / b).ln().abs()).collect())
}

/// From one row to the next.
fn typical_move(series: &Series) -> f64 {
    log_distance(&series.prices[1..], &series.prices)
}

fn growth(prices: &[f64]) -> Vec<f64> {
    prices.windows(2).map(|pair| pair[1] / pair[0]).collect()
}
