//! Estimation error by the bootstrap: the frontier of the same rows, drawn again with replacement.

use crate::geometry::plane::{CurveGeometry, Polyline};
use frontier_data::History;
use frontier_scenario::{Market, Scenario};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use scqp::{Moments, Problem, scatter};

/// None if the market has no history, or no weights are allowed.
pub fn resampled_frontier(scenario: &Scenario, market: &Market, seed: u32) -> Option<Polyline> {
    let history = market.history.as_ref()?;
    let moments = resampled_moments(history, market.periods_per_year, seed);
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
