//! Turning prices, gross returns or log returns into simple returns, and refusing impossible ones.

use super::selected::SelectedPanel;
use crate::note::Note;
use crate::selection::{Override, Values};
use frontier_text::significant;
use std::ops::Range;

const POSSIBLE_RETURNS: Range<f64> = -1.0..1e12;

/// The returns of `rows`, period after period. Cells other than prices are first divided by `divisor`. A missing
/// value gives NaN.
pub fn to_simple_returns(
    selected: &SelectedPanel,
    rows: &[usize],
    values: Values,
    divisor: f64,
) -> Result<Vec<f64>, Note> {
    let mut returns = Vec::with_capacity(rows.len() * selected.columns.len());
    for (k, &row) in rows.iter().enumerate() {
        let start = returns.len();
        let cells = selected.row(row);
        match values {
            Values::Prices => {
                if let Some(asset) = cells.clone().position(|price| price <= 0.0) {
                    let note = refusal(selected, row, asset, "a price must be above 0");
                    return Err(note.offering("Read as returns", Override::Values(Values::Returns)));
                }
                if k > 0 {
                    let previous = selected.row(rows[k - 1]);
                    returns.extend(cells.zip(previous).map(|(price, before)| price / before - 1.0));
                }
            }
            Values::Returns => returns.extend(cells.map(|value| value / divisor)),
            Values::GrossReturns => returns.extend(cells.map(|value| value / divisor - 1.0)),
            Values::LogReturns => returns.extend(cells.map(|value| (value / divisor).exp_m1())),
        }
        let is_impossible = |value: &f64| !POSSIBLE_RETURNS.contains(value) && !value.is_nan();
        if let Some(asset) = returns[start..].iter().position(is_impossible) {
            let is_loss = returns[start + asset] < 0.0;
            let rule = if is_loss { "a return cannot be below −100%" } else { "that is an impossibly large gain" };
            let mut note = refusal(selected, row, asset, rule);
            if divisor == 1.0 && values != Values::Prices {
                note = note.offering("Read as percentages", Override::Percent(true));
            }
            return Err(note);
        }
    }
    Ok(returns)
}

/// Points at the cell that breaks `rule`, and offers to leave its asset out.
fn refusal(selected: &SelectedPanel, row: usize, asset: usize, rule: &str) -> Note {
    let name = selected.name(asset);
    let value = significant(selected.row(row).nth(asset).unwrap_or_default(), 6);
    let place = selected.place(row);
    let text = format!("{name} is {value} {place}, but {rule}. Correct the cell, empty it, or leave the asset out.");
    let note = Note { address: selected.address(row, asset), ..Note::warning(text) };
    if selected.columns.len() > 1 {
        note.offering(format!("Leave out {name}"), selected.without(&[asset]))
    } else {
        note
    }
}
