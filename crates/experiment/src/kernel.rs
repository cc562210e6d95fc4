//! The covariance kernel against nalgebra's product, on 2,500 periods of 500 assets. Each gives its median seconds.

use frontier_data::Returns;
use frontier_estimate::{CovarianceMethod, covariance};
use nalgebra::DMatrix;
use std::hint::black_box;

const ASSETS: usize = 500;
const PERIODS: usize = 2500;
const REPEATS: usize = 9;

fn sample() -> Vec<f64> {
    (0..(ASSETS * PERIODS) as u32).map(|k| f64::from(k.wrapping_mul(k) % 1009) * 1e-4).collect()
}

fn median_seconds(work: &dyn Fn() -> DMatrix<f64>) -> f64 {
    let mut seconds = Vec::new();
    for _ in 0..REPEATS {
        let start = web_time::Instant::now();
        black_box(work());
        seconds.push(start.elapsed().as_secs_f64());
    }
    frontier_data::median(seconds)
}

/// The whole estimate, with its means and centring.
pub fn time_covariance() -> f64 {
    let values = sample();
    let returns = Returns { assets: ASSETS, values: &values };
    median_seconds(&|| covariance(returns, CovarianceMethod::Sample, 1.0))
}

/// The bare product.
pub fn time_nalgebra_product() -> f64 {
    let matrix = DMatrix::from_vec(ASSETS, PERIODS, sample());
    let transposed = matrix.transpose();
    median_seconds(&|| &matrix * &transposed)
}
