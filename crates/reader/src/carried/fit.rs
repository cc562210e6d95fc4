//! As much of a history as a link has room for, so long as it gives the same returns.

use super::packing::{CODE_BYTES, MAX_UNPACKED_BYTES, pack, unpack};
use frontier_data::{Content, Coverage, Dataset, History, Override, Panel, Selection, Spare};
use frontier_data::{align_with, date_text, rows_between};
use frontier_text::{count, grouped};
use std::ops::Range;

const WAY_OUT: &str =
    "Choose fewer assets or dates under “What went in?”, round the file’s figures, or send the file with the link.";

pub struct Fitted {
    pub bytes: Vec<u8>,
    /// What was guessed from the whole, where the part alone would be taken otherwise.
    pub overrides: Vec<Override>,
    /// What it holds, as in "12 columns and 240 rows, from 1997-01-01 to 2016-12-01".
    pub contents: String,
}

/// The whole if it fits in `room` characters of base 64; or else the columns that are selected or `is_named`; or else
/// those in the selected dates. An error says how far over it is.
pub fn fit_in_link(
    dataset: &Dataset,
    selection: &Selection,
    is_named: &dyn Fn(&str) -> bool,
    room: usize,
) -> Result<Fitted, String> {
    let panel = dataset.panel().ok_or("This file holds moments, and no history.")?;
    let all_columns: Vec<usize> = (0..dataset.assets.len()).collect();
    let all_rows = 0..panel.cells.len() / all_columns.len();
    let selected = selection.choose(&dataset.assets, dataset.default_assets())?;
    let mut used_columns = all_columns.clone();
    used_columns.retain(|column| selected.contains(column) || is_named(&dataset.assets[*column]));
    let mut used_rows = rows_between(&panel.dates, all_rows.end, selection.from.as_deref(), selection.to.as_deref())?;
    // An adjustment by a level, such as a price index, needs the level before the first return.
    if !selection.adjust.is_empty() {
        used_rows.start = used_rows.start.saturating_sub(1);
    }
    if used_rows.is_empty() {
        return Err("No row is in the date range. Widen it.".into());
    }

    let parts = [(&all_columns, all_rows.clone()), (&used_columns, all_rows), (&used_columns, used_rows.clone())];
    let mut has_room = false;
    for (columns, rows) in parts {
        let Some(bytes) = pack_part(dataset, panel, columns, rows.clone()).filter(|bytes| length(bytes) <= room) else {
            continue;
        };
        has_room = true;
        if let Some(overrides) = overrides_for(&unpack(&bytes)?, dataset, selection) {
            let dates = panel.dates.get(rows.clone()).unwrap_or_default();
            let span = dates.first().zip(dates.last());
            let span = span.map(|(&first, &last)| format!(", from {} to {}", date_text(first), date_text(last)));
            return Ok(Fitted { bytes, overrides, contents: shape(columns, &rows) + &span.unwrap_or_default() });
        }
    }
    if has_room {
        return Err("The part that fits would not give the same returns. Send the file with the link.".into());
    }
    Err(describe_excess(dataset, panel, &used_columns, used_rows, room))
}

/// In base 64.
fn length(bytes: &[u8]) -> usize {
    (4 * bytes.len()).div_ceil(3)
}

fn shape(columns: &[usize], rows: &Range<usize>) -> String {
    format!("{} of {}", count(rows.len(), "row"), count(columns.len(), "column"))
}

fn describe_excess(dataset: &Dataset, panel: &Panel, columns: &[usize], rows: Range<usize>, room: usize) -> String {
    let length_of = |rows| pack_part(dataset, panel, columns, rows).map(|bytes| length(&bytes));
    let size = match length_of(rows.clone()) {
        Some(length) => format!("take {} characters, which is {} too many", grouped(length), grouped(length - room)),
        None => format!("are {} figures, and a link holds a few thousand", grouped(rows.len() * columns.len())),
    };
    let counts: Vec<usize> = (1..rows.len().min(MAX_UNPACKED_BYTES / CODE_BYTES)).collect();
    let fitting =
        counts.partition_point(|last| length_of(rows.end - last..rows.end).is_some_and(|length| length <= room));
    let offer = if fitting > 1 { format!(" The last {fitting} rows would fit.") } else { String::new() };
    format!("These {} {size}.{offer} {WAY_OUT}", shape(columns, &rows))
}

/// None if it is far too large.
fn pack_part(dataset: &Dataset, panel: &Panel, columns: &[usize], rows: Range<usize>) -> Option<Vec<u8>> {
    if CODE_BYTES * rows.len() * columns.len() > MAX_UNPACKED_BYTES {
        return None;
    }
    let dates = panel.dates.get(rows.clone()).unwrap_or_default().to_vec();
    let mut kept = Panel { dates, known_prices: panel.known_prices, ..Panel::default() };
    for row in rows {
        kept.cells.extend(columns.iter().map(|column| panel.cells[row * dataset.assets.len() + column]));
    }
    let mut part = Dataset::new(Vec::new(), Content::History(Panel::default()));
    for (asset, &column) in columns.iter().enumerate() {
        part.assets.push(dataset.assets[column].clone());
        part.currencies.push(dataset.currencies[column].clone());
        part.spare.extend(dataset.as_spare(column).map(|spare| Spare { asset, ..spare.clone() }));
        kept.marked_percent.extend(panel.marked_percent.contains(&column).then_some(asset));
    }
    // Only columns that were left out at first are selected, and now they are the assets.
    if part.spare.len() == columns.len() {
        part.spare.clear();
    }
    pack(&part, &kept)
}

/// None if no overrides make the part give the returns of the whole.
fn overrides_for(part: &Dataset, whole: &Dataset, selection: &Selection) -> Option<Vec<Override>> {
    let expected = histories(whole, selection);
    let gives_them = |selection: &Selection| histories(part, selection).iter().zip(&expected).all(are_same);
    if gives_them(selection) {
        return Some(Vec::new());
    }
    let history = expected.iter().flatten().next()?;
    let overrides = vec![Override::Values(history.values), Override::Percent(history.percent)];
    let mut stated = selection.clone();
    for correction in overrides.clone() {
        correction.apply(&mut stated);
    }
    gives_them(&stated).then_some(overrides)
}

fn histories(dataset: &Dataset, selection: &Selection) -> [Option<History>; 2] {
    [Coverage::Shared, Coverage::Whole].map(|coverage| align_with(dataset, dataset.panel()?, selection, coverage).ok())
}

fn are_same(pair: (&Option<History>, &Option<History>)) -> bool {
    let (Some(a), Some(b)) = pair else { return pair.0.is_none() && pair.1.is_none() };
    let is_same_value = |(x, y): (&f64, &f64)| x == y || (x.is_nan() && y.is_nan());
    a.assets == b.assets
        && a.dates == b.dates
        && a.periods_per_year == b.periods_per_year
        && a.returns().len() == b.returns().len()
        && a.returns().values.iter().zip(b.returns().values).all(is_same_value)
}
