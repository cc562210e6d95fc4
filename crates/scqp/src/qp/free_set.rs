//! Adding variables to the free set: one, many together, or all afresh.

use super::state::{FreeVariable, Qp};
use crate::linalg::column;

/// Variables that are factored together. Their columns of the factor should fit the second-level cache.
const PANEL_WIDTH: usize = 24;

impl Qp<'_> {
    /// Frees a variable, unless the face would have a direction without curvature; `scratch.per_free` then holds that.
    pub(super) fn try_free(&mut self, variable: FreeVariable) -> bool {
        let mut k_column = std::mem::take(&mut self.scratch.per_free);
        k_column.clear();
        k_column.resize(self.free.len(), 0.0);
        let is_freed = self.finish_freeing(variable, &mut k_column, 0);
        self.scratch.per_free = k_column;
        is_freed
    }

    /// Frees each variable in turn that leaves the face curved.
    pub(super) fn free_all(&mut self, variables: &[FreeVariable]) {
        let mut panel = std::mem::take(&mut self.scratch.panel);
        self.kkt.reserve(variables.len());
        for block in variables.chunks(PANEL_WIDTH) {
            let free_before = self.free.len();
            let stride = free_before + block.len();
            panel.clear();
            panel.resize(stride * block.len(), 0.0);
            for (&variable, k_column) in block.iter().zip(panel.chunks_exact_mut(stride)) {
                self.assemble_columns(variable, &mut k_column[..free_before], 0);
            }
            self.kkt.solve_panel(&mut panel, stride);
            for (&variable, k_column) in block.iter().zip(panel.chunks_exact_mut(stride)) {
                self.finish_freeing(variable, &mut k_column[..self.free.len()], free_before);
            }
        }
        self.scratch.panel = panel;
    }

    /// The first `solved` entries of `k_column` have been through a panel, and the rest are 0.
    fn finish_freeing(&mut self, variable: FreeVariable, k_column: &mut [f64], solved: usize) -> bool {
        let h_diagonal = self.assemble_columns(variable, k_column, solved);
        let is_freed = self.kkt.push(k_column, solved, h_diagonal, &self.scratch.per_row);
        if is_freed {
            self.free.push(variable);
            self.is_free[variable.index] = true;
        }
        is_freed
    }

    /// Adds to `k_column` a variable's entries of K against the free variables from `first` on, and leaves its column
    /// of A in `scratch.per_row`. Returns its own entry of H.
    fn assemble_columns(&mut self, variable: FreeVariable, k_column: &mut [f64], first: usize) -> f64 {
        let index = variable.index;
        let mut h_diagonal = 0.0;
        if index < self.problem.assets() {
            for (factor, sigma) in self.hessian_terms() {
                let covariances = column(sigma, index);
                h_diagonal += factor * covariances[index];
                for (entry, free) in k_column[first..].iter_mut().zip(&self.free[first..]) {
                    *entry += factor * covariances.get(free.index).unwrap_or(&0.0);
                }
            }
        }
        let side = if self.point[index] < variable.high { 1.0 } else { -1.0 };
        for row in 0..self.rows.len() {
            self.scratch.per_row[row] = self.coefficient(row, index, side);
        }
        self.kkt.augment(k_column, first, &self.scratch.per_row);
        h_diagonal
    }

    /// Factors the same free set under a new H. A variable that H leaves without curvature is fixed where it stands.
    pub(super) fn refactor(&mut self) {
        let empty_list = std::mem::take(&mut self.scratch.spare_free_list);
        let mut were_free = std::mem::replace(&mut self.free, empty_list);
        self.kkt.clear();
        for variable in &were_free {
            self.is_free[variable.index] = false;
        }
        self.free_all(&were_free);
        were_free.clear();
        self.scratch.spare_free_list = were_free;
    }

    /// Starts over from the present point with only the slacks free, which always have full rank.
    pub(super) fn reset_free_set(&mut self) {
        self.is_free.fill(false);
        self.free = (self.positions..self.point.len()).map(|slack| self.interval(slack, 1.0)).collect();
        self.refactor();
        self.is_sigma_w_current = false;
    }
}
