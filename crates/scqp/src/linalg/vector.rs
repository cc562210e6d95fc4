//! Vector kernels. Of two slices, the longer is cut to the shorter.

use super::simd::axpy_four;
use nalgebra::DMatrix;
use wide::f64x4;

/// The compiler may not reorder a sum, so its SIMD lanes are spelled out.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a_chunks, a_rest) = a[..length].as_chunks::<4>();
    let (b_chunks, b_rest) = b[..length].as_chunks::<4>();
    let mut lanes = f64x4::ZERO;
    for (&a, &b) in a_chunks.iter().zip(b_chunks) {
        lanes += f64x4::from_array(a) * f64x4::from_array(b);
    }
    let [first, second, third, fourth] = lanes.to_array();
    let mut sum = (first + third) + (second + fourth);
    for (a, b) in a_rest.iter().zip(b_rest) {
        sum += a * b;
    }
    sum
}

/// `y += factor * x`.
pub fn axpy(y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += factor * x;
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
    for &[(a, p), (b, q), (c, r), (d, s)] in groups {
        axpy_four(out, [p, q, r, s], [a, b, c, d].map(|index| column(matrix, index)));
    }
    for &(index, weight) in rest {
        axpy(out, weight, column(matrix, index));
    }
}

/// `out += factor * matrix * w` for a sparse `w`, in these `rows` alone. Those that the matrix lacks are left.
///
/// It reads only the columns that are held, which [`combine_columns`] keeps in the cache.
pub fn add_rows_of_product(out: &mut [f64], rows: &[usize], factor: f64, matrix: &DMatrix<f64>, w: &[(usize, f64)]) {
    let out = &mut out[..matrix.nrows()];
    for group in w.chunks(4) {
        // The first column stands in for any that is missing, with no weight.
        let term = |k: usize| {
            let (index, weight) = group.get(k).copied().unwrap_or((group[0].0, 0.0));
            (factor * weight, column(matrix, index))
        };
        let [(p, a), (q, b), (r, c), (s, d)] = [term(0), term(1), term(2), term(3)];
        for &row in rows {
            if let Some(entry) = out.get_mut(row) {
                *entry += (p * a[row] + q * b[row]) + (r * c[row] + s * d[row]);
            }
        }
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
            let rows: Vec<usize> = (0..n + 2).rev().step_by(2).collect();
            let mut some = vec![1.0; n + 2];
            add_rows_of_product(&mut some, &rows, 0.5, &matrix, &held);
            let expected = |i: usize| if i < n && rows.contains(&i) { 1.0 + 0.5 * out[i] } else { 1.0 };
            assert!(some.iter().enumerate().all(|(i, found)| (found - expected(i)).abs() < 1e-14));
            let mut sum = out.clone();
            axpy(sum.as_mut_slice(), 0.3, w.as_slice());
            assert_eq!(sum, &out + &w * 0.3);
            assert!((dot(out.as_slice(), w.as_slice()) - out.dot(&w)).abs() < 1e-13);
        }
    }
}
