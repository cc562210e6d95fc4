//! One sheet as the page shows it: its cells, what each was taken for, and the cell that was refused.

use super::area::Area;
use super::grid::Grid;
use crate::dataset::Role;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
pub struct SheetView {
    pub sheets: Vec<String>,
    /// Its number is its place among the sheets.
    pub grid: Grid,
    pub is_cut: bool,
    /// A later one covers an earlier one.
    pub marks: Vec<(Area, Role)>,
    /// The table that is read, or else the largest region, and whether its dates run across.
    pub table: Option<(Area, bool)>,
    pub refused_cell: Option<Area>,
}
