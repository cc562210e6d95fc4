//! Describing one sheet for the page to show.

use crate::regions;
use crate::source::Source;
use frontier_data::{Area, CellAddress, Dataset, Grid, ReadResult, Role, Selection, SheetView, align};

/// What a page can hold, and scroll through.
const MOST_CELLS: usize = 4_000_000;
const MOST_ROWS: usize = 500_000;

/// Of the `wanted` sheet, or else of the one that is refused or read.
pub fn sheet_view(mut source: Source, selection: &Selection, wanted: Option<usize>) -> SheetView {
    let sheets = source.sheet_names();
    let outcome = source.read(selection);
    let refused = refused_cell(&outcome, selection);
    let dataset = outcome.ok();

    let refused_sheet = refused.map(|cell| cell.sheet as usize);
    let named_sheet = sheets.iter().position(|name| Some(name) == selection.sheet.as_ref());
    let read_sheet = dataset.as_ref().and_then(|dataset| dataset.marks.first()).map(|mark| mark.sheet);
    let shown = wanted.or(refused_sheet).or(named_sheet).or(read_sheet).unwrap_or(0);
    if shown >= sheets.len() {
        return SheetView::default();
    }

    let mut grid = source.grids.swap_remove(shown);
    let marks = dataset.map(|dataset| marks(&dataset, selection, shown)).unwrap_or_default();
    let refused_cell = refused
        .filter(|cell| cell.sheet as usize == shown)
        .map(|cell| Area::cell(cell.row as usize, cell.column as usize));
    let table = marked_table(&marks).or_else(|| largest_region(&grid));
    let full_height = grid.height();
    grid.truncate(MOST_CELLS, MOST_ROWS);
    SheetView { sheets, is_cut: grid.height() < full_height, grid, marks, table, refused_cell }
}

/// The cell that stops the reading, or else the alignment of what was read.
fn refused_cell(outcome: &ReadResult<Dataset>, selection: &Selection) -> Option<CellAddress> {
    match outcome {
        Ok(dataset) => align(dataset, dataset.panel()?, selection).err()?.address,
        Err(refusal) => refusal.address,
    }
}

/// The area of the values that are used, and whether their dates run across.
fn marked_table(marks: &[(Area, Role)]) -> Option<(Area, bool)> {
    let values = marks.iter().filter(|(_, role)| matches!(role, Role::Values(_)));
    let hull = values.map(|(area, _)| area.clone()).reduce(|hull, area| hull.hull(&area))?;
    let is_flipped = marks.iter().any(|(area, role)| *role == Role::Dates && area.columns.len() > 1);
    Some((hull, is_flipped))
}

/// Its area, and whether its dates run across.
fn largest_region(grid: &Grid) -> Option<(Area, bool)> {
    let regions = regions::find(grid);
    let largest = regions.iter().max_by_key(|region| region.rows.len() * region.columns.len())?;
    Some((largest.area(), largest.sheet.is_flipped))
}

/// The marks of one sheet, with the assets that are not selected shown as left out.
fn marks(dataset: &Dataset, selection: &Selection, sheet: usize) -> Vec<(Area, Role)> {
    let selected = selection.choose(&dataset.assets, dataset.default_assets()).unwrap_or_default();
    let mut marks = Vec::new();
    for mark in dataset.marks.iter().filter(|mark| mark.sheet == sheet) {
        let role = match mark.role {
            Role::Values(Some(asset)) if !selected.contains(&asset) => Role::LeftOut(why_left_out(dataset, asset)),
            _ => mark.role.clone(),
        };
        marks.push((mark.area.clone(), role));
    }
    marks
}

fn why_left_out(dataset: &Dataset, asset: usize) -> String {
    match dataset.as_spare(asset) {
        Some(spare) => format!("for {}", spare.reason),
        None => "since it is not ticked".into(),
    }
}
