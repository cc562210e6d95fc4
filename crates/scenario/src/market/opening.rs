//! What the page's first answer rests on, where a file's assets share few of its rows.

use crate::fix::Fix;
use crate::format::Scenario;
use frontier_data::{Coverage, Dataset, Override, Panel, Values, align, align_with};
use frontier_data::{short_histories, spans, wild_histories};

/// None if at least half of the rows are shared, or nothing better can be had. Otherwise the histories that are too
/// short or too wild are left out, unless the scenario names them, and the rest count whole.
pub fn opening_choice(dataset: &Dataset, panel: &Panel, scenario: &Scenario) -> Option<Fix> {
    let mut selection = scenario.data.clone();
    if selection.assets.is_some() || !panel.cells.iter().any(|cell| cell.is_nan()) {
        return None;
    }
    let shared_rows = align(dataset, panel, &selection).map_or(0, |shared| shared.returns().len());
    let mut whole = align_with(dataset, panel, &selection, Coverage::Whole).ok()?;
    if 2 * shared_rows >= whole.returns().len() {
        return None;
    }

    let mut doubtful = short_histories(dataset, panel, &spans(dataset, panel));
    if whole.values == Values::Prices {
        doubtful.extend(wild_histories(dataset, panel));
    }
    let is_doubtful = |name: &String| doubtful.iter().any(|&asset| dataset.assets[asset] == *name);
    let mut kept = whole.assets.clone();
    kept.retain(|name| !is_doubtful(name) || is_named(scenario, name));
    let mut fixes = Vec::new();
    // One asset is no portfolio.
    if (2..whole.assets.len()).contains(&kept.len()) {
        selection.assets = Some(kept.clone());
        whole = align_with(dataset, panel, &selection, Coverage::Whole).ok()?;
        fixes.push(Fix::Data(Override::Keep(kept)));
    }
    if whole.has_gaps(0..whole.returns().len()) {
        fixes.push(Fix::History(Coverage::Whole));
    }
    Some(Fix::Several(fixes))
}

/// Whether leaving the asset out would clear a holding, a limit or a figure.
fn is_named(scenario: &Scenario, asset: &str) -> bool {
    let mut without = scenario.clone();
    without.retain_assets(|name| name != asset);
    without != *scenario
}
