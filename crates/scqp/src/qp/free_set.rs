//! Adding variables to the face: one, many together, or all afresh.

use super::state::{FreeVariable, Qp};
use crate::linalg::column;

/// Variables that are factored together. Their columns of the factor should fit the second-level cache.
const PANEL: usize = 24;

impl Qp<'_> {
    /// Frees a variable, unless the face would be flat; `scratch.cross` then holds the flat direction.
    pub(super) fn try_free(&mut self, cell: FreeVariable) -> bool {
        let mut cross = std::mem::take(&mut self.scratch.cross);
        cross.clear();
        cross.resize(self.free.len(), 0.0);
        let is_curved = self.finish_freeing(cell, &mut cross, 0);
        self.scratch.cross = cross;
        is_curved
    }

    /// Frees each variable in turn that leaves the face curved.
    pub(super) fn free_all(&mut self, cells: &[FreeVariable]) {
        let mut panel = std::mem::take(&mut self.scratch.panel);
        self.face.reserve(cells.len());
        for cells in cells.chunks(PANEL) {
            let (prepared, stride) = (self.free.len(), self.free.len() + cells.len());
            panel.clear();
            panel.resize(stride * cells.len(), 0.0);
            for (&cell, cross) in cells.iter().zip(panel.chunks_exact_mut(stride)) {
                self.gather(cell, &mut cross[..prepared], 0);
            }
            self.face.prepare(&mut panel, stride);
            for (&cell, cross) in cells.iter().zip(panel.chunks_exact_mut(stride)) {
                self.finish_freeing(cell, &mut cross[..self.free.len()], prepared);
            }
        }
        self.scratch.panel = panel;
    }

    fn finish_freeing(&mut self, cell: FreeVariable, cross: &mut [f64], prepared: usize) -> bool {
        let own = self.gather(cell, cross, prepared);
        let is_curved = self.face.push(cross, prepared, own, &self.scratch.column);
        if is_curved {
            self.free.push(cell);
            self.is_free[cell.index] = true;
        }
        is_curved
    }

    /// Adds to `cross` a variable's entries of K against the free variables from `first` on, and leaves its column of A
    /// in `scratch.column`. Returns its own entry of H.
    fn gather(&mut self, cell: FreeVariable, cross: &mut [f64], first: usize) -> f64 {
        let mut own = 0.0;
        for (mix, sigma) in self.covariances().filter(|_| cell.index < self.problem.assets()) {
            let sigma = column(sigma, cell.index);
            own += mix * sigma[cell.index];
            for (entry, free) in cross[first..].iter_mut().zip(&self.free[first..]) {
                *entry += mix * sigma.get(free.index).unwrap_or(&0.0);
            }
        }
        let side = if self.point[cell.index] < cell.high { 1.0 } else { -1.0 };
        for row in 0..self.rows.len() {
            self.scratch.column[row] = self.entry(row, cell.index, side);
        }
        self.face.augment(cross, first, &self.scratch.column);
        own
    }

    /// Factors the same free set under a new H. A variable that H leaves flat is fixed where it stands.
    pub(super) fn refactor(&mut self) {
        let mut cells = std::mem::replace(&mut self.free, std::mem::take(&mut self.scratch.cells));
        self.face.clear();
        cells.iter().for_each(|cell| self.is_free[cell.index] = false);
        self.free_all(&cells);
        cells.clear();
        self.scratch.cells = cells;
    }

    /// Starts over from the present point with only the slacks free, which always have full rank.
    pub(super) fn rebuild_face(&mut self) {
        self.is_free.fill(false);
        self.free = (self.positions..self.point.len()).map(|index| self.cell(index, 1.0)).collect();
        self.refactor();
        self.is_measured = false;
    }
}
