//! A Cholesky factor that follows its matrix as rows and columns come and go.

use super::vector::{axpy, column, dot};
use nalgebra::DMatrix;

/// The upper triangular `R` with `RᵀR = K`. Growing and shrinking cost O(n²), and happen in place.
pub struct Triangle {
    storage: DMatrix<f64>,
    size: usize,
    rotations: Vec<(f64, f64)>,
}

impl Triangle {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { storage: DMatrix::zeros(capacity, capacity), size: 0, rotations: Vec::with_capacity(capacity) }
    }

    pub fn clear(&mut self) {
        self.size = 0;
    }

    /// `v ← R⁻ᵀv`.
    pub fn solve_transposed(&self, v: &mut [f64]) {
        for j in 0..self.size {
            let column = column(&self.storage, j);
            v[j] = (v[j] - dot(&column[..j], &v[..j])) / column[j];
        }
    }

    /// `v ← R⁻¹v`.
    pub fn solve(&self, v: &mut [f64]) {
        for j in (0..self.size).rev() {
            let column = column(&self.storage, j);
            v[j] /= column[j];
            let (head, rest) = v.split_at_mut(j);
            axpy(head, -rest[0], column);
        }
    }

    /// Appends a column: `above` is `R⁻ᵀk` for K's new column `k`, and `pivot` is its diagonal entry.
    pub fn push(&mut self, above: &[f64], pivot: f64) {
        let size = self.size;
        if size == self.storage.ncols() {
            let capacity = size + size / 2 + 1;
            self.storage.resize_mut(capacity, capacity, 0.0);
        }
        let start = size * self.storage.nrows();
        let target = &mut self.storage.as_mut_slice()[start..=start + size];
        target[..size].copy_from_slice(&above[..size]);
        target[size] = pivot;
        self.size += 1;
    }

    /// Deletes a row and column of K, and restores the triangle by Givens rotations.
    pub fn remove(&mut self, index: usize) {
        let stride = self.storage.nrows();
        let data = self.storage.as_mut_slice();
        self.rotations.clear();
        self.size -= 1;
        for j in index..self.size {
            data.copy_within((j + 1) * stride..(j + 1) * stride + j + 2, j * stride);
            let column = &mut data[j * stride..][..j + 2];
            rotate(&self.rotations, &mut column[index..]);
            let length = (column[j] * column[j] + column[j + 1] * column[j + 1]).sqrt();
            self.rotations.push((column[j] / length, column[j + 1] / length));
            column[j] = length;
        }
    }

    /// Turns `R⁻ᵀv` from before the last `remove(index)` into `R⁻ᵀv` for the smaller factor.
    pub fn follow_removal(&self, index: usize, solved: &mut Vec<f64>) {
        rotate(&self.rotations, &mut solved[index..]);
        solved.pop();
    }
}

fn rotate(rotations: &[(f64, f64)], v: &mut [f64]) {
    for (k, &(cos, sin)) in rotations.iter().enumerate() {
        (v[k], v[k + 1]) = (cos * v[k] + sin * v[k + 1], cos * v[k + 1] - sin * v[k]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::DVector;

    #[test]
    fn updates_agree_with_a_fresh_factorisation() {
        let root = DMatrix::from_fn(7, 12, |i, j| ((i * i * 5 + j * j * j + i * j) as f64).sin());
        let matrix = &root * root.transpose();
        for removed in 0..7 {
            let mut factor = Triangle::with_capacity(2);
            for j in 0..7 {
                let mut above = column(&matrix, j)[..j].to_vec();
                factor.solve_transposed(&mut above);
                factor.push(&above, (matrix[(j, j)] - dot(&above, &above)).sqrt());
            }
            let mut v: Vec<f64> = (0..7).map(|i| f64::from(i) - 2.5).collect();
            let right = DVector::from_vec(v.clone()).remove_row(removed);
            factor.solve_transposed(&mut v);
            factor.remove(removed);
            factor.follow_removal(removed, &mut v);
            factor.solve(&mut v);
            let fresh = matrix.clone().remove_row(removed).remove_column(removed).cholesky().unwrap();
            assert!((fresh.solve(&right) - DVector::from_vec(v)).amax() < 1e-12);
        }
    }
}
