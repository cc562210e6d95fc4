//! A table's dated rows: collected as they are met, and then sorted into a panel.

mod timestamps;

use super::built_panel::BuiltPanel;
use super::table::Table;
use frontier_data::calendar::date_text;
use frontier_data::date::Date;
use frontier_data::{Note, Panel, ReadResult, Role, check_shape, words};
use frontier_text::{clipped, count, list};
use std::collections::HashMap;

/// Long tables repeat each date for every asset, so each is kept once, up to so many.
const MOST_CACHED_DATES: usize = 50_000;
/// A table is refused if more than so many rows, and more than one in so many, give another value for a date.
const TOLERATED_CONFLICTS: usize = 2;
const ROWS_PER_CONFLICT: usize = 5;

/// The rows as they were read, before they are put in order. Each one that is pushed is an entry.
pub struct DatedRows<'a> {
    table: &'a Table<'a>,
    date_column: usize,
    /// Indices into `dates`.
    cached_dates: HashMap<Date, u32>,
    /// Each with the row that it first stood in.
    dates: Vec<Date>,
    first_rows: Vec<u32>,
    /// For each entry: its row of the sheet, and its index into `dates`.
    rows: Vec<u32>,
    date_indices: Vec<u32>,
    /// Wide: a value for each asset in each entry. Long: one value, of the entry's asset.
    pub values: Vec<f64>,
    /// Long: each entry's asset. Wide: empty.
    pub assets: Vec<u32>,
    /// Rows that have numbers, and no date.
    undated_rows: Vec<usize>,
}

/// The entries for a date and an asset that already had a value.
#[derive(Default)]
struct Repeats {
    equal: Vec<usize>,
    conflicting: Vec<usize>,
}

impl<'a> DatedRows<'a> {
    pub fn new(table: &'a Table<'a>, date_column: usize) -> Self {
        Self {
            table,
            date_column,
            cached_dates: HashMap::new(),
            dates: Vec::new(),
            first_rows: Vec::new(),
            rows: Vec::new(),
            date_indices: Vec::new(),
            values: Vec::new(),
            assets: Vec::new(),
            undated_rows: Vec::new(),
        }
    }

    /// Ends an entry, whose values the caller has added.
    pub fn push(&mut self, row: usize, date: Date) {
        let index = self.date_index(row, date);
        self.rows.push(row as u32);
        self.date_indices.push(index);
    }

    /// For each entry, a number that stands for its date.
    pub fn date_indices(&self) -> &[u32] {
        &self.date_indices
    }

    /// In a long table, whose assets are numbered as they are met.
    pub fn first_row_of_each_asset(&self) -> impl Iterator<Item = usize> {
        let mut met = 0;
        self.assets.iter().zip(&self.rows).filter_map(move |(&asset, &row)| {
            let is_new = asset == met;
            met += u32::from(is_new);
            is_new.then_some(row as usize)
        })
    }

    /// Adds the date if it is new.
    #[inline]
    fn date_index(&mut self, row: usize, date: Date) -> u32 {
        if let Some(&last) = self.date_indices.last()
            && self.dates[last as usize] == date
        {
            return last;
        }
        if let Some(&index) = self.cached_dates.get(&date) {
            return index;
        }
        let index = self.dates.len() as u32;
        self.dates.push(date);
        self.first_rows.push(row as u32);
        if self.cached_dates.len() < MOST_CACHED_DATES {
            self.cached_dates.insert(date, index);
        }
        index
    }

    /// A row of numbers without a date may sum others up. Within the table, any other is an error.
    pub fn skip_undated(&mut self, row: usize) -> ReadResult<()> {
        let label = self.label(row);
        if self.table.region.row_span().contains(&row) && !words::is_summary(&label) {
            let fault = if label.is_empty() {
                " has no date".into()
            } else {
                format!(": “{}” is not a date", clipped(&label, 40))
            };
            let rest = format!("{fault}. Write it as 2015-12-31, or remove the row.");
            return Err(self.table.refusal(row, self.date_column, &rest));
        }
        self.undated_rows.push(row);
        Ok(())
    }

    /// What a row has in the column of the dates.
    fn label(&self, row: usize) -> String {
        self.table.sheet.get(row, self.date_column).text()
    }

    /// Puts each value in the row of its date.
    pub fn into_panel(mut self, asset_count: usize) -> ReadResult<BuiltPanel> {
        if self.rows.is_empty() {
            return Err("The table has no values in it. Check that the download worked.".into());
        }
        let resolved = timestamps::resolve(self.table, &self.dates).map_err(|misfit| {
            self.table.refusal(self.first_rows[misfit.index] as usize, self.date_column, &misfit.explanation)
        })?;
        let mut notes = Vec::from_iter(resolved.doubt);
        let mut panel = Panel { dates: resolved.timestamps.clone(), ..Panel::default() };
        panel.dates.sort_unstable();
        panel.dates.dedup();
        let panel_rows: Vec<usize> =
            resolved.timestamps.iter().map(|timestamp| panel.dates.partition_point(|date| date < timestamp)).collect();

        let is_wide = self.assets.is_empty();
        if is_wide && (0..self.rows.len()).all(|entry| self.panel_row(entry, &panel_rows) == entry) {
            // The values are already in order, and need no copy.
            panel.cells = std::mem::take(&mut self.values);
            panel.lines = self.rows.iter().map(|row| row + 1).collect();
        } else {
            check_shape(panel.dates.len(), asset_count)?;
            let repeats = self.place_values(&panel_rows, asset_count, &mut panel);
            notes.extend(self.repeat_notes(&repeats, &panel_rows, &panel)?);
        }
        if self.table.sheet.is_flipped {
            panel.lines.clear();
        }
        notes.extend(self.undated_note());
        let marks = self.table.mark_rows(&self.undated_rows, Role::LeftOut("for having no date".into()));
        Ok(BuiltPanel { panel, date_order: resolved.order, notes, marks })
    }

    /// `panel_rows` has the panel's row for each of the dates.
    #[inline]
    fn panel_row(&self, entry: usize, panel_rows: &[usize]) -> usize {
        panel_rows[self.date_indices[entry] as usize]
    }

    /// Of two values for one date and asset, the later row's stays.
    fn place_values(&self, panel_rows: &[usize], asset_count: usize, panel: &mut Panel) -> Repeats {
        let is_wide = self.assets.is_empty();
        panel.cells = vec![f64::NAN; panel.dates.len() * asset_count];
        if is_wide {
            panel.lines = vec![0; panel.dates.len()];
        }
        let values_per_entry = if is_wide { asset_count } else { 1 };
        let mut repeats = Repeats::default();
        for (entry, values) in self.values.chunks(values_per_entry).enumerate() {
            let panel_row = self.panel_row(entry, panel_rows);
            let first_asset = if is_wide { 0 } else { self.assets[entry] as usize };
            let cells = &mut panel.cells[panel_row * asset_count + first_asset..];
            let mut is_repeat = false;
            let mut is_conflict = false;
            for (cell, &value) in cells.iter_mut().zip(values) {
                if !value.is_nan() {
                    is_repeat |= !cell.is_nan();
                    is_conflict |= !cell.is_nan() && *cell != value;
                    *cell = value;
                }
            }
            if is_wide {
                panel.lines[panel_row] = self.rows[entry] + 1;
            }
            if is_conflict {
                repeats.conflicting.push(entry);
            } else if is_repeat {
                repeats.equal.push(entry);
            }
        }
        repeats
    }

    fn repeat_notes(&self, repeats: &Repeats, panel_rows: &[usize], panel: &Panel) -> ReadResult<Vec<Note>> {
        let describe = |entry: usize| {
            let date = date_text(panel.dates[self.panel_row(entry, panel_rows)]);
            format!("{date} in {}", self.table.sheet.line_name(self.rows[entry] as usize))
        };
        let mut notes = Vec::new();
        if let Some(&entry) = repeats.conflicting.first() {
            let first = describe(entry);
            let conflicts = repeats.conflicting.len();
            if conflicts > TOLERATED_CONFLICTS && ROWS_PER_CONFLICT * conflicts > self.rows.len() {
                let advice = "Give each asset a column of its own, or add a column headed “ticker”.";
                return Err(format!("Many dates are repeated with different values, first {first}. {advice}").into());
            }
            let dates = count(conflicts, "repeated date");
            notes.push(Note::warning(format!("{dates} with other values, first {first}. The later row is used.")));
        }
        if let Some(&entry) = repeats.equal.first() {
            let first = describe(entry);
            let dates = count(repeats.equal.len(), "repeated date");
            notes.push(Note::info(format!("{dates} with the same values, first {first}. Each counts once.")));
        }
        Ok(notes)
    }

    /// A warning, unless every row without a date is labelled as a summary.
    fn undated_note(&self) -> Option<Note> {
        if self.undated_rows.is_empty() {
            return None;
        }
        let mut descriptions = Vec::new();
        let mut are_summaries = true;
        for &row in &self.undated_rows {
            let label = self.label(row);
            let place = self.table.sheet.line_name(row);
            are_summaries = are_summaries && words::is_summary(&label);
            descriptions.push(if label.is_empty() { place } else { format!("{place} “{}”", clipped(&label, 30)) });
        }
        let text = format!("Left out for having no date: {}.", list(descriptions, 4));
        Some(if are_summaries { Note::info(text) } else { Note::warning(text) })
    }
}
