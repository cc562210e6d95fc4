//! Describing one sheet for the page to show.

use crate::islands;
use crate::source::Source;
use frontier_data::{Area, CellAddress, Dataset, Role, Selection, SheetView, align};

/// What a page can hold, and scroll through.
const MOST_CELLS: usize = 4_000_000;
const MOST_ROWS: usize = 500_000;

/// Of the `wanted` sheet, or else of the one that is refused or read.
pub fn sheet_view(mut source: Source, selection: &Selection, wanted: Option<usize>) -> SheetView {
    let (sheets, read) = (source.sheet_names(), source.read(selection));
    let refusal = match &read {
        Ok(dataset) => dataset.panel().and_then(|panel| align(dataset, panel, selection).err()),
        Err(refusal) => Some(refusal.clone()),
    };
    let (address, dataset) = (refusal.and_then(|refusal| refusal.address), read.ok());
    let first = dataset.as_ref().and_then(|dataset| dataset.marks.first()).map(|mark| mark.sheet);
    let named = sheets.iter().position(|name| Some(name) == selection.sheet.as_ref());
    let shown = wanted.or(address.map(|address| address.sheet as usize)).or(named).or(first).unwrap_or(0);
    if shown >= sheets.len() {
        return SheetView::default();
    }
    let mut grid = source.grids.swap_remove(shown);
    let marks = dataset.map(|dataset| marks(&dataset, selection, shown)).unwrap_or_default();
    let trouble = address
        .filter(|address| address.sheet as usize == shown)
        .map(|CellAddress { row, column, .. }| Area::cell(row as usize, column as usize));
    let used = marks
        .iter()
        .filter(|(_, role)| matches!(role, Role::Values(_)))
        .map(|(area, _)| area.clone())
        .reduce(|a, b| a.hull(&b));
    let is_flipped = marks.iter().any(|(area, role)| *role == Role::Dates && area.columns.len() > 1);
    let largest = || {
        islands::find(&grid)
            .iter()
            .max_by_key(|island| island.rows.len() * island.columns.len())
            .map(|island| (island.area(), island.sheet.is_flipped))
    };
    let (table, height) = (used.map(|area| (area, is_flipped)).or_else(largest), grid.height());
    grid.truncate(MOST_CELLS, MOST_ROWS);
    SheetView { sheets, is_cut: grid.height() < height, grid, marks, table, trouble }
}

fn marks(dataset: &Dataset, selection: &Selection, sheet: usize) -> Vec<(Area, Role)> {
    let selected = selection.choose(&dataset.assets, dataset.usual()).unwrap_or_default();
    let role = |role: &Role| match *role {
        Role::Values(Some(asset)) if !selected.contains(&asset) => {
            let reason = dataset.spare.iter().find(|(spare, _)| *spare == asset);
            Role::LeftOut(reason.map_or("since it is not ticked".into(), |(_, reason)| format!("for {reason}")))
        }
        _ => role.clone(),
    };
    dataset.marks.iter().filter(|mark| mark.sheet == sheet).map(|mark| (mark.area.clone(), role(&mark.role))).collect()
}
