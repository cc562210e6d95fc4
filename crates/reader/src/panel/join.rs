//! Several files, sheets or series as one panel, joined on their dates.

use frontier_data::calendar::{Timestamp, month_number, period_name, periods_per_year};
use frontier_data::meaning::Guess;
use frontier_data::{Content, Dataset, Decisions, Mark, Note, Panel, ReadResult, Role, Values, check_shape, meaning};
use std::collections::BTreeMap;

/// A dated history, with what its numbers are and how often it is sampled.
type Part<'a> = (&'a Dataset, &'a Panel, Guess, &'static str);

fn part(dataset: &Dataset) -> Option<Part<'_>> {
    let panel = dataset.panel().filter(|panel| !panel.dates.is_empty())?;
    let periods = periods_per_year(&panel.dates);
    Some((
        dataset,
        panel,
        meaning::guess(panel, dataset.assets.len(), &dataset.usual(), periods, None),
        periods.map_or("periodic", period_name),
    ))
}

/// Whether two histories are of one kind and frequency, and share some stretch of time.
pub fn are_alike(a: &Dataset, b: &Dataset) -> bool {
    part(a).zip(part(b)).is_some_and(|((_, a, a_is, a_often), (_, b, b_is, b_often))| {
        a_is.values == b_is.values
            && a_often == b_often
            && a.dates.first() < b.dates.last()
            && b.dates.first() < a.dates.last()
    })
}

pub fn join(datasets: &[&Dataset]) -> ReadResult<Dataset> {
    let undated = |dataset: &Dataset| {
        format!("{} has no dates, so it cannot be joined with other files. Load it alone.", dataset.name)
    };
    let parts: Vec<Part> =
        datasets.iter().map(|dataset| part(dataset).ok_or_else(|| undated(dataset))).collect::<Result<_, _>>()?;
    let (first, _, kind, frequency) = &parts[0];
    for (dataset, _, guess, other_frequency) in &parts {
        if guess.values != kind.values {
            return Err(format!(
                "{} holds {} but {} holds {}. Load files of one kind together.",
                first.name,
                kind.values.name(),
                dataset.name,
                guess.values.name()
            )
            .into());
        } else if other_frequency != frequency && kind.values != Values::Prices {
            return Err(format!(
                "{} holds {frequency} returns but {} holds {other_frequency} ones. Load files of one frequency together.",
                first.name, dataset.name
            ).into());
        }
    }
    // Vendors date a month by its first day, its last, or its last trading day.
    let is_monthly = parts.iter().all(|part| {
        part.3 == "monthly" && part.1.dates.windows(2).all(|pair| month_number(pair[0]) != month_number(pair[1]))
    });
    let key = |date: Timestamp| if is_monthly { month_number(date) } else { date };
    let mut calendar: BTreeMap<i64, Timestamp> = BTreeMap::new();
    let mut is_loose = false;
    for &date in parts.iter().flat_map(|part| &part.1.dates) {
        is_loose |= *calendar.entry(key(date)).or_insert(date) != date;
    }
    let assets: Vec<String> = datasets.iter().flat_map(|dataset| dataset.assets.clone()).collect();
    check_shape(calendar.len(), assets.len())?;
    let keys: Vec<i64> = calendar.keys().copied().collect();
    let mut joined = Panel {
        dates: calendar.into_values().collect(),
        cells: vec![f64::NAN; keys.len() * assets.len()],
        ..Panel::default()
    };
    joined.known_prices = parts.iter().any(|part| part.1.known_prices);
    let is_marked = parts.iter().any(|part| part.2.is_marked || part.2.percent != kind.percent);
    joined.marked_percent.extend((0..assets.len()).filter(|_| is_marked));

    let is_common = |note: &&Note| datasets.iter().all(|dataset| dataset.notes.contains(note));
    let common: Vec<Note> = first.notes.iter().filter(is_common).cloned().collect();
    let (mut notes, mut decisions, mut offset) = (common.clone(), Decisions::default(), 0);
    let (mut spare, mut marks) = (Vec::new(), Vec::new());
    for (dataset, panel, guess, _) in &parts {
        // Files in different units are brought to fractions here; otherwise the user's override still applies to all.
        let divisor = if is_marked && guess.percent && !guess.is_marked { 100.0 } else { 1.0 };
        if divisor != 1.0 {
            notes.push(Note::warning(format!(
                "{}: the returns are read as percentages, unlike those of another file.",
                dataset.name
            )));
        }
        for (row, &date) in panel.cells.chunks(dataset.assets.len()).zip(&panel.dates) {
            let start = keys.partition_point(|&other| other < key(date)) * assets.len() + offset;
            joined.cells[start..].iter_mut().zip(row).for_each(|(cell, value)| *cell = value / divisor);
        }
        let moved = |role: &Role| {
            if let Role::Values(Some(asset)) = role { Role::Values(Some(asset + offset)) } else { role.clone() }
        };
        marks.extend(dataset.marks.iter().map(|mark| Mark { role: moved(&mark.role), ..mark.clone() }));
        spare.extend(dataset.spare.iter().map(|(asset, reason)| (asset + offset, reason.clone())));
        offset += dataset.assets.len();
        notes.extend(
            dataset.notes.iter().filter(|note| !common.contains(note)).map(|note| note.clone().of(&dataset.name)),
        );
        decisions.date_order = decisions.date_order.or(dataset.decisions.date_order);
        decisions.encoding = decisions.encoding.or(dataset.decisions.encoding.clone());
    }
    if datasets.iter().all(|dataset| dataset.decisions.columns == first.decisions.columns) {
        (decisions.columns, decisions.column) = (first.decisions.columns.clone(), first.decisions.column.clone());
    }
    if is_loose {
        notes.push(Note::warning("The files date their months by different days, so they are joined by month. Check that they mean the same stretch of time."));
    }
    Ok(Dataset {
        name: format!("{} files", datasets.len()),
        assets,
        spare,
        content: Content::History(joined),
        decisions,
        notes,
        marks,
    })
}
