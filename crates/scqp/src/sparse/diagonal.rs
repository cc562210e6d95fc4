//! A large diagonal D for which Σ − D is semidefinite: the risk that each asset cannot shed by any mix of the others.

use crate::linalg::{axpy, column};
use crate::problem::Moments;
use nalgebra::DMatrix;

/// The barrier's weight falls from 1 by this factor with each sweep.
const EASING: f64 = 0.8;
const SWEEPS: i32 = 20;
/// What an asset that the relaxation does not hold counts for, beside the one that it holds most of.
const UNHELD: f64 = 0.1;
/// Kept back from D, for what rounding does to the inverse.
const MARGIN: f64 = 1e-3;
/// A correlation matrix whose inverse is larger than this is all but singular, and leaves nothing to find.
const SINGULAR: f64 = 1e6;

/// It maximises Σ cᵢ·log dᵢ + μ·log det(C − D) for the correlations C, one dᵢ at a time. Every sweep leaves a valid D.
pub struct Diagonal {
    pub estimate: usize,
    /// D, in the covariance's own units.
    pub entries: Vec<f64>,
    shares: Vec<f64>,
    importance: Vec<f64>,
    /// (C − D)⁻¹.
    inverse: DMatrix<f64>,
    sweeps: i32,
}

impl Diagonal {
    /// The larger an asset's weight in the relaxation, the more its entry matters.
    pub fn new(moments: &Moments, estimate: usize, weights: &[f64]) -> Option<Self> {
        let n = moments.assets();
        let inverse = DMatrix::from_fn(n, n, |i, j| moments.correlation(i, j)).cholesky()?.inverse();
        let largest = crate::linalg::max_abs(weights).max(f64::MIN_POSITIVE);
        let importance = weights.iter().map(|weight| UNHELD + weight.abs() / largest).collect();
        (inverse.amax() < SINGULAR).then(|| Self {
            estimate,
            entries: vec![0.0; n],
            shares: vec![0.0; n],
            importance,
            inverse,
            sweeps: 0,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.sweeps == SWEEPS
    }

    pub fn sweep(&mut self, moments: &Moments) {
        let (barrier, n) = (EASING.powi(self.sweeps), self.shares.len());
        for i in 0..n {
            let (own, weight) = (column(&self.inverse, i).to_vec(), self.importance[i]);
            let step = (weight - barrier * self.shares[i] * own[i]) / (own[i] * (weight + barrier));
            let factor = step / (1.0 - step * own[i]);
            self.inverse
                .as_mut_slice()
                .chunks_mut(n)
                .zip(&own)
                .for_each(|(column, entry)| axpy(column, factor * entry, &own));
            self.shares[i] += step;
            self.entries[i] = (1.0 - MARGIN) * self.shares[i] * moments.covariance[(i, i)];
        }
        self.sweeps += 1;
    }
}
