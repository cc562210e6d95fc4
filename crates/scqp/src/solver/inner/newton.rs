//! The inner loop's direction: a projected Newton step, kept short where the dual function is flat.

use super::dual::{Dual, Sample};
use super::line_search::Step;
use crate::error::Error;
use crate::tolerance;
use nalgebra::{DMatrix, DVector};

/// How far a step may go where h is flat, as a multiple of η: at first, at least and at most.
const FIRST_RADIUS: f64 = 0.5;
const LEAST_RADIUS: f64 = 1e-3;
const MOST_RADIUS: f64 = 16.0;
/// The radius grows by this factor after a step that was too short, and shrinks by no more than the next.
const RADIUS_GROWTH: f64 = 4.0;
const RADIUS_CUT: f64 = 0.1;
/// Where η is all the curvature that the QP has, one step keeps at least this share of it. The share is squared each
/// time that it holds the step back, so that a slack cap lets go within a few QPs.
const FIRST_KEPT: f64 = 0.25;
/// Principal pivoting takes about one pivot for each limit; this many means that it cycles.
const MAX_PIVOTS_EACH: usize = 20;

pub struct Newton {
    radius: f64,
    kept: f64,
}

impl Default for Newton {
    fn default() -> Self {
        Self { radius: FIRST_RADIUS, kept: FIRST_KEPT }
    }
}

impl Newton {
    /// The η to head for.
    pub fn target(&mut self, dual: &mut Dual, from: &Sample) -> Result<DVector<f64>, Error> {
        let kept = if dual.may_be_flat() { self.kept } else { 0.0 };
        let lowest = dual.least.zip_map(&from.eta, |least, eta| if least > 0.0 { least.max(kept * eta) } else { 0.0 });
        let damping = dual.error(from) / (self.radius * from.eta.max().max(1.0));
        let target = maximise_model(damped(dual.curvature()?, damping), from, &lowest);
        let is_held_back = (0..target.len()).any(|k| target[k] == lowest[k] && lowest[k] > dual.least[k]);
        self.kept = if is_held_back { self.kept * self.kept } else { FIRST_KEPT };
        Ok(target)
    }

    pub fn learn(&mut self, step: &Step) {
        let factor = if step.is_steep { RADIUS_GROWTH } else { step.length.max(RADIUS_CUT) };
        self.radius = (self.radius * factor).clamp(LEAST_RADIUS, MOST_RADIUS);
    }
}

/// Damping a lone direction that has curvature of its own would only slow Newton's method down.
fn damped(mut curvature: DMatrix<f64>, damping: f64) -> DMatrix<f64> {
    let size = curvature.nrows();
    for k in 0..size {
        let own = curvature[(k, k)];
        curvature[(k, k)] += (tolerance::DUAL_ROUNDING * own + damping - if size == 1 { own } else { 0.0 }).max(0.0);
    }
    curvature
}

/// Maximises h's quadratic model over η ≥ `lowest`, by principal pivoting.
fn maximise_model(curvature: DMatrix<f64>, at: &Sample, lowest: &DVector<f64>) -> DVector<f64> {
    let size = lowest.len();
    let mut is_pinned: Vec<bool> = (0..size).map(|k| at.eta[k] <= lowest[k] && at.excess[k] <= 0.0).collect();
    let mut step = DVector::zeros(size);
    for _ in 0..MAX_PIVOTS_EACH * size {
        let pinned = DVector::from_fn(size, |k, _| if is_pinned[k] { lowest[k] - at.eta[k] } else { 0.0 });
        let pull = &at.excess - &curvature * &pinned;
        let system = curvature
            .map_with_location(|i, j, entry| if is_pinned[i] || is_pinned[j] { f64::from(i == j) } else { entry });
        let Some(factor) = system.cholesky() else { break };
        step = factor.solve(&DVector::from_fn(size, |k, _| if is_pinned[k] { pinned[k] } else { pull[k] }));
        let left = &at.excess - &curvature * &step;
        match (0..size).find(|&k| if is_pinned[k] { left[k] > 0.0 } else { at.eta[k] + step[k] < lowest[k] }) {
            Some(k) => is_pinned[k] = !is_pinned[k],
            None => break,
        }
    }
    DVector::from_fn(size, |k, _| if is_pinned[k] { lowest[k] } else { (at.eta[k] + step[k]).max(lowest[k]) })
}
