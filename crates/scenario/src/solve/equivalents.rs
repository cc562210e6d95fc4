//! For a given point of the frontier, the setting of each objective that picks it.
//!
//! This is the paper's insight run backwards: every objective is a rule for λ, and at the point λₓ/λᵧ equals the
//! frontier's slope dy/dx.

use crate::format::{Kind, ObjectiveSpec};
use scqp::{Curve, Place};

/// A slope below this share of the volatility is that of minimum variance, which only a target can pick.
const FLAT_SLOPE: f64 = 1e-9;
/// What rounding may take off a risk-free rate.
const RATE_TOLERANCE: f64 = 1e-6;

/// The setting of one objective that picks `place`, if it has one.
pub fn objective_for_place(
    kind: Kind,
    curve: &Curve,
    place: Place,
    risk_free: f64,
    periods: f64,
) -> Option<ObjectiveSpec> {
    let value = first_parameter(kind, curve, place, risk_free, periods)?;
    let least = match kind {
        Kind::TargetReturn | Kind::Sharpe => f64::MIN,
        Kind::GeneralizedSharpe => 0.5,
        _ => 0.0,
    };
    if !value.is_finite() || value < least {
        return None;
    }
    let mut spec = kind.with(value);
    if kind == Kind::GeneralizedSharpe {
        spec.risk_free = Some(risk_free);
    }
    Some(spec)
}

/// Solves the objective's rule for its first parameter, which may come out of range.
fn first_parameter(kind: Kind, curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Option<f64> {
    let (mean, variance) = curve.point(place);
    let slope = curve.tradeoff(place);
    let is_target = matches!(kind, Kind::TargetReturn | Kind::TargetVolatility);
    if !is_target && slope <= FLAT_SLOPE * variance.sqrt() {
        return None;
    }
    match kind {
        Kind::TargetReturn => Some(mean),
        Kind::TargetVolatility => Some(variance.sqrt()),
        Kind::Sharpe => Some(mean - 2.0 * variance / slope),
        Kind::Markowitz => Some(2.0 / slope),
        Kind::Robust => Some(2.0 * variance.sqrt() / slope),
        Kind::GeneralizedSharpe => Some(variance / (slope * (mean - risk_free))),
        Kind::ExponentialUtility => Some(smaller_root(variance / (2.0 * periods), slope / 2.0)),
        Kind::PowerUtility => {
            let wealth = 1.0 + mean / periods;
            let risk = variance / (2.0 * periods * wealth * wealth);
            Some(smaller_root(risk, slope / (2.0 * wealth) - risk))
        }
        Kind::MinVariance | Kind::Kelly | Kind::MinTrackingError | Kind::InformationRatio | Kind::Formula => None,
    }
}

/// The smaller root of a·v² − b·v + 1: beyond it, the utilities' approximation bends back on itself.
fn smaller_root(a: f64, b: f64) -> f64 {
    2.0 / (b + (b * b - 4.0 * a).sqrt())
}

/// Every objective that can pick `place` with a sensible setting.
pub fn equivalents(curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Vec<ObjectiveSpec> {
    // Towards minimum variance the risk-free rate that picks the point falls without bound.
    let lowest_rate = risk_free.min(0.0) - RATE_TOLERANCE;
    Kind::ALL
        .into_iter()
        .filter_map(|kind| objective_for_place(kind, curve, place, risk_free, periods))
        .filter(|spec| spec.risk_free.is_none_or(|rate| rate >= lowest_rate))
        .collect()
}
