//! Tables of quotes (open, high, low, close): which columns are the assets' series.

use super::table::Table;
use frontier_data::words::{Field, are_quote_fields};
use frontier_data::{Dataset, DateOrder, Impact, Note, ReadResult, median, words};
use frontier_text::list;

/// The rows that the shape of quotes is judged by.
const SAMPLE: usize = 300;

/// The columns to read, and the choice that this was.
pub struct Choice {
    pub columns: Vec<usize>,
    options: Vec<String>,
    chosen: String,
    /// Whether the table's shape shows these to be prices.
    pub are_prices: bool,
    /// Whether the headings left the choice open.
    is_guess: bool,
}

impl Choice {
    pub fn record(self, dataset: &mut Dataset) {
        if self.options.len() > 1 {
            let note = Note::info(format!("“{}” is read, out of {}.", self.chosen, list(&self.options, 6)));
            dataset.notes.push(if self.is_guess { note.with_impact(Impact::Share(0.4)) } else { note });
            (dataset.decisions.column, dataset.decisions.columns) = (Some(self.chosen), self.options);
        }
    }
}

/// None for a plain wide table, in which every column is an asset. A long table always has one column chosen.
pub fn choose(table: &Table, values: &[usize], is_long: bool) -> ReadResult<Option<Choice>> {
    let (wanted, sample) =
        (table.selection.column.as_deref(), &table.island.rows[..table.island.rows.len().min(SAMPLE)]);
    let label = |column: usize| match (&table.heading(column).field, table.heading(column).name.as_str()) {
        (Some(field), _) => field.clone(),
        (None, "") => format!("Column {}", column + 1),
        (None, name) => name.to_owned(),
    };
    let is_stacked = values.iter().any(|&column| table.heading(column).field.is_some());
    let is_named = are_quote_fields(values.iter().map(|&column| table.heading(column).name.as_str()), 2)
        && values
            .iter()
            .any(|&column| words::field(&table.heading(column).name) != words::field(&table.heading(values[0]).name));
    let by_shape =
        if is_stacked || is_named || table.island.is_pointed { None } else { close_by_shape(table, values, sample) };
    if !(is_stacked || is_named || is_long || by_shape.is_some() || wanted.is_some()) || values.is_empty() {
        return Ok(None);
    }
    let mut options: Vec<String> = Vec::new();
    for name in values.iter().map(|&column| label(column)) {
        options.extend((!options.contains(&name)).then_some(name));
    }
    let has = |name: &String, test: fn(f64) -> bool| {
        let columns = values.iter().filter(|&&column| label(column) == *name);
        columns.flat_map(|&column| sample.iter().filter_map(move |&row| table.sheet.get(row, column).value())).any(test)
    };
    let rank = |name: &&String| {
        // Beside one asset's prices, a return is most likely worked out from them.
        let field =
            words::field(name).map(|field| if field == Field::TotalReturn && !is_long { Field::Return } else { field });
        // Whole numbers under an unknown heading are codes or counts.
        let is_code = field.is_none() && !has(name, |value| value.fract() != 0.0);
        (!has(name, |_| true), field.unwrap_or(Field::Return), field.is_none(), is_code)
    };
    let chosen = match wanted {
        Some(wanted) => options
            .iter()
            .find(|name| name.eq_ignore_ascii_case(wanted))
            .cloned()
            .ok_or_else(|| format!("There is no column “{wanted}”. Choose one of {}.", list(&options, 10)))?,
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
            && (by_shape.is_some()
                || (options.len() > 1
                    && field.is_some_and(|field| matches!(field, Field::AdjustedClose | Field::Close | Field::Last)))),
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
fn close_by_shape(table: &Table, values: &[usize], sample: &[usize]) -> Option<usize> {
    if !(4..=12).contains(&values.len()) {
        return None;
    }
    let price = |row: usize, column: usize| table.sheet.get(row, column).value().filter(|value| *value > 0.0);
    let is_usable =
        |&column: &usize| 10 * sample.iter().filter_map(|&row| price(row, column)).count() >= 9 * sample.len();
    let usable: Vec<usize> = values.iter().copied().filter(is_usable).collect();
    let mut lines: Vec<Vec<f64>> =
        sample.iter().filter_map(|&row| usable.iter().map(|&column| price(row, column)).collect()).collect();
    if is_newest_first(table, sample) {
        lines.reverse();
    }
    let all: Vec<Series> =
        usable.iter().enumerate().map(|(k, &column)| (column, lines.iter().map(|line| line[k]).collect())).collect();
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

fn is_newest_first(table: &Table, sample: &[usize]) -> bool {
    let day = |row: usize, order: DateOrder| table.island.dates?.at(table.sheet, row)?.day(order);
    let is_backward = |pair: &&[usize]| {
        [DateOrder::Day, DateOrder::Month]
            .into_iter()
            .any(|order| day(pair[1], order).is_some() && day(pair[0], order) > day(pair[1], order))
    };
    2 * sample.windows(2).filter(is_backward).count() > sample.len()
}
