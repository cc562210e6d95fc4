//! Markets that trade on different days: lining their prices up, and how many rows a year that leaves.

use super::gaps::LONGEST_CLOSURE;
use super::selected::SelectedPanel;
use crate::calendar::{self, DAY, median_gap};
use crate::note::Note;
use crate::selection::Override;
use frontier_text::{count, significant};

/// Rows that come less often than this share of the convention are counted.
const LEAST_SHARE_OF_CONVENTION: f64 = 0.95;
/// An asset keeps a calendar of its own if it pauses so many times, and once in so many values.
const MIN_CLOSURES: usize = 3;
const VALUES_PER_CLOSURE: usize = 100;
/// The others give up no rows unless one asset in so many keeps its own calendar.
const ASSETS_PER_OWN_CALENDAR: usize = 20;

/// The convention for these rows' spacing, unless lining prices up has thinned them. Then it is the number that a
/// year really has, and a note says so. None without dates.
pub fn periods_per_year(
    selected: &SelectedPanel,
    rows: &[usize],
    is_prices: bool,
    notes: &mut Vec<Note>,
) -> Option<f64> {
    let dates = selected.dates(rows);
    let convention = calendar::periods_per_year(&dates)?;
    let counted = (dates.len() - 1) as f64 / calendar::years_between(dates[0], dates[dates.len() - 1]);
    if !is_prices || counted >= LEAST_SHARE_OF_CONVENTION * convention {
        return Some(convention);
    }
    let between = rows.windows(2).flat_map(|pair| pair[0] + 1..pair[1]);
    let dropped = between.filter(|&row| selected.has_a_value(row)).count();
    if dropped == 0 {
        return Some(convention);
    }
    let text = format!(
        "Lining the prices up drops {} and leaves {} rows a year, so annual figures use that, not {convention}.",
        count(dropped, "date"),
        significant(counted, 3)
    );
    notes.push(Note::warning(text).offering(format!("Use {convention} a year"), Override::Periods(convention)));
    Some(counted)
}

/// In whole histories of daily prices, drops the rows on which some market was closed. A holiday would otherwise cost
/// its assets two returns, and the move across it.
pub fn line_up(selected: &SelectedPanel, rows: &mut Vec<usize>) {
    if calendar::periods_per_year(&selected.dates(rows)).is_none_or(|periods| periods < 252.0) {
        return;
    }
    let mut is_closed = vec![false; selected.rows.end];
    let mut own_calendars = 0;
    for asset in assets_with_holes(selected, rows) {
        let open: Vec<usize> = (0..rows.len()).filter(|&k| !selected.value(rows[k], asset).is_nan()).collect();
        let dates: Vec<_> = open.iter().map(|&k| selected.panel.dates[rows[k]]).collect();
        let longest = (5 * median_gap(&dates).unwrap_or(DAY) / 2).max(LONGEST_CLOSURE);
        let is_closure = |&k: &usize| open[k] > open[k - 1] + 1 && dates[k] - dates[k - 1] <= longest;
        let closures: Vec<usize> = (1..open.len()).filter(is_closure).collect();
        if closures.len() < MIN_CLOSURES.max(open.len() / VALUES_PER_CLOSURE) {
            continue;
        }
        own_calendars += 1;
        for k in closures {
            is_closed[rows[open[k - 1] + 1]..rows[open[k]]].fill(true);
        }
    }
    if own_calendars * ASSETS_PER_OWN_CALENDAR >= selected.columns.len() {
        rows.retain(|&row| !is_closed[row]);
    }
}

/// Those whose values stop and start again.
fn assets_with_holes(selected: &SelectedPanel, rows: &[usize]) -> Vec<usize> {
    let assets = selected.columns.len();
    let mut starts = vec![0; assets];
    let mut was_missing = vec![true; assets];
    for &row in rows {
        for (asset, value) in selected.row(row).enumerate() {
            starts[asset] += usize::from(was_missing[asset] && !value.is_nan());
            was_missing[asset] = value.is_nan();
        }
    }
    (0..assets).filter(|&asset| starts[asset] > 1).collect()
}
