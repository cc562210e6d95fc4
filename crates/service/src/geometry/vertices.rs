//! A sample of the vertices of the allowed weights, for the right edge of their region to run through.

use super::plane::net_mean;
use nalgebra::{DMatrix, DVector};
use scqp::{Moments, Problem, Stat, WeightSet};
use std::f64::consts::PI;

/// The directions that vertices are sought in, between that of least return and that of most.
const RISKY_DIRECTIONS: usize = 10;
/// Up to this many assets, a vertex is sought for each way to go long one and short another.
const MAX_PAIRED_ASSETS: usize = 8;
/// Where a weight has no bound, its vertices are sought at this many budgets: far beyond any view.
const FAR_BOUND: f64 = 1e3;

pub struct VertexMoments {
    /// Of the vertices, as if each were an asset.
    pub moments: Moments,
    /// A column for each vertex, of its covariance with each asset: Σw.
    pub asset_covariances: DMatrix<f64>,
}

/// The extremes of return and some risky vertices, each found by a linear program.
pub fn sample(problem: &Problem) -> VertexMoments {
    let mut directions = plane_directions(problem);
    if problem.assets() <= MAX_PAIRED_ASSETS {
        directions.extend(long_short_directions(problem.assets()));
    }
    let bounded = problem.to_builder().weights(with_finite_bounds(problem.weights())).build();
    let mut vertices = bounded.and_then(|bounded| bounded.vertices(&directions)).unwrap_or_default();
    vertices.dedup();
    moments_of(problem, &vertices)
}

fn with_finite_bounds(set: &WeightSet) -> WeightSet {
    let mut largest = 1.0_f64;
    for bound in set.lower.iter().chain(&set.upper).chain([&set.budget]) {
        if bound.is_finite() {
            largest = largest.max(bound.abs());
        }
    }
    let far = FAR_BOUND * largest;
    let mut bounded = set.clone();
    for bound in bounded.lower.iter_mut().chain(&mut bounded.upper) {
        *bound = bound.clamp(-far, far);
    }
    bounded
}

/// Half a turn in the plane, in even steps: from least return, through most volatility, to most return.
fn plane_directions(problem: &Problem) -> Vec<Vec<f64>> {
    let market = &problem.estimates()[0];
    let scale = problem.scale();
    let cash = problem.weights().cash;
    // Cash pays for each weight, so it is the excess over its rate that counts.
    let rate = cash.lend.or(cash.borrow).unwrap_or(0.0);
    let steps = RISKY_DIRECTIONS + 1;
    let mut directions = Vec::new();
    for step in 0..=steps {
        let (sin, cos) = (PI * step as f64 / steps as f64).sin_cos();
        let on_risk = sin / scale[Stat::variance(0)].sqrt();
        let on_return = -cos / scale[Stat::mean(0)];
        let score = |asset: usize| on_risk * market.volatility(asset) + on_return * (market.mean[asset] - rate);
        directions.push((0..problem.assets()).map(score).collect());
    }
    directions
}

fn long_short_directions(assets: usize) -> Vec<Vec<f64>> {
    let mut directions = Vec::new();
    for long in 0..assets {
        for short in 0..assets {
            let mut direction = vec![0.0; assets];
            direction[long] += 1.0;
            direction[short] -= 0.5;
            directions.push(direction);
        }
    }
    directions
}

fn moments_of(problem: &Problem, vertices: &[Vec<f64>]) -> VertexMoments {
    let market = &problem.estimates()[0];
    let mut asset_covariances = DMatrix::zeros(problem.assets(), vertices.len());
    for (mut column, weights) in asset_covariances.column_iter_mut().zip(vertices) {
        for (asset, &weight) in weights.iter().enumerate() {
            if weight != 0.0 {
                column.axpy(weight, &market.covariance.column(asset), 1.0);
            }
        }
    }
    let mean = DVector::from_fn(vertices.len(), |vertex, _| net_mean(problem.weights(), market, &vertices[vertex]));
    let weights = DMatrix::from_fn(problem.assets(), vertices.len(), |asset, vertex| vertices[vertex][asset]);
    let covariance = weights.tr_mul(&asset_covariances);
    VertexMoments { moments: Moments { mean, covariance }, asset_covariances }
}
