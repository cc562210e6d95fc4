//! A row for each date and asset.

mod asset_columns;
mod spellings;

use super::dated_rows::DatedRows;
use super::quotes;
use super::table::Table;
use super::value_column::{self, ValueColumn};
use crate::regions::DateColumns;
use asset_columns::{AssetColumns, AssetKey};
use frontier_data::{Cell, Content, Dataset, Note, ReadResult, Role, check_shape, words};
use std::collections::HashMap;
use std::ops::Range;

/// None if the table has another layout.
pub fn read(table: &Table) -> Option<ReadResult<Dataset>> {
    let dates = table.region.dates?;
    // Headings that name the assets make a table wide, whatever words stand in it.
    if table.headings.columns.iter().any(|headed| headed.heading.field.is_some()) {
        return None;
    }
    let assets = asset_columns::find(table, dates)?;
    Some(read_dataset(table, dates, assets))
}

fn read_dataset(table: &Table, dates: DateColumns, assets: AssetColumns) -> ReadResult<Dataset> {
    let mut options = table.value_columns.clone();
    options.retain(|&column| column != assets.key && column != assets.name);
    let Some(choice) = quotes::choose(table, &options, true)? else {
        return Err("The table has no column of numbers. It needs one beside the dates and the tickers.".into());
    };
    let mut values = ValueColumn::new(table, choice.columns[0]);
    let span = rows_to_read(table, dates, assets, values.column);
    let (mut rows, mut names) = read_rows(table, span.clone(), dates, assets, &mut values)?;
    if assets.key == assets.name {
        spellings::merge(&mut rows, &mut names);
    }

    let currencies = rows.first_row_of_each_asset().map(|row| currency(table, row, values.column)).collect();
    let mut built = rows.into_panel(names.len())?;
    built.panel.known_prices = choice.are_prices;
    if values.has_percent_signs() {
        built.panel.marked_percent = (0..names.len()).collect();
    }
    let mut dataset = table.dataset(names, Content::History(built.panel), "since another column is read");
    let mark = |column: usize, role: Role| table.sheet.mark(span.clone(), column..column + 1, role);
    dataset.marks.push(mark(dates.column, Role::Dates));
    dataset.marks.push(mark(assets.key, Role::Names));
    dataset.marks.push(mark(assets.name, Role::Names));
    dataset.marks.push(mark(values.column, Role::Values(None)));
    dataset.marks.extend(built.marks);
    dataset.currencies = currencies;
    dataset.notes = built.notes;
    if table.value_columns.contains(&assets.key) && table.ticker_rank(assets.key).is_none() {
        let column = assets.key + 1;
        dataset.notes.push(Note::info(format!("The numbers in column {column} are taken for the assets' codes.")));
    }
    dataset.notes.extend(value_column::notes(table, &[values]));
    dataset.decisions.date_order = built.date_order;
    choice.record(&mut dataset);
    Ok(dataset)
}

/// That of a row's value, which may have a column of its own.
fn currency(table: &Table, row: usize, value_column: usize) -> Option<String> {
    let columns = table.text_columns.iter().filter(|&&column| table.ticker_rank(column).is_none());
    let mut texts = columns.filter_map(|&column| table.sheet.get(row, column).word());
    let sign = table.sheet.currency(row, value_column).or_else(|| texts.find(|text| words::is_currency(text)));
    sign.map(String::from)
}

/// A date that is written once stands for the rows under it too.
#[inline]
fn has_date_of_row_above(table: &Table, row: usize, dates: DateColumns, assets: AssetColumns) -> bool {
    table.sheet.get(row, dates.column).is_empty() && !table.sheet.get(row, assets.key).is_empty()
}

/// The table's rows, and those that go on under its last date.
fn rows_to_read(table: &Table, dates: DateColumns, assets: AssetColumns, value_column: usize) -> Range<usize> {
    let mut rows = table.region.row_span();
    while has_date_of_row_above(table, rows.end, dates, assets) && table.sheet.get(rows.end, value_column).is_number() {
        let key = table.sheet.get(rows.end, assets.key);
        let is_new = || rows.clone().all(|row| table.sheet.get(row, assets.key) != key);
        if key.word().is_some_and(words::is_summary) && is_new() {
            break;
        }
        rows.end += 1;
    }
    rows
}

/// The rows that have a value, and the names of their assets in the order that they are met.
fn read_rows<'a>(
    table: &'a Table<'a>,
    span: Range<usize>,
    dates: DateColumns,
    assets: AssetColumns,
    values: &mut ValueColumn,
) -> ReadResult<(DatedRows<'a>, Vec<String>)> {
    let sheet = table.sheet;
    let mut rows = DatedRows::new(table, dates.column);
    let mut asset_of_key = HashMap::new();
    let mut names: Vec<Cell> = Vec::new();
    let mut last_date = None;
    for row in span {
        let date = if has_date_of_row_above(table, row, dates, assets) { last_date } else { dates.at(sheet, row) };
        let Some(date) = date else {
            if sheet.get(row, values.column).is_number() {
                rows.skip_undated(row)?;
            }
            continue;
        };
        last_date = Some(date);
        let value = values.read(table, row)?;
        if value.is_nan() {
            continue;
        }
        let key = sheet.get(row, assets.key);
        let asset = if !key.is_empty() {
            *asset_of_key.entry(AssetKey::of(key)).or_insert(names.len() as u32)
        } else if let Some(&above) = rows.assets.last() {
            // A ticker that is written once stands for the rows under it too.
            above
        } else {
            return Err(table.refusal(row, assets.key, " names no asset. Fill it in, or remove the row."));
        };
        if asset as usize == names.len() {
            names.push(key);
            check_shape(1, names.len())?;
        }
        // A security goes by its latest name.
        let name = sheet.get(row, assets.name);
        if !name.is_empty() {
            names[asset as usize] = name;
        }
        rows.assets.push(asset);
        rows.values.push(value);
        rows.push(row, date);
    }
    Ok((rows, names.iter().map(|name| words::tidy(&name.text())).collect()))
}
