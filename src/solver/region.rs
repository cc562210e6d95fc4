//! The feasible region of the risk-return plane.
//!
//! Its left edge is exact. Its right edge, the highest variance at each return, is NP-hard to find in general, so it
//! is drawn through mixtures of pairs of W's vertices. Everything shaded can be reached; with the default weights and
//! up to [`ANCHORS`] assets, so is everything that can be reached.

use super::Settings;
use super::corners::branch;
use super::curve::Curve;
use super::qp::Qp;
use crate::estimate::Moments;
use crate::linalg::{combine_columns, dot};
use crate::problem::{Objective, Problem, Stat, Stats};
use nalgebra::{DMatrix, DVector};
use std::rc::Rc;

const ANCHORS: usize = 32;
const LEVELS: usize = 96;
const SAMPLED_VERTICES: usize = 10;

/// The region's outline, as (volatility, mean) points.
pub fn region(problem: &Problem, estimate: usize, efficient: &Curve) -> Vec<[f64; 2]> {
    let Ok(inefficient) = branch(problem, estimate, -1.0) else { return Vec::new() };
    let moments = &problem.estimates[estimate];
    let sampled = (!problem.set.is_simplex()).then(|| {
        let ends = [efficient, &inefficient].map(|curve| curve.corner_weights(curve.corners.len() - 1));
        vertex_moments(problem, moments, ends.into())
    });
    let mut outline = inefficient.outline(LEVELS);
    outline.reverse();
    outline.extend(efficient.outline(LEVELS));
    outline.extend(right_edge(sampled.as_ref().unwrap_or(moments)).into_iter().rev());
    outline
}

/// The moments of the given vertices and of some risky ones, each found by a linear program.
fn vertex_moments(problem: &Problem, moments: &Moments, mut vertices: Vec<Vec<f64>>) -> Moments {
    let n = moments.len();
    let risk = DVector::from_fn(n, |i, _| moments.volatility(i) / problem.scale[Stat::variance(0)].sqrt());
    // The QP takes costs as means, so each direction is posed as a blend of three: risk, return and its opposite.
    let market = |mean: DVector<f64>| Rc::new(Moments { mean, covariance: DMatrix::zeros(0, 0) });
    let gain = &moments.mean / problem.scale[Stat::mean(0)];
    let directions = Problem {
        estimates: [risk.clone(), -&gain, gain].map(market).into(),
        scale: Stats::default().map(|_| 1.0),
        ..problem.asking(Objective::Linear(Stats::default()), Vec::new())
    };
    if let Ok(mut qp) = Qp::new(&directions, &problem.set.rows, risk.as_slice(), Settings::default()) {
        for k in 0..SAMPLED_VERTICES {
            let (sin, cos) = (std::f64::consts::PI * (k as f64 + 0.5) / SAMPLED_VERTICES as f64).sin_cos();
            let blend = Stats::of([(Stat::mean(0), sin), (Stat::mean(if cos > 0.0 { 1 } else { 2 }), cos.abs())]);
            if qp.solve(&blend).is_ok() && !vertices.iter().any(|vertex| vertex == qp.weights()) {
                vertices.push(qp.weights().to_vec());
            }
        }
    }
    let mut covariance = DMatrix::zeros(vertices.len(), vertices.len());
    let mut exposure = vec![0.0; n];
    for (j, vertex) in vertices.iter().enumerate() {
        let held: Vec<(usize, f64)> = vertex.iter().copied().enumerate().filter(|(_, weight)| *weight != 0.0).collect();
        combine_columns(&mut exposure, &moments.covariance, &held);
        vertices.iter().enumerate().for_each(|(i, other)| covariance[(i, j)] = dot(other, &exposure));
    }
    Moments { mean: DVector::from_fn(vertices.len(), |i, _| dot(moments.mean.as_slice(), &vertices[i])), covariance }
}

/// The highest volatility at each return, over mixtures of two vertices, from the lowest return up.
fn right_edge(vertices: &Moments) -> Vec<[f64; 2]> {
    let (mean, sigma) = (&vertices.mean, &vertices.covariance);
    let mut anchors: Vec<usize> = (0..vertices.len()).collect();
    crate::order::sort_by(&mut anchors, |&i| -sigma[(i, i)]);
    anchors.truncate(ANCHORS);
    anchors.extend([mean.argmin().0, mean.argmax().0]);
    let (low, high) = (mean.min(), mean.max());
    let even = (1..LEVELS).map(|k| low + (high - low) * k as f64 / LEVELS as f64);
    let mut edge: Vec<[f64; 2]> = even.chain(anchors.iter().map(|&i| mean[i])).map(|level| [0.0, level]).collect();
    crate::order::sort_by(&mut edge, |point| point[1]);
    for &a in &anchors {
        for b in 0..vertices.len() {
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
