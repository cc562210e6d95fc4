//! Things filed by their pixel, so that a label looks only at those near it.

use super::area::Area;
use crate::chart::drawing::geometry::Point;

/// In pixels.
const CELL_SIZE: f64 = 24.0;

pub struct Grid<T> {
    columns: usize,
    rows: usize,
    /// Row by row. What lies beyond the grid is in the cells at its edge.
    cells: Vec<Vec<T>>,
}

impl<T> Grid<T> {
    /// From the page's corner to this pixel.
    pub fn up_to(corner: Point) -> Self {
        let [columns, rows] = corner.map(|length| (length / CELL_SIZE) as usize + 1);
        Self { columns, rows, cells: (0..columns * rows).map(|_| Vec::new()).collect() }
    }

    fn column_and_row(&self, [x, y]: Point) -> [usize; 2] {
        [((x / CELL_SIZE) as usize).min(self.columns - 1), ((y / CELL_SIZE) as usize).min(self.rows - 1)]
    }

    pub fn insert(&mut self, pixel: Point, item: T) {
        let [column, row] = self.column_and_row(pixel);
        self.cells[row * self.columns + column].push(item);
    }

    /// All that is within `reach` of an area, and some that is further.
    pub fn near(&self, area: &Area, reach: f64) -> impl Iterator<Item = &T> + use<'_, T> {
        let area = area.widened(reach);
        let [left, top] = self.column_and_row(area.top_left);
        let [right, bottom] = self.column_and_row(area.bottom_right);
        (top..=bottom).flat_map(move |row| &self.cells[row * self.columns..][left..=right]).flatten()
    }
}
