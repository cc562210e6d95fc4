//! Two made-up series with any correlation, to show what a correlation is.

use rand::{RngExt, SeedableRng};

const SEED: u64 = 1952;
/// The sum of so many uniform draws is bell-shaped enough.
const UNIFORM_TERMS: usize = 4;

/// Each series has a mean of exactly 0 and a sample standard deviation of exactly 1. The first is the same whatever the
/// correlation, and the second changes smoothly with it.
pub fn paired_scores(length: usize, correlation: f64) -> [Vec<f64>; 2] {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(SEED);
    let mut draw = || -> f64 { (0..UNIFORM_TERMS).map(|_| rng.random::<f64>()).sum() };
    let first = standardised((0..length).map(|_| draw()).collect());
    let other = standardised((0..length).map(|_| draw()).collect());

    let overlap = first.iter().zip(&other).map(|(a, b)| a * b).sum::<f64>() / (length - 1) as f64;
    let uncorrelated = standardised(first.iter().zip(&other).map(|(a, b)| b - overlap * a).collect());
    let own_share = (1.0 - correlation * correlation).sqrt();
    let second = first.iter().zip(&uncorrelated).map(|(a, b)| correlation * a + own_share * b).collect();
    [first, second]
}

fn standardised(values: Vec<f64>) -> Vec<f64> {
    let length = values.len() as f64;
    let mean = values.iter().sum::<f64>() / length;
    let deviation = (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (length - 1.0)).sqrt();
    values.into_iter().map(|value| (value - mean) / deviation).collect()
}
