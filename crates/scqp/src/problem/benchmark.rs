//! The portfolio that a tracking variance is measured from.

use super::holdings::nonzero;
use super::moments::Moments;
use crate::linalg::combine_columns;

#[derive(Debug)]
pub struct Benchmark {
    pub weights: Vec<f64>,
    /// Σb.
    pub exposure: Vec<f64>,
    pub gross_risk: f64,
}

impl Benchmark {
    pub fn new(moments: &Moments, weights: Vec<f64>) -> Self {
        let (held, mut exposure) = (nonzero(&weights).collect::<Vec<_>>(), vec![0.0; moments.assets()]);
        combine_columns(&mut exposure, &moments.covariance, &held);
        Self { gross_risk: moments.gross_risk(held.into_iter()), weights, exposure }
    }
}
