//! Notes on missing values: the rows that they cost, and the assets that cause it.

use super::align::Coverage;
use super::selected::SelectedPanel;
use crate::calendar::{DAY, Timestamp, civil, date_text, median_gap};
use crate::note::{Impact, Note};
use crate::selection::Override;
use chrono::Datelike;
use frontier_text::{count, grouped, list};
use std::cmp::Reverse;

/// No pause up to this is remarked on, since markets close for holidays.
pub const LONGEST_CLOSURE: Timestamp = 20 * DAY;
const LONG_WEEKEND: Timestamp = 4 * DAY;

/// What using only the `shared` rows cost, who caused it, and whom to leave out to get the rows back.
pub fn lost_rows(selected: &SelectedPanel, shared: usize) -> Option<Note> {
    if shared == selected.rows.len() {
        return None;
    }
    let rows = selected.covered_rows(Coverage::Whole);
    if rows.len() <= shared {
        return None;
    }
    let assets = selected.columns.len();
    let missing = count_missing(selected, &rows);
    let group = best_group_to_leave_out(selected, &rows, &missing)?;
    let worst = (0..assets).max_by_key(|&asset| (missing[asset].alone, missing[asset].rows))?;

    let text = format!("Only {} of {} have a value for every asset.", grouped(shared), count(rows.len(), "row"));
    let mut note = Note::info(text).with_impact(impact_of_loss(shared, rows.len(), assets));
    if !group.assets.is_empty() && group.assets != [worst] {
        let names = list(group.assets.iter().map(|&asset| selected.name(asset)), 3);
        note.text += &format!(" Leaving out {names} gives {}.", count(group.rows_without, "row"));
        let label = format!("Leave out {}", count(group.assets.len(), "asset"));
        note = note.offering(label, selected.without(&group.assets));
    }
    note.text += &format!(" {} {}", selected.name(worst), describe_gaps(selected, &rows, worst));
    if missing[worst].alone > 0 {
        note.text += &format!(": leaving it out adds {}", count(missing[worst].alone, "row"));
        note = note.offering(format!("Leave out {}", selected.name(worst)), selected.without(&[worst]));
    }
    note.text.push('.');
    // Whole histories bring back the rows before a late start and after an early end, but no holiday.
    let is_shared = |&row: &usize| assets_missing_in(selected, row).next().is_none();
    let at_edges = rows.iter().position(is_shared).zip(rows.iter().rev().position(is_shared));
    if at_edges.is_none_or(|(before, after)| 2 * (before + after) >= rows.len() - shared) {
        note = note.offering("Use whole histories", Override::WholeHistories);
    }
    Some(note)
}

/// Names the series that stop before the others, unless the warning of `lost_rows` has.
pub fn early_ends(selected: &SelectedPanel, coverage: Coverage, lost_rows: Option<&Note>) -> Option<Note> {
    let dates = &selected.panel.dates;
    let end = selected.rows.clone().rev().find(|&row| selected.has_a_value(row))?;
    let mut assets = Vec::new();
    let mut ends = Vec::new();
    for asset in 0..selected.columns.len() {
        let Some(last) = selected.rows.clone().rev().find(|&row| !selected.value(row, asset).is_nan()) else {
            continue;
        };
        if last < end && !dates.get(last..=end).is_some_and(is_long_weekend) {
            assets.push(asset);
            ends.push(format!("{} ends {}", selected.name(asset), when(selected, last)));
        }
    }
    let is_named = |end: &String| lost_rows.is_some_and(|note| note.is_warning() && note.text.contains(end));
    if ends.iter().all(is_named) {
        return None;
    }
    let text = format!("{}, though the data goes on.", list(ends, 3));
    let note = match coverage {
        Coverage::Shared => Note::warning(text + " No later row is used, for any asset."),
        Coverage::Whole => {
            Note::warning(text + " What has ended may no longer be for sale.").with_impact(selected.impact(&assets))
        }
    };
    let names = list(assets.iter().map(|&asset| selected.name(asset)), 1);
    Some(note.offering(format!("Leave out {names}"), selected.without(&assets)))
}

/// Whether the dates after the first are no more than a weekend and a holiday, on which a market may be closed.
fn is_long_weekend(dates: &[Timestamp]) -> bool {
    let weekdays = dates[1..].iter().filter(|&&date| civil(date).weekday().number_from_monday() <= 5).count();
    weekdays <= 1 && dates[dates.len() - 1] - dates[0] <= LONG_WEEKEND
}

fn when(selected: &SelectedPanel, row: usize) -> String {
    match selected.panel.dates.get(row) {
        Some(&date) => format!("on {}", date_text(date)),
        None => selected.place(row),
    }
}

/// The rows that one asset misses.
#[derive(Clone, Default)]
struct Missing {
    rows: usize,
    /// Those that no other asset misses.
    alone: usize,
}

fn assets_missing_in(selected: &SelectedPanel, row: usize) -> impl Iterator<Item = usize> {
    selected.row(row).enumerate().filter(|(_, value)| value.is_nan()).map(|(asset, _)| asset)
}

fn count_missing(selected: &SelectedPanel, rows: &[usize]) -> Vec<Missing> {
    let mut missing = vec![Missing::default(); selected.columns.len()];
    for &row in rows {
        for asset in assets_missing_in(selected, row) {
            missing[asset].rows += 1;
        }
        let mut assets = assets_missing_in(selected, row);
        if let Some(asset) = assets.next()
            && assets.next().is_none()
        {
            missing[asset].alone += 1;
        }
    }
    missing
}

struct Group {
    assets: Vec<usize>,
    /// How many rows the other assets share.
    rows_without: usize,
}

/// The patchiest assets, as many as leave the most values in the shared rows of the rest.
fn best_group_to_leave_out(selected: &SelectedPanel, rows: &[usize], missing: &[Missing]) -> Option<Group> {
    let assets = missing.len();
    let mut patchiest: Vec<usize> = (0..assets).collect();
    patchiest.sort_by_key(|&asset| Reverse(missing[asset].rows));
    let mut rank = vec![0; assets];
    for (k, &asset) in patchiest.iter().enumerate() {
        rank[asset] = k + 1;
    }
    // Leaving out the k patchiest assets brings back each row whose gaps all lie among them.
    let mut rows_without = vec![0; assets + 1];
    for &row in rows {
        let k = assets_missing_in(selected, row).map(|asset| rank[asset]).max().unwrap_or(0);
        rows_without[k] += 1;
    }
    for k in 1..=assets {
        rows_without[k] += rows_without[k - 1];
    }
    // In reverse, so that a tie goes to the smaller group.
    let size = (0..assets).rev().max_by_key(|&k| (assets - k) * rows_without[k])?;
    patchiest.truncate(size);
    Some(Group { assets: patchiest, rows_without: rows_without[size] })
}

fn impact_of_loss(shared: usize, rows: usize, assets: usize) -> Impact {
    let keeps_nine_tenths = 10 * shared >= 9 * rows;
    if keeps_nine_tenths {
        return Impact::None;
    }
    // Estimates are as good as the rows are many beside the assets.
    if shared <= assets {
        return Impact::Share(1.0);
    }
    let lost_share = 1.0 - shared as f64 / rows as f64;
    let scarcity = (2.0 * assets as f64 / shared as f64).clamp(0.3, 1.0);
    Impact::Share(lost_share * scarcity)
}

/// How an asset comes to miss most of the rows that it misses.
fn describe_gaps(selected: &SelectedPanel, rows: &[usize], asset: usize) -> String {
    let has_value = |row: &usize| selected.row(*row).nth(asset).is_some_and(|value| !value.is_nan());
    let (Some(first), Some(last)) = (rows.iter().position(has_value), rows.iter().rposition(has_value)) else {
        return "has no values in this range".into();
    };
    let before = first;
    let after = rows.len() - 1 - last;
    let within = rows[first..=last].iter().filter(|row| !has_value(row)).count();
    if before >= after.max(within) {
        format!("starts {}", when(selected, rows[first]))
    } else if after >= within {
        format!("ends {}", when(selected, rows[last]))
    } else {
        format!("misses {}", count(within, "row"))
    }
}

/// A hole in a price history makes one return stand for many periods.
pub fn long_pause(dates: &[Timestamp]) -> Option<Note> {
    let usual_gap = median_gap(dates)?;
    let pause = dates.windows(2).max_by_key(|pair| pair[1] - pair[0])?;
    let length = pause[1] - pause[0];
    if length <= (5 * usual_gap / 2).max(LONGEST_CLOSURE) {
        return None;
    }
    let from = date_text(pause[0]);
    let to = date_text(pause[1]);
    let days = count((length / DAY) as usize, "day");
    Some(Note::warning(format!("No row is shared between {from} and {to}, so one return spans {days}.")))
}
