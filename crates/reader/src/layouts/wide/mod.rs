//! A column for each asset, or one asset's quotes; with dates, or without.

mod dated;
mod row_lengths;
mod undated;

use super::quotes;
use super::table::Table;
use super::value_column::{self, ValueColumn};
use crate::panel::{DETACHED_REASON, UNHEADED_REASON};
use frontier_data::words::{self, Field};
use frontier_data::{Content, Dataset, Note, ReadResult, Role, SeriesKind, Spare, check_shape};
use frontier_text::{clipped, list};

pub fn read(table: &Table) -> ReadResult<Dataset> {
    let region = table.region;
    let choice = quotes::choose(table, &table.value_columns, false)?;
    let own = choice.as_ref().map_or(&table.value_columns, |choice| &choice.columns);
    let detached = if choice.is_none() { region.detached_groups.concat() } else { Vec::new() };
    if own.is_empty() {
        return Err("The table has no column of numbers. It needs one for each asset.".into());
    }
    check_shape(region.rows.len(), own.len() + detached.len())?;
    check_dates_were_read(table)?;
    check_headings_line_up(table, own)?;

    let mut columns: Vec<ValueColumn> =
        own.iter().chain(&detached).map(|&column| ValueColumn::new(table, column)).collect();
    let left_out = left_out_columns(table, &columns, own.len());
    for spare in &left_out {
        columns[spare.asset].is_lenient = true;
    }
    let mut built = match region.dates {
        Some(dates) => dated::read(table, dates, &mut columns)?,
        None => undated::read(table, &mut columns)?,
    };
    built.panel.marked_percent = (0..columns.len()).filter(|&asset| columns[asset].has_percent_signs()).collect();
    built.panel.known_prices = choice.as_ref().is_some_and(|choice| choice.are_prices);

    let mut names = asset_names(table, &columns);
    if own.len() == 1 && !heading_names_asset(table, own[0], choice.is_some()) {
        names[0] = table.security_name();
    }
    let mut dataset = table.dataset(names, Content::History(built.panel), "since another column is read");
    for (asset, values) in columns.iter().enumerate() {
        dataset.marks.push(table.mark_column(values.column, Role::Values(Some(asset))));
    }
    dataset.marks.extend(built.marks);
    dataset.spare = left_out;
    dataset.currencies = columns.iter().map(|values| table.currency(values.column)).collect();
    dataset.decisions.date_order = built.date_order;
    dataset.notes = built.notes;
    dataset.notes.extend(value_column::notes(table, &columns));
    match choice {
        Some(choice) => choice.record(&mut dataset),
        None => dataset.notes.extend(text_columns_note(table)),
    }
    Ok(dataset)
}

fn asset_names(table: &Table, columns: &[ValueColumn]) -> Vec<String> {
    let mut names = Vec::new();
    for (asset, values) in columns.iter().enumerate() {
        let name = &table.heading(values.column).name;
        names.push(if name.is_empty() { format!("Asset {}", asset + 1) } else { name.clone() });
    }
    names
}

/// The heading of a lone column may only say what it holds, as “Close” does.
fn heading_names_asset(table: &Table, column: usize, is_chosen_quote: bool) -> bool {
    let heading = table.heading(column);
    if heading.field.is_some() {
        return true;
    }
    !heading.name.is_empty()
        && !is_chosen_quote
        && words::field(&heading.name).is_none_or(|field| field == Field::Other)
}

fn text_columns_note(table: &Table) -> Option<Note> {
    let region = table.region;
    let mut descriptions = Vec::new();
    for &column in &table.text_columns {
        let labels_the_rows = region.dates.is_none() && region.columns.first() == Some(&column);
        if !labels_the_rows {
            descriptions.push(format!("{} “{}”", column + 1, clipped(table.headings.name(column), 30)));
        }
    }
    if descriptions.is_empty() {
        return None;
    }
    Some(Note::warning(format!("Left out for holding text, not numbers: column {}.", list(descriptions, 4))))
}

/// Text under the heading “date” is dates that could not be read, and no labels.
fn check_dates_were_read(table: &Table) -> ReadResult<()> {
    if table.region.dates.is_some() {
        return Ok(());
    }
    let unread = table.text_columns.iter().find(|&&column| words::fold(table.headings.name(column)) == "date");
    let Some(&column) = unread else { return Ok(()) };
    let row = table.region.rows[0];
    let text = clipped(&table.sheet.get(row, column).text(), 40);
    Err(table.refusal(row, column, &format!(": “{text}” is not a date. Write it as 2015-12-31.")))
}

/// A column without a name beside a heading without a column means that the names have slipped.
fn check_headings_line_up(table: &Table, own: &[usize]) -> ReadResult<()> {
    let Some(index_column) = table.index_column else { return Ok(()) };
    let Some(&nameless) = own.iter().find(|&&column| table.headings.name(column).is_empty()) else { return Ok(()) };
    let heading = table.headings.name(index_column);
    let suits_index = words::is_row_number(heading) || words::is_date(heading) || words::ticker_rank(heading).is_some();
    if suits_index || table.region.is_user_selected {
        return Ok(());
    }
    let rest =
        format!(" has no heading, while “{heading}” stands over row numbers. Move the headings over their columns.");
    Err(table.refusal(table.headings.rows[0], nameless, &rest))
}

/// The assets that are read but not used, each with its reason. The `columns` after the first `own` are detached.
fn left_out_columns(table: &Table, columns: &[ValueColumn], own: usize) -> Vec<Spare> {
    if table.region.is_user_selected {
        return Vec::new();
    }
    // Blank columns may just space a table out, evenly.
    let groups = &table.region.detached_groups;
    let is_evenly_spaced = groups.iter().all(|group| group.len() == own) && (own == 1 || groups.len() > 1);
    let is_named = |values: &ValueColumn| !table.headings.name(values.column).is_empty();
    let are_half_named = 2 * columns[..own].iter().filter(|values| is_named(values)).count() >= own;
    let mut left_out = Vec::new();
    for (asset, values) in columns.iter().enumerate() {
        if asset >= own && !is_evenly_spaced {
            left_out.push(Spare::new(asset, SeriesKind::Other, DETACHED_REASON));
        } else if are_half_named && !is_named(values) {
            left_out.push(Spare::new(asset, SeriesKind::Other, UNHEADED_REASON));
        }
    }
    left_out
}
