//! For a given point of the frontier, the setting of each objective that picks it.
//!
//! This is the paper's insight run backwards: every objective is a rule for λ, and at the point λₓ/λᵧ equals the
//! frontier's slope dy/dx.

use crate::account::frontier_growth::{FrontierGrowth, WithinLoss};
use crate::account::growth::Growth;
use crate::format::{Kind, Measure, ObjectiveSpec, Scenario, Units};
use frontier_text::{round_to, rounded};
use scqp::{Curve, Place};

/// A slope below this share of the volatility is that of minimum variance, which only a target can pick.
const FLAT_SLOPE: f64 = 1e-9;
/// What rounding may take off a risk-free rate.
const RATE_TOLERANCE: f64 = 1e-6;
/// A setting, as it is shown, must pick a return that is within this share of the volatility.
const NEARNESS: f64 = 0.01;
/// Two settings that differ by less than this are the same.
const SAME_SETTING: f64 = 1e-9;
/// A search along the frontier finds a return to within this share of the volatility.
const SAME_PLACE: f64 = 1e-5;
const RISKLESS_VARIANCE: f64 = 1e-14;
const TARGETS: [Kind; 2] = [Kind::TargetReturn, Kind::TargetVolatility];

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
        Kind::TargetReturn | Kind::Sharpe | Kind::Goal | Kind::BadYear => f64::MIN,
        Kind::GeneralizedSharpe => 0.5,
        _ => 0.0,
    };
    if !value.is_finite() || value < least || !is_picked_by_outcome(kind, value, curve, place, periods) {
        return None;
    }
    let mut spec = kind.with(value);
    if kind == Kind::GeneralizedSharpe {
        spec.risk_free = Some(risk_free);
    }
    Some(spec)
}

/// An outcome can have several local optima along the frontier, so its rule alone does not show that it picks `place`.
fn is_picked_by_outcome(kind: Kind, value: f64, curve: &Curve, place: Place, periods: f64) -> bool {
    let frontier = FrontierGrowth::new(curve, periods);
    let (mean, variance) = curve.point(place);
    let picked = match kind {
        Kind::Goal if value > -1.0 => frontier.best(&|growth| growth.score(value)).map(|best| best.mean),
        Kind::BadYear if value < 1.0 => match frontier.within_loss(value) {
            WithinLoss::Top => Some(curve.span().1),
            WithinLoss::At(point) => Some(point.mean),
            WithinLoss::Nowhere(_) => None,
        },
        _ => return !kind.is_by_outcome(),
    };
    picked.is_some_and(|picked| (picked - mean).abs() <= SAME_PLACE * variance.sqrt())
}

/// Solves the objective's rule for its first parameter, which may come out of range.
fn first_parameter(kind: Kind, curve: &Curve, place: Place, risk_free: f64, periods: f64) -> Option<f64> {
    let (mean, variance) = curve.point(place);
    let slope = curve.tradeoff(place);
    if !TARGETS.contains(&kind) && slope <= FLAT_SLOPE * variance.sqrt() {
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
        Kind::Goal => {
            let growth = Growth::of(mean, variance, periods)?;
            let wealth = 1.0 + mean / periods;
            // The slope of s² along the frontier, times the wealth.
            let rise = (slope * wealth - 2.0 * variance / periods) / (wealth * wealth + variance / periods);
            let margin = growth.log_variance * (2.0 / rise - 1.0);
            (margin > 0.0).then(|| (growth.log_mean - margin).exp_m1())
        }
        Kind::BadYear => Some(-Growth::of(mean, variance, periods)?.bad_year()),
        Kind::MinVariance | Kind::Kelly | Kind::MinTrackingError | Kind::InformationRatio | Kind::Formula => None,
    }
}

/// The smaller root of a·v² − b·v + 1: beyond it, the utilities' approximation bends back on itself.
fn smaller_root(a: f64, b: f64) -> f64 {
    2.0 / (b + (b * b - 4.0 * a).sqrt())
}

/// Every objective that picks `place` with a sensible setting, rounded as it is shown.
pub fn equivalents(curve: &Curve, place: Place, scenario: &Scenario, periods: f64) -> Vec<ObjectiveSpec> {
    let risk_free = scenario.risk_free();
    // Towards minimum variance the risk-free rate that picks the point falls without bound.
    let lowest_rate = risk_free.min(0.0) - RATE_TOLERANCE;
    let (_, variance) = curve.point(place);
    // With no risk, the rules of the other objectives divide rounding by rounding.
    let kinds = if variance < RISKLESS_VARIANCE { &TARGETS[..] } else { &Kind::ALL[..] };
    let mut objectives = Vec::new();
    for &kind in kinds.iter().filter(|&&kind| kind != Kind::BadYear || !scenario.weights.is_sparse()) {
        let Some(mut spec) = objective_for_place(kind, curve, place, risk_free, periods) else { continue };
        let Some(exact) = spec.get(kind.parameters()[0]) else { continue };
        let setting = as_shown(kind, exact, scenario.view.units);
        spec.set_first_parameter(setting);
        let is_sensible =
            spec.risk_free.is_none_or(|rate| rate >= lowest_rate) && !(kind.is_by_outcome() && setting < 0.0);
        if is_sensible && (kind == Kind::TargetReturn || stays_near(kind, setting, curve, place, risk_free, periods)) {
            objectives.push(spec);
        }
    }
    objectives
}

/// A target, a loss or a goal is rounded so that the point itself still meets it.
fn as_shown(kind: Kind, setting: f64, units: Units) -> f64 {
    match kind {
        Kind::TargetReturn => units.rounded(Measure::Return, setting, -1.0),
        Kind::TargetVolatility => units.rounded(Measure::Volatility, setting, 1.0),
        Kind::BadYear => rounded(setting, 1.0),
        Kind::Goal => rounded(setting, -1.0),
        Kind::Sharpe => {
            let divisor = units.divisor(Measure::Return);
            to_digits(setting / divisor, 4) * divisor
        }
        _ => to_digits(setting, 3),
    }
}

fn to_digits(value: f64, digits: i32) -> f64 {
    if value.abs() < SAME_SETTING { 0.0 } else { round_to(value, value.abs() / 10_f64.powi(digits - 1)) }
}

/// Whether a setting lies strictly between those that pick a point on either side of `place`. Along a straight stretch
/// it does not: there one Sharpe ratio or one robust α ties everywhere, and the least rounding sends it to an end.
fn stays_near(kind: Kind, setting: f64, curve: &Curve, place: Place, risk_free: f64, periods: f64) -> bool {
    let (mean, variance) = curve.point(place);
    let (lowest, highest) = curve.span();
    let rises_with_return = kind == Kind::Sharpe || kind.is_by_outcome() || TARGETS.contains(&kind);
    // Of Sharpe ratios that tie along the line from cash, the solver takes the one that holds none.
    let wins_ties = kind == Kind::Sharpe && curve.cash(place).abs() < SAME_SETTING;
    let least_margin = if wins_ties { -SAME_SETTING } else { SAME_SETTING };
    for side in [-1.0, 1.0] {
        let neighbour = mean + side * NEARNESS * variance.sqrt();
        if !(lowest..=highest).contains(&neighbour) {
            continue;
        }
        // Where no setting picks the neighbour, this one does not either.
        let Some(other) = first_parameter(kind, curve, curve.at_mean(neighbour), risk_free, periods) else { continue };
        if other.is_nan() || (other < 0.0 && !rises_with_return) {
            continue;
        }
        let direction = if rises_with_return { side } else { -side };
        if direction * (other - setting) <= least_margin {
            return false;
        }
    }
    true
}
