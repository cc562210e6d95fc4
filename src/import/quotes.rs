//! Tables of quotes (open, high, low, close): which columns are the assets' series.

use super::blocks::is_number;
use super::header::{Heading, is_quote_fields};
use super::words::{self, Field};
use super::{Decimal, Read, number};
use crate::median::median;

/// The columns to read, and the choice that this was.
pub struct Choice {
    pub columns: Vec<usize>,
    pub options: Vec<String>,
    pub chosen: String,
    /// Whether the table's shape shows these to be prices.
    pub are_prices: bool,
    /// Whether the headings left the choice open.
    pub is_guess: bool,
}

/// None for a plain wide table, in which every column is an asset. A long table always has one column chosen.
pub fn choose(
    headings: &[Heading],
    values: &[usize],
    sample: &[Vec<String>],
    is_long: bool,
    is_newest_first: bool,
    wanted: Option<&str>,
) -> Read<Option<Choice>> {
    let label = |column: usize| match (&headings[column].field, headings[column].name.as_str()) {
        (Some(field), _) => field.clone(),
        (None, "") => format!("Column {}", column + 1),
        (None, name) => name.to_owned(),
    };
    let is_stacked = values.iter().any(|&column| headings[column].field.is_some());
    let is_named = is_quote_fields(values.iter().map(|&column| headings[column].name.as_str()), 2)
        && values.iter().any(|&column| words::field(&headings[column].name) != words::field(&headings[values[0]].name));
    let by_shape = if is_stacked || is_named { None } else { close_by_shape(values, sample, is_newest_first) };
    if !(is_stacked || is_named || is_long || by_shape.is_some() || wanted.is_some()) || values.is_empty() {
        return Ok(None);
    }
    let mut options: Vec<String> = Vec::new();
    for name in values.iter().map(|&column| label(column)) {
        options.extend((!options.contains(&name)).then_some(name));
    }
    let has_numbers = |name: &String| {
        let columns = values.iter().filter(|&&column| label(column) == *name);
        columns.flat_map(|&column| sample.iter().filter_map(move |row| row.get(column))).any(|cell| is_number(cell))
    };
    let rank = |name: &&String| {
        (!has_numbers(name), words::field(name).unwrap_or(Field::Return), words::field(name).is_none())
    };
    let chosen = match wanted {
        Some(wanted) => options.iter().find(|name| name.eq_ignore_ascii_case(wanted)).cloned().ok_or_else(|| {
            format!("There is no column “{wanted}”. Choose one of {}.", crate::text::list(&options, 10))
        })?,
        None => by_shape.map(label).or(options.iter().min_by_key(rank).cloned()).unwrap_or_default(),
    };
    let field = words::field(&chosen);
    Ok(Some(Choice {
        columns: values
            .iter()
            .copied()
            .filter(|&column| label(column) == chosen)
            .take(if is_stacked { usize::MAX } else { 1 })
            .collect(),
        are_prices: wanted.is_none()
            && (by_shape.is_some() || (options.len() > 1 && field.is_some_and(|field| field <= Field::Close))),
        is_guess: wanted.is_none() && options.len() > 1 && field.is_none_or(|field| field == Field::Other),
        options,
        chosen,
    }))
}

/// A column's number, and its values from the oldest.
type Series = (usize, Vec<f64>);

/// Finds the close under headings in an unknown language. One column is always the highest and one the lowest; two
/// trade places between them, and of those the open follows the other's last value. A further column that moves in
/// step with the close is the adjusted close.
fn close_by_shape(values: &[usize], sample: &[Vec<String>], is_newest_first: bool) -> Option<usize> {
    if !(4..=10).contains(&values.len()) {
        return None;
    }
    let series = |decimal: Decimal| -> Vec<Series> {
        let parse = |row: &Vec<String>, column: usize| {
            Some(number::parse(row.get(column)?, decimal)?.value()).filter(|value| *value > 0.0)
        };
        let usable: Vec<usize> = values
            .iter()
            .copied()
            .filter(|&column| 10 * sample.iter().filter_map(|row| parse(row, column)).count() >= 9 * sample.len())
            .collect();
        let mut rows: Vec<Vec<f64>> = sample
            .iter()
            .take(300)
            .filter_map(|row| usable.iter().map(|&column| parse(row, column)).collect())
            .collect();
        if is_newest_first {
            rows.reverse();
        }
        usable.iter().enumerate().map(|(k, &column)| (column, rows.iter().map(|row| row[k]).collect())).collect()
    };
    let all = [Decimal::Comma, Decimal::Point].map(series).into_iter().max_by_key(Vec::len)?;
    let rows = all.first().map(|(_, series)| series.len()).filter(|&rows| rows >= 5)?;
    let above = |a: &[f64], b: &[f64]| a.iter().zip(b).filter(|(a, b)| a > b).count();
    let gap = |a: &[f64], b: &[f64]| median(a.iter().zip(b).map(|(a, b)| (a / b).ln().abs()).collect());
    let pairs = || all.iter().flat_map(|a| all.iter().filter(move |b| a.0 != b.0).map(move |b| (a, b)));
    let bars = pairs().filter(|((_, high), (_, low))| above(low, high) == 0).flat_map(|(high, low)| {
        let is_inside = move |(column, series): &Series| {
            ![high.0, low.0].contains(column) && 50 * (above(series, &high.1) + above(&low.1, series)) <= rows
        };
        pairs().filter(move |(open, close)| {
            let trades_places = 6 * above(&open.1, &close.1).min(above(&close.1, &open.1)) >= rows;
            let is_one_asset = gap(&high.1, &low.1) < (8.0 * gap(&close.1[1..], &close.1)).min(0.5);
            is_inside(open) && is_inside(close) && trades_places && is_one_asset
        })
    });
    let overnight = |(open, close): &(&Series, &Series)| gap(&open.1[1..], &close.1) / gap(&close.1[1..], &open.1);
    let (_, close) = bars.min_by(|a, b| overnight(a).total_cmp(&overnight(b))).filter(|best| overnight(best) < 0.8)?;
    let growth = |series: &[f64]| series.windows(2).map(|pair| pair[1] / pair[0]).collect::<Vec<f64>>();
    let in_step =
        all.iter().filter(|(_, series)| gap(&growth(series), &growth(&close.1)) < 0.1 * gap(&close.1[1..], &close.1));
    Some(in_step.map(|(column, _)| *column).next_back().unwrap_or(close.0))
}
