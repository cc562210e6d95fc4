//! The product behind every covariance estimate.

use nalgebra::DMatrix;
use wide::f64x2;

/// Periods packed at a time: two strips of this depth stay in the first-level cache.
const DEPTH: usize = 128;

/// `Σₜ weights[t] · (rₜ − centre)(rₜ − centre)ᵀ`, where `periods` holds one vector `rₜ` after another.
///
/// Only the upper triangle is computed, and no centred copy of the data is made.
pub fn weighted_gram(periods: &[f64], centre: &[f64], weights: &[f64]) -> DMatrix<f64> {
    let n = centre.len();
    let mut gram = DMatrix::zeros(n, n);
    let mut packed = vec![[0.0; 4]; n.div_ceil(4) * DEPTH];
    for (block, weights) in periods.chunks(DEPTH * n.max(1)).zip(weights.chunks(DEPTH)) {
        for (t, (period, weight)) in block.chunks(n).zip(weights).enumerate() {
            let root = weight.sqrt();
            for (i, (value, centre)) in period.iter().zip(centre).enumerate() {
                packed[i / 4 * DEPTH + t][i % 4] = root * (value - centre);
            }
        }
        let strip = |index: usize| &packed[index * DEPTH..][..weights.len()];
        for right in 0..n.div_ceil(4) {
            for left in 0..=right {
                for (j, sums) in (4 * right..n).zip(tile(strip(left), strip(right))) {
                    let cells = &mut gram.as_mut_slice()[j * n + 4 * left..(j + 1) * n];
                    cells.iter_mut().zip(sums).for_each(|(cell, sum)| *cell += sum);
                }
            }
        }
    }
    gram.fill_lower_triangle_with_upper_triangle();
    gram
}

/// A 4 × 4 block of the product, by column. Its eight accumulators fit the registers of every target.
#[inline(never)]
fn tile(left: &[[f64; 4]], right: &[[f64; 4]]) -> [[f64; 4]; 4] {
    // Multiplying pairs straight and crossed needs two shuffles a period where broadcasts would need four.
    let mut sums = [f64x2::ZERO; 8];
    for (a, b) in left.iter().zip(right) {
        let (top, bottom) = (f64x2::from_array([a[0], a[1]]), f64x2::from_array([a[2], a[3]]));
        for (k, pair) in [[b[0], b[1]], [b[1], b[0]], [b[2], b[3]], [b[3], b[2]]].into_iter().enumerate() {
            sums[2 * k] += top * f64x2::from_array(pair);
            sums[2 * k + 1] += bottom * f64x2::from_array(pair);
        }
    }
    let s = sums.map(f64x2::to_array);
    [
        [s[0][0], s[2][1], s[1][0], s[3][1]],
        [s[2][0], s[0][1], s[3][0], s[1][1]],
        [s[4][0], s[6][1], s[5][0], s[7][1]],
        [s[6][0], s[4][1], s[7][0], s[5][1]],
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_plain_product_across_block_edges() {
        for (n, periods) in [(1, 2), (3, 127), (4, 128), (9, 129), (14, 300)] {
            let data = DMatrix::from_fn(n, periods, |i, t| ((i * 31 + t * t) as f64).sin());
            let centre: Vec<f64> = (0..n).map(|i| 0.1 * i as f64).collect();
            let weights: Vec<f64> = (0..periods).map(|t| 1.0 / (t + 1) as f64).collect();
            let centred = DMatrix::from_fn(n, periods, |i, t| (data[(i, t)] - centre[i]) * weights[t].sqrt());
            let gap = weighted_gram(data.as_slice(), &centre, &weights) - &centred * centred.transpose();
            assert!(gap.amax() < 1e-12, "{n} by {periods}");
        }
    }
}
