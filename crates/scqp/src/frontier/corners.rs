//! Finding the exact frontier, corner by corner.

use super::curve::{Corner, Curve, Ray};
use crate::error::Error;
use crate::linalg::{axpy, combine_columns, dot};
use crate::problem::{Objective, Problem, Settings, nonzero};
use crate::qp::{FrontierHalf, Qp};
use crate::stats::{Stat, Stats};
use crate::tolerance::{AT_MINIMUM_VARIANCE, COLLINEAR, SAME_CORNER};

impl Problem {
    /// The efficient frontier of W under one estimate, from minimum variance to the highest return. The objective and
    /// the limits play no part.
    pub fn frontier(&self, estimate: usize) -> Result<Curve, Error> {
        trace(self, estimate, FrontierHalf::Upper)
    }

    /// The inefficient half of the curve of least variance, from minimum variance down to the lowest return.
    /// With two rates for cash it is the one that only lends, since borrowing dearly makes the whole not convex.
    /// With costs there is none, for the same reason.
    pub fn lower_branch(&self, estimate: usize) -> Result<Curve, Error> {
        if self.polytope.fee.is_some() {
            return Err(Error::Malformed("with costs, the frontier has no lower branch"));
        }
        match self.weights().cash.regimes()[..] {
            [lending, _] => trace(&self.with_cash(lending)?, estimate, FrontierHalf::Lower),
            _ => trace(self, estimate, FrontierHalf::Lower),
        }
    }

    /// For each direction d, weights of W that maximise d·w.
    pub fn vertices(&self, directions: &[Vec<f64>]) -> Result<Vec<Vec<f64>>, Error> {
        if directions.iter().any(|direction| direction.len() != self.assets()) {
            return Err(Error::Malformed("a direction needs an entry for each asset"));
        }
        let Some(first) = directions.first() else { return Ok(Vec::new()) };
        let linear = self.with_goal(Objective::Linear(Stats::default()), Vec::new());
        let mut qp = Qp::new(&linear, &linear.polytope.rows, first, Settings::default())?;
        let mut vertices = Vec::with_capacity(directions.len());
        for direction in directions {
            qp.maximise(direction)?;
            let mut weights = qp.reported_weights();
            weights.truncate(self.assets());
            vertices.push(weights);
        }
        Ok(vertices)
    }
}

fn trace(problem: &Problem, estimate: usize, half: FrontierHalf) -> Result<Curve, Error> {
    let moments = problem.estimates.get(estimate).ok_or(Error::Malformed("there is no such estimate"))?;
    let problem = problem.with_goal(Objective::best(Stat::variance(estimate)), Vec::new());
    let least_risk_first: Vec<f64> = (0..moments.assets()).map(|i| -moments.covariance[(i, i)]).collect();
    let mut qp = Qp::new(&problem, &problem.polytope.rows, &least_risk_first, Settings::default())?;
    let mut list = CornerList::new(&problem, estimate);
    let direction = qp.trace_frontier(estimate, half, |t, positions, sigma_w| list.add(t, positions, sigma_w))?;
    let ray = direction.map(|direction| ray(&problem, estimate, &list.last, direction));
    Ok(Curve { assets: moments.assets(), corners: list.corners, ray })
}

/// The corners so far. Not every breakpoint of the parametric QP is one.
struct CornerList<'a> {
    problem: &'a Problem,
    estimate: usize,
    corners: Vec<Corner>,
    /// The last corner's positions, in full.
    last: Vec<f64>,
    /// Those of the corner before it.
    previous: Vec<f64>,
    /// Buffers for differences between corners.
    offset: Vec<f64>,
    chord: Vec<f64>,
}

impl<'a> CornerList<'a> {
    fn new(problem: &'a Problem, estimate: usize) -> Self {
        let zeros = || vec![0.0; problem.polytope.lower.len()];
        Self {
            problem,
            estimate,
            corners: Vec::new(),
            last: zeros(),
            previous: zeros(),
            offset: zeros(),
            chord: zeros(),
        }
    }

    /// Takes the breakpoint at a weight `t` on return, in place of any earlier ones that it shows not to be corners.
    fn add(&mut self, t: f64, positions: &[f64], sigma_w: &[f64]) {
        let Self { problem, estimate, .. } = *self;
        let variance = problem.variance(estimate, positions, sigma_w);
        let is_t_negligible =
            t * problem.scale[Stat::mean(estimate)] <= AT_MINIMUM_VARIANCE * problem.scale[Stat::variance(estimate)];
        if variance == 0.0 || is_t_negligible {
            // Portfolios that tie for minimum variance are passed through on the way to the one with the best return.
            self.corners.clear();
        } else if self.is_same_as_last(positions) || self.is_last_on_line_to(positions) {
            self.corners.pop();
        } else {
            std::mem::swap(&mut self.previous, &mut self.last);
        }

        let covariance_with_previous =
            if self.corners.is_empty() { variance } else { problem.covariance(estimate, &self.previous, sigma_w) };
        let expected_count = self.corners.last().map_or(0, |corner| corner.holdings.held().len() + 1);
        let mut held = Vec::with_capacity(expected_count);
        held.extend(nonzero(positions).map(|(i, weight)| (i, weight.min(problem.polytope.upper[i]))));
        self.corners.push(Corner {
            mean: dot(&problem.means[estimate], positions),
            variance,
            covariance_with_previous,
            holdings: problem.polytope.holdings(held),
        });
        self.last.copy_from_slice(positions);
    }

    fn is_same_as_last(&mut self, positions: &[f64]) -> bool {
        subtract(&mut self.offset, positions, &self.last);
        dot(&self.offset, &self.offset).sqrt() <= SAME_CORNER
    }

    /// Whether the last corner lies on the line from the one before, as when a pivot changes only a multiplier.
    fn is_last_on_line_to(&mut self, positions: &[f64]) -> bool {
        if self.corners.len() < 2 {
            return false;
        }
        subtract(&mut self.offset, &self.last, &self.previous);
        subtract(&mut self.chord, positions, &self.previous);
        // What is left of the offset, once its projection on the chord is taken off.
        let along = dot(&self.offset, &self.chord) / dot(&self.chord, &self.chord);
        axpy(&mut self.offset, -along, &self.chord);
        dot(&self.offset, &self.offset).sqrt() <= COLLINEAR
    }
}

/// The ray from the last corner, with its direction scaled to one unit of return.
fn ray(problem: &Problem, estimate: usize, last_corner: &[f64], mut direction: Vec<f64>) -> Ray {
    let moments = &problem.estimates[estimate];
    let gain = dot(&problem.means[estimate], &direction);
    for rate in &mut direction {
        *rate /= gain.abs();
    }
    let direction = problem.polytope.holdings(nonzero(&direction).collect());
    let mut sigma_direction = vec![0.0; moments.assets()];
    combine_columns(&mut sigma_direction, &moments.covariance, direction.held());
    let half_slope = problem.covariance(estimate, last_corner, &sigma_direction);
    let curvature = direction.held().iter().map(|&(i, rate)| rate * sigma_direction[i]).sum();
    Ray { direction, return_sign: gain.signum(), half_slope, curvature }
}

/// `out = a − b`.
fn subtract(out: &mut [f64], a: &[f64], b: &[f64]) {
    out.copy_from_slice(a);
    axpy(out, -1.0, b);
}
