//! A large diagonal D for which Σ − D is semidefinite: the risk that each asset cannot shed by any mix of the others.

use crate::linalg::{axpy, column, max_abs};
use crate::problem::Moments;
use nalgebra::DMatrix;

/// The barrier's weight falls from 1 by this factor with each sweep.
const BARRIER_DECAY: f64 = 0.8;
const SWEEPS: i32 = 20;
/// What an asset that the relaxation does not hold counts for, beside the one that it holds most of.
const BASE_IMPORTANCE: f64 = 0.1;
/// Kept back from D, for what rounding does to the inverse.
const SAFETY_MARGIN: f64 = 1e-3;
/// A correlation matrix whose inverse is larger than this is all but singular, and leaves nothing to find.
const MAX_INVERSE_ENTRY: f64 = 1e6;

/// Coordinate ascent on Σ cᵢ·log dᵢ + μ·log det(C − D), for the correlations C. The second term is a barrier that keeps
/// C − D definite, so every sweep leaves a valid D.
pub struct DiagonalPart {
    pub estimate: usize,
    /// D, in the covariance's own units.
    pub entries: Vec<f64>,
    /// The dᵢ: D as shares of the variances.
    variance_shares: Vec<f64>,
    /// The cᵢ.
    importance: Vec<f64>,
    /// (C − D)⁻¹.
    inverse: DMatrix<f64>,
    sweeps_done: i32,
}

impl DiagonalPart {
    /// The larger an asset's weight in the relaxation, the more its entry matters.
    pub fn new(moments: &Moments, estimate: usize, weights: &[f64]) -> Option<Self> {
        let n = moments.assets();
        let correlations = DMatrix::from_fn(n, n, |i, j| moments.correlation(i, j));
        let inverse = correlations.cholesky()?.inverse();
        let is_well_conditioned = inverse.amax() < MAX_INVERSE_ENTRY;
        if !is_well_conditioned {
            return None;
        }
        let largest = max_abs(weights).max(f64::MIN_POSITIVE);
        Some(Self {
            estimate,
            entries: vec![0.0; n],
            variance_shares: vec![0.0; n],
            importance: weights.iter().map(|weight| BASE_IMPORTANCE + weight.abs() / largest).collect(),
            inverse,
            sweeps_done: 0,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.sweeps_done == SWEEPS
    }

    /// Maximises over each dᵢ in turn.
    pub fn sweep(&mut self, moments: &Moments) {
        let n = self.variance_shares.len();
        let barrier = BARRIER_DECAY.powi(self.sweeps_done);
        for i in 0..n {
            let pivot_column = column(&self.inverse, i).to_vec();
            let pivot = pivot_column[i];
            let importance = self.importance[i];
            // Raising dᵢ by s multiplies the determinant by 1 − s·pivot, so the best s has
            // cᵢ/(dᵢ + s) = μ·pivot/(1 − s·pivot).
            let step = (importance - barrier * self.variance_shares[i] * pivot) / (pivot * (importance + barrier));
            // The Sherman-Morrison update of the inverse.
            let factor = step / (1.0 - step * pivot);
            for (column, entry) in self.inverse.as_mut_slice().chunks_mut(n).zip(&pivot_column) {
                axpy(column, factor * entry, &pivot_column);
            }
            self.variance_shares[i] += step;
            self.entries[i] = (1.0 - SAFETY_MARGIN) * self.variance_shares[i] * moments.covariance[(i, i)];
        }
        self.sweeps_done += 1;
    }
}
