//! Leaves out the columns that are no assets: those worked out from others, dates, counts, rates and stray numbers.
//!
//! They stay in the data, for the user to tick.

use super::derived::{SampledColumn, is_derived, is_mix};
use super::economy;
use frontier_data::calendar::periods_per_year;
use frontier_data::meaning::{self, HIGHEST_RATE, Likeness, MIDDLING_PERIODS, Series};
use frontier_data::{Dataset, Note, Override, Panel, SeriesKind, Spare, Values, number_repeats, words};
use frontier_text::list;

/// The reasons for which a layout leaves out a column that may well be an asset.
pub const DETACHED_REASON: &str = "standing apart from the table";
pub const UNHEADED_REASON: &str = "having no heading";
const EMPTY_REASON: &str = "having no values";

/// Sheets with calculations beside the data are no wider than this.
const MOST_COMPARED: usize = 300;
/// A column with fewer values, in less than one of so many rows and not at the latest date, is some note.
const FEW_VALUES: usize = 13;
const ROWS_PER_VALUE: usize = 4;
/// Names of rates that are tickers too.
const AMBIGUOUS_RATE_NAMES: [&str; 3] = ["RF", "BILL", "CDI"];
/// Under those, a rate is below any share's price, or unchanged in more than this share of the rows.
const LOWEST_PRICE: f64 = 0.5;
const LEAST_UNCHANGED: f64 = 0.2;

/// Finds the columns that are no assets, says why each is none, and gives every asset a name of its own. Of those that
/// the user selected, only empty ones are left out.
pub fn leave_out_non_assets(dataset: &mut Dataset, is_user_selected: bool) {
    if let Some(panel) = dataset.panel() {
        let mut found = find(dataset, panel);
        if is_user_selected {
            found.retain(|spare| spare.reason == EMPTY_REASON || economy::is_economic(spare));
        }
        if found.len() < dataset.default_assets().len() {
            dataset.spare.extend(found);
        }
    }
    economy::spell_currencies_alike(&mut dataset.currencies);
    make_names_distinct(dataset);
    let notes = left_out_notes(dataset);
    dataset.notes.extend(notes);
}

fn find(dataset: &Dataset, panel: &Panel) -> Vec<Spare> {
    let width = dataset.assets.len();
    let mut found = Vec::new();
    let left = |found: &[Spare]| {
        let mut assets = dataset.default_assets();
        assets.retain(|&asset| found.iter().all(|spare| spare.asset != asset));
        assets
    };
    for asset in dataset.default_assets() {
        found.extend(lack_of_values(panel, width, asset).map(|reason| Spare::new(asset, SeriesKind::Other, reason)));
    }
    // Dates look like prices, so they go before anything is judged by the other columns.
    for asset in meaning::examined(&left(&found)) {
        if meaning::is_dates(&Series::latest(panel, width, asset)) {
            found.push(looking_like(asset, Likeness::Dates));
        }
    }
    found.extend(economy::find(dataset, panel, &left(&found)));
    let mut columns = Vec::new();
    if width <= MOST_COMPARED {
        columns
            .extend(dataset.default_assets().into_iter().map(|asset| SampledColumn::of(panel, &dataset.assets, asset)));
        found.extend(calculated(&columns, &left(&found)));
    }
    found.extend(rates_and_counts(dataset, panel, &left(&found)));
    let assets = left(&found);
    columns.retain(|column| assets.contains(&column.asset));
    meaning::allow_for_bills(columns.iter_mut().map(|column| &mut column.profile), periods_per_year(&panel.dates));
    found.extend(of_other_kind(&columns));
    found.sort_by_key(|spare| spare.asset);
    found
}

fn looking_like(asset: usize, likeness: Likeness) -> Spare {
    let kind = if likeness == Likeness::Rate { SeriesKind::InterestRate } else { SeriesKind::Other };
    Spare::new(asset, kind, format!("looking like {}", likeness.name()))
}

/// Those of the `assets` that are worked out from earlier ones.
fn calculated(columns: &[SampledColumn], assets: &[usize]) -> Vec<Spare> {
    let mut found = Vec::new();
    let mut kept: Vec<&SampledColumn> = Vec::new();
    for column in columns.iter().filter(|column| assets.contains(&column.asset)) {
        if kept.iter().any(|source| is_derived(column, source, columns)) {
            found.push(Spare::new(column.asset, SeriesKind::Other, "being worked out from another column"));
        } else if words::is_mix(column.name) && is_mix(column, &kept) {
            found.push(Spare::new(column.asset, SeriesKind::Other, "being a mix of the columns before it"));
        } else {
            kept.push(column);
        }
    }
    found
}

/// Those of the `assets` whose numbers leave no doubt, and the rates among prices that a heading gives away.
fn rates_and_counts(dataset: &Dataset, panel: &Panel, assets: &[usize]) -> Vec<Spare> {
    let width = dataset.assets.len();
    let assets = meaning::examined(assets);
    let known_periods = periods_per_year(&panel.dates);
    let periods = known_periods.unwrap_or(MIDDLING_PERIODS);
    let names_rate = |asset: usize| words::is_rate(&dataset.assets[asset]) || words::is_yield(&dataset.assets[asset]);
    let (named, plain): (Vec<usize>, Vec<usize>) = assets.iter().partition(|&&asset| names_rate(asset));
    if plain.is_empty() {
        return Vec::new();
    }
    let guess = meaning::guess(panel, width, &plain, known_periods, None);
    let mut found = Vec::new();
    for asset in named.into_iter().filter(|_| guess.values == Values::Prices) {
        if is_interest_rate(&dataset.assets[asset], &Series::latest(panel, width, asset), periods) {
            found.push(Spare::new(asset, SeriesKind::InterestRate, "being an interest rate"));
        }
    }
    // Rows without dates may be years, over which large steady returns are no wonder.
    for suspect in meaning::suspects(panel, width, &assets, &guess, known_periods.unwrap_or(1.0)) {
        if suspect.is_certain && found.iter().all(|spare| spare.asset != suspect.column) {
            found.push(looking_like(suspect.column, suspect.likeness));
        }
    }
    found
}

fn of_other_kind(columns: &[SampledColumn]) -> Vec<Spare> {
    let are_prices = are_assets_prices(columns);
    let reason = format!("not being {} like the rest", if are_prices { "prices" } else { "returns" });
    let odd = columns.iter().filter(|column| is_clear_kind(column) && column.is_prices() != are_prices);
    odd.map(|column| Spare::new(column.asset, SeriesKind::Other, &reason)).collect()
}

/// The reason to leave out a column that has no values, or too few.
fn lack_of_values(panel: &Panel, width: usize, asset: usize) -> Option<&'static str> {
    let count = panel.series(width, asset).rev().filter(|value| !value.is_nan()).take(FEW_VALUES).count();
    if count == 0 {
        return Some(EMPTY_REASON);
    }
    let rows = panel.cells.len() / width;
    let is_current = panel.series(width, asset).next_back().is_some_and(|last| !last.is_nan());
    (count < FEW_VALUES && ROWS_PER_VALUE * count < rows && !is_current).then_some("having too few values")
}

fn is_clear_kind(column: &SampledColumn) -> bool {
    column.profile.is_certain && column.profile.kind.is_some()
}

/// Prices and returns cannot both be assets. The kind of the first plain column stays, unless the other has over twice
/// as many.
fn are_assets_prices(columns: &[SampledColumn]) -> bool {
    let first = columns.iter().find(|column| is_clear_kind(column));
    let first_is_prices = first.is_some_and(SampledColumn::is_prices);
    let prices = columns.iter().filter(|column| is_clear_kind(column) && column.is_prices()).count();
    let returns = columns.iter().filter(|column| is_clear_kind(column) && !column.is_prices()).count();
    if first_is_prices { returns <= 2 * prices } else { prices > 2 * returns }
}

/// Whether a column among prices that is named like a rate is one, and no share or fund of bills.
fn is_interest_rate(name: &str, series: &Series, periods_per_year: f64) -> bool {
    let is_below = |most: f64| series.values.iter().all(|value| value.abs() < most);
    if !is_below(HIGHEST_RATE) || series.is_steady_fund(periods_per_year) {
        return false;
    }
    !AMBIGUOUS_RATE_NAMES.contains(&name) || is_below(LOWEST_PRICE) || series.unchanged_share() > LEAST_UNCHANGED
}

/// Numbers the repeats, with a warning for those that are used.
fn make_names_distinct(dataset: &mut Dataset) {
    let written = dataset.assets.clone();
    number_repeats(&mut dataset.assets);
    let renamed = dataset.default_assets().into_iter().filter(|&asset| written[asset] != dataset.assets[asset]);
    let repeated = list(renamed.map(|asset| &written[asset]), 4);
    if !repeated.is_empty() {
        let text = format!("More than one column is named {repeated}; the later ones are numbered.");
        dataset.notes.push(Note::warning(text));
    }
}

/// One for each reason.
pub fn left_out_notes(dataset: &Dataset) -> Vec<Note> {
    let mut reasons: Vec<&str> = dataset.spare.iter().map(|spare| spare.reason.as_str()).collect();
    reasons.sort_unstable();
    reasons.dedup();
    let mut notes = Vec::new();
    for reason in reasons {
        let left_out = dataset.spare.iter().filter(|spare| spare.reason == reason);
        let names: Vec<String> = left_out.map(|spare| dataset.assets[spare.asset].clone()).collect();
        let mut note = Note::warning(format!("Left out for {reason}: {}.", list(&names, 4)));
        if reason == DETACHED_REASON || reason == UNHEADED_REASON {
            let used = dataset.default_assets().into_iter().map(|asset| dataset.assets[asset].clone());
            note = note.offering("Use them too", Override::Keep(used.chain(names).collect()));
        }
        notes.push(note);
    }
    notes
}
