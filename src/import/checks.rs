//! Things in a history that are legal but likely to mislead.

use super::align::View;
use super::calendar::{DAY, date_text, median_gap};
use super::{Note, Stamp, words};
use crate::estimate::Returns;
use crate::text::{count, grouped, list, percent};
use std::collections::BTreeMap;

/// What using only the shared dates cost, who caused it, and whom to leave out to get the rows back.
pub fn gaps(view: &View, shared: usize) -> Option<Note> {
    let assets = view.columns.len();
    let rows: Vec<usize> = if shared == view.rows.len() {
        Vec::new()
    } else {
        view.rows.clone().filter(|&row| view.row(row).any(|value| !value.is_nan())).collect()
    };
    if rows.len() <= shared {
        return None;
    }
    let missing_in = |row: usize| view.row(row).enumerate().filter(|(_, value)| value.is_nan()).map(|(asset, _)| asset);
    let (mut missing, mut alone) = (vec![0; assets], vec![0; assets]);
    for &row in &rows {
        missing_in(row).for_each(|asset| missing[asset] += 1);
        if let (Some(asset), 1) = (missing_in(row).next(), missing_in(row).count()) {
            alone[asset] += 1;
        }
    }
    // Leaving out the k patchiest assets brings back each row whose gaps all lie among them.
    let mut patchiest: Vec<usize> = (0..assets).collect();
    patchiest.sort_by_key(|&asset| std::cmp::Reverse(missing[asset]));
    let mut rank = vec![0; assets];
    patchiest.iter().enumerate().for_each(|(k, &asset)| rank[asset] = k + 1);
    let mut rows_without = vec![0; assets + 1];
    rows.iter().for_each(|&row| rows_without[missing_in(row).map(|asset| rank[asset]).max().unwrap_or(0)] += 1);
    (1..=assets).for_each(|k| rows_without[k] += rows_without[k - 1]);
    let group = (0..assets).rev().max_by_key(|&k| (assets - k) * rows_without[k])?;

    let culprit = (0..assets).max_by_key(|&asset| (alone[asset], missing[asset]))?;
    let mut text = format!(
        "Only {} of {} have a value for every asset. {} {}",
        grouped(shared),
        count(rows.len(), "row"),
        view.name(culprit),
        habit(view, &rows, culprit)
    );
    text += &if alone[culprit] > 0 {
        format!(": leaving it out adds {}.", count(alone[culprit], "row"))
    } else {
        ".".into()
    };
    let mut note = Note { is_warning: 10 * shared < 9 * rows.len(), ..Note::info(text) };
    if alone[culprit] > 0 {
        note = note.offering(format!("Leave out {}", view.name(culprit)), view.without(&[culprit]));
    }
    if group > 0 && patchiest[..group] != [culprit] {
        let names = list(patchiest[..group].iter().map(|&asset| view.name(asset)), 3);
        note.text += &format!(" Leaving out {names} gives {}.", count(rows_without[group], "row"));
        note = note.offering(format!("Leave out {}", count(group, "asset")), view.without(&patchiest[..group]));
    }
    Some(note)
}

/// How an asset comes to miss most of the rows that it misses.
fn habit(view: &View, rows: &[usize], asset: usize) -> String {
    let has = |row: &usize| view.row(*row).nth(asset).is_some_and(|value| !value.is_nan());
    let (Some(first), Some(last)) = (rows.iter().position(has), rows.iter().rposition(has)) else {
        return "has no values in this range".into();
    };
    let (after, within) = (rows.len() - 1 - last, rows[first..=last].iter().filter(|row| !has(row)).count());
    let when = |row: usize| {
        view.panel.dates.get(row).map_or_else(|| view.place(row), |&date| format!("on {}", date_text(date)))
    };
    match first.max(after).max(within) {
        most if most == first => format!("starts {}", when(rows[first])),
        most if most == after => format!("ends {}", when(rows[last])),
        _ => format!("misses {}", count(within, "row")),
    }
}

/// A hole in a price history makes one return stand for many periods.
pub fn long_pause(dates: &[Stamp]) -> Option<Note> {
    let usual = median_gap(dates)?;
    let pause = dates
        .windows(2)
        .max_by_key(|pair| pair[1] - pair[0])
        .filter(|pair| pair[1] - pair[0] > (5 * usual / 2).max(20 * DAY))?;
    let days = count(((pause[1] - pause[0]) / DAY) as usize, "day");
    Some(Note::warning(format!(
        "No row is shared between {} and {}, so one return spans {days}.",
        date_text(pause[0]),
        date_text(pause[1])
    )))
}

pub fn twins(view: &View, returns: Returns) -> Option<Note> {
    let mut fingerprints = vec![0_u64; returns.assets];
    for period in returns.periods() {
        for (print, value) in fingerprints.iter_mut().zip(period) {
            *print = (print.rotate_left(5) ^ u64::from((*value as f32).to_bits())).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }
    let mut first_seen = BTreeMap::new();
    let firsts =
        fingerprints.iter().enumerate().map(|(asset, print)| (*first_seen.entry(print).or_insert(asset), asset));
    let pairs: Vec<(usize, usize)> = firsts.filter(|(first, asset)| first != asset).collect();
    let copies: Vec<usize> = pairs.iter().map(|pair| pair.1).collect();
    let named = list(pairs.iter().map(|&(a, b)| format!("{} = {}", view.name(a), view.name(b))), 3);
    (!pairs.is_empty()).then(|| {
        Note::warning(format!("Twin columns, with the same returns throughout: {named}."))
            .offering("Keep one of each", view.without(&copies))
    })
}

/// Moves that are the size of a usual split, and far outside what the asset otherwise does.
pub fn splits(view: &View, returns: Returns, rows: &[usize], periods_per_year: f64) -> Option<Note> {
    let mut found: Vec<(usize, usize, f64)> = Vec::new();
    let tolerance = if periods_per_year > 100.0 { 0.04 } else { 0.1 };
    for (period, &row) in returns.periods().zip(rows) {
        for (asset, &change) in period.iter().enumerate().filter(|(_, change)| !(-0.44..0.8).contains(*change)) {
            let factor = (1.0 + change).max(1.0 / (1.0 + change));
            let is_round = factor > 4.5 || (factor / factor.round() - 1.0).abs() < tolerance;
            let typical =
                || crate::median::median(returns.periods().take(250).map(|period| period[asset].abs()).collect());
            if is_round && found.iter().all(|other| other.0 != asset) && change.abs() > 8.0 * typical() {
                found.push((asset, row, change));
            }
        }
    }
    let assets: Vec<usize> = found.iter().map(|found| found.0).collect();
    let named = list(
        found
            .iter()
            .map(|&(asset, row, change)| format!("{} {} {}", view.name(asset), percent(change, 0), view.place(row))),
        2,
    );
    let note = Note::warning(format!("Possibly an unadjusted split or a data error: {named}."));
    (!found.is_empty()).then(|| {
        if assets.len() < view.columns.len() {
            note.offering(
                format!("Leave out {}", list(assets.iter().map(|&asset| view.name(asset)), 1)),
                view.without(&assets),
            )
        } else {
            note
        }
    })
}

pub fn factors(view: &View) -> Option<Note> {
    let named: Vec<&str> =
        (0..view.columns.len()).map(|asset| view.name(asset)).filter(|name| words::is_factor(name)).collect();
    (named.len() > 1).then(|| Note::warning(format!("{} are long-short factors, not ordinary assets: they cost nothing to hold, so weights that sum to 100% mean little.", list(named, 5))))
}
