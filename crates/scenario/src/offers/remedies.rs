//! The estimators that are offered where resampled answers spread widely.

use crate::fix::Fix;
use crate::format::Scenario;
use crate::market::moments::Market;
use crate::pose::problem::Posed;
use frontier_estimate::{BayesStein, CovarianceMethod, MeanMethod};
use scqp::Stat;

/// Two assets have one correlation, which is its own average.
const LEAST_ASSETS_TO_SHRINK: usize = 3;

/// Each shrinks sample figures that the answer rests on, in every estimate that has them and can take it.
pub fn remedies(scenario: &Scenario, market: &Market, posed: &Posed) -> Vec<(String, Fix)> {
    let Some(histories) = &market.histories else { return Vec::new() };
    let problem = &posed.problem;
    let involved: Vec<Stat> = problem.stats().filter(|&stat| problem.involves(stat)).collect();
    let mut for_means = Vec::new();
    let mut for_covariances = Vec::new();
    for (index, estimate) in scenario.estimates.iter().enumerate() {
        let Ok(history) = histories.get(estimate.history) else { continue };
        let is_own = |stat: &&Stat| posed.tracked(**stat).unwrap_or(stat.estimate()) == index;
        let rests_on = |is_variance: bool| involved.iter().filter(is_own).any(|stat| stat.is_variance() == is_variance);
        let assets = history.assets.len();
        let rows = BayesStein::rows_of(history.returns().window(market.unedited[index].rows.clone()));
        let has_sample_means =
            estimate.mean == MeanMethod::Sample && history.assets.iter().any(|name| !estimate.means.contains_key(name));
        if rests_on(false) && has_sample_means && assets > 1 && rows >= BayesStein::least_rows(assets) as f64 {
            for_means.push(Fix::Mean { estimate: index, method: MeanMethod::BayesStein });
        }
        if rests_on(true) && estimate.covariance == CovarianceMethod::Sample && assets >= LEAST_ASSETS_TO_SHRINK {
            for_covariances.push(Fix::Covariance { estimate: index, method: CovarianceMethod::LedoitWolfCorrelation });
        }
    }
    let mut offers = Vec::new();
    for (label, fixes) in
        [("Shrink the means (Bayes-Stein)", for_means), ("Shrink the correlations (Ledoit-Wolf)", for_covariances)]
    {
        if !fixes.is_empty() {
            offers.push((label.into(), Fix::Several(fixes)));
        }
    }
    offers
}
