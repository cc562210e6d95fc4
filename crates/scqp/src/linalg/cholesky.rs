//! A Cholesky factor that follows its matrix as rows and columns come and go.

use super::simd::{MIN_SIMD_LENGTH, axpy_four, dispatch, dots};
use super::vector::{axpy, dot};
use pulp::{Simd, WithSimd};
use std::ops::Range;

/// The upper triangular `R` with `RᵀR = K`. Growing and shrinking cost O(n²), and happen in place.
#[derive(Clone)]
pub struct CholeskyFactor {
    /// One column after another, each down to its diagonal.
    entries: Vec<f64>,
    size: usize,
    /// Those of the last removal.
    rotations: Vec<Givens>,
}

/// A rotation of two neighbouring rows.
#[derive(Clone, Copy)]
struct Givens {
    cos: f64,
    sin: f64,
}

impl Givens {
    /// Rotates an entry and the one below it.
    #[inline(always)]
    fn apply(self, upper: f64, lower: f64) -> (f64, f64) {
        (self.cos * upper + self.sin * lower, self.cos * lower - self.sin * upper)
    }
}

/// Where a column starts.
fn column_start(column: usize) -> usize {
    column * (column + 1) / 2
}

impl CholeskyFactor {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(column_start(capacity)), size: 0, rotations: Vec::with_capacity(capacity) }
    }

    /// Makes room for so many more columns.
    pub fn reserve(&mut self, columns: usize) {
        self.entries.reserve(column_start(self.size + columns) - self.entries.len());
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.size = 0;
    }

    #[inline(always)]
    fn column(&self, index: usize) -> &[f64] {
        &self.entries[column_start(index)..][..=index]
    }

    /// Four columns from `first` on, above row `first`.
    #[inline(always)]
    fn four_columns_above(&self, first: usize) -> [&[f64]; 4] {
        let head = |k: usize| &self.column(first + k)[..first];
        [head(0), head(1), head(2), head(3)]
    }

    /// `v ← R⁻ᵀv`.
    pub fn solve_transposed(&self, v: &mut [f64]) {
        if self.size < MIN_SIMD_LENGTH {
            self.substitute(v, 0..self.size)
        } else {
            self.solve_transposed_each(v, v.len())
        }
    }

    /// Finishes `v ← R⁻ᵀv`, where the first `solved` entries are done.
    pub fn solve_transposed_after(&self, v: &mut [f64], solved: usize) {
        if solved == 0 { self.solve_transposed(v) } else { self.substitute(v, solved..self.size) }
    }

    /// `v ← R⁻ᵀv` for each v of `stride` entries in `panel`. Together they take several times less than one by one.
    pub fn solve_transposed_each(&self, panel: &mut [f64], stride: usize) {
        dispatch(ForwardSubstitution { factor: self, panel, stride });
    }

    fn substitute(&self, v: &mut [f64], rows: Range<usize>) {
        for j in rows {
            let column = self.column(j);
            v[j] = (v[j] - dot(&column[..j], &v[..j])) / column[j];
        }
    }

    /// Solves for four entries from `first` on, given each one's `known` part: the product of all that is above them.
    #[inline(always)]
    fn substitute_four(&self, v: &mut [f64], first: usize, known: [f64; 4]) {
        let diagonal_block = |k: usize| &self.column(first + k)[first..];
        let v = &mut v[first..first + 4];
        let [a, b, c, d] = [diagonal_block(0), diagonal_block(1), diagonal_block(2), diagonal_block(3)];
        v[0] = (v[0] - known[0]) / a[0];
        v[1] = (v[1] - known[1] - b[0] * v[0]) / b[1];
        v[2] = (v[2] - known[2] - c[0] * v[0] - c[1] * v[1]) / c[2];
        v[3] = (v[3] - known[3] - d[0] * v[0] - d[1] * v[1] - d[2] * v[2]) / d[3];
    }

    /// `v ← R⁻¹v`.
    pub fn solve(&self, v: &mut [f64]) {
        // Rows are eliminated four at a time above each block of four, and singly within it.
        let blocked = if self.size < MIN_SIMD_LENGTH { 0 } else { self.size / 4 * 4 };
        for j in (0..self.size).rev() {
            let column = self.column(j);
            let first = if j < blocked { j / 4 * 4 } else { 0 };
            v[j] /= column[j];
            let (head, rest) = v.split_at_mut(j);
            axpy(&mut head[first..], -rest[0], &column[first..]);
            if j == first && j > 0 {
                axpy_four(head, [-rest[0], -rest[1], -rest[2], -rest[3]], self.four_columns_above(first));
            }
        }
    }

    /// Appends a column: `above` is `R⁻ᵀk` for K's new column `k`, and `pivot` is its diagonal entry.
    pub fn push(&mut self, above: &[f64], pivot: f64) {
        self.entries.extend_from_slice(&above[..self.size]);
        self.entries.push(pivot);
        self.size += 1;
    }

    /// Deletes a row and column of K, and restores the triangle by Givens rotations.
    pub fn remove(&mut self, index: usize) {
        self.rotations.clear();
        self.size -= 1;
        let mut applied = 0;
        for j in index..self.size {
            // Each rotation waits for the one before, so four columns take those that are known side by side.
            if (j - index).is_multiple_of(4) {
                applied = if j + 4 <= self.size { self.rotate_four(j + 1, index) } else { 0 };
            }
            let column = &mut self.entries[column_start(j + 1)..][..j + 2];
            rotate(&self.rotations[applied..], &mut column[index + applied..]);
            let length = (column[j] * column[j] + column[j + 1] * column[j + 1]).sqrt();
            self.rotations.push(Givens { cos: column[j] / length, sin: column[j + 1] / length });
            column[j] = length;
            self.entries.copy_within(column_start(j + 1)..=column_start(j + 1) + j, column_start(j));
        }
        self.entries.truncate(column_start(self.size));
    }

    /// Applies the rotations so far, from row `top` down, to four columns from `first` on. Returns their number.
    fn rotate_four(&mut self, first: usize, top: usize) -> usize {
        let count = self.rotations.len();
        let mut rest = &mut self.entries[column_start(first)..];
        let mut columns: [&mut [f64]; 4] = std::array::from_fn(|k| {
            let (column, after) = std::mem::take(&mut rest).split_at_mut(first + k + 1);
            rest = after;
            &mut column[top..=top + count]
        });
        // Each column's entry that one rotation hands to the next.
        let mut carried = columns.each_ref().map(|column| column[0]);
        for (k, rotation) in self.rotations.iter().enumerate() {
            for (column, carried) in columns.iter_mut().zip(&mut carried) {
                (column[k], *carried) = rotation.apply(*carried, column[k + 1]);
            }
        }
        for (column, carried) in columns.iter_mut().zip(carried) {
            column[count] = carried;
        }
        count
    }

    /// Turns `R⁻ᵀv` from before the last `remove(index)` into `R⁻ᵀv` for the smaller factor.
    pub fn follow_removal(&self, index: usize, solved: &mut Vec<f64>) {
        rotate(&self.rotations, &mut solved[index..]);
        solved.pop();
    }
}

struct ForwardSubstitution<'a> {
    factor: &'a CholeskyFactor,
    panel: &'a mut [f64],
    stride: usize,
}

impl WithSimd for ForwardSubstitution<'_> {
    type Output = ();

    /// Four rows of three vectors at a time: twelve sums, which with their operands fill sixteen registers.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { factor, panel, stride } = self;
        let blocked = factor.size / 4 * 4;
        for first in (0..blocked).step_by(4) {
            let columns = factor.four_columns_above(first);
            let mut threes = panel.chunks_exact_mut(3 * stride);
            for three in &mut threes {
                let known =
                    dots(simd, columns, [&three[..first], &three[stride..][..first], &three[2 * stride..][..first]]);
                for (v, known) in three.chunks_exact_mut(stride).zip(known) {
                    factor.substitute_four(v, first, known);
                }
            }
            for v in threes.into_remainder().chunks_exact_mut(stride) {
                let [known] = dots(simd, columns, [&v[..first]]);
                factor.substitute_four(v, first, known);
            }
        }
        for v in panel.chunks_exact_mut(stride) {
            factor.substitute(v, blocked..factor.size);
        }
    }
}

fn rotate(rotations: &[Givens], v: &mut [f64]) {
    for (k, rotation) in rotations.iter().enumerate() {
        (v[k], v[k + 1]) = rotation.apply(v[k], v[k + 1]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::column;
    use nalgebra::{DMatrix, DVector};

    #[test]
    fn blocked_solves_agree_with_nalgebras_at_every_remainder() {
        for n in [1, 3, 4, 47, 48, 49, 50, 51, 70] {
            let root = DMatrix::from_fn(n, 3 * n, |i, j| ((i * i * 5 + j * j * j + i * j + 1) as f64).sin());
            let upper = (&root * root.transpose()).cholesky().unwrap().l().transpose();
            let mut factor = CholeskyFactor::with_capacity(0);
            for j in 0..n {
                factor.push(column(&upper, j), upper[(j, j)]);
            }
            let right = DMatrix::from_fn(n, 8, |i, k| ((3 * i + k) as f64).cos());
            let mut panel = right.clone();
            let mut single = right.column(0).into_owned();
            factor.solve_transposed_each(panel.as_mut_slice(), n);
            assert!((upper.transpose() * panel - &right).amax() < 1e-12, "{n}");
            factor.solve(single.as_mut_slice());
            assert!((&upper * single - right.column(0)).amax() < 1e-12, "{n}");
        }
    }

    #[test]
    fn updates_agree_with_a_fresh_factorisation() {
        let root = DMatrix::from_fn(14, 30, |i, j| ((i * i * 5 + j * j * j + i * j) as f64).sin());
        let matrix = &root * root.transpose();
        for removed in 0..14 {
            let mut factor = CholeskyFactor::with_capacity(2);
            for j in 0..14 {
                let mut above = column(&matrix, j)[..j].to_vec();
                factor.solve_transposed(&mut above);
                factor.push(&above, (matrix[(j, j)] - dot(&above, &above)).sqrt());
            }
            let mut v: Vec<f64> = (0..14).map(|i| f64::from(i) - 2.5).collect();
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
