//! A table's dates: collected as they are met, then read in one order and sorted.

use super::table::Table;
use frontier_data::calendar::{Timestamp, date_text};
use frontier_data::date::{Date, days, possible_orders};
use frontier_data::{DateOrder, Impact, Mark, Note, Override, Panel, ReadResult, Role, check_shape, words};
use frontier_text::{clipped, count, list};
use std::collections::HashMap;

const ORDERS: [DateOrder; 3] = [DateOrder::Day, DateOrder::Month, DateOrder::Year];
/// Long tables repeat each date for every asset, so each is kept once, up to so many.
const REMEMBERED: usize = 50_000;

/// The rows as they were read, before they are put in order.
#[derive(Default)]
pub struct Timeline {
    known: HashMap<Date, u32>,
    /// Each with the row that it first stood in.
    dates: Vec<Date>,
    first_rows: Vec<u32>,
    /// For each row that was read: the row, and its date's place in `dates`.
    rows: Vec<u32>,
    slots: Vec<u32>,
    /// Wide: a value for each asset in each row. Long: one value, of its owner.
    pub values: Vec<f64>,
    pub owners: Vec<u32>,
    /// Rows that have numbers, and no date.
    undated: Vec<usize>,
}

/// A panel, and how it came about.
pub struct Arranged {
    pub panel: Panel,
    pub order: Option<DateOrder>,
    pub notes: Vec<Note>,
    pub marks: Vec<Mark>,
}

impl Timeline {
    pub fn push(&mut self, row: usize, date: Date) {
        let is_same = |&&slot: &&u32| self.dates[slot as usize] == date;
        let slot = self
            .slots
            .last()
            .filter(is_same)
            .or_else(|| self.known.get(&date))
            .copied()
            .unwrap_or(self.dates.len() as u32);
        if slot as usize == self.dates.len() {
            self.dates.push(date);
            self.first_rows.push(row as u32);
            self.known.extend((self.known.len() < REMEMBERED).then_some((date, slot)));
        }
        self.rows.push(row as u32);
        self.slots.push(slot);
    }

    /// A row of numbers without a date may sum others up. Within the table, any other is an error.
    pub fn pass(&mut self, table: &Table, row: usize, column: usize) -> ReadResult<()> {
        let label = table.sheet.get(row, column).text();
        if table.island.extent().contains(&row) && !words::is_summary(&label) {
            let what = if label.is_empty() {
                " has no date".into()
            } else {
                format!(": “{}” is not a date", clipped(&label, 40))
            };
            return Err(table.refusal(row, column, &format!("{what}. Write it as 2015-12-31, or remove the row.")));
        }
        self.undated.push(row);
        Ok(())
    }

    /// Puts each value in the row of its date.
    pub fn arrange(mut self, table: &Table, column: usize, assets: usize) -> ReadResult<Arranged> {
        if self.rows.is_empty() {
            return Err("The table has no values in it. Check that the download worked.".into());
        }
        let (stamps, order, mut notes) = self.resolve(table, column)?;
        let mut panel = Panel { dates: stamps.clone(), ..Panel::default() };
        panel.dates.sort_unstable();
        panel.dates.dedup();
        let places: Vec<usize> =
            stamps.iter().map(|timestamp| panel.dates.partition_point(|date| date < timestamp)).collect();
        if self.owners.is_empty() && self.slots.iter().enumerate().all(|(k, &slot)| places[slot as usize] == k) {
            (panel.cells, panel.lines) =
                (std::mem::take(&mut self.values), self.rows.iter().map(|row| row + 1).collect());
        } else {
            notes.extend(self.scatter(table, &places, assets, &mut panel)?);
        }
        if table.sheet.is_flipped {
            panel.lines.clear();
        }
        let label = |&row: &usize| match table.sheet.get(row, column).text() {
            text if text.is_empty() => table.sheet.line_name(row),
            text => format!("{} “{}”", table.sheet.line_name(row), clipped(&text, 30)),
        };
        let labels = list(self.undated.iter().map(label), 4);
        let is_doubtful = self.undated.iter().any(|&row| !words::is_summary(&table.sheet.get(row, column).text()));
        let note = if is_doubtful { Note::warning } else { Note::info };
        notes.extend((!labels.is_empty()).then(|| note(format!("Left out for having no date: {labels}."))));
        let columns = table.sheet.turned(table.island.area()).columns;
        let marks = self
            .undated
            .iter()
            .map(|&row| table.sheet.mark(row..row + 1, columns.clone(), Role::LeftOut("for having no date".into())))
            .collect();
        Ok(Arranged { panel, order, notes, marks })
    }

    /// Each date's stamp, the order that they were read in if that was open, and any doubt of it.
    fn resolve(&self, table: &Table, column: usize) -> ReadResult<(Vec<Timestamp>, Option<DateOrder>, Vec<Note>)> {
        let (given, is_open) = (table.selection.date_order, self.dates.iter().any(|date| date.is_open()));
        let is_european = table.sheet.grid.is_european || self.dates.iter().any(|date| date.has_points());
        let usual = if is_european { DateOrder::Day } else { DateOrder::Month };
        let (orders, is_clear) = if is_open { possible_orders(&self.dates, usual) } else { (ORDERS.to_vec(), true) };
        let order = given.or(orders.first().copied());
        let Some((order, days)) = order.and_then(|order| Some((order, days(&self.dates, order)?))) else {
            // Without a given order, blame the one that held the longest.
            let failure =
                |order: DateOrder| (self.dates.iter().position(|date| date.day(order).is_none()).unwrap_or(0), order);
            let (slot, order) = given
                .map(failure)
                .or(ORDERS.map(failure).into_iter().max_by_key(|(slot, _)| *slot))
                .unwrap_or((0, usual));
            let rest = format!(
                ": “{}” is no date when read {}, as the rows above it are. Write every date in one order.",
                self.dates[slot],
                order.name()
            );
            return Err(table.refusal(self.first_rows[slot] as usize, column, &rest));
        };
        // A series with one row a day is dated by that day, whatever its times and zones, so that files join.
        let mut moments: Vec<(Timestamp, i32)> =
            days.iter().zip(&self.dates).map(|(&day, date)| (day, date.time)).collect();
        moments.sort_unstable();
        moments.dedup();
        let shared = moments.windows(2).filter(|pair| pair[0].0 == pair[1].0).count();
        let is_intraday = 4 * shared > moments.len() && shared + 1 >= 2 * (moments.len() - shared);
        let stamps = days
            .iter()
            .zip(&self.dates)
            .map(|(day, date)| day + if is_intraday { Timestamp::from(date.time - date.offset) } else { 0 });
        let note = orders.get(1).filter(|_| is_open && given.is_none()).map(|&other| {
            let [first, last] = [moments[0], moments[moments.len() - 1]].map(|(day, _)| date_text(day));
            let text = format!(
                "The dates could be {} or {}. Read {0}, they run from {first} to {last}.",
                order.name(),
                other.name()
            );
            let impact = if is_clear { Impact::None } else { Impact::Share(0.4) };
            Note::info(text)
                .with_impact(impact)
                .offering(format!("Read them {}", other.name()), Override::DateOrder(other))
        });
        Ok((stamps.collect(), is_open.then_some(order), note.into_iter().collect()))
    }

    /// Of two values for one date and asset, the later row's stays.
    fn scatter(&self, table: &Table, places: &[usize], assets: usize, panel: &mut Panel) -> ReadResult<Vec<Note>> {
        check_shape(panel.dates.len(), assets)?;
        let (is_long, place) = (!self.owners.is_empty(), |k: usize| places[self.slots[k] as usize]);
        panel.cells = vec![f64::NAN; panel.dates.len() * assets];
        panel.lines = vec![0; if is_long { 0 } else { panel.dates.len() }];
        let (mut repeats, mut clashes) = (Vec::new(), Vec::new());
        for (k, line) in self.values.chunks(if is_long { 1 } else { assets }).enumerate() {
            let first = place(k) * assets + self.owners.get(k).map_or(0, |&owner| owner as usize);
            let (mut is_repeat, mut is_clash) = (false, false);
            for (cell, &value) in panel.cells[first..].iter_mut().zip(line).filter(|(_, value)| !value.is_nan()) {
                is_repeat |= !cell.is_nan();
                is_clash |= !cell.is_nan() && *cell != value;
                *cell = value;
            }
            if let Some(line) = panel.lines.get_mut(place(k)) {
                *line = self.rows[k] + 1;
            }
            if is_clash { &mut clashes } else { &mut repeats }.extend(is_repeat.then_some(k));
        }
        let example = |k: usize| {
            format!("{} in {}", date_text(panel.dates[place(k)]), table.sheet.line_name(self.rows[k] as usize))
        };
        if clashes.len() > 2 && 5 * clashes.len() > self.rows.len() {
            let first = example(clashes[0]);
            return Err(format!("Many dates are repeated with different values, first {first}. Give each asset a column of its own, or add a column headed “ticker”.").into());
        }
        let told = |found: &[usize], how: &str, result: &str| {
            found.first().map(|&k| {
                format!("{} with {how} values, first {}. {result}", count(found.len(), "repeated date"), example(k))
            })
        };
        let clash = told(&clashes, "other", "The later row is used.").map(Note::warning);
        Ok(clash.into_iter().chain(told(&repeats, "the same", "Each counts once.").map(Note::info)).collect())
    }
}
