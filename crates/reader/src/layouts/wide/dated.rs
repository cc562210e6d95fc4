//! The rows of a wide table that has dates.

use super::row_lengths::RowLengths;
use crate::layouts::built_panel::BuiltPanel;
use crate::layouts::dated_rows::DatedRows;
use crate::layouts::table::Table;
use crate::layouts::value_column::ValueColumn;
use crate::regions::DateColumns;
use frontier_data::{Note, ReadResult};
use frontier_text::list;
use std::ops::Range;

pub fn read(table: &Table, dates: DateColumns, columns: &mut [ValueColumn]) -> ReadResult<BuiltPanel> {
    let sheet = table.sheet;
    let lengths = RowLengths::of(table);
    let used_columns: Vec<usize> =
        columns.iter().filter(|values| !values.is_lenient).map(|values| values.column).collect();
    let mut rows = DatedRows::new(table, dates.column);
    rows.values.reserve(table.region.rows.len() * columns.len());
    let mut short_rows = Vec::new();
    for row in rows_to_read(table, dates, &used_columns) {
        let Some(date) = dates.at(sheet, row) else {
            if table.has_number(row, &used_columns) {
                rows.skip_undated(row)?;
            }
            continue;
        };
        lengths.check(table, row)?;
        // Even a row without numbers is read, so that text in it is refused.
        let start = rows.values.len();
        for values in columns.iter_mut() {
            rows.values.push(values.read(table, row)?);
        }
        if !table.has_number(row, &used_columns) {
            rows.values.truncate(start);
            continue;
        }
        if let Some(length) = sheet.length(row)
            && length < lengths.usual
            && used_columns.last().is_some_and(|&last| last >= length)
        {
            short_rows.push((row + 1).to_string());
        }
        rows.push(row, date);
    }

    let mut built = rows.into_panel(columns.len())?;
    if !short_rows.is_empty() {
        let text =
            format!("Row {} has too few cells; the last columns are read as missing there.", list(short_rows, 4));
        built.notes.push(Note::warning(text));
    }
    if sheet.is_flipped {
        built.notes.push(Note::info("The dates run across the top, so each row is read as an asset."));
    }
    Ok(built)
}

/// The table's rows, and any that adjoin them with numbers and no date, so that those are reported.
fn rows_to_read(table: &Table, dates: DateColumns, used_columns: &[usize]) -> Range<usize> {
    let mut rows = table.region.row_span();
    if table.region.is_user_selected {
        return rows;
    }
    let is_undated_data = |row: usize| {
        table.has_number(row, used_columns)
            && !table.headings.rows.contains(&row)
            && dates.at(table.sheet, row).is_none()
    };
    while rows.start > 0 && is_undated_data(rows.start - 1) {
        rows.start -= 1;
    }
    while is_undated_data(rows.end) {
        rows.end += 1;
    }
    rows
}
