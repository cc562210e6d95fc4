//! Portfolios and curves in the risk-return plane, where a point is a volatility and then a mean.

use scqp::{Curve, Moments, Place, WeightSet};
use serde::{Deserialize, Serialize};

/// A frontier is displayed for this many times the spread of the means.
const DISPLAYED_SPREADS: f64 = 2.0;
/// One of many frontiers is drawn as so many straight segments.
const SEGMENTS: u32 = 24;
/// Their ends are spaced by this power, so that they are closest near minimum variance, where a frontier bends most.
const SPACING_POWER: f64 = 1.5;
/// A point lies on a curve if it is within this share of its own size.
const ON_CURVE_TOLERANCE: f64 = 1e-6;
/// A volatility or a mean that is worse by no more than this is no worse.
const IMPROVEMENT_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Polyline(pub Vec<[f64; 2]>);

/// Where a portfolio of the assets is drawn, with no interest and no costs.
pub fn gross_point(moments: &Moments, weights: &[f64]) -> [f64; 2] {
    let (mean, variance) = moments.of_portfolio(weights);
    [variance.sqrt(), mean]
}

pub fn equal_weights(assets: usize) -> Vec<f64> {
    vec![1.0 / assets as f64; assets]
}

pub fn equal_weights_point(moments: &Moments) -> [f64; 2] {
    gross_point(moments, &equal_weights(moments.assets()))
}

/// [`gross_point`], with the interest on so much cash, and net of costs.
pub fn net_point_with_cash(set: &WeightSet, moments: &Moments, weights: &[f64], cash: f64) -> [f64; 2] {
    let [volatility, mean] = gross_point(moments, weights);
    [volatility, mean + set.cash.interest(cash) - trading_cost(set, weights)]
}

/// [`net_point_with_cash`], with the cash that the weights leave.
pub fn net_point(set: &WeightSet, moments: &Moments, weights: &[f64]) -> [f64; 2] {
    net_point_with_cash(set, moments, weights, cash_left(set, weights))
}

/// The mean of [`net_point`], without the work of its variance.
pub fn net_mean(set: &WeightSet, moments: &Moments, weights: &[f64]) -> f64 {
    let gross_mean: f64 = weights.iter().zip(&moments.mean).map(|(weight, mean)| weight * mean).sum();
    gross_mean + interest_on_cash_left(set, weights) - trading_cost(set, weights)
}

pub fn interest_on_cash_left(set: &WeightSet, weights: &[f64]) -> f64 {
    set.cash.interest(cash_left(set, weights))
}

fn cash_left(set: &WeightSet, weights: &[f64]) -> f64 {
    set.budget - weights.iter().sum::<f64>()
}

pub fn trading_cost(set: &WeightSet, weights: &[f64]) -> f64 {
    set.costs.as_ref().map_or(0.0, |costs| costs.of(weights))
}

/// The frontier's points that beat a portfolio. Each is None where the frontier does not reach that far.
pub struct Improvements {
    /// For no more volatility.
    pub more_return: Option<[f64; 2]>,
    /// For no less return.
    pub less_risk: Option<[f64; 2]>,
}

/// A frontier as it is drawn in the plane.
pub trait CurveGeometry {
    /// Where a place is drawn.
    fn point_at(&self, place: Place) -> [f64; 2];

    /// The place of a point, if it lies on the curve.
    fn locate(&self, point: [f64; 2]) -> Option<Place>;

    /// For a portfolio inside the frontier.
    fn improvements(&self, point: [f64; 2]) -> Improvements;

    /// The lowest and the highest return to display, given the assets' means. Short selling and borrowing take a
    /// frontier far beyond any asset, and sliders and maps follow it only so far.
    fn displayed_span(&self, means: impl Iterator<Item = f64>) -> (f64, f64);

    /// A few points along that span.
    fn displayed_polyline(&self, means: impl Iterator<Item = f64>) -> Polyline;
}

impl CurveGeometry for Curve {
    fn point_at(&self, place: Place) -> [f64; 2] {
        let (mean, variance) = self.point(place);
        [variance.sqrt(), mean]
    }

    fn locate(&self, [volatility, mean]: [f64; 2]) -> Option<Place> {
        let place = self.at_mean(mean);
        let [curve_volatility, curve_mean] = self.point_at(place);
        let tolerance = ON_CURVE_TOLERANCE * (volatility + mean.abs());
        let is_on_curve = (curve_volatility - volatility).abs() <= tolerance && (curve_mean - mean).abs() <= tolerance;
        is_on_curve.then_some(place)
    }

    fn improvements(&self, [volatility, mean]: [f64; 2]) -> Improvements {
        let if_no_worse = |place: Place| {
            let point = self.point_at(place);
            let is_no_worse =
                point[0] <= volatility + IMPROVEMENT_TOLERANCE && point[1] >= mean - IMPROVEMENT_TOLERANCE;
            is_no_worse.then_some(point)
        };
        Improvements {
            more_return: if_no_worse(self.at_variance(volatility * volatility)),
            less_risk: if_no_worse(self.at_mean(mean)),
        }
    }

    fn displayed_span(&self, means: impl Iterator<Item = f64>) -> (f64, f64) {
        let (low, high) = self.span();
        let mut least_mean = low;
        let mut greatest_mean = low;
        for mean in means {
            least_mean = least_mean.min(mean);
            greatest_mean = greatest_mean.max(mean);
        }
        (low, high.min(low + DISPLAYED_SPREADS * (greatest_mean - least_mean)))
    }

    fn displayed_polyline(&self, means: impl Iterator<Item = f64>) -> Polyline {
        let (low, high) = self.displayed_span(means);
        let mut points = Vec::new();
        for end in 0..=SEGMENTS {
            let share = (f64::from(end) / f64::from(SEGMENTS)).powf(SPACING_POWER);
            points.push(self.point_at(self.at_mean(low + (high - low) * share)));
        }
        Polyline(points)
    }
}
