//! Portfolios and curves in the risk-return plane, where a point is a volatility and then a mean.

use scqp::{Curve, Moments, Place, WeightSet};
use serde::{Deserialize, Serialize};

/// A frontier is near for this many times the spread of the means.
const NEAR: f64 = 2.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Polyline(pub Vec<[f64; 2]>);

/// Where a portfolio is drawn.
pub fn point(moments: &Moments, weights: &[f64]) -> [f64; 2] {
    let (mean, variance) = moments.of_portfolio(weights);
    [variance.sqrt(), mean]
}

/// A portfolio's mean, with the interest on the cash that it leaves, and net of costs.
pub fn mean_in(set: &WeightSet, moments: &Moments, weights: &[f64]) -> f64 {
    weights.iter().zip(&moments.mean).map(|(weight, mean)| weight * mean).sum::<f64>() + interest(set, weights)
        - cost(set, weights)
}

fn cash_left(set: &WeightSet, weights: &[f64]) -> f64 {
    set.budget - weights.iter().sum::<f64>()
}

pub fn interest(set: &WeightSet, weights: &[f64]) -> f64 {
    set.cash.interest(cash_left(set, weights))
}

fn cost(set: &WeightSet, weights: &[f64]) -> f64 {
    set.costs.as_ref().map_or(0.0, |costs| costs.of(weights))
}

/// [`point`], with the interest on so much cash, and net of costs.
pub fn point_of(set: &WeightSet, moments: &Moments, weights: &[f64], cash: f64) -> [f64; 2] {
    let [volatility, mean] = point(moments, weights);
    [volatility, mean + set.cash.interest(cash) - cost(set, weights)]
}

/// [`point_of`], with the cash that the weights leave.
pub fn point_in(set: &WeightSet, moments: &Moments, weights: &[f64]) -> [f64; 2] {
    point_of(set, moments, weights, cash_left(set, weights))
}

pub struct Improvements {
    pub more_return: Option<[f64; 2]>,
    pub less_risk: Option<[f64; 2]>,
}

pub trait CurveGeometry {
    /// Where a place is drawn.
    fn point_at(&self, place: Place) -> [f64; 2];

    /// The place of a point, if it lies on the curve.
    fn locate(&self, point: [f64; 2]) -> Option<Place>;

    /// For a portfolio inside the frontier: the frontier's point with the same volatility, and the one with the same
    /// return, where the frontier reaches that far.
    fn improvements(&self, point: [f64; 2]) -> Improvements;

    /// The returns that are of interest, given the assets' means. Short selling and borrowing take a frontier far beyond
    /// any asset, and sliders and maps follow it only so far.
    fn displayed_span(&self, means: impl Iterator<Item = f64>) -> (f64, f64);
}

impl CurveGeometry for Curve {
    fn point_at(&self, place: Place) -> [f64; 2] {
        let (mean, variance) = self.point(place);
        [variance.sqrt(), mean]
    }

    fn locate(&self, point: [f64; 2]) -> Option<Place> {
        let (place, size) = (self.at_mean(point[1]), point[0] + point[1].abs());
        self.point_at(place).iter().zip(point).all(|(a, b)| (a - b).abs() <= 1e-6 * size).then_some(place)
    }

    fn improvements(&self, [volatility, mean]: [f64; 2]) -> Improvements {
        let (richer, calmer) =
            (self.point_at(self.at_variance(volatility * volatility)), self.point_at(self.at_mean(mean)));
        let is_gain = |point: &[f64; 2]| point[0] <= volatility + 1e-9 && point[1] >= mean - 1e-9;
        Improvements { more_return: Some(richer).filter(is_gain), less_risk: Some(calmer).filter(is_gain) }
    }

    fn displayed_span(&self, means: impl Iterator<Item = f64>) -> (f64, f64) {
        let (low, high) = self.span();
        let (least, most) = means.fold((low, low), |(least, most), mean| (least.min(mean), most.max(mean)));
        (low, high.min(low + NEAR * (most - least)))
    }
}
