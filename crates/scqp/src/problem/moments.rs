//! One estimate of a market.

use super::holdings::nonzero;
use crate::error::Error;
use crate::linalg::{CholeskyFactor, column, dot};
use crate::tolerance;
use nalgebra::{DMatrix, DVector};

/// The assets' expected returns and their covariances.
///
/// [`Moments::new`] checks its figures. Whoever fills in the fields vouches for them.
#[derive(Clone, Debug, PartialEq)]
pub struct Moments {
    /// μ.
    pub mean: DVector<f64>,
    /// Σ, which is symmetric and positive semidefinite.
    pub covariance: DMatrix<f64>,
}

impl Moments {
    /// From N means and N × N covariances, one row after another.
    pub fn new(mean: &[f64], covariance: &[f64]) -> Result<Self, Error> {
        let n = mean.len();
        if covariance.len() != n * n {
            return Err(Error::Malformed("N means need N × N covariances"));
        } else if !mean.iter().chain(covariance).all(|value| value.is_finite()) {
            return Err(Error::Malformed("a mean or a covariance is not a finite number"));
        }
        let stated = DMatrix::from_row_slice(n, n, covariance);
        let moments = Self { mean: DVector::from_row_slice(mean), covariance: stated.symmetric_part() };
        if (&stated - &moments.covariance).amax() > tolerance::SEMIDEFINITE * stated.amax() {
            Err(Error::Malformed("the covariance matrix is not symmetric"))
        } else if moments.contradiction().is_some() {
            Err(Error::Malformed("the covariance matrix is not positive semidefinite"))
        } else {
            Ok(moments)
        }
    }

    /// N.
    pub fn assets(&self) -> usize {
        self.mean.len()
    }

    /// One asset's standard deviation.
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
        let variance: f64 = nonzero(weights).map(|(i, weight)| weight * self.covariance_with(i, weights)).sum();
        (dot(self.mean.as_slice(), weights), zero_if_rounding(variance, self.gross_risk(nonzero(weights))))
    }

    /// Σ|wᵢ|σᵢ, in which cash counts for nothing.
    pub(crate) fn gross_risk(&self, held: impl Iterator<Item = (usize, f64)>) -> f64 {
        held.filter(|&(i, _)| i < self.assets()).map(|(i, weight)| weight.abs() * self.volatility(i)).sum()
    }

    /// An asset's covariance with a portfolio: its entry of Σw.
    pub fn covariance_with(&self, asset: usize, weights: &[f64]) -> f64 {
        dot(column(&self.covariance, asset), weights)
    }

    /// Some assets whose covariances no market can have, the most involved first. None if Σ is semidefinite.
    pub fn contradiction(&self) -> Option<Vec<usize>> {
        let mut factor = CholeskyFactor::with_capacity(self.assets());
        for j in 0..self.assets() {
            if self.covariance[(j, j)] <= 0.0
                && let Some(i) = (0..self.assets()).find(|&i| self.covariance[(i, j)] != 0.0)
            {
                return Some(vec![j, i]);
            }
            let mut portfolio: Vec<f64> = (0..j).map(|i| self.correlation(i, j)).collect();
            factor.solve_transposed(&mut portfolio);
            let square = 1.0 + tolerance::SEMIDEFINITE - dot(&portfolio, &portfolio);
            if square <= 0.0 {
                // This portfolio has a negative variance.
                factor.solve(&mut portfolio);
                portfolio.push(1.0);
                let mut involved: Vec<usize> =
                    (0..=j).filter(|&i| portfolio[i].abs() > tolerance::ACTIVE_MULTIPLIER).collect();
                involved.sort_by(|&a, &b| portfolio[b].abs().total_cmp(&portfolio[a].abs()));
                return Some(involved);
            }
            factor.push(&portfolio, square.sqrt());
        }
        None
    }
}

/// A variance, or 0 if it is within the rounding of a portfolio with this [gross risk](Moments::gross_risk).
pub fn zero_if_rounding(variance: f64, gross_risk: f64) -> f64 {
    if variance <= tolerance::CANCELLATION * gross_risk * gross_risk { 0.0 } else { variance }
}
