//! Finding the exact frontier, corner by corner.

use super::curve::{Corner, Curve, Ray};
use crate::error::Error;
use crate::linalg::{axpy, combine_columns, dot};
use crate::problem::{Objective, Problem, Settings, nonzero};
use crate::qp::{FrontierHalf, Qp};
use crate::stats::Stat;
use crate::tolerance::{AT_MINIMUM_VARIANCE, COLLINEAR, SAME_CORNER};

impl Problem {
    /// The efficient frontier of W under one estimate, from minimum variance to the highest return. The objective and
    /// the limits play no part.
    pub fn frontier(&self, estimate: usize) -> Result<Curve, Error> {
        walk(self, estimate, FrontierHalf::Upper)
    }

    /// The inefficient half of the curve of least variance, from minimum variance down to the lowest return.
    /// With two rates for cash it is the one that only lends, since borrowing dearly makes the whole not convex.
    /// With costs there is none, for the same reason.
    pub fn lower_branch(&self, estimate: usize) -> Result<Curve, Error> {
        if self.polytope.fee.is_some() {
            return Err(Error::Malformed("with costs, the frontier has no lower branch"));
        }
        match self.weights().cash.regimes()[..] {
            [lending, _] => walk(&self.with_cash(lending)?, estimate, FrontierHalf::Lower),
            _ => walk(self, estimate, FrontierHalf::Lower),
        }
    }

    /// For each direction d, weights of W that maximise d·w.
    pub fn vertices(&self, directions: &[Vec<f64>]) -> Result<Vec<Vec<f64>>, Error> {
        if directions.iter().any(|direction| direction.len() != self.assets()) {
            return Err(Error::Malformed("a direction needs an entry for each asset"));
        }
        let Some(first) = directions.first() else { return Ok(Vec::new()) };
        let linear = self.with_goal(Objective::Linear(Default::default()), Vec::new());
        let mut qp = Qp::new(&linear, &linear.polytope.rows, first, Settings::default())?;
        let vertex =
            |direction: &Vec<f64>| qp.maximise(direction).map(|()| qp.reported_weights()[..self.assets()].to_vec());
        directions.iter().map(vertex).collect()
    }
}

fn walk(problem: &Problem, estimate: usize, branch: FrontierHalf) -> Result<Curve, Error> {
    let moments = problem.estimates.get(estimate).ok_or(Error::Malformed("there is no such estimate"))?;
    let problem = problem.with_goal(Objective::best(Stat::variance(estimate)), Vec::new());
    let calm: Vec<f64> = (0..moments.assets()).map(|i| -moments.covariance[(i, i)]).collect();
    let mut qp = Qp::new(&problem, &problem.polytope.rows, &calm, Settings::default())?;
    let mut corners: Vec<Corner> = Vec::new();
    // The last two corners in full, and the legs from the one before last.
    let [mut before, mut last, mut near, mut far] = [(); 4].map(|()| vec![0.0; problem.polytope.lower.len()]);
    let direction = qp.trace_frontier(estimate, branch, |t, weights, exposure| {
        let variance = problem.variance(estimate, weights, exposure);
        // Portfolios that tie for minimum variance are passed through on the way to the one with the best return.
        if variance == 0.0
            || t * problem.scale[Stat::mean(estimate)] <= AT_MINIMUM_VARIANCE * problem.scale[Stat::variance(estimate)]
        {
            corners.clear();
        } else if difference(&mut near, weights, &last).sqrt() <= SAME_CORNER
            || (corners.len() > 1 && is_straight([&before, &last, weights], &mut near, &mut far))
        {
            corners.pop();
        } else {
            std::mem::swap(&mut before, &mut last);
        }
        let link = if corners.is_empty() { variance } else { problem.covariance(estimate, &before, exposure) };
        let mut held = Vec::with_capacity(corners.last().map_or(0, |corner| corner.holdings.held().len() + 1));
        held.extend(nonzero(weights).map(|(i, weight)| (i, weight.min(problem.polytope.upper[i]))));
        corners.push(Corner {
            mean: dot(&problem.means[estimate], weights),
            variance,
            link,
            holdings: problem.polytope.holdings(held),
        });
        last.copy_from_slice(weights);
    })?;
    let ray = direction.map(|direction| ray(&problem, estimate, &last, direction));
    Ok(Curve { assets: moments.assets(), corners, ray })
}

fn ray(problem: &Problem, estimate: usize, from: &[f64], mut direction: Vec<f64>) -> Ray {
    let (moments, gain) = (&problem.estimates[estimate], dot(&problem.means[estimate], &direction));
    direction.iter_mut().for_each(|rate| *rate /= gain.abs());
    let mut exposure = vec![0.0; moments.assets()];
    let direction = problem.polytope.holdings(nonzero(&direction).collect());
    combine_columns(&mut exposure, &moments.covariance, direction.held());
    let bend = direction.held().iter().map(|&(i, rate)| rate * exposure[i]).sum();
    Ray { direction, sense: gain.signum(), half_slope: problem.covariance(estimate, from, &exposure), bend }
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
    dot(near, near).sqrt() <= COLLINEAR
}
