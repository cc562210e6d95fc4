//! The nearest correlation matrix that a market can have.

use nalgebra::DMatrix;
use scqp::Moments;

/// The nearest possible correlations, by Higham's alternating projections (2002). Means and volatilities stay.
/// Large matrices get fewer projections: the result is still possible, though not quite the nearest.
pub fn nearest_possible(moments: &Moments) -> Moments {
    let n = moments.assets();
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
        assert_eq!(moments.contradiction().unwrap().len(), 3);
        let repaired = nearest_possible(&moments);
        assert!(
            (repaired.correlation(0, 1) - 0.7607).abs() < 1e-4 && (repaired.correlation(0, 2) - 0.1573).abs() < 1e-4
        );
        assert_eq!(repaired.contradiction(), None);
    }
}
