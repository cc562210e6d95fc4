//! The inner loop's step α: a search along its direction.

use super::dual::{Dual, Sample};
use crate::error::Error;
use crate::tolerance;
use nalgebra::DVector;

/// Armijo's rule: h must rise by this share of what its first slope promises.
const ARMIJO: f64 = 1e-4;
/// Wolfe's rule: the slope must ease to this share of the first.
const WOLFE: f64 = 0.8;
/// A slope still above this share of the first says that a longer step would have paid.
const STEEP: f64 = 0.3;
/// Each trial keeps this share of the bracket away from its ends.
const MARGIN: f64 = 0.1;

pub struct Step {
    pub to: Sample,
    /// α, as a share of the way to the target.
    pub length: f64,
    /// Whether h was still rising steeply there.
    pub is_steep: bool,
}

/// Moves towards `target` until h has risen and its slope has eased. None if rounding leaves no such step.
pub fn search(dual: &mut Dual, from: &Sample, target: &DVector<f64>) -> Result<Option<Step>, Error> {
    let direction = target - &from.eta;
    let rise = from.excess.dot(&direction);
    if rise <= 0.0 || rise.is_nan() {
        return Ok(None);
    }
    let rounding = tolerance::DUAL_ROUNDING * (1.0 + from.value.abs() + from.eta.sum());
    // The ends of the bracket, each as a length and the slope there.
    let (mut low, mut high, mut length) = ((0.0, rise), (1.0, 0.0), 1.0);
    while !dual.is_out_of_patience() && high.0 - low.0 > tolerance::DUAL_ROUNDING * high.0 {
        dual.surrogate.note_step(length);
        let to = dual.sample(if length == 1.0 { target.clone() } else { &from.eta + &direction * length })?;
        let slope = to.excess.dot(&direction);
        let has_risen = slope >= 0.0 || to.value >= from.value + ARMIJO * length * rise - rounding;
        if has_risen && (slope.abs() <= WOLFE * rise || (length == 1.0 && slope > 0.0)) {
            return Ok(Some(Step { to, length, is_steep: slope > STEEP * rise }));
        }
        // False position, with the end that stays put counting half as much each time.
        if slope > 0.0 {
            (low, high.1) = ((length, slope), high.1 / 2.0);
        } else {
            (high, low.1) = ((length, slope), if length < 1.0 { low.1 / 2.0 } else { low.1 });
        }
        length = low.0 + (high.0 - low.0) * (low.1 / (low.1 - high.1)).clamp(MARGIN, 1.0 - MARGIN);
    }
    Ok(None)
}
