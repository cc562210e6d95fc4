//! Several files as one panel, joined on their dates.

use super::calendar::{month_number, periods_per_year};
use super::dataset::number_repeats;
use super::{Content, Dataset, Decisions, Note, Panel, Read, Stamp, Values, check_shape, meaning, period_name};
use std::collections::BTreeMap;

pub fn join(mut datasets: Vec<Dataset>) -> Read<Dataset> {
    if datasets.len() <= 1 {
        return datasets.pop().ok_or("No file was given. Name a file of prices, returns or moments.".into());
    }
    let mut parts = Vec::new();
    for dataset in &datasets {
        match &dataset.content {
            Content::History(panel) if !panel.dates.is_empty() => {
                let columns: Vec<usize> = (0..dataset.assets.len()).collect();
                let periods = periods_per_year(&panel.dates);
                let guess = meaning::guess(panel, columns.len(), &columns, periods, None);
                parts.push((dataset, panel, guess, periods.map_or("periodic", period_name)));
            }
            _ => {
                return Err(format!(
                    "{} has no dates, so it cannot be joined with other files. Load it alone.",
                    dataset.name
                ));
            }
        }
    }
    let (first, _, kind, frequency) = &parts[0];
    for (dataset, _, guess, other_frequency) in &parts {
        if guess.values != kind.values {
            return Err(format!(
                "{} holds {} but {} holds {}. Load files of one kind together.",
                first.name,
                kind.values.name(),
                dataset.name,
                guess.values.name()
            ));
        } else if other_frequency != frequency && kind.values != Values::Prices {
            return Err(format!(
                "{} holds {frequency} returns but {} holds {other_frequency} ones. Load files of one frequency together.",
                first.name, dataset.name
            ));
        }
    }
    // Vendors date a month by its first day, its last, or its last trading day.
    let is_monthly = parts.iter().all(|part| {
        part.3 == "monthly" && part.1.dates.windows(2).all(|pair| month_number(pair[0]) != month_number(pair[1]))
    });
    let key = |date: Stamp| if is_monthly { month_number(date) } else { date };
    let mut calendar: BTreeMap<i64, Stamp> = BTreeMap::new();
    let mut is_loose = false;
    for &date in parts.iter().flat_map(|part| &part.1.dates) {
        is_loose |= *calendar.entry(key(date)).or_insert(date) != date;
    }
    let mut assets: Vec<String> = datasets.iter().flat_map(|dataset| dataset.assets.clone()).collect();
    check_shape(calendar.len(), assets.len())?;
    let keys: Vec<i64> = calendar.keys().copied().collect();
    let mut joined = Panel {
        dates: calendar.into_values().collect(),
        cells: vec![f64::NAN; keys.len() * assets.len()],
        ..Panel::default()
    };
    joined.known_prices = parts.iter().any(|part| part.1.known_prices);
    joined.marked_percent = parts.iter().any(|part| part.1.marked_percent || part.2.percent != kind.percent);

    let (mut notes, mut decisions, mut offset) = (Vec::new(), Decisions::default(), 0);
    for (dataset, panel, guess, _) in &parts {
        // Files in different units are brought to fractions here; otherwise the user's override still applies to all.
        let divisor = if joined.marked_percent && guess.percent && !panel.marked_percent { 100.0 } else { 1.0 };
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
        offset += dataset.assets.len();
        notes.extend(
            dataset.notes.iter().map(|note| Note { text: format!("{}: {}", dataset.name, note.text), ..note.clone() }),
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
    let repeated = number_repeats(&mut assets);
    if !repeated.is_empty() {
        notes.push(Note::warning(format!(
            "More than one file holds {}; the later ones are numbered.",
            crate::text::list(repeated, 4)
        )));
    }
    Ok(Dataset {
        name: format!("{} files", datasets.len()),
        assets,
        content: Content::History(joined),
        decisions,
        notes,
    })
}
