//! What a portfolio's weights would have earned in the history, restored each period.

use frontier_data::{History, date_text};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A return that really came.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Episode {
    pub change: f64,
    /// Its dates, in words.
    pub when: String,
}

/// The longest run of rows in which all its assets have returns.
pub(super) struct Past<'a> {
    history: &'a History,
    first_row: usize,
    pub returns: Vec<f64>,
}

impl<'a> Past<'a> {
    /// `held` has each asset's index and weight, and `interest` is a year's. None if an asset has no history.
    pub fn of(history: &'a History, rows: Range<usize>, held: &[(usize, f64)], interest: f64) -> Option<Self> {
        if held.iter().any(|&(asset, _)| asset >= history.assets.len()) {
            return None;
        }
        let mut returns = Vec::new();
        let mut longest = 0..0;
        let mut run_start = 0;
        for (row, period) in history.returns().window(rows.clone()).periods().enumerate() {
            let change: f64 = held.iter().map(|&(asset, weight)| weight * period[asset]).sum();
            returns.push(change + interest / history.periods_per_year);
            if change.is_nan() {
                run_start = row + 1;
            } else if row + 1 - run_start > longest.len() {
                longest = run_start..row + 1;
            }
        }
        if longest.is_empty() {
            return None;
        }
        Some(Self { history, first_row: rows.start + longest.start, returns: returns[longest].to_vec() })
    }

    /// None if a row is longer than a year.
    pub fn rows_in_year(&self) -> Option<usize> {
        let periods = self.history.periods_per_year;
        (periods >= 1.0).then(|| periods.round() as usize)
    }

    /// When a period ends, as finely as the rows need.
    fn date(&self, period: usize) -> String {
        let row = self.first_row + period;
        let Some(&date) = self.history.dates.get(row) else { return format!("row {}", row + 1) };
        let mut text = date_text(date);
        match self.history.periods_per_year {
            ..=1.0 => text.truncate("2000".len()),
            ..=12.0 => text.truncate("2000-01".len()),
            _ => {}
        }
        text
    }

    /// From the first of some periods to the last.
    fn dates(&self, first: usize, last: usize) -> String {
        if first == last { self.date(first) } else { format!("{} to {}", self.date(first), self.date(last)) }
    }

    /// The first period in which it lost everything.
    pub fn total_loss(&self) -> Option<Episode> {
        let period = self.returns.iter().position(|&change| change <= -1.0)?;
        Some(Episode { change: self.returns[period], when: self.date(period) })
    }

    /// The logarithm of what 1 had grown to: at the start, and after each period. There must be no total loss.
    pub fn log_wealths(&self) -> Vec<f64> {
        let mut log_wealths = vec![0.0];
        for (period, change) in self.returns.iter().enumerate() {
            log_wealths.push(log_wealths[period] + change.ln_1p());
        }
        log_wealths
    }

    /// The worst run of a year's rows, from any row, and the deepest fall from a peak.
    pub fn worst_year_and_fall(&self) -> (Option<Episode>, Option<Episode>) {
        if let Some(loss) = self.total_loss() {
            let all = Episode { change: -1.0, ..loss };
            return (Some(all.clone()), Some(all));
        }
        let log_wealths = self.log_wealths();
        let change = |span: &Range<usize>| log_wealths[span.end] - log_wealths[span.start];
        let mut worst_year: Option<Range<usize>> = None;
        let mut fall = 0..0;
        let mut peak = 0;
        for end in 1..log_wealths.len() {
            if let Some(start) = self.rows_in_year().and_then(|rows| end.checked_sub(rows))
                && worst_year.as_ref().is_none_or(|worst| change(&(start..end)) < change(worst))
            {
                worst_year = Some(start..end);
            }
            if log_wealths[end] >= log_wealths[peak] {
                peak = end;
            } else if change(&(peak..end)) < change(&fall) {
                fall = peak..end;
            }
        }
        let episode =
            |span: Range<usize>| Episode { change: change(&span).exp_m1(), when: self.dates(span.start, span.end - 1) };
        (worst_year.map(episode), (!fall.is_empty()).then(|| episode(fall)))
    }
}
