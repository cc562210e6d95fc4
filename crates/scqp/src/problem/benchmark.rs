//! The portfolio that a tracking variance is measured from.

use super::holdings::nonzero;
use super::moments::Moments;
use crate::linalg::combine_columns;

#[derive(Debug)]
pub struct Benchmark {
    pub weights: Vec<f64>,
    /// Σb.
    pub sigma_b: Vec<f64>,
    /// Σ|bᵢ|σᵢ.
    pub gross_risk: f64,
}

impl Benchmark {
    pub fn new(moments: &Moments, weights: Vec<f64>) -> Self {
        let held: Vec<_> = nonzero(&weights).collect();
        let mut sigma_b = vec![0.0; moments.assets()];
        combine_columns(&mut sigma_b, &moments.covariance, &held);
        Self { gross_risk: moments.gross_risk(held.into_iter()), weights, sigma_b }
    }
}
