//! Several files, sheets or series as one panel, joined on their dates.

use frontier_data::calendar::{Timestamp, month_number, period_name, periods_per_year};
use frontier_data::meaning::{self, Guess};
use frontier_data::{Content, Dataset, Decisions, Mark, Note, Panel, ReadResult, Role, Spare, Values, check_shape};
use std::collections::BTreeMap;

const JOINED_BY_MONTH: &str = "The files date their months by different days, so they are joined by month. \
    Check that they mean the same stretch of time.";

/// A dated history, with what its numbers are and how often it is sampled.
struct Part<'a> {
    dataset: &'a Dataset,
    panel: &'a Panel,
    meaning: Guess,
    frequency: &'static str,
}

impl<'a> Part<'a> {
    /// None unless the dataset is a dated history.
    fn of(dataset: &'a Dataset) -> Option<Self> {
        let panel = dataset.panel().filter(|panel| !panel.dates.is_empty())?;
        let periods = periods_per_year(&panel.dates);
        let meaning = meaning::guess(panel, dataset.assets.len(), &dataset.default_assets(), periods, None);
        Some(Self { dataset, panel, meaning, frequency: periods.map_or("periodic", period_name) })
    }

    fn has_one_row_a_month(&self) -> bool {
        self.frequency == "monthly"
            && self.panel.dates.windows(2).all(|pair| month_number(pair[0]) != month_number(pair[1]))
    }
}

/// The rows of the joined panel.
struct Calendar {
    /// Vendors date a month by its first day, its last, or its last trading day. So months are matched, not days.
    is_by_month: bool,
    /// For each row, what dates are matched by and the first date that had it.
    keys: Vec<i64>,
    dates: Vec<Timestamp>,
    /// Whether different days went into one row.
    merges_days: bool,
}

impl Calendar {
    fn of(parts: &[Part]) -> Self {
        let is_by_month = parts.iter().all(Part::has_one_row_a_month);
        let mut date_of_key = BTreeMap::new();
        let mut merges_days = false;
        for &date in parts.iter().flat_map(|part| &part.panel.dates) {
            let first = *date_of_key.entry(date_key(date, is_by_month)).or_insert(date);
            merges_days |= first != date;
        }
        let (keys, dates) = date_of_key.into_iter().unzip();
        Self { is_by_month, keys, dates, merges_days }
    }

    fn row(&self, date: Timestamp) -> usize {
        let wanted = date_key(date, self.is_by_month);
        self.keys.partition_point(|&key| key < wanted)
    }
}

fn date_key(date: Timestamp, is_by_month: bool) -> i64 {
    if is_by_month { month_number(date) } else { date }
}

/// Whether two histories are of one kind and frequency, and share some stretch of time.
pub fn are_alike(a: &Dataset, b: &Dataset) -> bool {
    let Some(a) = Part::of(a) else { return false };
    let Some(b) = Part::of(b) else { return false };
    a.meaning.values == b.meaning.values
        && a.frequency == b.frequency
        && a.panel.dates.first() < b.panel.dates.last()
        && b.panel.dates.first() < a.panel.dates.last()
}

pub fn join(datasets: &[&Dataset]) -> ReadResult<Dataset> {
    let parts = joinable_parts(datasets)?;
    let calendar = Calendar::of(&parts);
    let assets: Vec<String> = datasets.iter().flat_map(|dataset| dataset.assets.clone()).collect();
    let width = assets.len();
    check_shape(calendar.dates.len(), width)?;
    // Files in different units are brought to fractions here; otherwise the user's override still applies to all.
    let settles_units =
        parts.iter().any(|part| part.meaning.is_marked || part.meaning.percent != parts[0].meaning.percent);

    let common_notes = common_notes(datasets);
    let mut notes = common_notes.clone();
    let mut cells = vec![f64::NAN; calendar.dates.len() * width];
    let mut marks = Vec::new();
    let mut spare = Vec::new();
    let mut first_asset = 0;
    for part in &parts {
        let dataset = part.dataset;
        let mut divisor = 1.0;
        if settles_units && part.meaning.percent && !part.meaning.is_marked {
            divisor = 100.0;
            notes.push(
                Note::warning("the returns are read as percentages, unlike those of another file.").of(&dataset.name),
            );
        }
        copy_values(part, divisor, &calendar, &mut cells[first_asset..], width);
        marks.extend(dataset.marks.iter().map(|mark| renumbered(mark, first_asset)));
        spare.extend(dataset.spare.iter().map(|own| Spare { asset: own.asset + first_asset, ..own.clone() }));
        let own_notes = dataset.notes.iter().filter(|note| !common_notes.contains(note));
        notes.extend(own_notes.map(|note| note.clone().of(&dataset.name)));
        first_asset += dataset.assets.len();
    }
    if calendar.merges_days {
        notes.push(Note::warning(JOINED_BY_MONTH));
    }

    let panel = Panel {
        dates: calendar.dates,
        lines: Vec::new(),
        cells,
        marked_percent: if settles_units { (0..width).collect() } else { Vec::new() },
        known_prices: parts.iter().any(|part| part.panel.known_prices),
    };
    let name = format!("{} files", datasets.len());
    let decisions = joint_decisions(datasets);
    let currencies = datasets.iter().flat_map(|dataset| dataset.currencies.clone()).collect();
    Ok(Dataset { name, assets, spare, currencies, content: Content::History(panel), decisions, notes, marks })
}

/// All must be dated and of one kind, and returns of one frequency.
fn joinable_parts<'a>(datasets: &[&'a Dataset]) -> Result<Vec<Part<'a>>, String> {
    let mut parts = Vec::new();
    for dataset in datasets {
        let Some(part) = Part::of(dataset) else {
            return Err(format!(
                "{} has no dates, so it cannot be joined with other files. Load it alone.",
                dataset.name
            ));
        };
        parts.push(part);
    }
    let first = &parts[0];
    for part in &parts {
        if part.meaning.values != first.meaning.values {
            return Err(format!(
                "{} holds {} but {} holds {}. Load files of one kind together.",
                first.dataset.name,
                first.meaning.values.name(),
                part.dataset.name,
                part.meaning.values.name()
            ));
        }
        if part.frequency != first.frequency && first.meaning.values != Values::Prices {
            return Err(format!(
                "{} holds {} returns but {} holds {} ones. Load files of one frequency together.",
                first.dataset.name, first.frequency, part.dataset.name, part.frequency
            ));
        }
    }
    Ok(parts)
}

/// `cells` are those of the joined panel from the part's first asset on, in rows of `width`.
fn copy_values(part: &Part, divisor: f64, calendar: &Calendar, cells: &mut [f64], width: usize) {
    for (values, &date) in part.panel.cells.chunks(part.dataset.assets.len()).zip(&part.panel.dates) {
        let start = calendar.row(date) * width;
        for (cell, value) in cells[start..].iter_mut().zip(values) {
            *cell = value / divisor;
        }
    }
}

/// The mark of a part whose assets are numbered from `first_asset` in the joined panel.
fn renumbered(mark: &Mark, first_asset: usize) -> Mark {
    let mut mark = mark.clone();
    if let Role::Values(Some(asset)) = &mut mark.role {
        *asset += first_asset;
    }
    mark
}

fn common_notes(datasets: &[&Dataset]) -> Vec<Note> {
    let mut notes = datasets[0].notes.clone();
    notes.retain(|note| datasets.iter().all(|dataset| dataset.notes.contains(note)));
    notes
}

fn joint_decisions(datasets: &[&Dataset]) -> Decisions {
    let mut decisions = Decisions {
        date_order: datasets.iter().find_map(|dataset| dataset.decisions.date_order),
        decimal: datasets.iter().find_map(|dataset| dataset.decisions.decimal),
        encoding: datasets.iter().find_map(|dataset| dataset.decisions.encoding.clone()),
        ..Decisions::default()
    };
    let first = &datasets[0].decisions;
    if datasets.iter().all(|dataset| dataset.decisions.columns == first.columns) {
        decisions.columns = first.columns.clone();
        decisions.column = first.column.clone();
    }
    decisions
}
