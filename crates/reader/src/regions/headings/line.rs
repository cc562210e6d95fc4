//! The rows above a region's body, as texts that may be its headings or its title.

use crate::regions::region::Region;
use frontier_data::{Cell, words};
use std::collections::BTreeSet;

/// How far above its numbers a table's headings and title may be.
const MOST_ROWS_ABOVE: usize = 12;
/// The rows of the body that show whether it starts with R's row names.
const SAMPLE_ROWS: usize = 20;

/// A row above the body.
pub struct Line {
    pub row: usize,
    /// One for each of the region's columns.
    pub texts: Vec<String>,
    /// How many different names it has over the columns of values.
    pub name_count: usize,
    /// Whether it has words over them, or stands where only their headings can.
    pub has_words: bool,
}

/// Those that hold something, the nearest first. `holds_values` has an entry for each of the region's columns.
pub fn lines_above(region: &Region, holds_values: &[bool]) -> Vec<Line> {
    let lines = rows_above(region).into_iter().map(|row| Line::read(region, row, holds_values));
    lines.filter(|line| line.filled_texts().next().is_some()).collect()
}

impl Line {
    fn read(region: &Region, row: usize, holds_values: &[bool]) -> Self {
        let cells = cells_over_columns(region, row);
        let texts = texts(&cells, holds_values);
        let is_marked_as_names = region.names_row.is_some();
        let is_undated = region.dates.is_none();

        let is_summary = (0..cells.len()).any(|k| !holds_values[k] && cells[k].word().is_some_and(words::is_summary));
        let mut names = BTreeSet::new();
        for k in (0..cells.len()).filter(|&k| holds_values[k]) {
            let is_name = if is_marked_as_names { !texts[k].is_empty() } else { could_be_name(cells[k], is_summary) };
            if is_name {
                names.insert(&texts[k]);
            }
        }
        // A lone phrase at the corner of a wider table is its title.
        let is_title = is_undated && texts.len() > 1 && texts[1..].iter().all(String::is_empty);
        let name_count = if is_title { 0 } else { names.len() };

        let has_words = is_marked_as_names
            || (is_undated && row + 1 == region.rows[0])
            || (0..cells.len()).any(|k| holds_values[k] && cells[k].word().is_some());
        Self { row, texts, name_count, has_words }
    }

    pub fn filled_texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().map(String::as_str).filter(|text| !text.is_empty())
    }

    /// Its one phrase, if it has no more.
    pub fn lone_text(&self) -> Option<&str> {
        let mut filled = self.filled_texts();
        let first = filled.next()?;
        filled.next().is_none().then_some(first)
    }

    /// What it has over the columns of values, without the blanks.
    pub fn texts_over_values(&self, holds_values: &[bool]) -> Vec<&str> {
        let filled = (0..self.texts.len()).filter(|&k| holds_values[k] && !self.texts[k].is_empty());
        filled.map(|k| self.texts[k].as_str()).collect()
    }
}

/// Terminals start every heading with the same lines that say what is quoted, and end it with the ticker.
fn texts(cells: &[Cell], holds_values: &[bool]) -> Vec<String> {
    let over_values = cells.iter().zip(holds_values).filter(|(_, holds_values)| **holds_values);
    let mut preambles = over_values.filter_map(|(cell, _)| cell.word()).map(|text| Some(text.rsplit_once('\n')?.0));
    let shared = preambles.next().flatten().filter(|&first| {
        let is_price = first.lines().next().and_then(words::field).is_some_and(words::Field::is_price);
        let is_long = first.contains('\n');
        let mut others = preambles.peekable();
        let is_evident = if others.peek().is_some() { is_price || is_long } else { is_price && is_long };
        is_evident && others.all(|other| other == Some(first))
    });
    let own_text = |cell: &Cell| match (cell.word().and_then(|text| text.rsplit_once('\n')), shared) {
        (Some((preamble, name)), Some(shared)) if preamble == shared => words::tidy(name),
        _ => words::tidy(&cell.text()),
    };
    cells.iter().map(own_text).collect()
}

/// A whole number may be a security's code, unless its row sums up the table.
fn could_be_name(cell: Cell, is_in_summary: bool) -> bool {
    match cell {
        Cell::Number(code) => code.fract() == 0.0 && !is_in_summary,
        Cell::Word(_) | Cell::Missing(_) | Cell::Date(_) => true,
        Cell::Empty | Cell::Percent(_) | Cell::Time(_) => false,
    }
}

/// The row that the user marked, or else those up to any other table, the nearest first.
fn rows_above(region: &Region) -> Vec<usize> {
    if let Some(row) = region.names_row {
        return vec![row];
    }
    let mut top = region.rows[0];
    // Where the user cut a table short, its headings are above all of it.
    if region.is_user_selected {
        while top > 0 && is_data_row(region, top - 1) {
            top -= 1;
        }
    }
    (top.saturating_sub(MOST_ROWS_ABOVE)..top).rev().take_while(|&row| !is_data_row(region, row)).collect()
}

fn is_data_row(region: &Region, row: usize) -> bool {
    let sheet = region.sheet;
    let Some(dates) = region.dates else {
        let mut values = region.all_columns().filter_map(|column| sheet.get(row, column).value());
        return values.any(|value| value.fract() != 0.0);
    };
    dates.at(sheet, row).is_some()
        && region.all_columns().any(|column| column != dates.column && sheet.get(row, column).is_number())
}

fn cells_over_columns<'a>(region: &Region<'a>, row: usize) -> Vec<Cell<'a>> {
    let shift = if lacks_row_names_heading(region, row) { 1 } else { 0 };
    let cell = |column: usize| match column.checked_sub(shift) {
        Some(column) => region.sheet.get(row, column),
        None => Cell::Empty,
    };
    region.all_columns().map(cell).collect()
}

/// R leaves out the heading of its row names, so that its headings stand one column too far left.
fn lacks_row_names_heading(region: &Region, row: usize) -> bool {
    let sheet = region.sheet;
    let Some(length) = sheet.length(row) else { return false };
    let Some(body_length) = sheet.length(region.rows[0]) else { return false };
    if length + 1 != body_length || sheet.get(row, 0).is_empty() {
        return false;
    }
    if let Some(dates) = region.dates
        && sheet.get(row, dates.column).word().is_some_and(words::is_date)
    {
        return false;
    }
    region.rows.iter().take(SAMPLE_ROWS).all(|&row| {
        let is_full = sheet.length(row) == Some(body_length) && !sheet.get(row, body_length - 1).is_empty();
        let could_have_row_name = sheet.get(row, 0).value().is_none_or(|value| value.fract() == 0.0);
        is_full && could_have_row_name
    })
}
