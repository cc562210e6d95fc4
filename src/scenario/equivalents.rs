//! The paper's insight, run backwards: every objective is a rule for λ, so each has a setting that picks a given
//! point of the frontier.

use super::{Kind, ObjectiveSpec};
use crate::solver::{Curve, Place};

/// The setting of one objective that picks `place`, if it has one.
pub fn picking(kind: Kind, curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Option<ObjectiveSpec> {
    // At the point, λₓ/λᵧ equals the frontier's slope t = dy/dx.
    let ((x, y), t) = (curve.point(place), curve.tradeoff(place));
    // The smaller root of a·v² − b·v + 1: beyond it, the utilities' approximation bends back on itself.
    let root = |a: f64, b: f64| 2.0 / (b + (b * b - 4.0 * a).sqrt());
    let wealth = 1.0 + x / periods;
    let risk = y / (2.0 * periods * wealth * wealth);
    let (value, least) = match kind {
        Kind::TargetReturn => (x, f64::MIN),
        Kind::TargetVolatility => (y.sqrt(), 0.0),
        _ if t <= 1e-9 * y.sqrt() => return None,
        Kind::Sharpe => (x - 2.0 * y / t, f64::MIN),
        Kind::Markowitz => (2.0 / t, 0.0),
        Kind::Robust => (2.0 * y.sqrt() / t, 0.0),
        Kind::GeneralizedSharpe => (y / (t * (x - risk_free)), 0.5),
        Kind::ExponentialUtility => (root(y / (2.0 * periods), t / 2.0), 0.0),
        Kind::PowerUtility => (root(risk, t / (2.0 * wealth) - risk), 0.0),
        Kind::MinVariance | Kind::Kelly | Kind::Formula => return None,
    };
    let mut spec = kind.with(value);
    if kind == Kind::GeneralizedSharpe {
        spec.risk_free = Some(risk_free);
    }
    (value.is_finite() && value >= least).then_some(spec)
}

pub fn equivalents(curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Vec<ObjectiveSpec> {
    Kind::ALL.into_iter().filter_map(|kind| picking(kind, curve, place, risk_free, periods)).collect()
}
