//! One sheet as the page shows it: its cells, what each was taken for, and the cell that was refused.

use super::area::Area;
use super::dataset::{Dataset, Role};
use super::grid::Grid;
use super::islands;
use super::note::Spot;
use super::panel::align;
use super::selection::Selection;
use super::source::Source;
use serde::{Deserialize, Serialize};

/// What a page can hold, and scroll through.
const MOST_CELLS: usize = 4_000_000;
const MOST_ROWS: usize = 500_000;

#[derive(Default, Serialize, Deserialize)]
pub struct Survey {
    pub sheets: Vec<String>,
    /// Its number is its place among the sheets.
    pub grid: Grid,
    pub is_cut: bool,
    /// A later one covers an earlier one.
    pub marks: Vec<(Area, Role)>,
    /// The table that is read, or else the largest island, and whether its dates run across.
    pub table: Option<(Area, bool)>,
    pub trouble: Option<Area>,
}

impl Survey {
    /// Of the `wanted` sheet, or else of the one that is refused or read.
    pub fn of(mut source: Source, selection: &Selection, wanted: Option<usize>) -> Self {
        let (sheets, read) = (source.sheet_names(), source.read(selection));
        let refusal = match &read {
            Ok(dataset) => dataset.panel().and_then(|panel| align(dataset, panel, selection).err()),
            Err(refusal) => Some(refusal.clone()),
        };
        let (spot, dataset) = (refusal.and_then(|refusal| refusal.spot), read.ok());
        let first = dataset.as_ref().and_then(|dataset| dataset.marks.first()).map(|mark| mark.sheet);
        let named = sheets.iter().position(|name| Some(name) == selection.sheet.as_ref());
        let shown = wanted.or(spot.map(|spot| spot.sheet as usize)).or(named).or(first).unwrap_or(0);
        if shown >= sheets.len() {
            return Self::default();
        }
        let mut grid = source.grids.swap_remove(shown);
        let marks = dataset.map(|dataset| marks(&dataset, selection, shown)).unwrap_or_default();
        let trouble = spot
            .filter(|spot| spot.sheet as usize == shown)
            .map(|Spot { row, column, .. }| Area::cell(row as usize, column as usize));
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
        Self { sheets, is_cut: grid.height() < height, grid, marks, table, trouble }
    }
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
