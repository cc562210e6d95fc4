//! Things in a history that are legal but likely to mislead.

use super::selected::View;
use crate::calendar::{DAY, Timestamp, date_text, median_gap};
use crate::note::{Impact, Note};
use crate::returns::Returns;
use crate::selection::Override;
use crate::words;
use frontier_text::{count, grouped, list, percent, short_percent};
use std::collections::BTreeMap;

/// The moves on each side that a jump is measured against. A crash has wild neighbours; an error has none.
const NEIGHBOURS: usize = 10;
/// How many times their upper quartile makes a jump suspect: at a split's round factor, and at any.
const SPLIT: f64 = 6.0;
const ERROR: f64 = 15.0;
/// An asset with more volatility than this is no bill, whatever its name.
const BILLS: f64 = 0.06;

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
    let names = list(patchiest[..group].iter().map(|&asset| view.name(asset)), 3);
    let of_group = (group > 0 && patchiest[..group] != [culprit]).then(|| {
        let text = format!("Leaving out {names} gives {}.", count(rows_without[group], "row"));
        (text, format!("Leave out {}", count(group, "asset")), &patchiest[..group])
    });
    let gain = if alone[culprit] > 0 {
        format!(": leaving it out adds {}", count(alone[culprit], "row"))
    } else {
        String::new()
    };
    let of_culprit = format!("{} {}{gain}.", view.name(culprit), habit(view, &rows, culprit));
    let sentences = [format!("Only {} of {} have a value for every asset.", grouped(shared), count(rows.len(), "row"))];
    let text: Vec<String> =
        sentences.into_iter().chain(of_group.iter().map(|(text, ..)| text.clone())).chain([of_culprit]).collect();
    // Estimates are as good as the rows are many beside the assets.
    let impact = if shared <= assets {
        1.0
    } else {
        (1.0 - shared as f64 / rows.len() as f64) * (2.0 * assets as f64 / shared as f64).clamp(0.3, 1.0)
    };
    let mut note = Note::info(text.join(" ")).with_impact(if 10 * shared < 9 * rows.len() {
        Impact::Share(impact)
    } else {
        Impact::None
    });
    note.offers.extend(of_group.map(|(_, label, group)| (label, view.without(group))));
    note.offers
        .extend((alone[culprit] > 0).then(|| (format!("Leave out {}", view.name(culprit)), view.without(&[culprit]))));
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
pub fn long_pause(dates: &[Timestamp]) -> Option<Note> {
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

/// Jumps that are far outside what the asset does around them.
pub fn splits(view: &View, returns: Returns, rows: &[usize], periods_per_year: f64) -> Option<Note> {
    let mut found: Vec<(usize, usize, f64)> = Vec::new();
    let tolerance = if periods_per_year > 100.0 { 0.04 } else { 0.1 };
    for (t, (period, &row)) in returns.periods().zip(rows).enumerate() {
        for (asset, &change) in period.iter().enumerate().filter(|(_, change)| !(-0.44..0.55).contains(*change)) {
            let factor = (1.0 + change).max(1.0 / (1.0 + change));
            let is_round = factor > 4.5 || (factor / factor.round() - 1.0).abs() < tolerance;
            let around = returns.window(t.saturating_sub(NEIGHBOURS)..(t + NEIGHBOURS + 1).min(returns.len()));
            let mut moves: Vec<f64> = around.periods().map(|period| period[asset].abs()).collect();
            moves.sort_by(f64::total_cmp);
            let usual = moves[3 * moves.len().saturating_sub(2) / 4];
            let size = (factor - 1.0) / factor;
            if found.iter().all(|other| other.0 != asset) && size > if is_round { SPLIT } else { ERROR } * usual {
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
    let note = Note::warning(format!("Possibly an unadjusted split or a data error: {named}."))
        .with_impact(view.impact(&assets));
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

/// Offers a column of bills or of an interest rate as the risk-free rate: its mean over the rows used.
pub fn rate(view: &View, rows: &[usize], returns: Returns, periods_per_year: f64) -> Option<Note> {
    let (assets, column) = (&view.dataset.assets, view.dataset.assets.iter().position(|name| words::is_rate(name))?);
    let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len() as f64;
    let rate = match view.columns.iter().position(|&used| used == column) {
        Some(asset) => {
            let own = || returns.periods().map(move |period| period[asset]);
            let average = mean(own().collect());
            let variance = periods_per_year * mean(own().map(|value| (value - average).powi(2)).collect());
            (variance < BILLS * BILLS).then_some(periods_per_year * average)?
        }
        // Beside prices, a rate is quoted for a year.
        None if view.dataset.spare.iter().any(|(spare, _)| *spare == column) => {
            let level = mean(
                rows.iter()
                    .map(|row| view.panel.cells[row * assets.len() + column])
                    .filter(|value| !value.is_nan())
                    .collect(),
            );
            if level.abs() > 0.2 { level / 100.0 } else { level }
        }
        None => return None,
    };
    let rate = (rate * 1e4).round() / 1e4;
    (-0.02..0.5).contains(&rate).then(|| {
        let note = Note::info(format!("“{}” averages {} a year over these rows.", assets[column], short_percent(rate)));
        note.offering("Use it as the risk-free rate", Override::RiskFree(rate))
    })
}
