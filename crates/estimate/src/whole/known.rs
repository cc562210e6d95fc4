//! The moments of the assets that have been estimated so far, in the order that they were.

use nalgebra::{DMatrix, DVector};
use scqp::Moments;

/// One asset as a constant, plus a mix of the known assets, plus a residual.
pub struct Regression {
    pub intercept: f64,
    /// On the first so many of the known assets.
    pub slopes: Vec<f64>,
}

/// What an asset's regression implies.
pub struct Implied {
    pub mean: f64,
    /// With each known asset, and last its own variance.
    pub covariances: Vec<f64>,
}

pub struct Known {
    pub assets: Vec<usize>,
    mean: DVector<f64>,
    covariance: DMatrix<f64>,
}

impl Known {
    pub fn new(capacity: usize) -> Self {
        Self { assets: Vec::new(), mean: DVector::zeros(capacity), covariance: DMatrix::zeros(capacity, capacity) }
    }

    pub fn start_with(&mut self, assets: &[usize], mean: &[f64], covariance: &DMatrix<f64>) {
        self.assets = assets.to_vec();
        self.mean.as_mut_slice()[..mean.len()].copy_from_slice(mean);
        self.covariance.view_mut((0, 0), covariance.shape()).copy_from(covariance);
    }

    /// μ₂ = a + Bμ₁, Σ₂₁ = BΣ₁₁ and Σ₂₂ = Σₑ + BΣ₁₁Bᵀ. `residuals` has the residual's covariances with those of the
    /// latest assets, which had the same regressors, and last its own variance.
    pub fn implied_by(&self, Regression { intercept, slopes }: &Regression, residuals: &[f64]) -> Implied {
        let n = self.assets.len();
        let mut covariances = vec![0.0; n + 1];
        for (column, &slope) in self.covariance.as_slice().chunks_exact(self.mean.len()).zip(slopes) {
            for (sum, entry) in covariances.iter_mut().zip(&column[..n]) {
                *sum += slope * entry;
            }
        }
        let mix = |figures: &[f64]| slopes.iter().zip(figures).map(|(slope, figure)| slope * figure).sum::<f64>();
        covariances[n] = mix(&covariances).max(0.0);
        for (sum, residual) in covariances[n + 1 - residuals.len()..].iter_mut().zip(residuals) {
            *sum += residual;
        }
        Implied { mean: intercept + mix(self.mean.as_slice()), covariances }
    }

    pub fn push(&mut self, asset: usize, Implied { mean, covariances }: Implied) {
        let n = self.assets.len();
        self.assets.push(asset);
        self.mean[n] = mean;
        for (i, entry) in covariances.into_iter().enumerate() {
            self.covariance[(i, n)] = entry;
            self.covariance[(n, i)] = entry;
        }
    }

    /// In the assets' own order.
    pub fn into_moments(self) -> Moments {
        let mut positions = vec![0; self.assets.len()];
        for (position, &asset) in self.assets.iter().enumerate() {
            positions[asset] = position;
        }
        crate::select(&Moments { mean: self.mean, covariance: self.covariance }, &positions)
    }
}
