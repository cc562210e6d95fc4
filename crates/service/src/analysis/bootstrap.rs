//! Estimation error by the bootstrap: the frontier of the same rows, drawn again with replacement.

use crate::geometry::plane::{CurveGeometry, Polyline};
use frontier_data::{History, Returns};
use frontier_estimate::WholeMoments;
use frontier_scenario::{Market, Scenario};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use scqp::{Moments, Problem, scatter};
use std::collections::BTreeMap;

/// None if the market has no history, or no weights are allowed.
pub fn resampled_frontier(scenario: &Scenario, market: &Market, seed: u32) -> Option<Polyline> {
    let history = market.history.as_ref()?;
    let moments = if history.has_gaps(0..history.returns().len()) {
        resampled_whole_moments(history, seed)
    } else {
        resampled_moments(history, market.periods_per_year, seed)
    };
    let (set, _) = frontier_scenario::weight_set(&scenario.without_added(), &history.assets).ok()?;
    let means = moments.mean.clone();
    let problem = Problem::builder(moments).weights(set).build().ok()?;
    let frontier = problem.frontier(0).ok()?;
    Some(frontier.displayed_polyline(means.iter().copied()))
}

/// Annual sample moments. Each row is weighted by how often it was drawn, so that none is copied.
fn resampled_moments(history: &History, periods_per_year: f64, seed: u32) -> Moments {
    let returns = history.returns();
    let rows = returns.len();
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed.into());
    let mut row_weights = vec![0.0; rows];
    for _ in 0..rows {
        row_weights[rng.random_range(0..rows)] += 1.0 / rows as f64;
    }
    let mean = returns.average(&row_weights);
    let to_annual_sample = periods_per_year * rows as f64 / (rows - 1) as f64;
    Moments {
        covariance: scatter(returns.values, &mean, &row_weights) * to_annual_sample,
        mean: DVector::from_vec(mean) * periods_per_year,
    }
}

/// Rows are drawn among those with the same assets, so that each asset keeps as many returns as it has.
fn resampled_whole_moments(history: &History, seed: u32) -> Moments {
    let returns = history.returns();
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed.into());
    let mut draws = vec![0.0; returns.len()];
    for rows in rows_by_gaps(returns).values() {
        for _ in rows {
            draws[rows[rng.random_range(0..rows.len())]] += 1.0;
        }
    }
    let Moments { mean, covariance } = WholeMoments::weighted(returns, &draws).moments;
    let rows = returns.len() as f64;
    Moments {
        mean: mean * history.periods_per_year,
        covariance: covariance * (history.periods_per_year * rows / (rows - 1.0)),
    }
}

/// The rows, under the assets that they lack.
fn rows_by_gaps(returns: Returns) -> BTreeMap<Vec<usize>, Vec<usize>> {
    let mut groups: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
    for (row, period) in returns.periods().enumerate() {
        groups.entry((0..period.len()).filter(|&asset| period[asset].is_nan()).collect()).or_default().push(row);
    }
    groups
}
