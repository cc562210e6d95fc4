//! Random moments, plain or awkward.

use crate::pick::pick;
use nalgebra::{DMatrix, DVector};
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::Moments;

/// Markets beyond this size always have fewer rows than assets.
pub const SMALL: usize = 24;

struct Asset {
    beta: f64,
    scale: f64,
}

/// A factor market with nothing degenerate about it.
pub fn plain_market(rng: &mut Pcg64, n: usize, observations: usize) -> Moments {
    let factor: Vec<f64> = (0..observations).map(|_| rng.random_range(-1.0..1.0)).collect();
    let assets: Vec<Asset> =
        (0..n).map(|_| Asset { beta: rng.random_range(-0.2..1.2), scale: rng.random_range(0.1..0.6) }).collect();
    let returns = DMatrix::from_fn(n, observations, |i, t| {
        assets[i].scale * (assets[i].beta * factor[t] + rng.random_range(-1.0..1.0))
    });
    Moments {
        mean: DVector::from_fn(n, |_, _| rng.random_range(-0.05..0.25)),
        covariance: &returns * returns.transpose() / observations as f64,
    }
}

/// It may be singular, and have tied means, a duplicated asset or a riskless one. Returns are multiplied by `unit`.
pub fn awkward_market(rng: &mut Pcg64, n: usize, unit: f64) -> Moments {
    let observations = if rng.random_bool(0.2) || n > SMALL { rng.random_range(1..=n) } else { 3 * n + 2 };
    let mut moments = plain_market(rng, n, observations);
    if rng.random_bool(0.25) {
        moments.mean.apply(|mean| *mean = (*mean * 10.0).round() / 10.0);
    }
    if rng.random_bool(0.15) {
        // The last asset becomes a copy of the first, in risk at least.
        let sources: Vec<usize> = (0..n).map(|i| if i == n - 1 { 0 } else { i }).collect();
        let own_mean = moments.mean[n - 1];
        moments = frontier_estimate::select(&moments, &sources);
        if rng.random_bool(0.3) {
            moments.mean[n - 1] = own_mean;
        }
    }
    if rng.random_bool(0.12) {
        let cash = rng.random_range(0..n);
        moments.covariance.fill_row(cash, 0.0);
        moments.covariance.fill_column(cash, 0.0);
        moments.mean[cash] = pick(rng, &[0.0, 0.01, 0.03]);
    }
    Moments { mean: moments.mean * unit, covariance: moments.covariance * unit * unit }
}
