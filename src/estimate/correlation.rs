//! Whether any market can have a given correlation matrix, and the nearest one that can.

use super::Moments;
use crate::linalg::{Triangle, dot};
use nalgebra::DMatrix;

/// Eigenvalues down to minus this are rounding, as in a singular matrix saved with twelve digits.
const ROUNDING: f64 = 1e-10;

/// Some assets whose correlations contradict each other, the most involved first. None if the matrix is possible.
pub fn impossible_subset(moments: &Moments) -> Option<Vec<usize>> {
    let mut factor = Triangle::with_capacity(moments.len());
    for j in 0..moments.len() {
        if moments.volatility(j) == 0.0
            && let Some(i) = (0..moments.len()).find(|&i| moments.covariance[(i, j)] != 0.0)
        {
            return Some(vec![j, i]);
        }
        let mut column: Vec<f64> = (0..j).map(|i| moments.correlation(i, j)).collect();
        factor.solve_transposed(&mut column);
        let square = 1.0 + ROUNDING - dot(&column, &column);
        if square <= 0.0 {
            // This is a portfolio with negative variance.
            factor.solve(&mut column);
            column.push(1.0);
            let mut involved: Vec<usize> = (0..=j).filter(|&i| column[i].abs() > 1e-9).collect();
            crate::order::sort_by(&mut involved, |&i| -column[i].abs());
            return Some(involved);
        }
        factor.push(&column, square.sqrt());
    }
    None
}

/// The nearest possible correlations, by Higham's alternating projections (2002). Means and volatilities stay.
/// Large matrices get fewer projections: the result is still possible, though not quite the nearest.
pub fn nearest_possible(moments: &Moments) -> Moments {
    let n = moments.len();
    let mut unit_diagonal = DMatrix::from_fn(n, n, |i, j| moments.correlation(i, j));
    let (mut semidefinite, mut correction) = (unit_diagonal.clone(), DMatrix::zeros(n, n));
    for _ in 0..(100_000_000 / n.pow(3).max(1)).clamp(1, 200) {
        let shifted = &unit_diagonal - &correction;
        let Some(mut eigen) = shifted.clone().try_symmetric_eigen(f64::EPSILON, 100 * n) else { break };
        eigen.eigenvalues.apply(|value| *value = value.max(0.0));
        semidefinite = eigen.recompose();
        correction = &semidefinite - shifted;
        unit_diagonal = semidefinite.clone();
        unit_diagonal.fill_diagonal(1.0);
        if (&unit_diagonal - &semidefinite).amax() < 1e-10 {
            break;
        }
    }
    let scale = |i: usize| moments.volatility(i) / semidefinite[(i, i)].sqrt();
    let entry = |i: usize, j: usize| semidefinite[(i.max(j), i.min(j))] * (scale(i) * scale(j));
    Moments { mean: moments.mean.clone(), covariance: DMatrix::from_fn(n, n, entry) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::DVector;

    #[test]
    fn highams_example_is_refused_and_repaired() {
        let covariance = DMatrix::from_row_slice(3, 3, &[1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0]);
        let moments = Moments { mean: DVector::zeros(3), covariance };
        assert_eq!(impossible_subset(&moments).unwrap().len(), 3);
        let repaired = nearest_possible(&moments);
        assert!(
            (repaired.correlation(0, 1) - 0.7607).abs() < 1e-4 && (repaired.correlation(0, 2) - 0.1573).abs() < 1e-4
        );
        assert_eq!(impossible_subset(&repaired), None);
    }
}
