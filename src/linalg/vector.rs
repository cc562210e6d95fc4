//! Vector kernels. `wide` maps them to SIMD on wasm32, x86 and ARM.

use nalgebra::DMatrix;
use wide::f64x4;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let lanes = a.iter().zip(b).fold(f64x4::ZERO, |sum, (a, b)| sum + f64x4::from_array(*a) * f64x4::from_array(*b));
    a_rest.iter().zip(b_rest).fold(lanes.reduce_add(), |sum, (a, b)| sum + a * b)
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
    for group in groups {
        let [a, b, c, d] = group.map(|(index, _)| column(matrix, index).as_chunks::<4>());
        let [p, q, r, s] = group.map(|(_, weight)| f64x4::splat(weight));
        let (body, tail) = out.as_chunks_mut::<4>();
        for ((((out, a), b), c), d) in body.iter_mut().zip(a.0).zip(b.0).zip(c.0).zip(d.0) {
            let sum = (p * f64x4::from_array(*a) + q * f64x4::from_array(*b))
                + (r * f64x4::from_array(*c) + s * f64x4::from_array(*d));
            *out = (f64x4::from_array(*out) + sum).to_array();
        }
        for (&(_, weight), end) in group.iter().zip([a.1, b.1, c.1, d.1]) {
            axpy(tail, weight, end);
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
            assert!((dot(out.as_slice(), w.as_slice()) - out.dot(&w)).abs() < 1e-13);
        }
    }
}
