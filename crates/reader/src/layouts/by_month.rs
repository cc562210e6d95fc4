//! One series, with a row for each year and a column for each month, as fact sheets print it.

use super::dated_rows::DatedRows;
use super::table::Table;
use super::value_column::{self, ValueColumn};
use crate::regions::DateColumns;
use frontier_data::calendar::timestamp;
use frontier_data::date::{Date, Spelling};
use frontier_data::{Content, Dataset, DateOrder, Note, ReadResult, Role, words};

/// Fewer months than this could be tickers, as MAR and APR are.
const LEAST_MONTHS: usize = 10;

struct MonthColumn {
    column: usize,
    /// From 1.
    month: u32,
}

/// None if the table has another layout.
pub fn read(table: &Table) -> Option<ReadResult<Dataset>> {
    let years = table.region.dates.filter(|dates| dates.spelling == Spelling::Year && dates.month.is_none())?;
    let mut months = Vec::new();
    for &column in &table.value_columns {
        if let Some(month) = words::month(table.headings.name(column)) {
            months.push(MonthColumn { column, month });
        }
    }
    if months.len() < LEAST_MONTHS {
        return None;
    }
    Some(read_series(table, years, &months))
}

fn read_series(table: &Table, years: DateColumns, months: &[MonthColumn]) -> ReadResult<Dataset> {
    let mut columns: Vec<ValueColumn> = months.iter().map(|month| ValueColumn::new(table, month.column)).collect();
    let mut rows = DatedRows::new(table, years.column);
    for &row in &table.region.rows {
        let year = years.at(table.sheet, row).map(|date| date.parts(DateOrder::Year)[0]);
        for (values, month) in columns.iter_mut().zip(months) {
            let value = values.read(table, row)?;
            let first_day = year.and_then(|year| timestamp(year.into(), month.month, 1));
            if !value.is_nan()
                && let Some(first_day) = first_day
            {
                rows.values.push(value);
                rows.push(row, Date::at(first_day));
            }
        }
    }
    let mut built = rows.into_panel(1)?;
    if columns.iter().any(ValueColumn::has_percent_signs) {
        built.panel.marked_percent.push(0);
    }
    let mut dataset = table.dataset(vec![table.security_name()], Content::History(built.panel), "for being no month");
    dataset.marks.extend(months.iter().map(|month| table.mark_column(month.column, Role::Values(None))));
    dataset.notes = built.notes;
    dataset.notes.extend(value_column::notes(table, &columns));
    dataset.notes.push(Note::info("The years and the months make one series."));
    Ok(dataset)
}
