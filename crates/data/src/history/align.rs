//! From a panel to returns with no gaps. Nothing is ever filled in: only the dates that all selected assets share
//! are used, and prices are aligned before returns are taken.

use super::date_range::rows_between;
use super::meaning::Guess;
use super::selected::View;
use super::{checks, meaning};
use crate::calendar;
use crate::calendar::{Timestamp, date_text};
use crate::dataset::{Dataset, Panel};
use crate::median::median;
use crate::note::{Impact, Note, ReadResult};
use crate::returns::Returns;
use crate::selection::{Override, Selection, Values};
use frontier_text::{count, list, significant};

/// The stake of a guess at what the numbers are, on which every figure rests.
const GUESS: Impact = Impact::Share(0.5);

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
    let view = select(dataset, panel, selection)?;
    let mut shared: Vec<usize> = view.rows.clone().filter(|&row| view.row(row).all(|value| !value.is_nan())).collect();
    if panel.dates.is_empty() && selection.newest_first == Some(true) {
        shared.reverse();
    }
    let mut dates: Vec<Timestamp> = shared.iter().filter_map(|&row| panel.dates.get(row).copied()).collect();
    let dated = calendar::periods_per_year(&dates);
    let guess = meaning::guess(
        panel,
        dataset.assets.len(),
        &view.columns,
        selection.periods_per_year.or(dated),
        selection.values,
    );
    let is_prices = guess.values == Values::Prices;
    let percent = guess.is_marked || (!is_prices && selection.percent.unwrap_or(guess.percent));
    let gaps = checks::gaps(&view, shared.len());
    let periods = shared.len().saturating_sub(usize::from(is_prices));
    if periods < 2 {
        let cause = gaps.unwrap_or_else(|| Note::warning("Load a longer history, or widen the date range."));
        return Err(Note {
            text: format!(
                "The data gives {} of returns, and a covariance needs at least 2. {}",
                count(periods, "row"),
                cause.text
            ),
            ..cause
        });
    }
    let simple_returns =
        to_returns(&view, &shared, guess.values, if percent && !guess.is_marked { 100.0 } else { 1.0 })?;
    let mut notes: Vec<Note> =
        gaps.into_iter().chain(is_prices.then(|| checks::long_pause(&dates)).flatten()).collect();
    dates.drain(..usize::from(is_prices).min(dates.len()));
    let returns = Returns { assets: view.columns.len(), values: &simple_returns };
    let periods_per_year = selection.periods_per_year.or(dated).unwrap_or_else(|| assume_periods(returns, &mut notes));
    if panel.dates.is_empty() && is_prices && selection.newest_first.is_none() {
        notes.push(
            Note::info("With no dates, the first row is taken as the oldest.")
                .offering("Newest is first", Override::NewestFirst(true)),
        );
    }
    notes.extend(assumptions(&view, &guess, selection, &dataset.name));
    notes.extend(checks::twins(&view, returns));
    notes.extend(is_prices.then(|| checks::splits(&view, returns, &shared[1..], periods_per_year)).flatten());
    notes.extend(checks::factors(&view));
    notes.extend(checks::rate(&view, &shared, returns, periods_per_year));
    let assets = view.columns.iter().map(|&column| dataset.assets[column].clone()).collect();
    let prices = shared.last().filter(|_| is_prices).map(|&row| view.row(row).collect()).unwrap_or_default();
    Ok(History { assets, dates, simple_returns, prices, values: guess.values, percent, periods_per_year, notes })
}

fn select<'a>(dataset: &'a Dataset, panel: &'a Panel, selection: &Selection) -> ReadResult<View<'a>> {
    let rows = panel.cells.len() / dataset.assets.len();
    let rows = rows_between(&panel.dates, rows, selection.from.as_deref(), selection.to.as_deref())?;
    if let (true, Some(&first), Some(&last)) = (rows.is_empty(), panel.dates.first(), panel.dates.last()) {
        return Err(format!(
            "No row is in the date range. The data runs from {} to {}.",
            date_text(first),
            date_text(last)
        )
        .into());
    }
    Ok(View { panel, dataset, columns: selection.choose(&dataset.assets, dataset.usual())?, rows })
}

fn to_returns(view: &View, rows: &[usize], values: Values, divisor: f64) -> Result<Vec<f64>, Note> {
    let refuse = |row: usize, asset: usize, value: f64, rule: &str| {
        let text = format!(
            "{} is {} {}, but {rule}. Correct the cell, empty it, or leave the asset out.",
            view.name(asset),
            significant(value, 6),
            view.place(row)
        );
        let note = Note { address: view.address(row, asset), ..Note::warning(text) };
        if view.columns.len() > 1 {
            note.offering(format!("Leave out {}", view.name(asset)), view.without(&[asset]))
        } else {
            note
        }
    };
    let mut returns = Vec::with_capacity(rows.len() * view.columns.len());
    for (k, &row) in rows.iter().enumerate() {
        let start = returns.len();
        match values {
            Values::Prices => {
                if let Some((asset, price)) = view.row(row).enumerate().find(|(_, price)| *price <= 0.0) {
                    return Err(refuse(row, asset, price, "a price must be above 0")
                        .offering("Read as returns", Override::Values(Values::Returns)));
                } else if k > 0 {
                    returns
                        .extend(view.row(row).zip(view.row(rows[k - 1])).map(|(price, before)| price / before - 1.0));
                }
            }
            Values::Returns => returns.extend(view.row(row).map(|value| value / divisor)),
            Values::GrossReturns => returns.extend(view.row(row).map(|value| value / divisor - 1.0)),
            Values::LogReturns => returns.extend(view.row(row).map(|value| (value / divisor).exp_m1())),
        }
        if let Some(asset) = returns[start..].iter().position(|value| !(-1.0..1e12).contains(value)) {
            let rule = if returns[start + asset] < 0.0 {
                "a return cannot be below −100%"
            } else {
                "that is an impossibly large gain"
            };
            let note = refuse(row, asset, view.row(row).nth(asset).unwrap_or_default(), rule);
            return Err(if divisor == 1.0 && values != Values::Prices {
                note.offering("Read as percentages", Override::Percent(true))
            } else {
                note
            });
        }
    }
    Ok(returns)
}

/// With no dates, only the size of the moves hints at how long a row is.
fn assume_periods(returns: Returns, notes: &mut Vec<Note>) -> f64 {
    let typical = median(returns.values.iter().take(20_000).map(|value| value.abs()).collect());
    let periods = if typical > 0.09 {
        1.0
    } else if typical > 0.022 {
        12.0
    } else {
        252.0
    };
    let note = Note::warning(format!(
        "With no dates, the rows are assumed to be {} ({periods} a year).",
        calendar::period_name(periods)
    ))
    .with_impact(Impact::Share(0.3));
    let others = [252.0, 52.0, 12.0, 1.0].into_iter().filter(|&other| other != periods);
    notes.push(others.fold(note, |note, other| {
        note.offering(frontier_text::capitalised(calendar::period_name(other)), Override::Periods(other))
    }));
    periods
}

/// States what could not be known, each with its alternative.
fn assumptions(view: &View, guess: &Guess, selection: &Selection, file: &str) -> Vec<Note> {
    let read_as =
        |note: Note, values: Values| note.offering(format!("Read as {}", values.name()), Override::Values(values));
    let mut notes = Vec::new();
    if guess.values_in_doubt {
        let caution = if guess.values == Values::Prices {
            " If they are yields or interest rates, they are neither prices nor returns."
        } else {
            ""
        };
        let note = Note::warning(format!("The numbers are assumed to be {}.{caution}", guess.values.name()))
            .with_impact(GUESS);
        notes.push(read_as(note, if guess.values == Values::Prices { Values::Returns } else { Values::Prices }));
    }
    if guess.percent_in_doubt && selection.percent.is_none() {
        let (assumed, other) = if guess.percent {
            ("percentages: 1.5 is 1.5%", "fractions")
        } else {
            ("fractions: 0.5 is 50%", "percentages")
        };
        notes.push(
            Note::warning(format!("The returns are assumed to be {assumed}."))
                .with_impact(GUESS)
                .offering(format!("Read as {other}"), Override::Percent(!guess.percent)),
        );
    }
    if guess.values == Values::Returns && selection.values.is_none() {
        let says_log = |name: &str| {
            name.to_lowercase()
                .split(|c: char| !c.is_alphabetic())
                .any(|word| word == "log" || word.starts_with("logret"))
        };
        let is_hinted = says_log(file) || view.dataset.assets.iter().any(|name| says_log(name));
        let hint = if is_hinted { "a name here says “log”" } else { "nothing in a file tells the two apart" };
        let note = if is_hinted { Note::warning } else { Note::info }(format!(
            "Simple returns are assumed, not log returns, though {hint}."
        ));
        notes.push(read_as(note, Values::LogReturns));
    }
    if !guess.odd_ones.is_empty() && guess.odd_ones.len() < view.columns.len() {
        let odd: Vec<usize> =
            (0..view.columns.len()).filter(|&asset| guess.odd_ones.contains(&view.columns[asset])).collect();
        let text = format!(
            "Read as {} like the rest, but not looking like them: {}.",
            guess.values.name(),
            list(odd.iter().map(|&asset| view.name(asset)), 4)
        );
        notes.push(Note::warning(text).with_impact(view.impact(&odd)).offering("Leave out", view.without(&odd)));
    }
    notes
}
