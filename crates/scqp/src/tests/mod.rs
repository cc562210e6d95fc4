mod building;
mod closed_forms;
mod crash_start;
mod paper;
mod walks;

use crate::Moments;
use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng};

/// A seeded market of one factor, with nothing degenerate about it.
fn market(seed: u64, assets: usize) -> Moments {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed);
    let mut draw = |rows, columns, range: std::ops::Range<f64>| {
        DMatrix::from_fn(rows, columns, |_, _| rng.random_range(range.clone()))
    };
    let beta = draw(assets, 1, -0.02..0.2);
    let noise = draw(assets, 5 * assets, -0.4..0.4);
    let covariance = &beta * beta.transpose() + &noise * noise.transpose() / noise.ncols() as f64;
    Moments { mean: DVector::from_row_slice(draw(assets, 1, -0.05..0.25).as_slice()), covariance }
}
