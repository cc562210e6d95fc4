//! From a panel to returns with no gaps.
//!
//! Nothing is ever filled in: only the dates that all selected assets share are used, and prices are aligned before
//! returns are taken.

use super::selected::SelectedPanel;
use super::simple_returns::to_simple_returns;
use super::{assumptions, checks, gaps, meaning};
use crate::calendar::{self, Timestamp};
use crate::dataset::{Dataset, Panel};
use crate::note::Note;
use crate::returns::Returns;
use crate::selection::{Selection, Values};
use frontier_text::count;

pub struct History {
    pub assets: Vec<String>,
    /// The date on which each return ends. Empty if the file has none.
    pub dates: Vec<Timestamp>,
    simple_returns: Vec<f64>,
    /// In the last row used. Empty unless the data holds prices.
    pub prices: Vec<f64>,
    pub values: Values,
    pub percent: bool,
    pub periods_per_year: f64,
    pub notes: Vec<Note>,
}

impl History {
    pub fn returns(&self) -> Returns<'_> {
        Returns { assets: self.assets.len(), values: &self.simple_returns }
    }
}

/// An error comes as a note, so that it can offer a way out.
pub fn align(dataset: &Dataset, panel: &Panel, selection: &Selection) -> Result<History, Note> {
    let selected = SelectedPanel::new(dataset, panel, selection)?;
    let mut rows = selected.shared_rows();
    if panel.dates.is_empty() && selection.newest_first == Some(true) {
        rows.reverse();
    }
    let mut dates: Vec<Timestamp> = rows.iter().filter_map(|&row| panel.dates.get(row).copied()).collect();
    let known_periods = selection.periods_per_year.or_else(|| calendar::periods_per_year(&dates));
    let guess = meaning::guess(panel, dataset.assets.len(), &selected.columns, known_periods, selection.values);
    let is_prices = guess.values == Values::Prices;
    let percent = guess.is_marked || (!is_prices && selection.percent.unwrap_or(guess.percent));

    let lost_rows = gaps::lost_rows(&selected, rows.len());
    let periods = if is_prices { rows.len().saturating_sub(1) } else { rows.len() };
    if periods < 2 {
        return Err(too_short(periods, lost_rows));
    }
    let divisor = if percent && !guess.is_marked { 100.0 } else { 1.0 };
    let simple_returns = to_simple_returns(&selected, &rows, guess.values, divisor)?;
    let returns = Returns { assets: selected.columns.len(), values: &simple_returns };

    let mut notes = Vec::new();
    notes.extend(lost_rows);
    if is_prices && !dates.is_empty() {
        notes.extend(gaps::long_pause(&dates));
        // No return ends on the first price's date.
        dates.remove(0);
    }
    let periods_per_year = known_periods.unwrap_or_else(|| assumptions::assume_periods(returns, &mut notes));
    notes.extend(assumptions::notes(&selected, &guess, selection));
    notes.extend(checks::duplicate_columns(&selected, returns));
    if is_prices {
        notes.extend(checks::splits(&selected, returns, &rows[1..], periods_per_year));
    }
    notes.extend(checks::factors(&selected));
    notes.extend(checks::risk_free_rate(&selected, &rows, returns, periods_per_year));

    let assets = selected.columns.iter().map(|&column| dataset.assets[column].clone()).collect();
    let prices = if is_prices { selected.row(rows[rows.len() - 1]).collect() } else { Vec::new() };
    Ok(History { assets, dates, simple_returns, prices, values: guess.values, percent, periods_per_year, notes })
}

/// Where gaps are the cause, the refusal keeps their note's offers.
fn too_short(periods: usize, lost_rows: Option<Note>) -> Note {
    let cause = lost_rows.unwrap_or_else(|| Note::warning("Load a longer history, or widen the date range."));
    let rows = count(periods, "row");
    let text = format!("The data gives {rows} of returns, and a covariance needs at least 2. {}", cause.text);
    Note { text, ..cause }
}
