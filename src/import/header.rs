//! A table's headings: one row, R's short one, or the stacked and the flattened ones of quote downloads.

use super::blocks::Block;
use super::words;
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Default)]
pub struct Heading {
    /// Empty if the column has none.
    pub name: String,
    /// For a table of several assets' quotes: which quote this column is. `name` is then the asset.
    pub field: Option<String>,
}

/// One heading for each column.
pub fn headings(block: &Block) -> Vec<Heading> {
    let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count();
    // A lone phrase above a wider table is its title, unless it heads the only column beside the dates.
    let is_heading = |row: &&Vec<String>| {
        filled(row) > 1 || block.width == 1 || (block.width == 2 && row.len() == 2 && row[0].is_empty())
    };
    let rows: Vec<Vec<String>> = block
        .above
        .iter()
        .rev()
        .take(4)
        .filter(is_heading)
        .enumerate()
        .map(|(k, row)| aligned(row, block.width, k == 0))
        .collect();
    let is_fields =
        |row: &&Vec<String>| is_quote_fields(row.iter().skip(1).filter(|cell| !cell.is_empty()).map(String::as_str), 1);
    let distinct = |row: &&Vec<String>| row.iter().filter(|cell| !cell.is_empty()).collect::<BTreeSet<_>>().len();

    if let Some(at) = rows.iter().position(|row| is_fields(&row)) {
        let is_tickers = |row: &&Vec<String>| {
            !is_fields(row)
                && row.len() > 1
                && !row[1].is_empty()
                && (row[0].is_empty()
                    || (words::is_date(&row[0]) && distinct(row) < filled(row))
                    || words::is_ticker(&row[0])
                    || words::fold(&row[0]) == "symbols")
        };
        let repeats = distinct(&&rows[at]) < filled(&rows[at]);
        let neighbours = [at.checked_sub(1), Some(at + 1)].into_iter().flatten().filter_map(|k| rows.get(k));
        if let Some(tickers) = neighbours.filter(is_tickers).find(|row| repeats || filled(row) + 1 >= filled(&rows[at]))
        {
            let columns = spread(tickers)
                .into_iter()
                .zip(spread(&rows[at]))
                .skip(1)
                .map(|(name, field)| Heading { name, field: Some(field) });
            return std::iter::once(Heading { name: "Date".into(), field: None }).chain(columns).collect();
        }
    }
    // Of several rows, such as names over units, the names are the most varied.
    let rank = |row: &&Vec<String>| {
        (distinct(row).min(block.width.saturating_sub(1).max(1)), row.iter().take(2).any(|cell| words::is_date(cell)))
    };
    let names = rows.iter().rev().max_by_key(rank).cloned().unwrap_or_else(|| vec![String::new(); block.width]);
    flattened(&names).unwrap_or_else(|| names.into_iter().map(|name| Heading { name, field: None }).collect())
}

/// A row of headings as wide as the table. R leaves out the heading of its row names.
fn aligned(row: &[String], width: usize, is_last: bool) -> Vec<String> {
    let is_short = is_last && row.len() + 1 == width && !words::is_date(&row[0]) && !row[0].is_empty();
    let mut cells: Vec<String> =
        is_short.then(String::new).into_iter().chain(row.iter().map(|cell| tidy(cell))).collect();
    cells.resize(cells.len().max(width), String::new());
    cells
}

/// A name on one line, with no control characters, and with its accents spelled one way.
pub fn tidy(name: &str) -> String {
    let parts: Vec<&str> =
        name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|part| !part.is_empty()).collect();
    crate::text::clipped(&parts.join(" ").nfc().collect::<String>(), 200)
}

/// Merged cells leave their heading in the first column alone.
fn spread(row: &[String]) -> Vec<String> {
    let mut row = row.to_vec();
    for k in 2..row.len() {
        if row[k].is_empty() {
            row[k] = row[k - 1].clone();
        }
    }
    row
}

/// Whether headings are those of quotes: a closing price among at least `least` known fields. A panel that merely
/// holds the tickers LOW and OPEN is not.
pub fn is_quote_fields<'a>(headings: impl Iterator<Item = &'a str>, least: usize) -> bool {
    let fields: Vec<Option<words::Field>> = headings.map(words::field).collect();
    let known = fields.iter().flatten().count();
    known >= least
        && 5 * known >= 2 * fields.len()
        && fields.iter().flatten().any(|&field| field <= words::Field::Price)
}

/// Headings such as `AAPL.Close`, `Close_AAPL` or `('Close', 'AAPL')`.
fn flattened(names: &[String]) -> Option<Vec<Heading>> {
    let strip = |part: &'_ str| part.trim_matches(|c: char| " _.,:-()'\"".contains(c)).to_owned();
    let split = |name: &String| {
        let cuts =
            name.match_indices([' ', '_', '.', ',', ':']).map(|(at, _)| (strip(&name[..at]), strip(&name[at..])));
        let pairs = cuts.flat_map(|(left, right)| [(left.clone(), right.clone()), (right, left)]);
        let known = pairs.filter(|(asset, field)| {
            !asset.is_empty() && words::field(field).is_some() && words::field(name).is_none()
        });
        known.max_by_key(|(_, field)| field.len()).map(|(name, field)| Heading { name, field: Some(field) })
    };
    let mut headings = vec![Heading { name: names.first()?.clone(), field: None }];
    headings.extend(names[1..].iter().map(split).collect::<Option<Vec<_>>>()?);
    let fields: BTreeSet<&str> = headings.iter().filter_map(|heading| heading.field.as_deref()).collect();
    (is_quote_fields(fields.iter().copied(), 2) && split(&names[0]).is_none()).then_some(headings)
}
