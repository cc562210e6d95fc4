//! The feasible region of the risk-return plane.
//!
//! Its left edge is exact. Its right edge, the highest variance at each return, is NP-hard to find in general, so it
//! is drawn through mixtures of pairs of W's vertices. Everything shaded can be reached; with the default weights and
//! up to [`ANCHORS`] assets, so is everything that can be reached.

use super::plane::OnPlane;
use nalgebra::{DMatrix, DVector};
use scqp::{Curve, Moments, Problem, Stat, WeightSet};

const ANCHORS: usize = 32;
const LEVELS: usize = 96;
const SAMPLED_VERTICES: usize = 10;

pub fn is_simplex(set: &WeightSet) -> bool {
    set.rows.is_empty() && set.lower.iter().all(|&floor| floor == 0.0) && set.upper.iter().all(|&cap| cap >= 1.0)
}

/// The region's outline under the first estimate, as (volatility, mean) points.
pub fn region(problem: &Problem, efficient: &Curve) -> Vec<[f64; 2]> {
    let Ok(inefficient) = problem.lower_branch(0) else { return Vec::new() };
    let sampled = (!is_simplex(problem.weights())).then(|| {
        let ends = [efficient, &inefficient].map(|curve| &curve.corners()[curve.corners().len() - 1].holdings);
        vertex_moments(problem, ends.map(|holdings| holdings.weights(problem.assets())).into())
    });
    let mut outline = inefficient.outline(LEVELS);
    outline.reverse();
    outline.extend(efficient.outline(LEVELS));
    outline.extend(right_edge(sampled.as_ref().unwrap_or(&problem.estimates()[0])).into_iter().rev());
    outline
}

/// The moments of the given vertices and of some risky ones, each found by a linear program.
fn vertex_moments(problem: &Problem, mut vertices: Vec<Vec<f64>>) -> Moments {
    let (moments, scale, n) = (&problem.estimates()[0], problem.scale(), problem.assets());
    let direction = |k: usize| {
        let (sin, cos) = (std::f64::consts::PI * (k as f64 + 0.5) / SAMPLED_VERTICES as f64).sin_cos();
        let (on_risk, on_return) = (sin / scale[Stat::variance(0)].sqrt(), -cos / scale[Stat::mean(0)]);
        (0..n).map(|i| on_risk * moments.volatility(i) + on_return * moments.mean[i]).collect()
    };
    vertices.extend(problem.vertices(&(0..SAMPLED_VERTICES).map(direction).collect::<Vec<_>>()).unwrap_or_default());
    vertices.dedup();
    let weights = DMatrix::from_fn(n, vertices.len(), |i, k| vertices[k][i]);
    let mut exposures = DMatrix::zeros(n, vertices.len());
    for (mut exposure, vertex) in exposures.column_iter_mut().zip(&vertices) {
        for (i, &weight) in vertex.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            exposure.axpy(weight, &moments.covariance.column(i), 1.0);
        }
    }
    let mean: DVector<f64> = weights.tr_mul(&moments.mean);
    Moments { mean, covariance: weights.tr_mul(&exposures) }
}

/// The highest volatility at each return, over mixtures of two vertices, from the lowest return up.
fn right_edge(vertices: &Moments) -> Vec<[f64; 2]> {
    let (mean, sigma) = (&vertices.mean, &vertices.covariance);
    let mut anchors: Vec<usize> = (0..vertices.assets()).collect();
    anchors.sort_by(|&a, &b| sigma[(b, b)].total_cmp(&sigma[(a, a)]));
    anchors.truncate(ANCHORS);
    anchors.extend([mean.argmin().0, mean.argmax().0]);
    let (low, high) = (mean.min(), mean.max());
    let even = (1..LEVELS).map(|k| low + (high - low) * k as f64 / LEVELS as f64);
    let mut edge: Vec<[f64; 2]> = even.chain(anchors.iter().map(|&i| mean[i])).map(|level| [0.0, level]).collect();
    edge.sort_by(|a, b| a[1].total_cmp(&b[1]));
    for &a in &anchors {
        for b in 0..vertices.assets() {
            let first = edge.partition_point(|point| point[1] < mean[a].min(mean[b]));
            for point in edge[first..].iter_mut().take_while(|point| point[1] <= mean[a].max(mean[b])) {
                let s = if mean[a] == mean[b] { 0.0 } else { (point[1] - mean[a]) / (mean[b] - mean[a]) };
                let variance =
                    (1.0 - s) * ((1.0 - s) * sigma[(a, a)] + 2.0 * s * sigma[(b, a)]) + s * s * sigma[(b, b)];
                point[0] = point[0].max(variance);
            }
        }
    }
    edge.into_iter().map(|[variance, level]| [variance.sqrt(), level]).collect()
}
