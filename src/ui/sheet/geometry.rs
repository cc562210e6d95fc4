//! Where the cells lie, in pixels. style/sheet.css has the same sizes.

use std::ops::Range;

/// A row and a column.
pub type Place = [usize; 2];

/// The measures of the rows, from top to bottom, or of the columns, from left to right.
#[derive(Clone, Copy)]
pub struct Axis {
    cell_size: f64,
    /// The size of the ruler that comes before the first cell.
    pub ruler_size: f64,
    /// Cells that are drawn beyond each edge, so that a scroll shows no blanks.
    overscan: usize,
}

pub const ROWS: Axis = Axis { cell_size: 26.0, ruler_size: 26.0, overscan: 8 };
pub const COLUMNS: Axis = Axis { cell_size: 104.0, ruler_size: 60.0, overscan: 2 };
/// Rows and columns of context round a cell that is jumped to.
const CONTEXT_CELLS: f64 = 2.0;

impl Axis {
    /// Where a cell starts.
    pub fn offset(self, index: usize) -> f64 {
        self.ruler_size + index as f64 * self.cell_size
    }

    pub fn length(self, cells: &Range<usize>) -> f64 {
        cells.len() as f64 * self.cell_size
    }

    /// Which of `count` cells to draw in a viewport of some size.
    pub fn drawn_cells(self, viewport_size: f64, scroll: f64, count: usize) -> Range<usize> {
        let first = (scroll / self.cell_size) as usize;
        let last = ((scroll + viewport_size) / self.cell_size) as usize;
        first.saturating_sub(self.overscan)..(last + self.overscan).min(count)
    }

    /// Which of `count` cells is at a pixel of the viewport. None on the ruler.
    pub fn cell_at(self, pixel: f64, scroll: f64, count: usize) -> Option<usize> {
        if pixel < self.ruler_size {
            return None;
        }
        let index = ((pixel + scroll - self.ruler_size) / self.cell_size) as usize;
        Some(index.min(count.saturating_sub(1)))
    }

    /// The scroll position that brings a cell into view. It is `scroll` if the cell is in view already.
    pub fn scroll_to_show(self, index: usize, viewport_size: f64, scroll: f64) -> f64 {
        let with_cell_first = self.offset(index) - self.ruler_size;
        let with_cell_last = self.offset(index + 1) - viewport_size;
        let context = CONTEXT_CELLS * self.cell_size;
        if with_cell_first < scroll {
            with_cell_first - context
        } else if with_cell_last > scroll {
            with_cell_first.min(with_cell_last + context)
        } else {
            scroll
        }
    }
}

pub fn pixels(length: f64) -> String {
    format!("{length}px")
}
