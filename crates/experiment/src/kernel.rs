//! The covariance kernel against nalgebra's product, on 2,500 periods of 500 assets. Each gives its median seconds.

use frontier_data::Returns;
use frontier_estimate::{CovarianceMethod, covariance};
use nalgebra::DMatrix;
use std::hint::black_box;

fn sample() -> Vec<f64> {
    (0..500 * 2500_u32).map(|k| f64::from(k.wrapping_mul(k) % 1009) * 1e-4).collect()
}

fn time(work: &dyn Fn()) -> f64 {
    let once = |_| {
        let start = web_time::Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    frontier_data::median((0..9).map(once).collect())
}

/// The whole estimate, with its means and centring.
pub fn ours() -> f64 {
    let values = sample();
    time(&|| drop(black_box(covariance(Returns { assets: 500, values: &values }, CovarianceMethod::Sample, 1.0))))
}

/// The bare product.
pub fn nalgebras() -> f64 {
    let matrix = DMatrix::from_vec(500, 2500, sample());
    let transposed = matrix.transpose();
    time(&|| drop(black_box(&matrix * &transposed)))
}
