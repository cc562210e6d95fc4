//! Jorion's (1986) Bayes-Stein means.

use frontier_data::Returns;
use nalgebra::{DMatrix, DVector};

/// What the assets before it leave of an asset's variance counts as at least this share of it. So a singular covariance
/// gives the limit of the formula: a riskless asset's mean is the target, and a twin changes nothing but N.
const LEAST_RESIDUAL: f64 = 1e-13;

/// How far the means move, and where to.
#[derive(Clone, Copy, Debug)]
pub struct BayesStein {
    /// The mean of the minimum-variance portfolio, with shorts unlimited.
    pub target: f64,
    pub share: f64,
}

impl BayesStein {
    /// The fewest rows for which the formula holds. One asset is its own target, whatever the rows.
    pub fn least_rows(assets: usize) -> usize {
        if assets > 1 { assets + 3 } else { 2 }
    }

    /// T: how many returns an asset has, on average.
    pub fn rows_of(returns: Returns) -> f64 {
        returns.values.iter().filter(|value| !value.is_nan()).count() as f64 / returns.assets as f64
    }

    /// From sample moments that span so many `periods`: 1, or those of a year. With too few rows, the means move all
    /// the way, which is the formula's limit.
    pub fn of(mean: &DVector<f64>, covariance: &DMatrix<f64>, rows: f64, periods: f64) -> Self {
        let n = mean.len() as f64;
        let factor = upper_factor(covariance);
        let ones = solve_transposed(&factor, &vec![1.0; mean.len()]);
        let target = ones.dot(&solve_transposed(&factor, mean.as_slice())) / ones.norm_squared();
        let distance = solve_transposed(&factor, mean.add_scalar(-target).as_slice()).norm_squared() / periods;
        let unbiased = distance * (rows - n - 2.0).max(0.0) / (rows - 1.0);
        Self { target, share: (n + 2.0) / (n + 2.0 + rows * unbiased) }
    }

    pub fn apply(self, mean: &mut DVector<f64>) {
        for own in mean.iter_mut() {
            *own += self.share * (self.target - *own);
        }
    }
}

/// Cholesky's R, with RᵀR the covariance.
fn upper_factor(covariance: &DMatrix<f64>) -> DMatrix<f64> {
    let n = covariance.nrows();
    let largest = covariance.diagonal().max();
    let riskless = LEAST_RESIDUAL * if largest > 0.0 { largest } else { 1.0 };
    let mut factor = DMatrix::zeros(n, n);
    for j in 0..n {
        let above = solve_transposed(&factor, &covariance.as_slice()[j * n..][..j]);
        let variance = covariance[(j, j)];
        factor.as_mut_slice()[j * n..][..j].copy_from_slice(above.as_slice());
        factor[(j, j)] = (variance - above.norm_squared()).max(LEAST_RESIDUAL * variance.max(riskless)).sqrt();
    }
    factor
}

/// R⁻ᵀv, with as much of R as v is long.
fn solve_transposed(factor: &DMatrix<f64>, v: &[f64]) -> DVector<f64> {
    let mut solved = DVector::from_column_slice(v);
    for i in 0..v.len() {
        solved[i] = (v[i] - factor.column(i).rows(0, i).dot(&solved.rows(0, i))) / factor[(i, i)];
    }
    solved
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(mean: &[f64], covariance: &[f64]) -> BayesStein {
        let n = mean.len();
        BayesStein::of(&DVector::from_column_slice(mean), &DMatrix::from_row_slice(n, n, covariance), 25.0, 1.0)
    }

    fn assert_is(found: BayesStein, target: f64, share: f64) {
        assert!((found.target - target).abs() < 1e-9 && (found.share - share).abs() < 1e-9, "{found:?}");
    }

    #[test]
    fn the_target_is_the_minimum_variance_portfolios_mean() {
        // That portfolio holds 80% and 20%, and dᵀΣ⁻¹d is 0.01²/0.01 + 0.04²/0.04.
        assert_is(of(&[0.05, 0.1], &[0.01, 0.0, 0.0, 0.04]), 0.06, 4.0 / (4.0 + 25.0 * 0.05 * 21.0 / 24.0));
    }

    #[test]
    fn a_singular_covariance_gives_the_limit() {
        assert_is(of(&[0.1, 0.02], &[0.04, 0.0, 0.0, 0.0]), 0.02, 4.0 / (4.0 + 25.0 * 0.16 * 21.0 / 24.0));
        let twins = [0.01, 0.0, 0.0, 0.0, 0.04, 0.04, 0.0, 0.04, 0.04];
        assert_is(of(&[0.05, 0.1, 0.1], &twins), 0.06, 5.0 / (5.0 + 25.0 * 0.05 * 20.0 / 24.0));
        // A difference that never varies is no noise, so nothing is shrunk.
        assert!(of(&[0.05, 0.1, 0.11], &twins).share < 1e-9 && of(&[0.01, 0.02], &[0.0; 4]).share < 1e-9);
        assert_is(of(&[0.07], &[0.04]), 0.07, 1.0);
        assert_is(of(&[0.07], &[0.0]), 0.07, 1.0);
    }
}
