//! The inner loop's step α: a line search along its direction.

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
const BRACKET_MARGIN: f64 = 0.1;

pub struct DualStep {
    pub to: Sample,
    /// α, as a share of the way to the target.
    pub length: f64,
    /// Whether h was still rising steeply there.
    pub is_steep: bool,
}

struct BracketEnd {
    length: f64,
    slope: f64,
}

/// Moves towards `target` until h has risen and its slope has eased. None if rounding leaves no such step.
pub fn line_search(dual: &mut Dual, from: &Sample, target: &DVector<f64>) -> Result<Option<DualStep>, Error> {
    let direction = target - &from.eta;
    let first_slope = from.excess.dot(&direction);
    if first_slope <= 0.0 || first_slope.is_nan() {
        return Ok(None);
    }
    let rounding = tolerance::DUAL_ROUNDING * (1.0 + from.value.abs() + from.eta.sum());
    let mut low = BracketEnd { length: 0.0, slope: first_slope };
    let mut high = BracketEnd { length: 1.0, slope: 0.0 };
    let mut length = 1.0;
    while !dual.is_out_of_qps() && high.length - low.length > tolerance::DUAL_ROUNDING * high.length {
        dual.surrogate.record_step(length);
        let is_full_step = length == 1.0;
        let eta = if is_full_step { target.clone() } else { &from.eta + &direction * length };
        let to = dual.sample(eta)?;
        let slope = to.excess.dot(&direction);
        // As h is concave, it has risen wherever it is still rising.
        let has_risen = slope >= 0.0 || to.value >= from.value + ARMIJO * length * first_slope - rounding;
        let has_eased = slope.abs() <= WOLFE * first_slope;
        if has_risen && (has_eased || (is_full_step && slope > 0.0)) {
            return Ok(Some(DualStep { to, length, is_steep: slope > STEEP * first_slope }));
        }
        // False position, with the end that stays put counting half as much each time.
        if slope > 0.0 {
            low = BracketEnd { length, slope };
            high.slope /= 2.0;
        } else {
            high = BracketEnd { length, slope };
            if length < 1.0 {
                low.slope /= 2.0;
            }
        }
        let share_to_root = low.slope / (low.slope - high.slope);
        length = low.length + (high.length - low.length) * share_to_root.clamp(BRACKET_MARGIN, 1.0 - BRACKET_MARGIN);
    }
    Ok(None)
}
