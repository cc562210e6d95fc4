//! A symmetric matrix under the sweep operator, which exchanges the roles of one input and its output.
//!
//! Each sweep changes every entry. So the changes are held back, and made together by one matrix product, which runs at
//! the processor's speed and not at its memory's.

use super::gram::{Scatter, add_scatter};
use super::simd::axpy_four;
use super::vector::{axpy, column};
use nalgebra::DMatrix;

/// More would make the product little faster, and each column slower to read.
const MAX_PENDING: usize = 128;

pub struct Tableau {
    /// Only its upper triangle is kept up.
    matrix: DMatrix<f64>,
    /// The vectors u of the changes `weight`·uuᵀ that are still to be made, one after another.
    pending: Vec<f64>,
    weights: Vec<f64>,
}

impl Tableau {
    /// It reads only the upper triangle.
    pub fn new(matrix: DMatrix<f64>) -> Self {
        Self { pending: Vec::with_capacity(MAX_PENDING * matrix.nrows()), weights: Vec::new(), matrix }
    }

    pub fn column(&self, index: usize) -> Vec<f64> {
        let size = self.matrix.nrows();
        let mut entries = Vec::with_capacity(size);
        entries.extend_from_slice(&column(&self.matrix, index)[..index]);
        entries.extend((index..size).map(|j| self.matrix[(index, j)]));

        let vector = |k: usize| &self.pending[k * size..][..size];
        let factor = |k: usize| self.weights[k] * vector(k)[index];
        let in_fours = self.weights.len() / 4 * 4;
        for k in (0..in_fours).step_by(4) {
            let four = [k, k + 1, k + 2, k + 3];
            axpy_four(&mut entries, four.map(factor), four.map(vector));
        }
        for k in in_fours..self.weights.len() {
            axpy(&mut entries, factor(k), vector(k));
        }
        entries
    }

    /// Sweeps an index in (`sign` = 1) or back out (−1), given its [column](Self::column). Returns how a further column
    /// beside the matrix would change, for each unit of its entry at that index.
    pub fn sweep(&mut self, index: usize, mut column: Vec<f64>, sign: f64) -> Vec<f64> {
        let weight = -1.0 / column[index];
        // With these two corrections, the change of rank one is right in the pivot's own row and column too.
        column[index] -= sign;
        self.matrix[(index, index)] -= 2.0 * sign;
        self.pending.extend_from_slice(&column);
        self.weights.push(weight);
        if self.weights.len() == MAX_PENDING {
            let centre = vec![0.0; column.len()];
            add_scatter(&mut self.matrix, Scatter { periods: &self.pending, centre: &centre, weights: &self.weights });
            self.pending.clear();
            self.weights.clear();
        }
        for entry in &mut column {
            *entry *= weight;
        }
        column
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sweeping_in_gives_the_negated_inverse_and_sweeping_out_undoes_it() {
        for n in [5, 70, 131] {
            let root = DMatrix::from_fn(n, 3 * n, |i, j| ((i * i * 5 + j * j * j + i * j + 1) as f64).sin());
            let matrix = &root * root.transpose() / n as f64;
            let mut tableau = Tableau::new(matrix.upper_triangle());
            for (sign, expected) in [(1.0, -matrix.clone().try_inverse().unwrap()), (-1.0, matrix)] {
                for index in 0..n {
                    tableau.sweep(index, tableau.column(index), sign);
                }
                let found = DMatrix::from_iterator(n, n, (0..n).flat_map(|index| tableau.column(index)));
                assert!((found - expected).amax() < 1e-10, "{n}");
            }
        }
    }
}
