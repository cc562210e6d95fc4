//! The product behind every covariance estimate.

use nalgebra::DMatrix;
use wide::f64x2;

/// Periods packed at a time: two strips of so many stay in the first-level cache.
const BLOCK_PERIODS: usize = 128;
const MIRRORED_COLUMNS: usize = 16;

/// `Σₜ weights[t] · (rₜ − centre)(rₜ − centre)ᵀ`, where `periods` holds one vector of returns `rₜ` after another.
///
/// With the mean as `centre` and every weight 1/(T − 1), that is the sample covariance.
pub fn scatter(periods: &[f64], centre: &[f64], weights: &[f64]) -> DMatrix<f64> {
    let n = centre.len();
    let mut gram = DMatrix::zeros(n, n);
    if n > 0 {
        add_scatter(&mut gram, Scatter { periods, centre, weights });
        mirror_upper_triangle(&mut gram);
    }
    gram
}

/// The terms of a [`scatter`]. Here a weight may be negative.
#[derive(Clone, Copy)]
pub struct Scatter<'a> {
    pub periods: &'a [f64],
    pub centre: &'a [f64],
    pub weights: &'a [f64],
}

/// Adds to the upper triangle of `gram`, and spoils some entries below it.
pub fn add_scatter(gram: &mut DMatrix<f64>, scatter: Scatter) {
    #[cfg(target_arch = "x86_64")]
    if gram.nrows() >= super::simd::MIN_SIMD_LENGTH {
        use super::gram_wide::WideScatter;
        if let Some(simd) = pulp::x86::V4::try_new() {
            return pulp::Simd::vectorize(simd, WideScatter { scatter, gram });
        }
        if let Some(simd) = pulp::x86::V3::try_new() {
            return pulp::Simd::vectorize(simd, WideScatter { scatter, gram });
        }
    }
    add_scatter_in_pairs(gram, scatter);
}

/// With the 128-bit registers that every target has.
fn add_scatter_in_pairs(gram: &mut DMatrix<f64>, Scatter { periods, centre, weights }: Scatter) {
    let n = centre.len();
    // Strips of four assets, each with a period's four values side by side.
    let mut packed = vec![[0.0; 4]; n.div_ceil(4) * BLOCK_PERIODS];
    // One strip, with each pair of values both straight and swapped.
    let mut right_pairs = vec![[f64x2::ZERO; 4]; BLOCK_PERIODS];
    for (block, weights) in periods.chunks(BLOCK_PERIODS * n).zip(weights.chunks(BLOCK_PERIODS)) {
        for (t, (period, weight)) in block.chunks(n).zip(weights).enumerate() {
            let root = weight.abs().sqrt();
            for (i, (value, centre)) in period.iter().zip(centre).enumerate() {
                packed[i / 4 * BLOCK_PERIODS + t][i % 4] = root * (value - centre);
            }
        }
        let strip = |index: usize| &packed[index * BLOCK_PERIODS..][..weights.len()];
        // Only the upper triangle is computed.
        for (right, columns) in gram.as_mut_slice().chunks_mut(4 * n).enumerate() {
            for ((pairs, &[a, b, c, d]), weight) in right_pairs.iter_mut().zip(strip(right)).zip(weights) {
                let sign = 1.0_f64.copysign(*weight);
                *pairs = [[a, b], [b, a], [c, d], [d, c]].map(|pair| f64x2::from_array(pair) * sign);
            }
            for left in 0..=right {
                for (column, sums) in columns.chunks_mut(n).zip(tile(strip(left), &right_pairs)) {
                    for (entry, sum) in column[4 * left..].iter_mut().zip(sums) {
                        *entry += sum;
                    }
                }
            }
        }
    }
}

/// A few columns at a time, so that each line of the cache that is read is used whole.
fn mirror_upper_triangle(matrix: &mut DMatrix<f64>) {
    let n = matrix.nrows();
    for first in (0..n).step_by(MIRRORED_COLUMNS) {
        for i in first..n {
            for j in first..i.min(first + MIRRORED_COLUMNS) {
                matrix[(i, j)] = matrix[(j, i)];
            }
        }
    }
}

/// A 4 × 4 block of the product, by column. Its eight accumulators fit the registers of every target, and with the
/// right-hand pairs given both straight and swapped, the loop needs no shuffle.
#[inline(never)]
fn tile(left: &[[f64; 4]], right: &[[f64x2; 4]]) -> [[f64; 4]; 4] {
    let mut sums = [[f64x2::ZERO; 2]; 4];
    for (&[a, b, c, d], pairs) in left.iter().zip(right) {
        let top = f64x2::from_array([a, b]);
        let bottom = f64x2::from_array([c, d]);
        for ([upper, lower], &pair) in sums.iter_mut().zip(pairs) {
            *upper += top * pair;
            *lower += bottom * pair;
        }
    }
    let [first, second, third, fourth] = sums.map(|halves| halves.map(f64x2::to_array));
    let column = |even: [[f64; 2]; 2], odd: [[f64; 2]; 2]| [even[0][0], odd[0][1], even[1][0], odd[1][1]];
    [column(first, second), column(second, first), column(third, fourth), column(fourth, third)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_plain_product_across_block_edges() {
        for (n, periods) in [(1, 2), (3, 127), (4, 128), (9, 129), (14, 300), (48, 3), (50, 193), (251, 400)] {
            let data = DMatrix::from_fn(n, periods, |i, t| ((i * 31 + t * t) as f64).sin());
            let centre: Vec<f64> = (0..n).map(|i| 0.1 * (i % 14) as f64).collect();
            let weights: Vec<f64> = (0..periods).map(|t| 1.0 / (t + 1) as f64).collect();
            let centred = DMatrix::from_fn(n, periods, |i, t| (data[(i, t)] - centre[i]) * weights[t].sqrt());
            let gap = scatter(data.as_slice(), &centre, &weights) - &centred * centred.transpose();
            assert!(gap.amax() < 1e-12, "{n} by {periods}");
        }
    }
}
