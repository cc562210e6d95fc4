//! The efficient stretches of several frontiers taken together.

use super::plane::{CurveGeometry, Polyline};
use scqp::Curve;

/// The frontiers are compared at the ends of so many even steps of return.
const STEPS: u32 = 800;
/// A frontier reaches a return that is beyond its end by no more than this share.
const REACH_TOLERANCE: f64 = 1e-12;
/// Volatilities that differ by less than this share are tied.
const TIE_TOLERANCE: f64 = 1e-9;

struct CurvePoint {
    /// The index of the frontier that it is on.
    curve: usize,
    point: [f64; 2],
}

/// Between two returns: one piece for each stretch over which one frontier has the least risk.
pub fn envelope(curves: &[Curve], (low, high): (f64, f64)) -> Vec<Polyline> {
    let mut pieces: Vec<Polyline> = Vec::new();
    let mut current_curve = None;
    for step in 0..=STEPS {
        let mean = low + (high - low) * f64::from(step) / f64::from(STEPS);
        let Some(best) = least_volatile(curves, mean, current_curve) else { break };
        match pieces.last_mut() {
            Some(Polyline(points)) if current_curve == Some(best.curve) => {
                if points.last() != Some(&best.point) {
                    points.push(best.point);
                }
            }
            _ => pieces.push(Polyline(vec![best.point])),
        }
        current_curve = Some(best.curve);
    }
    pieces
}

/// None if no frontier reaches the return. Where frontiers tie, as they do on the assets that they share, the current
/// one wins, so that its piece goes on.
fn least_volatile(curves: &[Curve], mean: f64, current_curve: Option<usize>) -> Option<CurvePoint> {
    let score = |candidate: &CurvePoint| {
        let [volatility, _] = candidate.point;
        if current_curve == Some(candidate.curve) { volatility * (1.0 - TIE_TOLERANCE) } else { volatility }
    };
    let reaches_mean = |curve: &Curve| {
        let (_, highest) = curve.span();
        highest >= mean - REACH_TOLERANCE * mean.abs()
    };
    curves
        .iter()
        .enumerate()
        .filter(|(_, curve)| reaches_mean(curve))
        .map(|(index, curve)| CurvePoint { curve: index, point: curve.point_at(curve.at_mean(mean)) })
        .min_by(|a, b| score(a).total_cmp(&score(b)))
}
