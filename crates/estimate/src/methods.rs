//! The estimators. Figures are per period, unless the periods in a year are given.

use crate::bayes_stein::BayesStein;
use crate::towards_correlation;
use frontier_data::Returns;
use nalgebra::{DMatrix, DVector};
use scqp::{Moments, scatter};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MeanMethod {
    #[default]
    Sample,
    Exponential,
    JamesStein,
    BayesStein,
    Capm,
    BlackLitterman,
}

impl MeanMethod {
    /// Whether it is worked out from the sample moments, and needs no history.
    pub fn is_model(self) -> bool {
        matches!(self, Self::Capm | Self::BlackLitterman)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CovarianceMethod {
    #[default]
    Sample,
    Exponential,
    LedoitWolf,
    LedoitWolfCorrelation,
    SingleIndex,
    ConstantCorrelation,
}

impl CovarianceMethod {
    pub fn is_model(self) -> bool {
        matches!(self, Self::SingleIndex | Self::ConstantCorrelation)
    }
}

pub fn mean(returns: Returns, method: MeanMethod, half_life: f64) -> DVector<f64> {
    let half_life = (method == MeanMethod::Exponential).then_some(half_life);
    let mut means = returns.average(&returns.weights(half_life));
    if method == MeanMethod::JamesStein && returns.assets > 3 {
        shrink_james_stein(&mut means, returns);
    }
    let mut means = DVector::from_vec(means);
    if method == MeanMethod::BayesStein {
        let sample = covariance(returns, CovarianceMethod::Sample, 1.0);
        BayesStein::of(&means, &sample, returns.len() as f64, 1.0).apply(&mut means);
    }
    means
}

/// Positive-part shrinkage towards the grand mean, with the average sampling variance of one mean as the noise.
fn shrink_james_stein(means: &mut [f64], returns: Returns) {
    let n = returns.assets as f64;
    let t = returns.len() as f64;
    let noise = returns.distances(means).sum::<f64>() / (n * (t - 1.0) * t);
    shrink_means(means, noise);
}

pub(crate) fn shrink_means(means: &mut [f64], noise: f64) {
    let n = means.len() as f64;
    let grand_mean = means.iter().sum::<f64>() / n;
    let spread: f64 = means.iter().map(|mean| (mean - grand_mean) * (mean - grand_mean)).sum();
    let kept_share = (1.0 - (n - 3.0) * noise / spread).max(0.0);
    for mean in means {
        *mean = grand_mean + kept_share * (*mean - grand_mean);
    }
}

/// The diagonal of the sample covariance, at a small part of its cost.
pub fn variances(returns: Returns) -> DVector<f64> {
    let mean = returns.average(&returns.weights(None));
    let mut sums = vec![0.0; returns.assets];
    for period in returns.periods() {
        for ((sum, value), mean) in sums.iter_mut().zip(period).zip(&mean) {
            *sum += (value - mean) * (value - mean);
        }
    }
    DVector::from_vec(sums) / (returns.len() - 1) as f64
}

pub fn covariance(returns: Returns, method: CovarianceMethod, half_life: f64) -> DMatrix<f64> {
    let half_life = (method == CovarianceMethod::Exponential).then_some(half_life);
    let weights = returns.weights(half_life);
    let centre = returns.average(&weights);
    let mut biased = scatter(returns.values, &centre, &weights);
    if method == CovarianceMethod::LedoitWolf {
        return shrink_ledoit_wolf(biased, returns, &centre);
    }
    if method == CovarianceMethod::LedoitWolfCorrelation {
        towards_correlation::shrink(&mut biased, returns, &centre);
        return biased;
    }
    // Unbiased: with equal weights this divides by T − 1.
    biased / (1.0 - weights.iter().map(|weight| weight * weight).sum::<f64>())
}

/// Ledoit and Wolf (2004): shrinks the covariance that divides by T towards a multiple of the identity.
fn shrink_ledoit_wolf(mut covariance: DMatrix<f64>, returns: Returns, centre: &[f64]) -> DMatrix<f64> {
    let t = returns.len() as f64;
    let noise = (returns.distances(centre).map(|d| d * d).sum::<f64>() / t - covariance.norm_squared()) / t;
    shrink_to_identity(&mut covariance, noise);
    covariance
}

/// `noise` is the sum of the entries' sampling variances.
pub(crate) fn shrink_to_identity(covariance: &mut DMatrix<f64>, noise: f64) {
    let n = covariance.nrows() as f64;
    let target = covariance.trace() / n;
    let distance = covariance.norm_squared() - n * target * target;
    let shrinkage = if distance > 0.0 { (noise / distance).clamp(0.0, 1.0) } else { 0.0 };
    *covariance *= 1.0 - shrinkage;
    for i in 0..covariance.nrows() {
        covariance[(i, i)] += shrinkage * target;
    }
}

pub fn sample_moments(returns: Returns, periods_per_year: f64) -> Moments {
    Moments {
        mean: mean(returns, MeanMethod::Sample, 1.0) * periods_per_year,
        covariance: covariance(returns, CovarianceMethod::Sample, 1.0) * periods_per_year,
    }
}

/// The moments of some of the assets.
pub fn select(moments: &Moments, assets: &[usize]) -> Moments {
    Moments {
        mean: moments.mean.select_rows(assets),
        covariance: moments.covariance.select_rows(assets).select_columns(assets),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAIR: Returns = Returns { assets: 2, values: &[0.1, 0.03, -0.1, 0.03, 0.3, 0.03] };

    #[test]
    fn sample_moments_divide_by_one_less_and_cash_is_exact() {
        assert!((mean(PAIR, MeanMethod::Sample, 1.0)[0] - 0.1).abs() < 1e-15);
        let sigma = covariance(PAIR, CovarianceMethod::Sample, 1.0);
        assert!((sigma[(0, 0)] - 0.04).abs() < 1e-15);
        assert_eq!((sigma[(1, 1)], sigma[(0, 1)]), (0.0, 0.0));
        assert!((variances(PAIR) - sigma.diagonal()).amax() < 1e-15);
    }

    #[test]
    fn exponential_weights_halve_with_age() {
        // Weights 1/7, 2/7, 4/7: the mean is 1.1/7, E[r²] is 0.39/7, and 1 − Σw² is 4/7.
        assert!((mean(PAIR, MeanMethod::Exponential, 1.0)[0] - 1.1 / 7.0).abs() < 1e-15);
        let expected = (0.39 / 7.0 - 1.21 / 49.0) * 7.0 / 4.0;
        assert!((covariance(PAIR, CovarianceMethod::Exponential, 1.0)[(0, 0)] - expected).abs() < 1e-15);
    }

    #[test]
    fn james_stein_pulls_towards_the_grand_mean() {
        // Means 0, 2, 4, 6 with a sampling variance of 1 each: 1 − 1/20 of the spread is kept.
        let returns = Returns { assets: 4, values: &[-1.0, 1.0, 3.0, 5.0, 1.0, 3.0, 5.0, 7.0] };
        assert!((mean(returns, MeanMethod::JamesStein, 1.0)[3] - (3.0 + 0.95 * 3.0)).abs() < 1e-14);
    }

    #[test]
    fn ledoit_wolf_matches_its_definition() {
        // S = diag(2/75, 0), so the target is 1/75, the distance 2/75² and the noise (2/3)/75²·(2/3)·(3/2).
        let sigma = covariance(PAIR, CovarianceMethod::LedoitWolf, 1.0);
        assert!((sigma[(1, 1)] - 1.0 / 225.0).abs() < 1e-15 && (sigma[(0, 0)] - 5.0 / 225.0).abs() < 1e-15, "{sigma}");
    }
}
