//! Finding the exact frontier, corner by corner.

use super::curve::{Corner, Curve};
use super::qp::{EmptySet, Qp};
use super::{Settings, Stop};
use crate::linalg::{axpy, dot};
use crate::problem::{Objective, Problem, Stat};

/// The efficient frontier of W under one estimate. The problem's objective and limits play no part.
pub fn frontier(problem: &Problem, estimate: usize) -> Result<Curve, Stop> {
    branch(problem, estimate, 1.0)
}

/// The least-variance curve that rises (`sense` = 1) or falls (−1) from the minimum-variance portfolio.
pub(super) fn branch(problem: &Problem, estimate: usize, sense: f64) -> Result<Curve, Stop> {
    let problem = problem.asking(Objective::best(Stat::variance(estimate)), Vec::new());
    let moments = &problem.estimates[estimate];
    let calm: Vec<f64> = (0..moments.len()).map(|i| -moments.covariance[(i, i)]).collect();
    let mut qp = Qp::new(&problem, &problem.set.rows, &calm, Settings::default()).map_err(|empty| match empty {
        EmptySet::Unknown => Stop::NotConverged,
        empty => Stop::EmptySet(empty),
    })?;
    let mut corners: Vec<Corner> = Vec::new();
    // The last two corners in full, and the legs from the one before last.
    let [mut before, mut last, mut near, mut far] = [(); 4].map(|()| vec![0.0; moments.len()]);
    qp.walk(estimate, sense, |t, weights, exposure| {
        let is_start = t * problem.scale[Stat::mean(estimate)] <= 1e-13 * problem.scale[Stat::variance(estimate)];
        // Portfolios that tie for minimum variance are passed through on the way to the one with the best return.
        if is_start {
            corners.clear();
        } else if difference(&mut near, weights, &last) <= 1e-24
            || (corners.len() > 1 && is_straight([&before, &last, weights], &mut near, &mut far))
        {
            corners.pop();
        } else {
            std::mem::swap(&mut before, &mut last);
        }
        let variance = dot(weights, exposure).max(0.0);
        let link = if corners.is_empty() { variance } else { dot(&before, exposure) };
        let room = corners.last().map_or(0, |corner| corner.assets.len() + 1);
        let (mut assets, mut held, mut i) = (Vec::with_capacity(room), Vec::with_capacity(room), 0);
        while i < weights.len() {
            if weights[i] != 0.0 {
                assets.push(i as u32);
                held.push(weights[i].min(problem.set.upper[i]));
            }
            i += 1;
        }
        corners.push(Corner { mean: dot(moments.mean.as_slice(), weights), variance, link, assets, weights: held });
        last.copy_from_slice(weights);
    })?;
    Ok(Curve { assets: moments.len(), corners })
}

/// Sets `out` to a − b, and returns its squared length.
fn difference(out: &mut [f64], a: &[f64], b: &[f64]) -> f64 {
    out.copy_from_slice(a);
    axpy(out, -1.0, b);
    dot(out, out)
}

/// Whether `b` lies on the line from `a` to `c`, as when a pivot changes only a multiplier.
fn is_straight([a, b, c]: [&[f64]; 3], near: &mut [f64], far: &mut [f64]) -> bool {
    difference(near, b, a);
    let length = difference(far, c, a);
    let along = dot(near, far) / length;
    axpy(near, -along, far);
    dot(near, near) <= 1e-26
}
