//! Things in a history that are legal but likely to mislead.

use super::meaning::{Guess, Likeness, suspects};
use super::selected::SelectedPanel;
use super::suspects::HIGHEST_DAILY_RATE;
use crate::dataset::SeriesKind;
use crate::note::Note;
use crate::returns::Returns;
use crate::selection::Override;
use crate::words;
use frontier_text::{list, percent, short_percent};
use std::collections::BTreeMap;
use std::ops::Range;

/// No return in this range is suspected of being a split or an error.
const ORDINARY_RETURNS: Range<f64> = -0.44..0.55;
/// The moves on each side that a jump is measured against. A crash has wild neighbours; an error has none.
const NEIGHBOURS: usize = 10;
/// How many times their upper quartile makes a jump suspect: at a split's round factor, and at any.
const SPLIT_MULTIPLE: f64 = 6.0;
const ERROR_MULTIPLE: f64 = 15.0;
/// Any larger factor counts as round.
const LARGE_FACTOR: f64 = 4.5;
/// An asset with more volatility than this is no bill, whatever its name.
const MAX_BILL_VOLATILITY: f64 = 0.06;
/// A quoted rate above this is in percent.
const MAX_RATE_AS_FRACTION: f64 = 0.2;
const PLAUSIBLE_RATES: Range<f64> = -0.02..0.5;

/// Assets with the same returns throughout, to single precision.
pub fn duplicate_columns(selected: &SelectedPanel, returns: Returns) -> Option<Note> {
    let mut hashes = vec![0_u64; returns.assets];
    for period in returns.periods() {
        for (hash, value) in hashes.iter_mut().zip(period) {
            let bits = u64::from((*value as f32).to_bits());
            *hash = (hash.rotate_left(5) ^ bits).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }
    let mut first_with_hash = BTreeMap::new();
    let mut copies = Vec::new();
    let mut pairs = Vec::new();
    for (asset, hash) in hashes.into_iter().enumerate() {
        let original = *first_with_hash.entry(hash).or_insert(asset);
        if original != asset {
            copies.push(asset);
            pairs.push(format!("{} = {}", selected.name(original), selected.name(asset)));
        }
    }
    if copies.is_empty() {
        return None;
    }
    let note = Note::warning(format!("Twin columns, with the same returns throughout: {}.", list(pairs, 3)));
    Some(note.offering("Keep one of each", selected.without(&copies)))
}

/// Jumps that are far outside what the asset does around them. `rows` has the row on which each return ends.
pub fn splits(selected: &SelectedPanel, returns: Returns, rows: &[usize], periods_per_year: f64) -> Option<Note> {
    let mut assets = Vec::new();
    let mut jumps = Vec::new();
    for (t, (period, &row)) in returns.periods().zip(rows).enumerate() {
        for (asset, &change) in period.iter().enumerate() {
            if ORDINARY_RETURNS.contains(&change) || assets.contains(&asset) {
                continue;
            }
            if is_suspect(change, usual_move(returns, t, asset), periods_per_year) {
                assets.push(asset);
                jumps.push(format!("{} {} {}", selected.name(asset), percent(change, 0), selected.place(row)));
            }
        }
    }
    if assets.is_empty() {
        return None;
    }
    let text = format!("Possibly an unadjusted split or a data error: {}.", list(jumps, 2));
    let mut note = Note::warning(text).with_impact(selected.impact(&assets));
    if assets.len() < selected.columns.len() {
        let names = list(assets.iter().map(|&asset| selected.name(asset)), 1);
        note = note.offering(format!("Leave out {names}"), selected.without(&assets));
    }
    Some(note)
}

/// The upper quartile of an asset's moves around period `t`.
fn usual_move(returns: Returns, t: usize, asset: usize) -> f64 {
    let around = returns.window(t.saturating_sub(NEIGHBOURS)..(t + NEIGHBOURS + 1).min(returns.len()));
    let mut moves: Vec<f64> = around.periods().map(|period| period[asset].abs()).collect();
    moves.sort_by(f64::total_cmp);
    moves[3 * moves.len().saturating_sub(2) / 4]
}

fn is_suspect(change: f64, usual_move: f64, periods_per_year: f64) -> bool {
    let factor = (1.0 + change).max(1.0 / (1.0 + change));
    // The period's own move blurs a split's factor, and more so in a longer period.
    let tolerance = if periods_per_year > 100.0 { 0.04 } else { 0.1 };
    let is_round = factor > LARGE_FACTOR || (factor / factor.round() - 1.0).abs() < tolerance;
    let multiple = if is_round { SPLIT_MULTIPLE } else { ERROR_MULTIPLE };
    let size = (factor - 1.0) / factor;
    size > multiple * usual_move
}

/// The selected columns that look like no assets, or were taken for none. The more is held of them, the graver.
pub fn non_assets(selected: &SelectedPanel, guess: &Guess, periods_per_year: f64) -> Vec<Note> {
    let dataset = selected.dataset;
    let suspects = suspects(selected.panel, dataset.assets.len(), &selected.columns, guess, periods_per_year);
    let mut assets_by_likeness: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (asset, &column) in selected.columns.iter().enumerate() {
        let likeness = match dataset.as_spare(column).map(|spare| spare.kind) {
            Some(SeriesKind::Inflation | SeriesKind::PriceIndex) => Some("inflation"),
            Some(SeriesKind::InterestRate) => Some(Likeness::Rate.name()),
            _ => suspects.iter().find(|suspect| suspect.column == column).map(|suspect| suspect.likeness.name()),
        };
        if let Some(likeness) = likeness {
            assets_by_likeness.entry(likeness).or_default().push(asset);
        }
    }
    let mut notes = Vec::new();
    for (likeness, assets) in assets_by_likeness {
        let names = list(assets.iter().map(|&asset| selected.name(asset)), 3);
        let verb = if assets.len() == 1 { "looks" } else { "look" };
        let text = format!("{names} {verb} like {likeness}, which cannot be bought.");
        let mut note = Note::warning(text).with_impact(selected.impact(&assets));
        if assets.len() < selected.columns.len() {
            note = note.offering(format!("Leave out {names}"), selected.without(&assets));
        }
        notes.push(note);
    }
    notes
}

pub fn factors(selected: &SelectedPanel) -> Option<Note> {
    let names = (0..selected.columns.len()).map(|asset| selected.name(asset));
    let factors: Vec<&str> = names.filter(|name| words::is_factor(name)).collect();
    if factors.len() < 2 {
        return None;
    }
    Some(Note::warning(format!(
        "{} are long-short factors, not ordinary assets: they cost nothing to hold, so weights that sum to 100% mean \
         little.",
        list(factors, 5)
    )))
}

/// Offers a column of bills or of an interest rate as the risk-free rate: its mean over the rows used.
pub fn risk_free_rate(
    selected: &SelectedPanel,
    rows: &[usize],
    returns: Returns,
    periods_per_year: f64,
) -> Option<Note> {
    let names = &selected.dataset.assets;
    let column = names.iter().position(|name| words::is_rate(name))?;
    let is_quoted = selected.dataset.as_spare(column).is_some_and(|spare| spare.kind == SeriesKind::InterestRate);
    let rate = match selected.columns.iter().position(|&used| used == column) {
        Some(asset) => return_of_bills(returns, asset, periods_per_year)?,
        None if is_quoted => quoted_rate(selected, rows, column)?,
        None => return None,
    };
    // To the basis point.
    let rate = (rate * 1e4).round() / 1e4;
    if !PLAUSIBLE_RATES.contains(&rate) {
        return None;
    }
    let note = Note::info(format!("“{}” averages {} a year over these rows.", names[column], short_percent(rate)));
    Some(note.offering("Use it as the risk-free rate", Override::RiskFree(rate)))
}

/// An asset's annual return, if it is as steady as bills are.
fn return_of_bills(returns: Returns, asset: usize, periods_per_year: f64) -> Option<f64> {
    let series: Vec<f64> = returns.periods().map(|period| period[asset]).collect();
    let average = mean(&series);
    let squares: Vec<f64> = series.iter().map(|value| (value - average).powi(2)).collect();
    let variance = periods_per_year * mean(&squares);
    (variance < MAX_BILL_VOLATILITY * MAX_BILL_VOLATILITY).then_some(periods_per_year * average)
}

/// Beside prices, a rate is quoted for a year. None if it is so small that it may be a day's.
fn quoted_rate(selected: &SelectedPanel, rows: &[usize], column: usize) -> Option<f64> {
    let width = selected.dataset.assets.len();
    let cells = rows.iter().map(|row| selected.panel.cells[row * width + column]);
    let quotes: Vec<f64> = cells.filter(|value| !value.is_nan()).collect();
    let level = mean(&quotes);
    if level.abs() < HIGHEST_DAILY_RATE {
        return None;
    }
    Some(if level.abs() > MAX_RATE_AS_FRACTION { level / 100.0 } else { level })
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
