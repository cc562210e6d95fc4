//! The product behind every covariance estimate.

use super::vector::pair;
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
            let mut i = 0;
            while i < n {
                packed[i / 4 * DEPTH + t][i % 4] = root * (period[i] - centre[i]);
                i += 1;
            }
        }
        let strip = |index: usize| &packed[index * DEPTH..][..weights.len()];
        for (right, columns) in gram.as_mut_slice().chunks_mut(4 * n).enumerate() {
            for left in 0..=right {
                let (sums, mut k) = (tile(strip(left), strip(right)), 0);
                while k < 16 {
                    let (row, column) = (4 * left + k % 4, k / 4);
                    if row < n && column * n < columns.len() {
                        columns[column * n + row] += sums[column][k % 4];
                    }
                    k += 1;
                }
            }
        }
    }
    gram.fill_lower_triangle_with_upper_triangle();
    gram
}

/// A 4 × 4 block of the product, by column. Its eight accumulators fit the registers of every target.
#[inline(never)]
fn tile(mut left: &[[f64; 4]], mut right: &[[f64; 4]]) -> [[f64; 4]; 4] {
    // Multiplying pairs straight and crossed needs two shuffles a period where broadcasts would need four.
    let zero = f64x2::ZERO;
    let (mut s0, mut s1, mut s2, mut s3, mut s4, mut s5, mut s6, mut s7) =
        (zero, zero, zero, zero, zero, zero, zero, zero);
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        let (top, bottom) = (pair(a[0], a[1]), pair(a[2], a[3]));
        let (first, second) = (pair(b[0], b[1]), pair(b[2], b[3]));
        let (first_crossed, second_crossed) = (pair(b[1], b[0]), pair(b[3], b[2]));
        (s0, s1) = (s0 + top * first, s1 + bottom * first);
        (s2, s3) = (s2 + top * first_crossed, s3 + bottom * first_crossed);
        (s4, s5) = (s4 + top * second, s5 + bottom * second);
        (s6, s7) = (s6 + top * second_crossed, s7 + bottom * second_crossed);
        (left, right) = (left_rest, right_rest);
    }
    let s: [[f64; 2]; 8] = bytemuck::cast([s0, s1, s2, s3, s4, s5, s6, s7]);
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
