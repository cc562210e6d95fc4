//! The moments of histories that start and end at different dates (Anderson 1957, Stambaugh 1997).
//!
//! Each asset is regressed on those that are known already, and takes its moments from theirs. Whatever the regressors,
//! that keeps the covariance matrix semidefinite.

mod factor;
mod known;
mod late_starters;
mod presence;
mod single;
#[cfg(test)]
mod tests;

use crate::bayes_stein::BayesStein;
use crate::methods::{CovarianceMethod, MeanMethod, shrink_means, shrink_to_identity};
use crate::towards_correlation;
use frontier_data::Returns;
use known::Known;
use nalgebra::{DMatrix, DVector};
use presence::Presence;
use scqp::Moments;

/// A regression needs so many rows for each coefficient. With fewer, it fits mostly noise.
const ROWS_PER_COEFFICIENT: f64 = 2.0;

/// Returns that are NaN where an asset has none, and a weight for each row.
#[derive(Clone, Copy)]
struct Sample<'a> {
    returns: Returns<'a>,
    weights: &'a [f64],
}

impl<'a> Sample<'a> {
    fn period(self, row: usize) -> &'a [f64] {
        self.returns.window(row..row + 1).values
    }

    /// How many equally weighted rows these are worth.
    fn effective_rows(self, rows: impl Iterator<Item = usize>) -> f64 {
        let mut sum = 0.0;
        let mut squares = 0.0;
        for row in rows {
            sum += self.weights[row];
            squares += self.weights[row] * self.weights[row];
        }
        if squares > 0.0 { sum * sum / squares } else { 0.0 }
    }
}

fn can_regress(effective_rows: f64, regressors: usize) -> bool {
    effective_rows >= ROWS_PER_COEFFICIENT * (regressors + 1) as f64
}

/// Figures are per period.
pub struct WholeMoments {
    pub moments: Moments,
    /// The assets that were regressed on fewer than all those before them.
    pub with_fewer_factors: Vec<usize>,
    /// How many returns each asset has.
    counts: Vec<usize>,
    /// What turns the covariance into an unbiased one: T/(T − 1), for the longest history.
    correction: f64,
}

impl WholeMoments {
    /// The maximum-likelihood moments, under a weight for each row. Every asset must have a return.
    pub fn weighted(returns: Returns, weights: &[f64]) -> Self {
        let sample = Sample { returns, weights };
        let presence = Presence::of(returns);
        let mut known = Known::new(returns.assets);
        let mut with_fewer_factors = late_starters::add(&mut known, sample, &presence);
        for asset in presence.broken_assets() {
            if !single::add_broken(&mut known, sample, &presence, asset) {
                with_fewer_factors.push(asset);
            }
        }
        let counts: Vec<usize> = (0..returns.assets).map(|asset| presence.count(asset)).collect();
        let longest = (0..returns.assets).max_by_key(|&asset| counts[asset]).unwrap_or(0);
        let rows = sample.effective_rows(presence.rows(longest).iter());
        let correction = if rows > 1.0 { rows / (rows - 1.0) } else { 1.0 };
        Self { moments: known.into_moments(), with_fewer_factors, counts, correction }
    }

    /// The counterpart of [`mean`](crate::mean) and [`covariance`](crate::covariance).
    pub fn estimate(returns: Returns, mean: MeanMethod, covariance: CovarianceMethod, half_life: f64) -> Self {
        let with_weights = |is_exponential: bool| {
            let decay = if is_exponential { half_life.recip() } else { 0.0 };
            // The floor keeps a weight for an asset that ended long ago.
            let weight = |age: usize| (-(age as f64) * decay).max(-400.0).exp2();
            Self::weighted(returns, &(0..returns.len()).rev().map(weight).collect::<Vec<f64>>())
        };
        let has_exponential_mean = mean == MeanMethod::Exponential;
        let has_exponential_covariance = covariance == CovarianceMethod::Exponential;
        let mut whole = with_weights(has_exponential_covariance);
        let for_means =
            (has_exponential_mean != has_exponential_covariance).then(|| with_weights(has_exponential_mean));
        let for_means = for_means.as_ref().unwrap_or(&whole);
        let mut means = for_means.moments.mean.clone();
        if mean == MeanMethod::BayesStein {
            let sample = &for_means.moments.covariance * for_means.correction;
            BayesStein::of(&means, &sample, BayesStein::rows_of(returns), 1.0).apply(&mut means);
        }
        whole.moments.mean = means;
        if mean == MeanMethod::JamesStein && returns.assets > 3 {
            let noise = whole.sampling_variances().mean() * whole.correction;
            shrink_means(whole.moments.mean.as_mut_slice(), noise);
        }
        if covariance == CovarianceMethod::LedoitWolf {
            let noise = whole.covariance_noise();
            shrink_to_identity(&mut whole.moments.covariance, noise);
        } else if covariance == CovarianceMethod::LedoitWolfCorrelation {
            towards_correlation::shrink_as_normal(&mut whole.moments.covariance, &whole.counts);
        } else {
            whole.moments.covariance *= whole.correction;
        }
        whole
    }

    /// Of each mean, by its asset's own rows.
    fn sampling_variances(&self) -> DVector<f64> {
        DVector::from_fn(self.counts.len(), |i, _| self.moments.covariance[(i, i)] / self.counts[i] as f64)
    }

    /// The sum of every entry's sampling variance, as it is for normal returns over the shorter of its two histories.
    fn covariance_noise(&self) -> f64 {
        let sigma: &DMatrix<f64> = &self.moments.covariance;
        let rows = |i: usize, j: usize| self.counts[i].min(self.counts[j]) as f64;
        sigma.map_with_location(|i, j, entry| (sigma[(i, i)] * sigma[(j, j)] + entry * entry) / rows(i, j)).sum()
    }
}
