//! The rows of a wide table that has no dates, without those that sum it up.

use super::row_lengths::RowLengths;
use crate::layouts::built_panel::BuiltPanel;
use crate::layouts::table::Table;
use crate::layouts::value_column::ValueColumn;
use frontier_data::{Note, Panel, ReadResult, Role, words};
use frontier_text::list;

/// A few rows that a blank one sets off from the end are totals: up to so many, and one for so many rows above.
const MOST_TOTALS: usize = 8;
const ROWS_PER_TOTAL: usize = 3;
/// A row is blank if so many of the first columns of values are.
const BLANK_TEST_COLUMNS: usize = 2;

pub fn read(table: &Table, columns: &mut [ValueColumn]) -> ReadResult<BuiltPanel> {
    let sheet = table.sheet;
    let summaries = summary_rows(table);
    let lengths = RowLengths::of(table);
    let end = table.region.rows.iter().rfind(|row| !summaries.contains(row)).map_or(0, |last| last + 1);
    let mut panel = Panel::default();
    for row in table.region.rows[0]..end {
        if summaries.contains(&row) || columns.iter().all(|values| sheet.get(row, values.column).is_empty()) {
            continue;
        }
        lengths.check(table, row)?;
        for values in columns.iter_mut() {
            panel.cells.push(values.read(table, row)?);
        }
        if !sheet.is_flipped {
            panel.lines.push(row as u32 + 1);
        }
    }

    let mut notes = Vec::new();
    if !summaries.is_empty() {
        let places = list(summaries.iter().map(|&row| sheet.line_name(row)), 4);
        notes.push(Note::warning(format!("Left out for summing up the others: {places}.")));
    }
    let marks = table.mark_rows(&summaries, Role::LeftOut("for summing up the others".into()));
    Ok(BuiltPanel { panel, date_order: None, notes, marks })
}

/// The rows that a label, a missing row number or a blank row sets off from either end.
fn summary_rows(table: &Table) -> Vec<usize> {
    let rows = &table.region.rows;
    let labelled_at_end = rows.iter().rev().take_while(|&&row| is_summary_row(table, row)).count();
    let at_end = labelled_at_end.max(count_set_off_at_end(table));
    let (body, tail) = rows.split_at(rows.len() - at_end);
    let at_start = body.iter().take_while(|&&row| is_summary_row(table, row));
    at_start.chain(tail).copied().collect()
}

fn is_summary_row(table: &Table, row: usize) -> bool {
    let cell = |column: usize| table.sheet.get(row, column);
    let lacks_row_number = table.index_column.is_some_and(|column| !cell(column).is_number());
    lacks_row_number || table.region.columns.iter().any(|&column| cell(column).word().is_some_and(words::is_summary))
}

/// How many rows follow the first blank one, if they are few enough to be totals.
fn count_set_off_at_end(table: &Table) -> usize {
    if table.region.is_user_selected {
        return 0;
    }
    let rows = &table.region.rows;
    let Some(above) = (1..rows.len()).find(|&k| (rows[k - 1] + 1..rows[k]).any(|row| is_blank(table, row))) else {
        return 0;
    };
    let below = rows.len() - above;
    if below <= MOST_TOTALS.min(above / ROWS_PER_TOTAL) { below } else { 0 }
}

fn is_blank(table: &Table, row: usize) -> bool {
    table.value_columns.iter().take(BLANK_TEST_COLUMNS).all(|&column| table.sheet.get(row, column).is_empty())
}
