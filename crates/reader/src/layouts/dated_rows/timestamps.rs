//! From dates as they are written to timestamps, all read in one order of day, month and year.

use crate::layouts::table::Table;
use frontier_data::calendar::{Timestamp, date_text};
use frontier_data::date::{Date, days, possible_orders};
use frontier_data::{DateOrder, Impact, Note, Override};

const ORDERS: [DateOrder; 3] = [DateOrder::Day, DateOrder::Month, DateOrder::Year];

pub struct Resolved {
    /// One for each date.
    pub timestamps: Vec<Timestamp>,
    /// The order that they were read in, if their spelling left it open.
    pub order: Option<DateOrder>,
    /// If another order would do too.
    pub doubt: Option<Note>,
}

/// A date that cannot be read in the order of those before it.
pub struct Misfit {
    pub index: usize,
    /// What a refusal says of it, after its place.
    pub explanation: String,
}

/// There is at least one date.
pub fn resolve(table: &Table, dates: &[Date]) -> Result<Resolved, Misfit> {
    let given = table.selection.date_order;
    let is_ambiguous = dates.iter().any(|date| date.is_open());
    let is_european = table.sheet.grid.is_european || dates.iter().any(|date| date.has_points());
    let usual = if is_european { DateOrder::Day } else { DateOrder::Month };
    let (orders, is_clear) = if is_ambiguous { possible_orders(dates, usual) } else { (ORDERS.to_vec(), true) };
    let order = given.or(orders.first().copied()).ok_or_else(|| misfit(dates, given))?;
    let mut timestamps = days(dates, order).ok_or_else(|| misfit(dates, given))?;

    let mut doubt = None;
    if is_ambiguous
        && given.is_none()
        && let Some(&other) = orders.get(1)
    {
        doubt = Some(order_note(&timestamps, order, other, is_clear));
    }
    // A series with one row a day is dated by that day, whatever its times and zones, so that files join.
    if is_intraday(&timestamps, dates) {
        for (timestamp, date) in timestamps.iter_mut().zip(dates) {
            *timestamp += Timestamp::from(date.time - date.offset);
        }
    }
    Ok(Resolved { timestamps, order: is_ambiguous.then_some(order), doubt })
}

/// Without a given order, it blames the one that held the longest.
fn misfit(dates: &[Date], given: Option<DateOrder>) -> Misfit {
    let first_failure = |order: DateOrder| dates.iter().position(|date| date.day(order).is_none()).unwrap_or(0);
    let longest_held = || ORDERS.into_iter().max_by_key(|&order| first_failure(order));
    let order = given.or_else(longest_held).unwrap_or(DateOrder::Year);
    let index = first_failure(order);
    let explanation = format!(
        ": “{}” is no date when read {}, as the rows above it are. Write every date in one order.",
        dates[index],
        order.name()
    );
    Misfit { index, explanation }
}

/// Whether the days have about three times each, or more.
fn is_intraday(days: &[Timestamp], dates: &[Date]) -> bool {
    let mut days_and_times: Vec<(Timestamp, i32)> =
        days.iter().zip(dates).map(|(&day, date)| (day, date.time)).collect();
    days_and_times.sort_unstable();
    days_and_times.dedup();
    let times = days_and_times.len();
    let distinct_days = days_and_times.chunk_by(|(a, _), (b, _)| a == b).count();
    let further_times = times - distinct_days;
    4 * further_times > times && further_times + 1 >= 2 * distinct_days
}

fn order_note(days: &[Timestamp], order: DateOrder, other: DateOrder, is_clear: bool) -> Note {
    let first = date_text(days.iter().copied().min().unwrap_or_default());
    let last = date_text(days.iter().copied().max().unwrap_or_default());
    let used = order.name();
    let text = format!("The dates could be {used} or {}. Read {used}, they run from {first} to {last}.", other.name());
    let impact = if is_clear { Impact::None } else { Impact::Share(0.4) };
    Note::info(text).with_impact(impact).offering(format!("Read them {}", other.name()), Override::DateOrder(other))
}
