//! One estimate of a market.

use super::holdings::nonzero;
use crate::error::Error;
use crate::linalg::{CholeskyFactor, column, dot};
use crate::tolerance;
use nalgebra::{DMatrix, DVector};

const WRONG_SHAPE: &str = "N means need N × N covariances";

/// The assets' expected returns and their covariances.
///
/// [`Moments::new`] and [`Moments::from_nalgebra`] check their figures. Whoever fills in the fields vouches for them.
#[derive(Clone, Debug, PartialEq)]
pub struct Moments {
    /// μ.
    pub mean: DVector<f64>,
    /// Σ, which is symmetric and positive semidefinite.
    pub covariance: DMatrix<f64>,
}

impl Moments {
    /// From N means and N × N covariances, one row after another. They are checked as by [`Moments::from_nalgebra`].
    pub fn new(mean: &[f64], covariance: &[f64]) -> Result<Self, Error> {
        let n = mean.len();
        if covariance.len() != n * n {
            return Err(Error::Malformed(WRONG_SHAPE));
        }
        Self::from_nalgebra(DVector::from_row_slice(mean), DMatrix::from_row_slice(n, n, covariance))
    }

    /// From nalgebra's vector and matrix. [`scqp::nalgebra`](crate::nalgebra) is the version that they must come from.
    ///
    /// A matrix that is symmetric but for rounding is made exactly so. The check takes one Cholesky factorisation.
    ///
    /// # Errors
    /// [`Error::Malformed`] unless Σ is N × N, every figure is finite, and Σ is symmetric and positive semidefinite.
    /// If one asset's own mean or variance is at fault, [`Error::asset`] says which. For covariances that contradict
    /// each other, see [`Moments::contradiction`].
    ///
    /// ```
    /// use scqp::Moments;
    /// use scqp::nalgebra::{DMatrix, DVector};
    ///
    /// let mean = DVector::from_vec(vec![0.05, 0.08]);
    /// let covariance = DMatrix::from_row_slice(2, 2, &[0.04, 0.01, 0.01, 0.09]);
    /// let market = Moments::from_nalgebra(mean, covariance)?;
    /// assert_eq!(market.volatility(1), 0.3);
    /// # Ok::<(), scqp::Error>(())
    /// ```
    pub fn from_nalgebra(mean: DVector<f64>, covariance: DMatrix<f64>) -> Result<Self, Error> {
        let stated = Self { mean, covariance };
        if !stated.has_shape(stated.assets()) {
            return Err(Error::Malformed(WRONG_SHAPE));
        }
        stated.check_finite()?;
        let symmetric = stated.covariance.symmetric_part();
        let asymmetry = (&stated.covariance - &symmetric).amax();
        if asymmetry > tolerance::SEMIDEFINITE * stated.covariance.amax() {
            return Err(Error::Malformed("the covariance matrix is not symmetric"));
        }
        let moments = Self { mean: stated.mean, covariance: symmetric };
        moments.check_semidefinite()?;
        Ok(moments)
    }

    /// Whether it has so many means, and a square matrix to match.
    pub(super) fn has_shape(&self, assets: usize) -> bool {
        self.assets() == assets && self.covariance.shape() == (assets, assets)
    }

    fn check_finite(&self) -> Result<(), Error> {
        const REASON: &str = "a mean or a covariance is not a finite number";
        // An asset whose data are missing spoils an entry in every column, so each one's own figures are looked at
        // first.
        for asset in 0..self.assets() {
            if !self.mean[asset].is_finite() || !self.covariance[(asset, asset)].is_finite() {
                return Err(Error::malformed_asset(REASON, asset));
            }
        }
        if !self.covariance.as_slice().iter().all(|entry| entry.is_finite()) {
            return Err(Error::Malformed(REASON));
        }
        Ok(())
    }

    fn check_semidefinite(&self) -> Result<(), Error> {
        const REASON: &str = "the covariance matrix is not positive semidefinite";
        for asset in 0..self.assets() {
            if self.covariance_without_variance(asset).is_some() {
                return Err(Error::malformed_asset(REASON, asset));
            }
        }
        if self.contradiction().is_some() {
            return Err(Error::Malformed(REASON));
        }
        Ok(())
    }

    /// An asset whose variance is not positive must have a column of zeros. This is the first row in which it has not.
    fn covariance_without_variance(&self, asset: usize) -> Option<usize> {
        if self.covariance[(asset, asset)] <= 0.0 {
            (0..self.assets()).find(|&other| self.covariance[(other, asset)] != 0.0)
        } else {
            None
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
        if a == b {
            1.0
        } else if scale == 0.0 {
            0.0
        } else {
            self.covariance[(a, b)] / scale
        }
    }

    /// A portfolio's mean and variance.
    pub fn of_portfolio(&self, weights: &[f64]) -> (f64, f64) {
        let variance: f64 = nonzero(weights).map(|(i, weight)| weight * self.covariance_with(i, weights)).sum();
        let mean = dot(self.mean.as_slice(), weights);
        (mean, zero_if_rounding(variance, self.gross_risk(nonzero(weights))))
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
            if let Some(i) = self.covariance_without_variance(j) {
                return Some(vec![j, i]);
            }
            // The next column of the Cholesky factor of the correlations.
            let mut portfolio: Vec<f64> = (0..j).map(|i| self.correlation(i, j)).collect();
            factor.solve_transposed(&mut portfolio);
            let pivot_squared = 1.0 + tolerance::SEMIDEFINITE - dot(&portfolio, &portfolio);
            if pivot_squared <= 0.0 {
                // Asset j, hedged by the earlier ones, has a negative variance.
                factor.solve(&mut portfolio);
                portfolio.push(1.0);
                let mut involved: Vec<usize> =
                    (0..=j).filter(|&i| portfolio[i].abs() > tolerance::ACTIVE_MULTIPLIER).collect();
                involved.sort_by(|&a, &b| portfolio[b].abs().total_cmp(&portfolio[a].abs()));
                return Some(involved);
            }
            factor.push(&portfolio, pivot_squared.sqrt());
        }
        None
    }
}

/// A variance, or 0 if it is within the rounding of a portfolio with this [gross risk](Moments::gross_risk).
pub fn zero_if_rounding(variance: f64, gross_risk: f64) -> f64 {
    if variance <= tolerance::CANCELLATION * gross_risk * gross_risk { 0.0 } else { variance }
}
