//! A region as a block of numbers with a label for each row and column.

use super::asset_like::moves_like_asset;
use crate::layouts::table::Table;
use crate::regions::Region;
use frontier_data::words::{self, Figure, tidy};
use frontier_data::{Cell, Mark, Role, Selection, Sheet};
use std::cmp::Reverse;
use std::ops::Range;

/// A block with more lines than this that name no figure and no asset is a history.
pub const MOST_UNKNOWN_LINES: usize = 12;

/// A row or a column of the sheet.
#[derive(Clone)]
pub struct Line {
    /// In the sheet.
    pub position: usize,
    /// Empty if it has none.
    pub label: String,
}

impl Line {
    /// What its label says that it holds.
    pub fn figure(&self) -> Option<Figure> {
        words::figure(&self.label)
    }

    pub fn is_risk(&self) -> bool {
        matches!(self.figure(), Some(Figure::Volatility | Figure::Variance))
    }
}

#[derive(Clone)]
pub struct Block<'a> {
    /// The index of its region.
    pub region: usize,
    pub sheet: Sheet<'a>,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    /// The title, or else the name of the sheet or the file.
    pub title: String,
    /// Of its labels.
    pub marks: Vec<Mark>,
}

impl<'a> Block<'a> {
    pub fn of(region: &'a Region<'a>, index: usize, selection: &'a Selection) -> Self {
        let table = Table::new(region, selection);
        let sheet = region.sheet;
        let names_column = region.names_column.or_else(|| find_names_column(&table));
        let mut rows = Vec::new();
        for &row in &region.rows {
            let label = names_column.map(|column| tidy(&sheet.get(row, column).text())).unwrap_or_default();
            rows.push(Line { position: row, label });
        }
        let mut marks = table.mark_rows(&table.headings.rows, Role::Names);
        if let Some(column) = names_column {
            marks.push(table.mark_column(column, Role::Names));
        }
        let sheet_name = if sheet.grid.is_text() { &sheet.grid.stem } else { &sheet.grid.name };
        let title = table.headings.title().unwrap_or(sheet_name).into();
        Self { region: index, sheet, rows, columns: number_columns(&table, names_column), title, marks }
    }

    /// Many nameless rows, in several columns of which none holds risks. Rows that sum them up change nothing.
    pub fn is_history(&self) -> bool {
        let nameless = self.rows.iter().filter(|line| line.label.chars().all(char::is_numeric)).count();
        self.columns.len() > 1
            && nameless > MOST_UNKNOWN_LINES.max(self.columns.len())
            && !(0..self.columns.len()).any(|column| self.holds_risks(column))
    }

    fn holds_risks(&self, column: usize) -> bool {
        let values = (0..self.rows.len()).filter(|&row| !words::is_summary(&self.rows[row].label));
        self.columns[column].is_risk() && !moves_like_asset(values.filter_map(|row| self.get(row, column).value()))
    }

    pub fn flipped(&self) -> Self {
        Self { sheet: self.sheet.flipped(), rows: self.columns.clone(), columns: self.rows.clone(), ..self.clone() }
    }

    pub fn get(&self, row: usize, column: usize) -> Cell<'a> {
        self.sheet.get(self.rows[row].position, self.columns[column].position)
    }

    /// Marks the smallest area that holds these of its rows and columns.
    pub fn mark(&self, rows: &[usize], columns: &[usize], role: Role) -> Mark {
        self.sheet.mark(span(&self.rows, rows), span(&self.columns, columns), role)
    }
}

fn span(lines: &[Line], used: &[usize]) -> Range<usize> {
    let start = used.iter().map(|&k| lines[k].position).min().unwrap_or(0);
    let end = used.iter().map(|&k| lines[k].position + 1).max().unwrap_or(0);
    start..end
}

/// What an asset without a label is called. `index` counts from 0.
pub fn default_name(index: usize) -> String {
    format!("Asset {}", index + 1)
}

pub fn label_or_default(label: &str, index: usize) -> String {
    if label.is_empty() { default_name(index) } else { label.into() }
}

pub fn are_default_names(names: &[String]) -> bool {
    names.iter().enumerate().all(|(index, name)| *name == default_name(index))
}

/// The fullest column of words, or else row numbers, or else a first column of codes.
fn find_names_column(table: &Table) -> Option<usize> {
    let region = table.region;
    let filled = |column: usize| region.rows.iter().filter(|&&row| !table.sheet.get(row, column).is_empty()).count();
    let text_columns = table.text_columns.iter().copied();
    let fullest =
        text_columns.min_by_key(|&column| (Reverse(filled(column)), table.ticker_rank(column).unwrap_or(usize::MAX)));
    if let Some(column) = fullest.or(table.index_column) {
        return Some(column);
    }
    let first = region.columns[0];
    let counts_from_one =
        region.rows.iter().zip(1..).all(|(&row, k)| table.sheet.get(row, first) == Cell::Number(f64::from(k)));
    let has_column_to_spare = region.rows.len() > 1 && region.columns.len() > region.rows.len();
    let holds_codes = table.ticker_rank(first).is_some() || (counts_from_one && has_column_to_spare);
    (holds_codes && filled(first) > 0).then_some(first)
}

fn number_columns(table: &Table, names_column: Option<usize>) -> Vec<Line> {
    let own = &table.region.columns;
    let mut columns = Vec::new();
    for &column in own {
        if Some(column) != names_column && !table.text_columns.contains(&column) {
            columns.push(Line { position: column, label: table.headings.name(column).into() });
        }
    }
    if let Some(names_column) = names_column {
        label_from_staircase(table, names_column, &mut columns);
    }
    for line in &mut columns {
        let index = own.iter().position(|&column| column == line.position);
        if index.is_some_and(|index| table.headings.has_percent_unit(index)) {
            line.label += " (%)";
        }
    }
    columns
}

/// Long labels may be set as a staircase over the names, the top one reaching furthest right.
fn label_from_staircase(table: &Table, names_column: usize, columns: &mut [Line]) {
    let Some(&top) = table.headings.rows.first() else { return };
    let labels: Vec<&str> =
        (top..table.region.rows[0]).filter_map(|row| table.sheet.get(row, names_column).word()).collect();
    if labels.len() < 2 {
        return;
    }
    let unlabelled = columns.iter().take_while(|line| line.label.is_empty()).count();
    for (line, label) in columns[..unlabelled].iter_mut().rev().zip(labels) {
        line.label = tidy(label);
    }
}
