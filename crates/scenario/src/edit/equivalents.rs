//! The paper's insight, run backwards: every objective is a rule for λ, so each has a setting that picks a given
//! point of the frontier.

use crate::format::objectives::{Kind, ObjectiveSpec, Parameter};
use frontier_text::rounded;
use scqp::{Curve, Place};

impl Kind {
    pub const ALL: [Self; 13] = [
        Self::Sharpe,
        Self::MinVariance,
        Self::Markowitz,
        Self::TargetReturn,
        Self::TargetVolatility,
        Self::Robust,
        Self::Kelly,
        Self::GeneralizedSharpe,
        Self::ExponentialUtility,
        Self::PowerUtility,
        Self::MinTrackingError,
        Self::InformationRatio,
        Self::Formula,
    ];

    pub fn needs_benchmark(self) -> bool {
        matches!(self, Self::MinTrackingError | Self::InformationRatio)
    }

    /// This objective with a setting to start from. The targets start inside the given frontier.
    pub fn usual(self, risk_free: f64, frontier: Option<&Curve>) -> ObjectiveSpec {
        let along = |share: f64| {
            frontier.map_or((0.08, 0.0225), |curve| {
                curve.point(curve.at_mean(curve.span().0 + share * (curve.span().1 - curve.span().0)))
            })
        };
        let mut spec = self.with(match self {
            Self::Sharpe => risk_free,
            Self::Markowitz => 4.0,
            Self::TargetReturn => rounded(along(0.35).0, -1.0),
            Self::TargetVolatility => rounded(along(0.65).1.sqrt(), 1.0),
            Self::ExponentialUtility => 10.0,
            Self::PowerUtility => 3.0,
            _ => 1.0,
        });
        spec.risk_free = self.parameters().contains(&Parameter::RiskFree).then_some(risk_free);
        spec.formula = (self == Self::Formula).then(|| "-x1 + sqrt(y1) + 2*y1".into());
        spec
    }
}

/// The setting of one objective that picks `place`, if it has one.
pub fn objective_for_place(
    kind: Kind,
    curve: &Curve,
    place: Place,
    risk_free: f64,
    periods: f64,
) -> Option<ObjectiveSpec> {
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
        Kind::MinVariance | Kind::Kelly | Kind::MinTrackingError | Kind::InformationRatio | Kind::Formula => {
            return None;
        }
    };
    let mut spec = kind.with(value);
    if kind == Kind::GeneralizedSharpe {
        spec.risk_free = Some(risk_free);
    }
    (value.is_finite() && value >= least).then_some(spec)
}

pub fn equivalents(curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Vec<ObjectiveSpec> {
    // Towards minimum variance the risk-free rate that picks the point falls without bound.
    let is_sensible = |spec: &ObjectiveSpec| spec.risk_free.is_none_or(|rate| rate >= risk_free.min(0.0) - 1e-6);
    Kind::ALL
        .into_iter()
        .filter_map(|kind| objective_for_place(kind, curve, place, risk_free, periods))
        .filter(is_sensible)
        .collect()
}
