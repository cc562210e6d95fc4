//! From a file to its rows of fields, by way of the reader's first two stages.

use super::matching::Matcher;
use super::typed;
use crate::bytes::{self, Body, File};
use crate::grid;
use frontier_data::number::Votes;
use frontier_data::statement::ListKind;
use frontier_data::words::tidy;
use frontier_data::{Cell, Decimal, Grid, MAX_BYTES, ReadResult, Selection, parse_number};

const MAX_ROWS: usize = 5_000;
const MAX_COLUMNS: usize = 200;
const MAX_TEXT_BYTES: usize = 2 << 20;
const TOO_LARGE: &str = "It is too large for a list of assets. Keep only the table of positions.";
/// What may follow a number of shares.
const SHARE_UNITS: [&str; 10] = ["shares", "share", "shs", "sh", "units", "stück", "stk.", "stk", "st.", "pcs"];

#[derive(Clone, Default)]
pub struct Field {
    /// Empty for a number, a date, or a sign that a value is missing.
    pub text: String,
    /// A percentage is as it was written: 40 for 40%.
    pub number: Option<f64>,
    pub is_percent: bool,
    pub is_money: bool,
    /// The sign or code that stands with its number.
    pub currency: Option<String>,
    pub is_shares: bool,
    pub date: Option<String>,
}

pub type Row = Vec<Field>;

pub fn texts(row: &Row) -> impl Iterator<Item = &str> {
    row.iter().map(|field| field.text.as_str()).filter(|text| !text.is_empty())
}

pub fn numbers(row: &Row) -> impl Iterator<Item = f64> {
    row.iter().filter_map(|field| field.number)
}

/// The rows of all the sheets, with a blank one after each.
pub fn read(file: File, kind: ListKind, matcher: &Matcher) -> ReadResult<Vec<Row>> {
    let mut rows = Vec::new();
    let mut has_large_sheet = false;
    let mut bytes_left = MAX_BYTES;
    for mut document in bytes::unpack(file, &mut bytes_left)? {
        let mut selection = Selection::default();
        if let Body::Text(bytes) = &document.body {
            if bytes.len() > MAX_TEXT_BYTES {
                return Err(TOO_LARGE.into());
            }
            let (separator, text) = typed::separated(&bytes::decode(bytes, None)?.text, kind, matcher);
            selection.decimal = unproved_mark(&text, separator);
            document.body = Body::Text(format!("sep={separator}\n{text}").into_bytes());
        }
        for grid in grid::parse(document, &selection, &|_| {})? {
            if grid.height() > MAX_ROWS || grid.width() > MAX_COLUMNS {
                has_large_sheet = true;
            } else if !grid.is_hidden {
                rows.extend(upright(rows_of(&grid, matcher), matcher));
                rows.push(Row::new());
            }
        }
    }
    if rows.is_empty() && has_large_sheet { Err(TOO_LARGE.into()) } else { Ok(rows) }
}

/// In a history 40,000 is likelier a price of 40. In a list of holdings it is forty thousand.
fn unproved_mark(text: &str, separator: char) -> Option<Decimal> {
    if separator == ',' {
        return None;
    }
    let mut votes = Votes::default();
    for cell in text.split([separator, '\n']) {
        votes.count(cell.trim().trim_matches('"'));
    }
    let is_european = separator == ';' || text.contains('€');
    match (votes.verdict(), votes.unclear()?) {
        (Some(_), _) => None,
        (None, Decimal::Point) if is_european => Some(Decimal::Comma),
        (None, _) => Some(Decimal::Point),
    }
}

fn rows_of(grid: &Grid, matcher: &Matcher) -> Vec<Row> {
    let row = |row| (0..grid.width()).map(|column| field(grid, row, column, matcher)).collect();
    (0..grid.height()).map(row).collect()
}

fn field(grid: &Grid, row: usize, column: usize, matcher: &Matcher) -> Field {
    let cell = grid.get(row, column);
    let blank = Field::default();
    // Some exchanges' tickers are numbers, and some tickers read as a month or as "not available".
    let may_be_name = column == 0 || matches!(cell, Cell::Missing(_));
    if may_be_name && matcher.is_asset(&cell.text()) {
        return Field { text: cell.text(), ..blank };
    }
    match cell {
        Cell::Number(value) => {
            let currency = grid.currency(row, column).map(str::to_owned);
            Field { number: Some(value), is_money: currency.is_some(), currency, ..blank }
        }
        // Rounding undoes the error of the division by 100.
        Cell::Percent(value) => Field { number: Some((value * 1e12).round() / 1e10), is_percent: true, ..blank },
        Cell::Date(_) => Field { date: Some(cell.text()), ..blank },
        Cell::Word(word) if matcher.is_asset(word) => Field { text: tidy(word), ..blank },
        Cell::Word(word) => {
            with_unit(word, grid.decimal.unwrap_or(Decimal::Point)).unwrap_or(Field { text: tidy(word), ..blank })
        }
        Cell::Empty | Cell::Time(_) | Cell::Missing(_) => blank,
    }
}

/// A number with a unit that no history has: "15 shares", "674p" or "40k".
pub fn with_unit(word: &str, mark: Decimal) -> Option<Field> {
    let before = |unit: &str| {
        let (digits, end) = word.split_at_checked(word.len().checked_sub(unit.len())?)?;
        if !end.eq_ignore_ascii_case(unit) {
            return None;
        }
        let number = parse_number(digits.trim(), mark).or_else(|| parse_number(digits.trim(), mark.other()))?;
        Some(number.value())
    };
    if let Some(number) = SHARE_UNITS.into_iter().find_map(before) {
        return Some(Field { number: Some(number), is_shares: true, ..Field::default() });
    }
    let thousands = before("k").map(|number| number * 1e3);
    let amount = thousands.or_else(|| before("p").map(|pence| pence / 100.0)).or_else(|| before("*"))?;
    Some(Field { number: Some(amount), is_money: true, ..Field::default() })
}

/// A row of names over a row of figures becomes a line for each name.
fn upright(rows: Vec<Row>, matcher: &Matcher) -> Vec<Row> {
    let filled: Vec<&Row> = rows.iter().filter(|row| texts(row).count() + numbers(row).count() > 0).collect();
    if let [names, figures] = filled[..]
        && numbers(names).count() == 0
        && texts(names).filter(|name| matcher.is_asset(name)).count() > 1
        && numbers(figures).count() > 1
        && figures.iter().all(|field| field.date.is_none())
    {
        return names.iter().zip(figures).map(|(name, figure)| vec![name.clone(), figure.clone()]).collect();
    }
    rows
}
