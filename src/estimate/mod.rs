//! Means and covariances, from a history of returns.

mod correlation;
mod methods;

pub use correlation::{impossible_subset, nearest_possible};
pub use methods::{CovarianceMethod, MeanMethod, Returns, covariance, mean, variances};

use crate::linalg::{column, dot, weighted_gram};
use nalgebra::{DMatrix, DVector};

/// One estimate of a market, in annual terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Moments {
    pub mean: DVector<f64>,
    pub covariance: DMatrix<f64>,
}

impl Moments {
    /// Sample moments.
    pub fn of(returns: Returns, periods_per_year: f64) -> Self {
        Self {
            mean: mean(returns, MeanMethod::Sample, 1.0) * periods_per_year,
            covariance: covariance(returns, CovarianceMethod::Sample, 1.0) * periods_per_year,
        }
    }

    /// Moments of a bootstrap sample, in which each period appears `counts` times.
    pub fn resampled(returns: Returns, counts: &[f64], periods_per_year: f64) -> Self {
        let t = returns.len() as f64;
        let weights: Vec<f64> = counts.iter().map(|count| count / t).collect();
        let mean = returns.average(&weights);
        let covariance = weighted_gram(returns.values, &mean, &weights) * (periods_per_year * t / (t - 1.0));
        Self { mean: DVector::from_vec(mean) * periods_per_year, covariance }
    }

    /// Where a portfolio is drawn: its volatility, then its mean.
    pub fn point(&self, weights: &[f64]) -> [f64; 2] {
        let (mean, variance) = self.of_portfolio(weights);
        [variance.sqrt(), mean]
    }

    pub fn len(&self) -> usize {
        self.mean.len()
    }

    pub fn volatility(&self, asset: usize) -> f64 {
        self.covariance[(asset, asset)].sqrt()
    }

    /// A riskless asset counts as uncorrelated with the others.
    pub fn correlation(&self, a: usize, b: usize) -> f64 {
        let scale = self.volatility(a) * self.volatility(b);
        if a == b || scale == 0.0 { f64::from(a == b) } else { self.covariance[(a, b)] / scale }
    }

    /// A portfolio's mean and variance.
    pub fn of_portfolio(&self, weights: &[f64]) -> (f64, f64) {
        let held = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        let variance: f64 = held.map(|(i, weight)| weight * dot(column(&self.covariance, i), weights)).sum();
        (dot(self.mean.as_slice(), weights), variance.max(0.0))
    }

    pub fn select(&self, assets: &[usize]) -> Self {
        Self {
            mean: DVector::from_fn(assets.len(), |i, _| self.mean[assets[i]]),
            covariance: DMatrix::from_fn(assets.len(), assets.len(), |i, j| self.covariance[(assets[i], assets[j])]),
        }
    }
}
