//! Vector kernels. `wide` maps them to SIMD on wasm32, x86 and ARM.
//!
//! The loops here and in `gram` use no iterator adaptors: the page is built for size, which leaves those as calls.

use nalgebra::DMatrix;
use wide::f64x2;

/// Two numbers at once.
#[inline(always)]
pub(super) fn pair(a: f64, b: f64) -> f64x2 {
    f64x2::from_array([a, b])
}

pub fn dot(mut a: &[f64], mut b: &[f64]) -> f64 {
    let (mut even, mut odd) = (f64x2::ZERO, f64x2::ZERO);
    while let ([a0, a1, a2, a3, a_rest @ ..], [b0, b1, b2, b3, b_rest @ ..]) = (a, b) {
        even += pair(*a0, *a1) * pair(*b0, *b1);
        odd += pair(*a2, *a3) * pair(*b2, *b3);
        (a, b) = (a_rest, b_rest);
    }
    let [first, second] = (even + odd).to_array();
    let mut sum = first + second;
    while let ([a0, a_rest @ ..], [b0, b_rest @ ..]) = (a, b) {
        sum += *a0 * *b0;
        (a, b) = (a_rest, b_rest);
    }
    sum
}

/// `y += factor * x`.
pub fn axpy(y: &mut [f64], factor: f64, x: &[f64]) {
    let (length, both, mut i) = (y.len().min(x.len()), pair(factor, factor), 0);
    while i + 1 < length {
        [y[i], y[i + 1]] = (pair(y[i], y[i + 1]) + both * pair(x[i], x[i + 1])).to_array();
        i += 2;
    }
    if i < length {
        y[i] += factor * x[i];
    }
}

pub fn max_abs(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

pub fn column(matrix: &DMatrix<f64>, index: usize) -> &[f64] {
    &matrix.as_slice()[index * matrix.nrows()..][..matrix.nrows()]
}

/// `out = matrix * w` for a sparse `w`: it reads only the columns that are held, four to a pass.
pub fn combine_columns(out: &mut [f64], matrix: &DMatrix<f64>, held: &[(usize, f64)]) {
    out.fill(0.0);
    let (groups, rest) = held.as_chunks::<4>();
    let length = out.len();
    for &[(a, p), (b, q), (c, r), (d, s)] in groups {
        let [a, b, c, d] = [
            &column(matrix, a)[..length],
            &column(matrix, b)[..length],
            &column(matrix, c)[..length],
            &column(matrix, d)[..length],
        ];
        let mut i = 0;
        while i + 1 < length {
            let first = pair(p, p) * pair(a[i], a[i + 1]) + pair(q, q) * pair(b[i], b[i + 1]);
            let second = pair(r, r) * pair(c[i], c[i + 1]) + pair(s, s) * pair(d[i], d[i + 1]);
            [out[i], out[i + 1]] = (pair(out[i], out[i + 1]) + (first + second)).to_array();
            i += 2;
        }
        if i < length {
            out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }
    for &(index, weight) in rest {
        axpy(out, weight, column(matrix, index));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::DVector;

    #[test]
    fn kernels_match_nalgebra_at_every_remainder() {
        for n in 1..20 {
            let matrix = DMatrix::from_fn(n, n, |i, j| ((i * 7 + j * 13) as f64).sin());
            let w = DVector::from_fn(n, |i, _| if i % 3 == 1 { 0.0 } else { (i as f64).cos() });
            let held: Vec<_> = w.iter().copied().enumerate().filter(|(_, w)| *w != 0.0).collect();
            let mut out = DVector::from_element(n, 9.0);
            combine_columns(out.as_mut_slice(), &matrix, &held);
            assert!((&out - &matrix * &w).amax() < 1e-14);
            let mut sum = out.clone();
            axpy(sum.as_mut_slice(), 0.3, w.as_slice());
            assert_eq!(sum, &out + &w * 0.3);
            assert!((dot(out.as_slice(), w.as_slice()) - out.dot(&w)).abs() < 1e-13);
        }
    }
}
