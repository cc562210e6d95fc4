//! Portfolios and curves in the risk-return plane, where a point is a volatility and then a mean.

use scqp::{Curve, Moments, Place};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline(#[serde(with = "super::packed")] pub Vec<[f64; 2]>);

/// Where a portfolio is drawn.
pub fn point(moments: &Moments, weights: &[f64]) -> [f64; 2] {
    let (mean, variance) = moments.of_portfolio(weights);
    [variance.sqrt(), mean]
}

pub trait OnPlane {
    /// Where a place is drawn.
    fn spot(&self, place: Place) -> [f64; 2];

    /// The place of a point, if it lies on the curve.
    fn locate(&self, point: [f64; 2]) -> Option<Place>;

    /// For a portfolio inside the frontier: the frontier's point with the same volatility, and the one with the same
    /// return, where the frontier reaches that far.
    fn improvements(&self, point: [f64; 2]) -> [Option<[f64; 2]>; 2];

    /// Every corner, and about `count` more points, spaced evenly in return.
    fn outline(&self, count: usize) -> Vec<[f64; 2]>;
}

impl OnPlane for Curve {
    fn spot(&self, place: Place) -> [f64; 2] {
        let (mean, variance) = self.point(place);
        [variance.sqrt(), mean]
    }

    fn locate(&self, point: [f64; 2]) -> Option<Place> {
        let (place, reach) = (self.at_mean(point[1]), self.corners()[self.corners().len() - 1].variance.sqrt());
        self.spot(place).iter().zip(point).all(|(a, b)| (a - b).abs() <= 1e-6 * (reach + b.abs())).then_some(place)
    }

    fn improvements(&self, [volatility, mean]: [f64; 2]) -> [Option<[f64; 2]>; 2] {
        let (richer, calmer) = (self.spot(self.at_variance(volatility * volatility)), self.spot(self.at_mean(mean)));
        let is_gain = |point: &[f64; 2]| point[0] <= volatility + 1e-9 && point[1] >= mean - 1e-9;
        [Some(richer).filter(is_gain), Some(calmer).filter(is_gain)]
    }

    fn outline(&self, count: usize) -> Vec<[f64; 2]> {
        let (low, high) = self.span();
        let mut places = vec![Place { corner: 0, share: 0.0 }];
        for (corner, pair) in self.corners().windows(2).enumerate() {
            let pieces = ((pair[1].mean - pair[0].mean).abs() / (high - low) * count as f64).ceil().max(1.0) as usize;
            places.extend((1..=pieces).map(|piece| Place { corner, share: piece as f64 / pieces as f64 }));
        }
        places.into_iter().map(|place| self.spot(place)).collect()
    }
}
