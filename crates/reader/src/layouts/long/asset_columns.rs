//! Finding the columns that say which asset a row of a long table is about.

use crate::layouts::table::Table;
use crate::regions::DateColumns;
use frontier_data::{Cell, words};
use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

/// The rows that tell whether dates repeat, and which column varies.
const SAMPLE_ROWS: usize = 100_000;
/// The rows that tell whether a column holds whole numbers.
const CODE_SAMPLE_ROWS: usize = 50;
/// With so many columns of numbers a table is wide, and one that is headed like codes is just an asset.
const WIDE_COLUMNS: usize = 40;
/// So many of the first columns of text are looked at.
const MOST_TEXT_COLUMNS: usize = 8;
/// Under an unknown heading, smaller numbers may be months, weeks, years or times of day.
const LEAST_CODE: f64 = 2400.0;

#[derive(Clone, Copy)]
pub struct AssetColumns {
    /// The column that tells the assets apart.
    pub key: usize,
    /// The one that names them, which may be the same.
    pub name: usize,
}

/// A ticker or a numeric code, in a form that can be hashed.
#[derive(PartialEq, Eq, Hash)]
pub struct AssetKey<'a> {
    code_bits: u64,
    text: &'a str,
}

impl<'a> AssetKey<'a> {
    #[inline]
    pub fn of(cell: Cell<'a>) -> Self {
        match cell {
            Cell::Word(text) | Cell::Missing(text) => Self { code_bits: 0, text },
            _ => Self { code_bits: cell.value().map_or(0, f64::to_bits), text: "" },
        }
    }
}

/// A table is long if a column is headed as tickers, or if its dates repeat. Then the best headed column names the
/// assets, or else the most varied column of words.
pub fn find(table: &Table, dates: DateColumns) -> Option<AssetColumns> {
    if let Some(column) = table.region.names_column {
        return Some(AssetColumns { key: column, name: column });
    }
    find_named(table, dates).or_else(|| find_codes(table, dates))
}

/// Under any heading, a column of whole numbers that recur, and that tell apart the rows of each date.
fn find_codes(table: &Table, dates: DateColumns) -> Option<AssetColumns> {
    if !(2..WIDE_COLUMNS).contains(&table.value_columns.len()) {
        return None;
    }
    let first_rows = &table.region.rows[..table.region.rows.len().min(CODE_SAMPLE_ROWS)];
    let date = |row: usize| dates.at(table.sheet, row);
    let column = table.value_columns.iter().copied().find(|&column| {
        let cell = |row: usize| table.sheet.get(row, column);
        // The rows are sorted by code or by date. This spares most tables a search through all of them.
        let is_sorted =
            first_rows.windows(2).any(|pair| cell(pair[0]) == cell(pair[1]) || date(pair[0]) == date(pair[1]));
        if !is_sorted || !holds_whole_numbers(table, column) || !dates_repeat(table, dates) {
            return false;
        }
        let rows: Vec<usize> = sample_rows(table).filter(|&row| date(row).is_some()).collect();
        let pairs: HashSet<_> = rows.iter().map(|&row| (date(row), AssetKey::of(cell(row)))).collect();
        rows.iter().any(|&row| cell(row).value().is_some_and(|code| code > LEAST_CODE))
            && 10 * pairs.len() >= 9 * rows.len()
            && 3 * distinct_keys(table, column) <= rows.len()
    })?;
    Some(AssetColumns { key: column, name: column })
}

fn find_named(table: &Table, dates: DateColumns) -> Option<AssetColumns> {
    let candidates = candidate_columns(table);
    if candidates.is_empty() {
        return None;
    }
    let dates_repeat = dates_repeat(table, dates);
    let name = candidates.iter().copied().filter(|&column| could_name_assets(table, column, dates_repeat)).min_by_key(
        |&column| (table.ticker_rank(column).unwrap_or(usize::MAX), Reverse(distinct_keys(table, column))),
    )?;
    let identifier = candidates.iter().copied().find(|&column| words::is_identifier(table.headings.name(column)));
    Some(AssetColumns { key: identifier.unwrap_or(name), name })
}

/// Columns of text, and columns of whole numbers that are headed as codes.
fn candidate_columns(table: &Table) -> Vec<usize> {
    let mut candidates: Vec<usize> = table.text_columns.iter().copied().take(MOST_TEXT_COLUMNS).collect();
    if table.value_columns.len() >= WIDE_COLUMNS {
        return candidates;
    }
    for column in table.value_columns.iter().copied().chain(table.index_column) {
        if table.ticker_rank(column).is_some() && holds_whole_numbers(table, column) {
            candidates.push(column);
        }
    }
    candidates
}

fn holds_whole_numbers(table: &Table, column: usize) -> bool {
    let mut sample = table.region.rows.iter().take(CODE_SAMPLE_ROWS);
    sample.all(|&row| table.sheet.get(row, column).value().is_none_or(|code| code.fract() == 0.0))
}

fn sample_rows(table: &Table) -> Range<usize> {
    let rows = table.region.row_span();
    rows.start..rows.end.min(rows.start + SAMPLE_ROWS)
}

/// Whether at least a quarter of the rows with values bring no new date.
fn dates_repeat(table: &Table, dates: DateColumns) -> bool {
    let distinct: HashSet<_> = sample_rows(table).filter_map(|row| dates.at(table.sheet, row)).collect();
    let with_values = sample_rows(table).filter(|&row| table.has_number(row, &table.value_columns)).count();
    4 * distinct.len() <= 3 * with_values
}

fn distinct_keys(table: &Table, column: usize) -> usize {
    let keys: HashSet<AssetKey> = sample_rows(table).map(|row| AssetKey::of(table.sheet.get(row, column))).collect();
    keys.len()
}

fn could_name_assets(table: &Table, column: usize, dates_repeat: bool) -> bool {
    let is_headed_as_tickers =
        table.ticker_rank(column) == Some(0) || words::is_identifier(table.headings.name(column));
    if !is_headed_as_tickers {
        return dates_repeat && distinct_keys(table, column) > 1;
    }
    // Where the dates do not repeat, the tickers must.
    dates_repeat || 2 * distinct_keys(table, column) <= sample_rows(table).len().max(2)
}
