//! A table's dates: collected as they are met, then read in one order and sorted.

use super::columns::Dates;
use super::date::{Date, possible_orders};
use super::records::Record;
use super::{DateOrder, Note, Override, Read, Stamp, date_text};
use crate::text::clipped;
use std::collections::HashMap;

pub struct Timeline {
    source: Dates,
    /// Long tables repeat each date for every asset, so each spelling is parsed once, up to a point.
    known: HashMap<String, u32>,
    dates: Vec<Date>,
    /// The line and the text of the first date that fails in each order.
    failures: [Option<(u32, String)>; 3],
    has_points: bool,
    text: String,
}

pub struct Resolved {
    /// Sorted and distinct.
    pub dates: Vec<Stamp>,
    pub row_of_slot: Vec<u32>,
    pub order: Option<DateOrder>,
    pub note: Option<Note>,
}

const ORDERS: [DateOrder; 3] = [DateOrder::Day, DateOrder::Month, DateOrder::Year];

pub fn not_a_date(place: &str, text: &str) -> String {
    format!("{place}: “{}” is not a date. Write it as 2015-12-31, or remove the row.", clipped(text, 40))
}

impl Timeline {
    pub fn new(source: Dates) -> Self {
        Self {
            source,
            known: HashMap::new(),
            dates: Vec::new(),
            failures: Default::default(),
            has_points: false,
            text: String::new(),
        }
    }

    /// A number for the row's date.
    pub fn slot(&mut self, record: &Record, place: impl Fn(u32, usize) -> String) -> Read<u32> {
        self.source.text(record, &mut self.text);
        if let Some(&slot) = self.known.get(&self.text) {
            return Ok(slot);
        }
        let date = self
            .source
            .parse(&self.text)
            .ok_or_else(|| not_a_date(&place(record.line, self.source.column()), &self.text))?;
        for (failure, order) in self.failures.iter_mut().zip(ORDERS) {
            if failure.is_none() && date.day(order).is_none() {
                *failure = Some((record.line, self.text.clone()));
            }
        }
        self.has_points |= self.text.split(' ').next().is_some_and(|day| day.contains('.'));
        let slot = self.dates.len() as u32;
        self.dates.push(date);
        if self.known.len() < 50_000 {
            self.known.insert(self.text.clone(), slot);
        }
        Ok(slot)
    }

    pub fn resolve(
        self,
        given: Option<DateOrder>,
        is_european: bool,
        place: impl Fn(u32, usize) -> String,
    ) -> Read<Resolved> {
        let is_open = self.dates.iter().any(|date| date.is_open());
        let usual = if is_european || self.has_points { DateOrder::Day } else { DateOrder::Month };
        let (orders, is_clear) = if is_open { possible_orders(&self.dates, usual) } else { (ORDERS.to_vec(), true) };
        let Some(order) = given.or(orders.first().copied()).filter(|order| orders.contains(order)) else {
            // Without a given order, blame the one that held the longest.
            let failures =
                self.failures.iter().zip(ORDERS).filter(|(_, order)| given.is_none_or(|given| given == *order));
            let failure = failures
                .filter_map(|(failure, order)| Some((failure.as_ref()?, order)))
                .max_by_key(|((line, _), _)| *line);
            return Err(failure.map_or_else(String::new, |((line, text), order)| {
                format!(
                    "{}: “{text}” is no date when read {}, as the rows above it are. Write every date in one order.",
                    place(*line, self.source.column()),
                    order.name()
                )
            }));
        };
        let days: Vec<Stamp> = self.dates.iter().map(|date| date.day(order).unwrap_or_default()).collect();
        // A series with one row a day is dated by that day, whatever its times and zones, so that files join.
        let mut moments: Vec<(Stamp, Stamp)> =
            days.iter().zip(&self.dates).map(|(&day, date)| (day, date.time)).collect();
        moments.sort_unstable();
        moments.dedup();
        let shared = moments.windows(2).filter(|pair| pair[0].0 == pair[1].0).count();
        let is_intraday = 4 * shared > moments.len() && shared + 1 >= 2 * (moments.len() - shared);
        drop(moments);
        let stamps: Vec<Stamp> = days
            .iter()
            .zip(&self.dates)
            .map(|(day, date)| day + if is_intraday { date.time - date.offset } else { 0 })
            .collect();
        let mut dates = stamps.clone();
        dates.sort_unstable();
        dates.dedup();
        let row_of_slot = stamps.iter().map(|stamp| dates.partition_point(|date| date < stamp) as u32).collect();
        let note = orders.get(1).filter(|_| is_open && given.is_none()).map(|&other| {
            let text = format!(
                "The dates could be {} or {}. Read {0}, they run from {} to {}.",
                order.name(),
                other.name(),
                date_text(dates[0]),
                date_text(dates[dates.len() - 1])
            );
            Note { is_warning: !is_clear, ..Note::info(text) }
                .offering(format!("Read them {}", other.name()), Override::DateOrder(other))
        });
        Ok(Resolved { dates, row_of_slot, order: is_open.then_some(order), note })
    }
}
