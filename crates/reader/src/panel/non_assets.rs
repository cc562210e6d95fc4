//! Leaves out the columns that are no assets: those worked out from others, interest rates, and stray numbers.
//!
//! They stay in the data, for the user to tick.

use super::derived::{SampledColumn, is_derived, is_mix};
use super::economy;
use frontier_data::{Dataset, Note, Override, Panel, SeriesKind, Spare, number_repeats, words};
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
/// No interest rate reaches this, even in percent.
const HIGHEST_RATE: f64 = 25.0;
/// Names of rates that are tickers too.
const AMBIGUOUS_RATE_NAMES: [&str; 3] = ["RF", "BILL", "CDI"];
/// Under those, a rate is below any share's price, or unchanged in more than one of so many rows.
const LOWEST_PRICE: f64 = 0.5;
const ROWS_PER_UNCHANGED: usize = 5;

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
    let mut found = economy::find(dataset, panel);
    let mut kept: Vec<SampledColumn> = Vec::new();
    for asset in dataset.default_assets() {
        if found.iter().any(|spare| spare.asset == asset) {
            continue;
        }
        if let Some(reason) = lack_of_values(panel, width, asset) {
            found.push(Spare::new(asset, SeriesKind::Other, reason));
            continue;
        }
        if width > MOST_COMPARED {
            continue;
        }
        let column = SampledColumn::of(panel, &dataset.assets, asset);
        if kept.iter().any(|source| is_derived(&column, source)) {
            found.push(Spare::new(asset, SeriesKind::Other, "being worked out from another column"));
        } else if words::is_mix(column.name) && is_mix(&column, &kept) {
            found.push(Spare::new(asset, SeriesKind::Other, "being a mix of the columns before it"));
        } else {
            kept.push(column);
        }
    }

    let are_prices = are_assets_prices(&kept);
    for column in &kept {
        if are_prices && is_interest_rate(column) {
            found.push(Spare::new(column.asset, SeriesKind::InterestRate, "being an interest rate"));
        } else if is_clear_kind(column) && column.is_prices() != are_prices {
            let kind = if are_prices { "prices" } else { "returns" };
            found.push(Spare::new(column.asset, SeriesKind::Other, format!("not being {kind} like the rest")));
        }
    }
    found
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
    let first = columns.iter().find(|column| column.profile.is_certain && !words::is_rate(column.name));
    let first_is_prices = first.is_some_and(SampledColumn::is_prices);
    let prices = columns.iter().filter(|column| is_clear_kind(column) && column.is_prices()).count();
    let returns = columns.iter().filter(|column| is_clear_kind(column) && !column.is_prices()).count();
    if first_is_prices { returns <= 2 * prices } else { prices > 2 * returns }
}

fn is_interest_rate(column: &SampledColumn) -> bool {
    let is_below = |most: f64| column.values.iter().all(|value| value.is_nan() || value.abs() < most);
    if !words::is_rate(column.name) || !is_below(HIGHEST_RATE) {
        return false;
    }
    if !AMBIGUOUS_RATE_NAMES.contains(&column.name) {
        return true;
    }
    let unchanged = column.values.windows(2).filter(|pair| pair[0] == pair[1]).count();
    is_below(LOWEST_PRICE) || ROWS_PER_UNCHANGED * unchanged > column.values.len()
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
fn left_out_notes(dataset: &Dataset) -> Vec<Note> {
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
