//! Notes that state what could not be known of a history, each with its alternative.

use super::meaning::Guess;
use super::selected::SelectedPanel;
use crate::calendar::period_name;
use crate::median::median;
use crate::note::{Impact, Note};
use crate::returns::Returns;
use crate::selection::{Override, Selection, Values};
use frontier_text::{capitalised, list};

/// The impact of a guess at what the numbers are, on which every figure rests.
const MEANING_IMPACT: Impact = Impact::Share(0.5);
/// The impact of a guess at how long a row is.
const PERIODS_IMPACT: Impact = Impact::Share(0.3);
/// How many returns are looked at for their typical size.
const SAMPLE_SIZE: usize = 20_000;
/// Typical returns above these are taken for a year's, and for a month's.
const YEARLY_SIZE: f64 = 0.09;
const MONTHLY_SIZE: f64 = 0.022;

/// With no dates, only the size of the moves hints at how long a row is. Adds the note that says so.
pub fn assume_periods(returns: Returns, notes: &mut Vec<Note>) -> f64 {
    let present = returns.values.iter().filter(|value| !value.is_nan());
    let typical = median(present.take(SAMPLE_SIZE).map(|value| value.abs()).collect());
    let periods = if typical > YEARLY_SIZE {
        1.0
    } else if typical > MONTHLY_SIZE {
        12.0
    } else {
        252.0
    };
    let text = format!("With no dates, the rows are assumed to be {} ({periods} a year).", period_name(periods));
    let mut note = Note::warning(text).with_impact(PERIODS_IMPACT);
    for other in [252.0, 52.0, 12.0, 1.0] {
        if other != periods {
            note = note.offering(capitalised(period_name(other)), Override::Periods(other));
        }
    }
    notes.push(note);
    periods
}

/// What was assumed of the rows' order and the numbers' meaning, where the user has not said.
pub fn notes(selected: &SelectedPanel, guess: &Guess, selection: &Selection) -> Vec<Note> {
    let mut notes = Vec::new();
    if selected.panel.dates.is_empty() && guess.values == Values::Prices && selection.newest_first.is_none() {
        let note = Note::info("With no dates, the first row is taken as the oldest.");
        notes.push(note.offering("Newest is first", Override::NewestFirst(true)));
    }
    if guess.values_in_doubt {
        notes.push(prices_or_returns(guess.values));
    }
    if guess.percent_in_doubt && selection.percent.is_none() {
        notes.push(percentages_or_fractions(guess.percent));
    }
    if guess.values == Values::Returns && selection.values.is_none() {
        notes.push(simple_or_log(selected));
    }
    if !guess.odd_columns.is_empty() && guess.odd_columns.len() < selected.columns.len() {
        notes.push(odd_columns(selected, guess));
    }
    notes
}

fn offer_reading(note: Note, values: Values) -> Note {
    note.offering(format!("Read as {}", values.name()), Override::Values(values))
}

fn prices_or_returns(assumed: Values) -> Note {
    let mut text = format!("The numbers are assumed to be {}.", assumed.name());
    if assumed == Values::Prices {
        text += " If they are yields or interest rates, they are neither prices nor returns.";
    }
    let other = if assumed == Values::Prices { Values::Returns } else { Values::Prices };
    offer_reading(Note::warning(text).with_impact(MEANING_IMPACT), other)
}

fn percentages_or_fractions(is_percent: bool) -> Note {
    let assumed = if is_percent { "percentages: 1.5 is 1.5%" } else { "fractions: 0.5 is 50%" };
    let label = if is_percent { "Read as fractions" } else { "Read as percentages" };
    Note::warning(format!("The returns are assumed to be {assumed}."))
        .with_impact(MEANING_IMPACT)
        .offering(label, Override::Percent(!is_percent))
}

fn simple_or_log(selected: &SelectedPanel) -> Note {
    let dataset = selected.dataset;
    let note = if says_log(&dataset.name) || dataset.assets.iter().any(|name| says_log(name)) {
        Note::warning("Simple returns are assumed, not log returns, though a name here says “log”.")
    } else {
        Note::info("Simple returns are assumed, not log returns, though nothing in a file tells the two apart.")
    };
    offer_reading(note, Values::LogReturns)
}

fn says_log(name: &str) -> bool {
    name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| word == "log" || word.starts_with("logret"))
}

fn odd_columns(selected: &SelectedPanel, guess: &Guess) -> Note {
    let is_odd = |asset: &usize| guess.odd_columns.contains(&selected.columns[*asset]);
    let odd: Vec<usize> = (0..selected.columns.len()).filter(is_odd).collect();
    let names = list(odd.iter().map(|&asset| selected.name(asset)), 4);
    let text = format!("Read as {} like the rest, but not looking like them: {names}.", guess.values.name());
    Note::warning(text).with_impact(selected.impact(&odd)).offering("Leave out", selected.without(&odd))
}
