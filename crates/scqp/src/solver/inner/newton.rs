//! The inner loop's direction: a projected Newton step, kept short where the dual function is flat.

use super::dual::{Dual, Sample};
use super::line_search::DualStep;
use crate::error::Error;
use crate::tolerance;
use nalgebra::{DMatrix, DVector};

/// How far a step may go where h is flat, as a multiple of η: at first, at least and at most.
const FIRST_RADIUS: f64 = 0.5;
const MIN_RADIUS: f64 = 1e-3;
const MAX_RADIUS: f64 = 16.0;
/// The radius grows by this factor after a step that was too short, and shrinks by no more than the next.
const RADIUS_GROWTH: f64 = 4.0;
const RADIUS_CUT: f64 = 0.1;
/// Where η is all the curvature that the QP has, one step keeps at least this share of it. The share is squared each
/// time that it holds the step back, so that a slack cap lets go within a few QPs.
const FIRST_KEPT_SHARE: f64 = 0.25;
/// Principal pivoting takes about one pivot for each limit; this many means that it cycles.
const MAX_PIVOTS_PER_LIMIT: usize = 20;

pub struct Newton {
    /// The trust radius.
    radius: f64,
    kept_share: f64,
}

impl Default for Newton {
    fn default() -> Self {
        Self { radius: FIRST_RADIUS, kept_share: FIRST_KEPT_SHARE }
    }
}

impl Newton {
    /// The η to head for.
    pub fn target(&mut self, dual: &mut Dual, from: &Sample) -> Result<DVector<f64>, Error> {
        let kept_share = if dual.may_be_flat() { self.kept_share } else { 0.0 };
        let lowest =
            dual.min_eta.zip_map(&from.eta, |least, eta| if least > 0.0 { least.max(kept_share * eta) } else { 0.0 });
        let damping = dual.error(from) / (self.radius * from.eta.max().max(1.0));
        let target = maximise_model(damped(dual.curvature()?, damping), from, &lowest);
        let is_held_back = (0..target.len()).any(|k| target[k] == lowest[k] && lowest[k] > dual.min_eta[k]);
        self.kept_share = if is_held_back { self.kept_share * self.kept_share } else { FIRST_KEPT_SHARE };
        Ok(target)
    }

    pub fn update_radius(&mut self, step: &DualStep) {
        let factor = if step.is_steep { RADIUS_GROWTH } else { step.length.max(RADIUS_CUT) };
        self.radius = (self.radius * factor).clamp(MIN_RADIUS, MAX_RADIUS);
    }
}

/// Damping a lone direction that has curvature of its own would only slow Newton's method down.
fn damped(mut curvature: DMatrix<f64>, damping: f64) -> DMatrix<f64> {
    let size = curvature.nrows();
    for k in 0..size {
        let own = curvature[(k, k)];
        let wanted = tolerance::DUAL_ROUNDING * own + damping;
        let supplied = if size == 1 { own } else { 0.0 };
        curvature[(k, k)] += (wanted - supplied).max(0.0);
    }
    curvature
}

/// Maximises h's quadratic model over η ≥ `lowest`, by principal pivoting.
fn maximise_model(curvature: DMatrix<f64>, at: &Sample, lowest: &DVector<f64>) -> DVector<f64> {
    let size = lowest.len();
    let mut is_fixed: Vec<bool> = (0..size).map(|k| at.eta[k] <= lowest[k] && at.excess[k] <= 0.0).collect();
    let mut step = DVector::zeros(size);
    for _ in 0..MAX_PIVOTS_PER_LIMIT * size {
        // The fixed η go to their bounds, and the free ones to where the model then has no gradient.
        let fixed_step = DVector::from_fn(size, |k, _| if is_fixed[k] { lowest[k] - at.eta[k] } else { 0.0 });
        let free_gradient = &at.excess - &curvature * &fixed_step;
        let system = curvature
            .map_with_location(|i, j, entry| if is_fixed[i] || is_fixed[j] { f64::from(i == j) } else { entry });
        let Some(factor) = system.cholesky() else { break };
        let right_side = DVector::from_fn(size, |k, _| if is_fixed[k] { fixed_step[k] } else { free_gradient[k] });
        step = factor.solve(&right_side);

        // The first that is fixed but would rise, or is free but below its bound, changes sides.
        let gradient = &at.excess - &curvature * &step;
        let is_violator = |&k: &usize| if is_fixed[k] { gradient[k] > 0.0 } else { at.eta[k] + step[k] < lowest[k] };
        let Some(violator) = (0..size).find(is_violator) else { break };
        is_fixed[violator] = !is_fixed[violator];
    }
    DVector::from_fn(size, |k, _| if is_fixed[k] { lowest[k] } else { (at.eta[k] + step[k]).max(lowest[k]) })
}
