//! From a panel to a history of returns.
//!
//! Nothing is ever filled in. Either only the dates that all selected assets share are used, and prices are aligned
//! before returns are taken; or each asset keeps its own dates, and has no return on the others.

use super::adjust::Adjusted;
use super::meaning::Guess;
use super::selected::SelectedPanel;
use super::simple_returns::to_simple_returns;
use super::{adjust_offers, assumptions, calendars, checks, gaps, meaning};
use crate::calendar::{self, Timestamp};
use crate::dataset::{Dataset, Panel};
use crate::note::Note;
use crate::returns::Returns;
use crate::selection::{Selection, Values};
use frontier_text::count;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Which rows of a panel are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Coverage {
    /// Those in which every asset has a value.
    #[default]
    Shared,
    /// Each asset's own.
    Whole,
}

pub struct History {
    pub assets: Vec<String>,
    /// The date on which each return ends. Empty if the file has none.
    pub dates: Vec<Timestamp>,
    /// NaN where an asset has no return, which only [`Coverage::Whole`] allows.
    simple_returns: Vec<f64>,
    /// Each asset's last in the file, whichever rows are used. Empty unless the data holds prices.
    pub prices: Vec<f64>,
    pub values: Values,
    pub percent: bool,
    pub periods_per_year: f64,
    pub coverage: Coverage,
    pub notes: Vec<Note>,
}

impl History {
    pub fn returns(&self) -> Returns<'_> {
        Returns { assets: self.assets.len(), values: &self.simple_returns }
    }

    /// Whether some asset lacks a return in some of these rows.
    pub fn has_gaps(&self, rows: Range<usize>) -> bool {
        self.coverage == Coverage::Whole && self.returns().window(rows).values.iter().any(|value| value.is_nan())
    }

    /// The same dates, each with the returns of the row that `sources` names, without the prices and the notes.
    pub fn with_returns_of(&self, sources: &[usize]) -> Self {
        let mut simple_returns = Vec::with_capacity(self.simple_returns.len());
        for &row in sources {
            simple_returns.extend_from_slice(self.returns().window(row..row + 1).values);
        }
        Self {
            assets: self.assets.clone(),
            dates: self.dates.clone(),
            simple_returns,
            prices: Vec::new(),
            notes: Vec::new(),
            ..*self
        }
    }

    /// Some rows of some assets, without the prices and the notes.
    pub fn part(&self, rows: Range<usize>, assets: &[usize]) -> Self {
        let mut simple_returns = Vec::with_capacity(rows.len() * assets.len());
        for period in self.returns().window(rows.clone()).periods() {
            simple_returns.extend(assets.iter().map(|&asset| period[asset]));
        }
        Self {
            assets: assets.iter().map(|&asset| self.assets[asset].clone()).collect(),
            dates: self.dates.get(rows).unwrap_or_default().to_vec(),
            simple_returns,
            prices: Vec::new(),
            notes: Vec::new(),
            ..*self
        }
    }
}

/// The shared rows. An error comes as a note, so that it can offer a way out.
pub fn align(dataset: &Dataset, panel: &Panel, selection: &Selection) -> Result<History, Note> {
    align_with(dataset, panel, selection, Coverage::Shared)
}

pub fn align_with(
    dataset: &Dataset,
    panel: &Panel,
    selection: &Selection,
    coverage: Coverage,
) -> Result<History, Note> {
    let unadjusted = SelectedPanel::new(dataset, panel, selection)?;
    let mut rows = unadjusted.covered_rows(coverage);
    let rows_per_year = selection.periods_per_year.or_else(|| calendar::periods_per_year(&unadjusted.dates(&rows)));
    let guess = meaning::guess(panel, dataset.assets.len(), &unadjusted.columns, rows_per_year, selection.values);
    let is_prices = guess.values == Values::Prices;
    let percent = guess.is_marked || (!is_prices && selection.percent.unwrap_or(guess.percent));
    let divisor = if percent && !guess.is_marked { 100.0 } else { 1.0 };
    let lost_rows = if coverage == Coverage::Shared { gaps::lost_rows(&unadjusted, rows.len()) } else { None };

    let adjusted = Adjusted::of(&unadjusted, selection, guess.values, divisor)?;
    let selected = unadjusted.with_panel(adjusted.as_ref().map_or(panel, |adjusted| &adjusted.panel));
    if adjusted.is_some() {
        rows = selected.covered_rows(coverage);
    }
    if is_prices && coverage == Coverage::Whole {
        calendars::line_up(&selected, &mut rows);
    }
    if selection.is_reversed(panel) {
        rows.reverse();
    }
    let return_rows = if is_prices { rows.get(1..).unwrap_or_default() } else { &rows };
    if return_rows.len() < 2 {
        return Err(too_short(return_rows.len(), lost_rows));
    }
    let simple_returns = to_simple_returns(&selected, &rows, guess.values, divisor)?;
    let returns = Returns { assets: selected.columns.len(), values: &simple_returns };

    let mut notes = Vec::from_iter(lost_rows);
    notes.extend(gaps::early_ends(&unadjusted, coverage, notes.first()));
    if is_prices {
        notes.extend(gaps::long_pause(&selected.dates(&rows)));
    }
    let periods_per_year = match selection.periods_per_year {
        Some(given) => given,
        None => calendars::periods_per_year(&unadjusted, &rows, is_prices, &mut notes)
            .unwrap_or_else(|| assumptions::assume_periods(returns, &mut notes)),
    };
    notes.extend(assumptions::notes(&selected, &guess, selection));
    notes.extend(doubts(&selected, returns, return_rows, &guess, periods_per_year, coverage));
    notes.extend(checks::non_assets(&unadjusted, &guess, periods_per_year));
    notes.extend(checks::risk_free_rate(&selected, &rows, returns, periods_per_year));
    notes.extend(adjusted.iter().flat_map(|adjusted| adjusted.notes(&unadjusted, periods_per_year)));
    notes.extend(adjust_offers::notes(&unadjusted, selection));

    Ok(History {
        assets: selected.columns.iter().map(|&column| dataset.assets[column].clone()).collect(),
        dates: selected.dates(return_rows),
        simple_returns,
        prices: if is_prices { unadjusted.last_values(selection) } else { Vec::new() },
        values: guess.values,
        percent,
        periods_per_year,
        coverage,
        notes,
    })
}

/// What is legal but likely to mislead. `rows` has the row on which each return ends.
fn doubts(
    selected: &SelectedPanel,
    returns: Returns,
    rows: &[usize],
    guess: &Guess,
    periods_per_year: f64,
    coverage: Coverage,
) -> Vec<Note> {
    let filled = (coverage == Coverage::Whole).then(|| returns.with_gaps_as_zero());
    let returns = Returns { values: filled.as_deref().unwrap_or(returns.values), ..returns };
    let mut notes = Vec::from_iter(checks::duplicate_columns(selected, returns));
    if guess.values == Values::Prices {
        notes.extend(checks::splits(selected, returns, rows, periods_per_year));
    }
    notes.extend(checks::factors(selected));
    notes
}

/// Where gaps are the cause, the refusal keeps their note's offers.
fn too_short(periods: usize, lost_rows: Option<Note>) -> Note {
    let cause = lost_rows.unwrap_or_else(|| Note::warning("Load a longer history, or widen the date range."));
    let rows = count(periods, "row");
    let text = format!("The data gives {rows} of returns, and a covariance needs at least 2. {}", cause.text);
    Note { text, ..cause }
}
