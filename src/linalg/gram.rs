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
    // Strips of four assets, each with a period's four values side by side.
    let mut packed = vec![[f64x2::ZERO; 2]; n.div_ceil(4) * DEPTH];
    let mut crossed = vec![[f64x2::ZERO; 4]; DEPTH];
    for (block, weights) in periods.chunks(DEPTH * n.max(1)).zip(weights.chunks(DEPTH)) {
        for (t, (period, weight)) in block.chunks(n).zip(weights).enumerate() {
            let root = weight.sqrt();
            let mut i = 0;
            while i < n {
                let next = if i + 1 < n { period[i + 1] - centre[i + 1] } else { 0.0 };
                packed[i / 4 * DEPTH + t][i / 2 % 2] = pair(root, root) * pair(period[i] - centre[i], next);
                i += 2;
            }
        }
        let strip = |index: usize| &packed[index * DEPTH..][..weights.len()];
        for (right, columns) in gram.as_mut_slice().chunks_mut(4 * n).enumerate() {
            for (both, &[first, second]) in crossed.iter_mut().zip(strip(right)) {
                let ([a, b], [c, d]) = (first.to_array(), second.to_array());
                *both = [first, pair(b, a), second, pair(d, c)];
            }
            for left in 0..=right {
                let (sums, mut k) = (tile(strip(left), &crossed), 0);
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

/// A 4 × 4 block of the product, by column. Its eight accumulators fit the registers of every target, and with the
/// right-hand pairs given both straight and crossed, the loop needs no shuffle.
#[inline(never)]
fn tile(left: &[[f64x2; 2]], right: &[[f64x2; 4]]) -> [[f64; 4]; 4] {
    let zero = f64x2::ZERO;
    let (mut s0, mut s1, mut s2, mut s3, mut s4, mut s5, mut s6, mut s7) =
        (zero, zero, zero, zero, zero, zero, zero, zero);
    let (right, mut t) = (&right[..left.len()], 0);
    while t < left.len() {
        let ([top, bottom], [a, b, c, d]) = (&left[t], &right[t]);
        (s0, s1) = (s0 + *top * *a, s1 + *bottom * *a);
        (s2, s3) = (s2 + *top * *b, s3 + *bottom * *b);
        (s4, s5) = (s4 + *top * *c, s5 + *bottom * *c);
        (s6, s7) = (s6 + *top * *d, s7 + *bottom * *d);
        t += 1;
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
