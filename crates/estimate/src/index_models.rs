//! Models that explain a market by a few numbers: one index, one correlation, or the CAPM.

use nalgebra::{DMatrix, DVector};
use scqp::Moments;

/// Each asset's beta on a benchmark, and the benchmark's variance. None if that is 0.
pub fn betas(moments: &Moments, benchmark: &[f64]) -> Option<(DVector<f64>, f64)> {
    let (_, variance) = moments.of_portfolio(benchmark);
    if variance > 0.0 {
        let betas = DVector::from_fn(moments.assets(), |i, _| moments.covariance_with(i, benchmark) / variance);
        Some((betas, variance))
    } else {
        None
    }
}

/// Sharpe's model: assets move together only through the index. Each keeps its variance.
pub fn single_index(moments: &Moments, benchmark: &[f64]) -> Option<DMatrix<f64>> {
    let (beta, variance) = betas(moments, benchmark)?;
    Some(moments.covariance.map_with_location(|i, j, own| if i == j { own } else { beta[i] * beta[j] * variance }))
}

/// Every pair of risky assets has the average correlation.
pub fn constant_correlation(moments: &Moments) -> DMatrix<f64> {
    with_correlation(&moments.covariance, average_correlation(&moments.covariance))
}

/// Over the pairs of risky assets.
pub(crate) fn average_correlation(covariance: &DMatrix<f64>) -> f64 {
    let volatility = covariance.diagonal().map(f64::sqrt);
    let inverse = volatility.map(|own| if own > 0.0 { own.recip() } else { 0.0 });
    let risky = volatility.iter().filter(|&&own| own > 0.0).count() as f64;
    // The sum of all correlations, less the ones on the diagonal.
    let sum_over_pairs = inverse.dot(&(covariance * &inverse)) - risky;
    sum_over_pairs / (risky * (risky - 1.0)).max(1.0)
}

/// The same variances, with one correlation for every pair.
pub(crate) fn with_correlation(covariance: &DMatrix<f64>, correlation: f64) -> DMatrix<f64> {
    let volatility = covariance.diagonal().map(f64::sqrt);
    covariance.map_with_location(|i, j, own| if i == j { own } else { correlation * (volatility[i] * volatility[j]) })
}

/// The means that lie on the security market line.
pub fn capm(moments: &Moments, benchmark: &[f64], risk_free: f64) -> Option<DVector<f64>> {
    let (benchmark_mean, _) = moments.of_portfolio(benchmark);
    let (betas, _) = betas(moments, benchmark)?;
    Some((betas * (benchmark_mean - risk_free)).add_scalar(risk_free))
}

#[test]
fn the_models_keep_the_variances_and_price_the_benchmark() {
    let moments = Moments::new(&[0.1, 0.04, 0.3], &[0.04, 0.01, 0.03, 0.01, 0.01, 0.0, 0.03, 0.0, 0.09]).unwrap();
    let index = single_index(&moments, &[1.0, 0.0, 0.0]).unwrap();
    assert!((index.column(1) - DVector::from_vec(vec![0.01, 0.01, 0.0075])).amax() < 1e-16);
    assert!((constant_correlation(&moments).column(2) - DVector::from_vec(vec![0.02, 0.01, 0.09])).amax() < 1e-16);
    let means = capm(&moments, &[1.0, 0.0, 0.0], 0.02).unwrap();
    assert!((means - DVector::from_vec(vec![0.1, 0.04, 0.08])).amax() < 1e-16);
}
