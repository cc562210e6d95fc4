//! A row for each date and asset.

use super::figures::Figures;
use super::table::Table;
use super::timeline::Timeline;
use super::{figures, quotes};
use frontier_data::{Cell, Content, Dataset, ReadResult, Role, check_shape, words};
use std::collections::{HashMap, HashSet};

/// The rows that tell whether dates repeat, and which column varies.
const SAMPLE: usize = 100_000;

/// The column that tells the assets apart, and the one that names them.
struct Owner {
    key: usize,
    name: usize,
}

pub fn read(table: &Table) -> Option<ReadResult<Dataset>> {
    // Headings that name the assets make a table wide, whatever words stand in it.
    let is_wide = table.headings.columns.iter().any(|(_, heading, _)| heading.field.is_some());
    Some(rows(table, owner(table).filter(|_| !is_wide)?))
}

/// A table is long if a column is headed as tickers, or if its dates repeat. Then the best headed column names the
/// assets, or else the most varied column of words.
fn owner(table: &Table) -> Option<Owner> {
    let (dates, sheet, rows) = (table.island.dates?, table.sheet, &table.island.rows);
    if let Some(column) = table.island.names_column {
        return Some(Owner { key: column, name: column });
    }
    let rank = |column: usize| words::ticker_rank(table.headings.name(column));
    let codes = table
        .values
        .iter()
        .copied()
        .chain(table.counter)
        .filter(|&column| table.values.len() < 40 && rank(column).is_some());
    let is_whole = |&column: &usize| {
        rows.iter().take(50).all(|&row| sheet.get(row, column).value().is_none_or(|code| code.fract() == 0.0))
    };
    let candidates: Vec<usize> = table.words.iter().copied().take(8).chain(codes.filter(is_whole)).collect();
    candidates.first()?;
    let sample = || rows[0]..(rows[rows.len() - 1] + 1).min(rows[0] + SAMPLE);
    let is_used = |&row: &usize| table.values.iter().any(|&column| sheet.get(row, column).is_figure());
    let distinct: HashSet<_> = sample().filter_map(|row| dates.at(sheet, row)).collect();
    let repeats = 4 * distinct.len() <= 3 * sample().filter(is_used).count();
    let variety = |column: usize| sample().map(|row| key(sheet.get(row, column))).collect::<HashSet<_>>().len();
    let is_steady = |column: usize| 2 * variety(column) <= sample().len().max(2);
    let is_ticker = |&&column: &&usize| match rank(column) {
        Some(0) => repeats || is_steady(column),
        Some(_) if words::is_identifier(table.headings.name(column)) => repeats || is_steady(column),
        _ => repeats && variety(column) > 1,
    };
    let name = *candidates
        .iter()
        .filter(is_ticker)
        .min_by_key(|&&column| (rank(column).unwrap_or(usize::MAX), std::cmp::Reverse(variety(column))))?;
    let key = candidates.iter().copied().find(|&column| words::is_identifier(table.headings.name(column)));
    Some(Owner { key: key.unwrap_or(name), name })
}

fn key(cell: Cell<'_>) -> (u64, &str) {
    match cell {
        Cell::Word(text) | Cell::Missing(text) => (0, text),
        cell => (cell.value().map_or(0, f64::to_bits), ""),
    }
}

fn rows(table: &Table, owner: Owner) -> ReadResult<Dataset> {
    let (sheet, extent) = (table.sheet, table.island.extent());
    let values: Vec<usize> =
        table.values.iter().copied().filter(|column| ![owner.key, owner.name].contains(column)).collect();
    let (Some(choice), Some(dates)) = (quotes::choose(table, &values, true)?, table.island.dates) else {
        return Err("The table has no column of numbers. It needs one beside the dates and the tickers.".into());
    };
    let (mut figures, mut timeline, mut date) = (Figures::new(table, choice.columns[0]), Timeline::default(), None);
    let (mut assets, mut names) = (HashMap::new(), Vec::<Cell>::new());
    // A date or a name that is written once stands for the rows under it too.
    let goes_on = |&row: &usize| {
        sheet.get(row, dates.column).is_empty()
            && !sheet.get(row, owner.key).is_empty()
            && sheet.get(row, figures.column).is_figure()
    };
    let end = (extent.end..).take_while(goes_on).last().map_or(extent.end, |last| last + 1);
    for row in extent.start..end {
        let is_carried = sheet.get(row, dates.column).is_empty() && !sheet.get(row, owner.key).is_empty();
        let Some(own) = dates.at(sheet, row).or(date.filter(|_| is_carried)) else {
            if sheet.get(row, figures.column).is_figure() {
                timeline.pass(table, row, dates.column)?;
            }
            continue;
        };
        date = Some(own);
        let (value, ticker) = (figures.read(table, row)?, sheet.get(row, owner.key));
        if value.is_nan() {
            continue;
        }
        let asset = match timeline.owners.last() {
            Some(&last) if ticker.is_empty() => last,
            None if ticker.is_empty() => {
                return Err(table.refusal(row, owner.key, " names no asset. Fill it in, or remove the row."));
            }
            _ => *assets.entry(key(ticker)).or_insert(names.len() as u32),
        };
        if asset as usize == names.len() {
            names.push(ticker);
            check_shape(1, names.len())?;
        }
        // A security goes by its latest name.
        names[asset as usize] =
            Some(sheet.get(row, owner.name)).filter(|name| !name.is_empty()).unwrap_or(names[asset as usize]);
        timeline.owners.push(asset);
        timeline.values.push(value);
        timeline.push(row, own);
    }
    let mut arranged = timeline.arrange(table, dates.column, names.len())?;
    arranged.panel.known_prices = choice.are_prices;
    arranged.panel.marked_percent = (0..names.len()).filter(|_| figures.is_marked()).collect();
    let names = names.iter().map(|name| words::tidy(&name.text())).collect();
    let mut dataset = table.dataset(names, Content::History(arranged.panel), "since another column is read");
    let roles = [
        (dates.column, Role::Dates),
        (owner.key, Role::Names),
        (owner.name, Role::Names),
        (figures.column, Role::Values(None)),
    ];
    dataset.marks.extend(
        roles
            .map(|(column, role)| sheet.mark(extent.start..end, column..column + 1, role))
            .into_iter()
            .chain(arranged.marks),
    );
    dataset.notes = arranged.notes.into_iter().chain(figures::notes(table, &[figures])).collect();
    dataset.decisions.date_order = arranged.order;
    choice.record(&mut dataset);
    Ok(dataset)
}
